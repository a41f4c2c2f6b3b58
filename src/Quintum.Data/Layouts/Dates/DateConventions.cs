using MathNet.Numerics.Statistics;
using Quintum.Data.Formats;
using Quintum.Data.Programmes;

namespace Quintum.Data.Layouts;

/// <summary>Decides how a file writes its dates: for whole columns, never cell by cell, and only where the evidence settles it.</summary>
internal sealed class DateConventions(DateStyle? chosen, SurveyCalendar calendar, int noEvent, List<string> notes)
{
    /// <summary>No century month of a real survey is this large, in any calendar.</summary>
    public const int CenturyMonthLimit = 2600;

    private const int SerialOf1970 = 25_569;
    private readonly Dictionary<Role, (bool DayFirst, bool MonthFirst, BadDataException? Doubt)> _orders = [];

    /// <summary>The calendar as far as it is known before the dates are read.</summary>
    public SurveyCalendar Calendar => calendar;

    public bool IsGregorian => calendar == SurveyCalendar.Gregorian;

    /// <summary>The programme's code for an event that has not happened.</summary>
    public int NoEvent => noEvent;

    /// <summary>Whether century months run as high as years do, as they do in the Nepali calendar.</summary>
    private bool MonthsLookLikeYears { get; set; }

    public static int? FromYear(double year) => double.IsInteger(year) && year is >= 1700 and <= 2300 ? BareYear.Of((int)year) : null;

    /// <summary>
    /// Decides whether numbers near 2000 are years or Nepali century months, by comparing the interview with the woman's birth. As years
    /// the two differ by less than a hundred, and as months by some hundreds.
    /// </summary>
    public void CompareScales(Column? interview, Column? born)
    {
        double typical = interview is null ? 0 : Typical([interview]);
        MonthsLookLikeYears =
            interview is null
                ? calendar == SurveyCalendar.Nepali
                : LooksLikeYears(typical) && born is not null && typical - Typical([born]) is >= 8 * 12 and <= 55 * 12;
    }

    /// <summary>Whether a role's plain numbers are years without a month.</summary>
    public bool HoldsYears(Column[] columns) =>
        chosen is null or DateStyle.Dmy or DateStyle.Mdy && !MonthsLookLikeYears && LooksLikeYears(Typical(columns));

    /// <summary>Codes for a missing date in columns of century months.</summary>
    public static bool IsMissingCode(double value) => value is 8888 or (>= 9997 and <= 9999);

    /// <summary>
    /// Records what a role's text dates show about the order of day and month. Returns whether most of its dates are text.
    /// </summary>
    public bool ExamineText(Role role, DataFile file, Column[] columns)
    {
        (Column Column, int Row)? dayFirst = null;
        (Column Column, int Row)? monthFirst = null;
        (Column Column, int Row)? doubtful = null;
        (Column Column, int Row)? clear = null;
        (Column Column, int Row)? numbers = null;
        int texts = 0;
        foreach (var column in columns)
        {
            foreach (int row in column.TextRows())
            {
                var date = DateText.Parse(column.TextAt(row), calendar);
                clear ??= date.Shape == DateShape.Clear ? (column, row) : null;
                texts += date.Shape is DateShape.Clear or DateShape.DayAndMonth ? 1 : 0;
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
                $"{Wording.Quote(here.Column.Show(here.Row))} and {Wording.Quote(there.Column.Show(there.Row))} "
                    + $"({file.PlaceOf(there.Row)}) {cause}. Write all dates one way, best as 1990-02-01."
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
                    $"{Wording.Quote(place.Show(at))} is ambiguous, and no other date shows whether day or month comes first. Say which "
                        + "with `Dates` dmy or `Dates` mdy."
                )
                : null
        );
        return texts > 0 && texts >= columns.SelectMany(Numbers).Count(IsDateInDigits);
    }

    /// <summary>
    /// Whether the day comes before the month. The role's own dates decide; if they cannot, those of the other roles do, if they agree.
    /// </summary>
    public bool IsDayFirst(Role role)
    {
        if (chosen is DateStyle.Dmy or DateStyle.Mdy)
            return chosen == DateStyle.Dmy;
        var (day, month, doubt) = _orders[role];
        if (day || month || doubt is null)
            return day;
        day = _orders.Values.Any(order => order.DayFirst);
        month = _orders.Values.Any(order => order.MonthFirst);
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
                    chosen == DateStyle.Stata ? DateUnit.DaysFrom1960
                    : chosen == DateStyle.Spss ? DateUnit.SecondsFrom1582
                    : DateUnit.MonthsFrom1960
                );
        }

        switch (Typical(columns))
        {
            case < CenturyMonthLimit:
                return null;
            case >= 1700_01 and <= 2300_12:
                return value => FromDigits(value);
            case >= 1700_01_01 and <= 2300_12_31:
                return value => value % 100 is <= 31 or >= 97 ? FromDigits(Math.Floor(value / 100)) : null;
            case >= 3e9 and <= 2e10:
                return RuleFor(DateUnit.SecondsFrom1582);
            case < 80_000 and var typical when role != Role.Interview || typical >= SerialOf1970:
                notes.Add("Dates given as plain numbers were read as spreadsheet serials (days from 1900).");
                return FromSerial;
            case var typical:
                throw new BadDataException(
                    Invariant($"{file.Name}, column '{columns[0].Name}': numbers such as {typical} are ambiguous as dates. Say what they ")
                        + "count with `Dates` cmc, excel, stata or spss."
                );
        }
    }

    public static Func<double, int?> RuleFor(DateUnit clock) =>
        clock switch
        {
            DateUnit.DaysFrom1960 => days => FromDays(new DateOnly(1960, 1, 1), days),
            DateUnit.MillisecondsFrom1960 => milliseconds => FromDays(new DateOnly(1960, 1, 1), milliseconds / 86_400_000),
            DateUnit.SecondsFrom1582 => seconds => FromDays(new DateOnly(1582, 10, 14), seconds / 86_400),
            DateUnit.MonthsFrom1960 => months => Math.Abs(months) < 6000 ? Months.Of(1960, 1) + (int)Math.Floor(months) : null,
            _ => _ => null,
        };

    /// <summary>Whether it could be a date with its month, and not a year or a code for none such as 0 or 99999.</summary>
    private static bool IsDateInDigits(double value) =>
        value is >= 200 and <= 2300_12_31 and not (999 or 99_999 or 999_999) && !IsMissingCode(value) && FromYear(value) is null;

    private static bool LooksLikeYears(double typical) => typical is >= 1850 and <= 2150;

    /// <summary>The median size of the first numbers; 0 if there are none.</summary>
    private static double Typical(Column[] columns)
    {
        double[] sample = [.. columns.SelectMany(Numbers).Where(value => !IsMissingCode(value)).Take(1001).Select(Math.Abs)];
        return sample.Length == 0 ? 0 : ArrayStatistics.OrderStatisticInplace(sample, (sample.Length / 2) + 1);
    }

    private static int? FromSerial(double serial) => FromDays(new DateOnly(1899, 12, 30), serial);

    private int? FromDigits(double yearAndMonth)
    {
        if (!double.IsInteger(yearAndMonth) || yearAndMonth is < 1700_00 or > 2300_99)
            return null;
        var (year, month) = int.DivRem((int)yearAndMonth, 100);
        return month is 0 or >= 97 ? BareYear.Of(year)
            : month <= DateText.MonthsInYear(calendar) ? Months.Of(year, Math.Min(month, 12))
            : null;
    }

    private static int? FromDays(DateOnly origin, double days) =>
        Math.Abs(days) < 400_000 && origin.AddDays((int)Math.Floor(days)) is var date ? Months.Of(date.Year, date.Month) : null;

    private static IEnumerable<double> Numbers(Column column) =>
        column
            .Chunks.Where(chunk => chunk.HasNumbers)
            .SelectMany(chunk => Enumerable.Range(0, chunk.Count).Select(i => chunk[i]))
            .Where(value => !double.IsNaN(value));
}
