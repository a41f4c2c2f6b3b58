namespace Quintum.Data;

/// <summary>
/// Completed months as a survey counted them from the day of a birth. They are often one less than the difference of two century months.
/// The default value knows neither.
/// </summary>
internal readonly struct ExactMonths(int? age, int? interval)
{
    /// <summary>How far the two can part: 31 January to 1 March is no completed month, but two century months.</summary>
    public const int MostDifference = 2;

    // One is added so that 0 can mean unknown, in 16 bits.
    private readonly short _age = (short)(age + 1 ?? 0);
    private readonly short _interval = (short)(interval + 1 ?? 0);

    /// <summary>The months from the birth to the interview; null if they are unknown, or cannot be those between the two dates.</summary>
    public int? Age(int inCenturyMonths) => IfNear(_age - 1, inCenturyMonths);

    /// <summary>The same for the months since the delivery before.</summary>
    public int? Interval(int inCenturyMonths) => IfNear(_interval - 1, inCenturyMonths);

    private static int? IfNear(int stated, int inCenturyMonths) =>
        stated >= 0 && Math.Abs(stated - inCenturyMonths) <= MostDifference ? stated : null;
}

/// <summary>The columns from which a survey's <see cref="ExactMonths"/> came; null for one that it lacks.</summary>
internal readonly record struct ExactMonthNames(string? Age, string? Interval);
