namespace Quintum.Data;

/// <summary>
/// The dates of one role as century months: for each child, or just for the woman, a date column or a year and a month column.
/// </summary>
internal sealed class DateColumns
{
    private readonly Role _role;
    private readonly DataFile _file;
    private readonly Column[][] _slots;
    private readonly DateConventions _conventions;
    private readonly bool _isText,
        _lenient;
    private readonly Func<double, int?>? _rule;
    private bool? _dayFirst;

    /// <summary>Looks the columns over. Make one for every role before reading any, since one role's dates may settle another's.</summary>
    public DateColumns(Role role, NamedColumns names, string[][] slots, DateConventions conventions, bool lenient)
    {
        (_role, _file, _conventions, _lenient) = (role, names.File, conventions, lenient);
        _slots = [.. slots.Select(slot => slot.Select(name => names.Get(name)).ToArray())];
        Column[] whole = [.. _slots.Where(slot => slot.Length == 1).Select(slot => slot[0])];
        _isText = conventions.Weigh(role, _file, whole);
        _rule = _isText ? _ => null : conventions.RuleFor(role, _file, Array.FindAll(whole, column => column.Info.Clock == Clock.None));
    }

    public int Slots => _slots.Length;

    public int Rows => _slots[0][0].Count;

    /// <summary>The year that a two-digit year cannot be later than.</summary>
    public int LatestYear { get; set; } = DateTime.UtcNow.Year;

    /// <summary>Whether any year had only two digits.</summary>
    public bool GuessedCentury { get; private set; }

    public bool IsEmpty(int slot, int chunk) => Array.TrueForAll(_slots[slot], column => column.Chunks[chunk].IsEmpty);

    /// <summary>The dates of a role that has one to a row.</summary>
    public int[] ReadAll()
    {
        var months = GC.AllocateUninitializedArray<int>(Rows);
        Work.Ranges(Rows, Chunk.Rows, (from, to) => Read(0, from >> Chunk.Shift, months.AsSpan(from..to)));
        return months;
    }

    public void Read(int slot, int chunk, Span<int> months)
    {
        var column = _slots[slot][0];
        var rule = column.Info.Clock == Clock.None ? _rule : DateConventions.RuleFor(column.Info.Clock);
        if (_slots[slot].Length == 1 && rule is null && column.Chunks[chunk] is { Small: { } small, Text: null })
        {
            ReadCenturyMonths(small.AsSpan(0, months.Length), months);
            return;
        }

        for (int i = 0, row = chunk << Chunk.Shift; i < months.Length; i++, row++)
        {
            int? month = _slots[slot] is [var years, var monthsOfYear] ? FromParts(years, monthsOfYear, row) : FromCell(column, row, rule);
            months[i] = month ?? (_lenient ? Months.Unknown : throw Unreadable(_slots[slot], row));
        }
    }

    /// <summary>The usual case, in bulk: copy the numbers, then mend the empty cells and any codes.</summary>
    private static void ReadCenturyMonths(ReadOnlySpan<short> cells, Span<int> months)
    {
        for (int i = 0; i < cells.Length; i++)
            months[i] = cells[i];
        months.Replace(Chunk.Missing, Months.None);
        if (!cells.ContainsAnyInRange((short)DateConventions.CenturyMonthLimit, short.MaxValue))
            return;
        foreach (ref int month in months)
            month = FromCenturyMonth(month);
    }

    /// <summary>The WFS writes 8888 for none, and most programmes 9997 to 9999 for unknown.</summary>
    private static int FromCenturyMonth(int value) =>
        value == 8888 ? Months.None
        : DateConventions.IsMissingCode(value) ? Months.Unknown
        : value;

    private int? FromCell(Column column, int row, Func<double, int?>? rule)
    {
        double value = column[row];
        if (!double.IsNaN(value))
        {
            return rule is not null && !(_isText && DateConventions.IsMissingCode(value)) ? rule(value)
                : double.IsInteger(value) && Math.Abs(value) < 1e9 ? FromCenturyMonth((int)value)
                : null;
        }
        if (column.TextAt(row).IsEmpty)
            return Months.None;

        var date = DateText.Parse(column.TextAt(row));
        return date.Shape switch
        {
            DateShape.None => Months.None,
            DateShape.Unknown => Months.Unknown,
            DateShape.Clear => Of(date.Year, date.First),
            DateShape.DayAndMonth when (_dayFirst ??= _conventions.IsDayFirst(_role)) => date.FitsDayFirst
                ? Of(date.Year, date.Second)
                : null,
            DateShape.DayAndMonth => date.FitsMonthFirst ? Of(date.Year, date.First) : null,
            _ => Cells.TryWhole(column.TextAt(row), out value) && value < 1e9
                ? (rule is null ? FromCenturyMonth((int)value) : rule(value))
                : null,
        };
    }

    private int? FromParts(Column years, Column months, int row)
    {
        if (years.IsMissing(row) || months.IsMissing(row))
            return years.IsMissing(row) && months.IsMissing(row) ? Months.None : Months.Unknown;
        double year = years[row],
            month = double.IsNaN(months[row]) ? DateText.MonthNamed(months.Show(row)) : months[row];
        if (year is >= 9997 and <= 9999 || month is >= 97 and <= 99)
            return Months.Unknown;
        return
            double.IsInteger(year) && year is (>= 0 and < 200) or (>= 1000 and < 3000) && double.IsInteger(month) && month is >= 1 and <= 12
            ? Of(year is >= 100 and < 200 ? 1900 + (int)year : (int)year, (int)month)
            : null;
    }

    private int Of(int year, int month)
    {
        if (year >= 100)
            return Months.Of(year, month);
        GuessedCentury = true;
        return Months.Of(LatestYear - ((LatestYear - year) % 100), month);
    }

    private BadDataException Unreadable(Column[] slot, int row) =>
        _file.Fault(
            slot[0],
            row,
            $"{Wording.Quote(string.Join(" and ", slot.Select(column => column.Show(row))))} is not "
                + (
                    slot.Length == 2 ? "a year and a month"
                    : slot[0].Info.Clock == Clock.TooCoarse ? "a date that gives the month"
                    : "a date like the others in the column"
                )
                + ". Correct it, set the style with --dates, or leave out such women with --allow-invalid."
        );
}
