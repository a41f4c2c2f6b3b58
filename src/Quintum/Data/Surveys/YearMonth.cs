using Quintum.Data;

namespace Quintum;

/// <summary>A calendar month.</summary>
/// <param name="CenturyMonth">Its century month code: (year − 1900) × 12 + month.</param>
public readonly record struct YearMonth(int CenturyMonth)
{
    /// <summary>The month <paramref name="month"/>, from 1 to 12, of <paramref name="year"/>.</summary>
    public YearMonth(int year, int month)
        : this(month is >= 1 and <= 12 ? Months.Of(year, month) : throw new ArgumentOutOfRangeException(nameof(month))) { }

    /// <summary>The calendar year.</summary>
    public int Year => Months.Year(CenturyMonth);

    /// <summary>The month of the year, from 1 to 12.</summary>
    public int Month => CenturyMonth - Months.Of(Year, 0);

    /// <summary>Reads <c>2015-06</c>.</summary>
    /// <exception cref="BadCallException">The text is no year and month.</exception>
    public static YearMonth Parse(string text) =>
        DateOnly.TryParseExact(text.Trim(), "yyyy-M", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
        && date.Year is >= 1700 and <= 2300
            ? new YearMonth(date.Year, date.Month)
            : throw new BadCallException($"{Wording.Quote(text)} is not a year and a month. Write it like 2015-06.");

    /// <summary>The month as <c>2015-06</c>.</summary>
    public override string ToString() => Invariant($"{Year:0000}-{Month:00}");
}
