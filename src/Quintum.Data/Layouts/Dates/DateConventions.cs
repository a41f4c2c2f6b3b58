namespace Quintum.Data;

/// <summary>Decides how a file writes its dates: for whole columns, never cell by cell, and only where the evidence settles it.</summary>
internal sealed class DateConventions(DateStyle? chosen, List<string> notes)
{
    /// <summary>No century month of a real survey is this large, in any calendar.</summary>
    public const int CenturyMonthLimit = 2600;

    private const int SerialOf1970 = 25_569;
    private readonly Dictionary<Role, (bool DayFirst, bool MonthFirst, BadDataException? Doubt)> _orders = [];

    /// <summary>Codes for a missing date in columns of century months.</summary>
    public static bool IsMissingCode(double value) => value is 8888 or (>= 9997 and <= 9999);

    /// <summary>Takes the evidence of a role's text on the order of day and month. Says whether it holds dates as text.</summary>
    public bool Weigh(Role role, DataFile file, Column[] columns)
    {
        (Column Column, int Row)? dayFirst = null,
            monthFirst = null,
            doubtful = null,
            clear = null,
            numbers = null;
        foreach (var column in columns)
        {
            foreach (int row in column.TextRows())
            {
                var date = DateText.Parse(column.TextAt(row));
                clear ??= date.Shape == DateShape.Clear ? (column, row) : null;
                if (date.Shape != DateShape.DayAndMonth)
                    continue;
                numbers ??= (column, row);
                dayFirst ??= date.FitsMonthFirst ? null : (column, row);
                monthFirst ??= date.FitsDayFirst ? null : (column, row);
                doubtful ??= date.First == date.Second ? null : (column, row);
            }
        }

        BadDataException Clash((Column Column, int Row) here, (Column Column, int Row) there, string cause) =>
            file.Fault(
                here.Column,
                here.Row,
                $"{Wording.Quote(here.Column.Show(here.Row))} and {Wording.Quote(there.Column.Show(there.Row))} ({file.PlaceOf(there.Row)}) {cause}. Write all dates one way, best as 1990-02-01."
            );
        if (chosen is not (DateStyle.Dmy or DateStyle.Mdy))
        {
            if (dayFirst is { } day && monthFirst is { } month)
                throw Clash(month, day, "have day and month in opposite orders");
            // A spreadsheet that expects the other order turns half such dates into wrong real dates and leaves the rest as text.
            if (clear is { } one && numbers is { } other)
                throw Clash(other, one, "are written differently, so a spreadsheet may have swapped day and month in some");
        }
        _orders[role] = (
            dayFirst is not null,
            monthFirst is not null,
            doubtful is var (place, at)
                ? file.Fault(
                    place,
                    at,
                    $"{Wording.Quote(place.Show(at))} is ambiguous, and no other date shows whether day or month comes first. Say which with --dates dmy or --dates mdy."
                )
                : null
        );
        return clear is not null || numbers is not null;
    }

    /// <summary>A role's own dates decide; failing that, the other roles', if they agree.</summary>
    public bool IsDayFirst(Role role)
    {
        if (chosen is DateStyle.Dmy or DateStyle.Mdy)
            return chosen == DateStyle.Dmy;
        var (day, month, doubt) = _orders[role];
        if (day || month || doubt is null)
            return day;
        (day, month) = (_orders.Values.Any(order => order.DayFirst), _orders.Values.Any(order => order.MonthFirst));
        return day != month ? day : throw doubt;
    }

    /// <summary>The rule that turns a role's plain numbers into century months; null if they are century months.</summary>
    public Func<double, int?>? RuleFor(Role role, DataFile file, Column[] columns)
    {
        switch (chosen)
        {
            case DateStyle.Cmc:
                return null;
            case DateStyle.Excel:
                return FromSerial;
            case DateStyle.Stata or DateStyle.StataMonths or DateStyle.Spss:
                return RuleFor(
                    chosen == DateStyle.Stata ? Clock.DaysFrom1960
                    : chosen == DateStyle.Spss ? Clock.SecondsFrom1582
                    : Clock.MonthsFrom1960
                );
        }

        double[] sample = [.. columns.SelectMany(Numbers).Where(value => !IsMissingCode(value)).Take(1001).Select(Math.Abs)];
        Array.Sort(sample);
        switch (sample.Length == 0 ? 0 : sample[sample.Length / 2])
        {
            case < CenturyMonthLimit:
                return null;
            case >= 1700_01 and <= 2300_12:
                return value => FromDigits(value);
            case >= 1700_01_01 and <= 2300_12_31:
                return value => value % 100 is >= 1 and <= 31 ? FromDigits(Math.Floor(value / 100)) : null;
            case >= 3e9 and <= 2e10:
                return RuleFor(Clock.SecondsFrom1582);
            case < 80_000 and var typical when role != Role.Interview || typical >= SerialOf1970:
                notes.Add("Dates given as plain numbers were read as spreadsheet serials (days from 1900).");
                return FromSerial;
            case var typical:
                throw new BadDataException(
                    Invariant(
                        $"{file.Name}, column '{columns[0].Name}': numbers such as {typical} are ambiguous as dates. Say what they count with --dates cmc, excel, stata or spss."
                    )
                );
        }
    }

    public static Func<double, int?> RuleFor(Clock clock) =>
        clock switch
        {
            Clock.DaysFrom1960 => days => FromDays(new DateOnly(1960, 1, 1), days),
            Clock.MillisecondsFrom1960 => milliseconds => FromDays(new DateOnly(1960, 1, 1), milliseconds / 86_400_000),
            Clock.SecondsFrom1582 => seconds => FromDays(new DateOnly(1582, 10, 14), seconds / 86_400),
            Clock.MonthsFrom1960 => months => Math.Abs(months) < 6000 ? Months.Of(1960, 1) + (int)Math.Floor(months) : null,
            _ => _ => null,
        };

    private static int? FromSerial(double serial) => FromDays(new DateOnly(1899, 12, 30), serial);

    private static int? FromDigits(double yearAndMonth) =>
        double.IsInteger(yearAndMonth) && yearAndMonth is >= 1700_01 and <= 2300_12 && yearAndMonth % 100 is >= 1 and <= 12
            ? Months.Of((int)yearAndMonth / 100, (int)yearAndMonth % 100)
            : null;

    private static int? FromDays(DateOnly origin, double days) =>
        Math.Abs(days) < 400_000 && origin.AddDays((int)Math.Floor(days)) is var date ? Months.Of(date.Year, date.Month) : null;

    private static IEnumerable<double> Numbers(Column column) =>
        column
            .Chunks.Where(chunk => chunk.HasNumbers)
            .SelectMany(chunk => Enumerable.Range(0, chunk.Count).Select(i => chunk[i]))
            .Where(value => !double.IsNaN(value));
}
