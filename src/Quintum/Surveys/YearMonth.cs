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

    /// <summary>The month as <c>2015-06</c>.</summary>
    public override string ToString() => Invariant($"{Year:0000}-{Month:00}");
}
