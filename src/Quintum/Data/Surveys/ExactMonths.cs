namespace Quintum.Data;

/// <summary>
/// A child's age and the interval before its birth, in completed months counted from exact days. These are often one less than the
/// difference of two century months. In the default value both are unknown.
/// </summary>
internal readonly struct ExactMonths(int? age, int? interval)
{
    /// <summary>The largest gap between the two counts: 31 January to 1 March is 0 completed months, but 2 century months.</summary>
    public const int MostDifference = 2;

    // One is added so that 0 can mean unknown, in 16 bits.
    private readonly short _age = (short)(age + 1 ?? 0);
    private readonly short _interval = (short)(interval + 1 ?? 0);

    /// <summary>Completed months from birth to interview; null if unknown, or too far from the count in century months.</summary>
    public int? Age(int inCenturyMonths) => IfNear(_age - 1, inCenturyMonths);

    /// <summary>Completed months since the previous delivery; null on the same terms as <see cref="Age"/>.</summary>
    public int? Interval(int inCenturyMonths) => IfNear(_interval - 1, inCenturyMonths);

    private static int? IfNear(int stated, int inCenturyMonths) =>
        stated >= 0 && Math.Abs(stated - inCenturyMonths) <= MostDifference ? stated : null;
}

/// <summary>The columns from which a survey's <see cref="ExactMonths"/> came; null for one that it lacks.</summary>
internal readonly record struct ExactMonthNames(string? Age, string? Interval);
