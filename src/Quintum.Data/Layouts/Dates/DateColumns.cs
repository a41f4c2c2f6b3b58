using System.Numerics;
using System.Runtime.InteropServices;
using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Programmes;

namespace Quintum.Data.Layouts;

/// <summary>
/// Reads the dates of one role as century months. A date is in one column, or in a year column and a month column. Each such date in a row
/// is called a slot: a woman's own dates have one, and her births may have one for each child.
/// </summary>
internal sealed class DateColumns
{
    private readonly Role _role;
    private readonly DataFile _file;
    private readonly Column[][] _slots;
    private readonly DateConventions _conventions;
    private readonly bool _isText;
    private readonly bool _holdsYears;
    private readonly bool _lenient;
    private readonly Func<double, int?>? _rule;
    private bool? _dayFirst;

    /// <summary>
    /// Examines the columns. Create the objects for all roles before reading any, since one role's dates may show whether the day or the
    /// month comes first in another's.
    /// </summary>
    public DateColumns(Role role, NamedColumns names, string[][] slots, DateConventions conventions, bool lenient)
    {
        _role = role;
        _file = names.File;
        _conventions = conventions;
        _lenient = lenient;
        _slots = [.. slots.Select(slot => slot.Select((name, part) => ByLabels(names, name, isMonth: part == 1)).ToArray())];
        Column[] whole = [.. _slots.Where(slot => slot.Length == 1).Select(slot => slot[0])];
        _isText = conventions.ExamineText(role, _file, whole);
        var numbers = Array.FindAll(whole, column => column.Info.DateUnit == DateUnit.None);
        _holdsYears = !_isText && conventions.HoldsYears(numbers);
        _rule = _isText || _holdsYears ? DateConventions.FromYear : conventions.RuleFor(role, _file, numbers);
    }

    public int Slots => _slots.Length;

    public int Rows => _slots[0][0].Count;

    /// <summary>The year that a two-digit year cannot be later than.</summary>
    public int LatestYear { get; set; } = DateTime.UtcNow.Year;

    /// <summary>Whether any year had only two digits.</summary>
    public bool GuessedCentury { get; private set; }

    public bool IsEmpty(int slot, int chunk) => Array.TrueForAll(_slots[slot], column => column.Chunks[chunk].IsEmpty);

    /// <summary>The dates of one child, or of a role that has one to a row.</summary>
    public int[] ReadAll(int slot = 0)
    {
        var months = GC.AllocateUninitializedArray<int>(Rows);
        Work.Ranges(Rows, Chunk.Rows, (from, to) => Read(slot, from >> Chunk.Shift, months.AsSpan(from..to)));
        return months;
    }

    public void Read(int slot, int chunk, Span<int> months)
    {
        var column = _slots[slot][0];
        var rule = column.Info.DateUnit == DateUnit.None ? _rule : DateConventions.RuleFor(column.Info.DateUnit);
        if (_slots[slot].Length == 1 && rule is null && column.Chunks[chunk] is { HasNumbers: true, Wide: null, Text: null } small)
        {
            Span<short> cells = stackalloc short[months.Length];
            small.CopySmall(0, cells);
            ReadCenturyMonths(cells, months);
            return;
        }

        for (int i = 0, row = chunk << Chunk.Shift; i < months.Length; i++, row++)
        {
            int? month = _slots[slot] is [var years, var monthsOfYear] ? FromParts(years, monthsOfYear, row) : FromCell(column, row, rule);
            months[i] = month ?? (_lenient ? Months.Unknown : throw Unreadable(_slots[slot], row));
        }
    }

    /// <summary>
    /// A fast path for plain century months: it copies the numbers, and then translates empty cells and codes for missing dates.
    /// </summary>
    private void ReadCenturyMonths(ReadOnlySpan<short> cells, Span<int> months)
    {
        var narrow = MemoryMarshal.Cast<short, Vector<short>>(cells);
        var wide = MemoryMarshal.Cast<int, Vector<int>>(months);
        for (int i = 0; i < narrow.Length; i++)
            Vector.Widen(narrow[i], out wide[2 * i], out wide[(2 * i) + 1]);
        for (int i = narrow.Length * Vector<short>.Count; i < cells.Length; i++)
            months[i] = cells[i];
        months.Replace(Chunk.Missing, Months.None);
        if (!cells.ContainsAnyInRange((short)DateConventions.CenturyMonthLimit, short.MaxValue))
            return;
        foreach (ref int month in months)
            month = FromCenturyMonth(month);
    }

    /// <summary>The WFS writes 8888 for none and IPUMS 9999; otherwise 9997 to 9999 are unknown.</summary>
    private int FromCenturyMonth(int value) =>
        value == 8888 || value == _conventions.NoEvent ? Months.None
        : DateConventions.IsMissingCode(value) ? Months.Unknown
        : value;

    /// <summary>
    /// Reads a column, replacing a code by its label where the two disagree, as when 98 is labelled "don't know" or 1 "April".
    /// </summary>
    private Column ByLabels(NamedColumns names, string name, bool isMonth) =>
        names.Numbers(name, (code, label) =>
        {
            if (isMonth)
                return LabelText.IsNoAnswer(label)
                    || (_conventions.IsGregorian && DateText.MonthNamed(label) is > 0 and int month && month != code);
            int ofCode = Math.Abs(code) < 1e9 ? FromCenturyMonth((int)code) : 0;
            return DateText.Parse(label.Trim(), _conventions.Calendar).Shape switch
            {
                DateShape.Unreadable => false,
                DateShape.None => ofCode != Months.None,
                DateShape.Unknown => ofCode != Months.Unknown,
                _ => true,
            };
        });

    private int? FromCell(Column column, int row, Func<double, int?>? rule)
    {
        double value = column[row];
        if (!double.IsNaN(value))
        {
            return rule is not null && !((_isText || _holdsYears) && DateConventions.IsMissingCode(value)) ? rule(value)
                : double.IsInteger(value) && Math.Abs(value) < 1e9 ? FromCenturyMonth((int)value)
                : null;
        }
        if (column.TextAt(row).IsEmpty)
            return Months.None;

        var date = DateText.Parse(column.TextAt(row), _conventions.Calendar);
        return date.Shape switch
        {
            DateShape.None => Months.None,
            DateShape.Unknown => Months.Unknown,
            DateShape.YearOnly => BareYear.Of(date.Year),
            DateShape.Clear or DateShape.DayAndMonth when !_isText => null,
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
        double year = years[row];
        if (double.IsNaN(year))
        {
            var shape = years.IsMissing(row) ? DateShape.None : DateText.Parse(years.TextAt(row), _conventions.Calendar).Shape;
            if (shape == DateShape.None && (months.IsMissing(row) || !years.IsMissing(row)))
                return Months.None;
            return shape is DateShape.None or DateShape.Unknown ? Months.Unknown : null;
        }
        if (DateConventions.IsMissingCode(year))
            return FromCenturyMonth((int)year);
        if (!double.IsInteger(year) || year is not ((>= 0 and < 200) or (>= 1000 and < 3000)))
            return null;

        int whole = year is >= 100 and < 200 ? 1900 + (int)year : (int)year;
        double month = MonthIn(months, row);
        if (month is 0 or 97 or 98 or 99)
        {
            // With the month unknown too, a year of 97 to 99 is the same code, not a year of two digits.
            return year is 0 or 97 or 98 or 99 && month == year ? Months.Unknown : BareYear.Of(Months.Year(Of(whole, 1)));
        }
        return double.IsInteger(month) && month >= 1 && month <= DateText.MonthsInYear(_conventions.Calendar)
            ? Of(whole, (int)month)
            : null;
    }

    /// <summary>The month's number; 0 if it is unknown, and NaN if it cannot be read.</summary>
    private static double MonthIn(Column months, int row)
    {
        if (months.TextAt(row).IsEmpty)
            return months.IsMissing(row) ? 0 : months[row];
        string text = months.Show(row);
        return LabelText.IsNoAnswer(text) ? 0
            : DateText.MonthNamed(text) is > 0 and int named ? named
            : double.NaN;
    }

    private int Of(int year, int month)
    {
        // Ethiopia's thirteenth month has five or six days, and counts with the twelfth.
        month = Math.Min(month, 12);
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
                    : slot[0].Info.DateUnit == DateUnit.TooCoarse ? "a date that gives the month"
                    : "a date like the others in the column"
                )
                + (slot is [_, var months] && months[row] == 13 ? ". If it is Ethiopia's thirteenth month, give `Calendar` ethiopian" : "")
                + ". Correct it, set the style with `Dates`, or leave out such women with `AllowInvalid`."
        );
}
