namespace Quintum.Data;

/// <summary>How far back histories go that lack the earlier births, and so the order of the rest.</summary>
/// <param name="MonthsBack">The most months before an interview for which the births are listed; null if the limit is a date.</param>
/// <param name="Since">The first month for which they are listed; null if the limit counts from each interview.</param>
/// <param name="Evidence">What shows that births are missing.</param>
internal sealed record Truncation(int? MonthsBack, int? Since, string Evidence)
{
    /// <summary>The births that are there.</summary>
    public string Extent =>
        (MonthsBack, Since) switch
        {
            ( <= 0, _) => "incomplete in every period",
            (null, { } since) => $"cut short, to the recent births since {new YearMonth(since)}",
            (_, null) => $"cut short, to the recent births of the last {Wording.Count(MonthsBack ?? 0, "month")}",
            (_, { } since) =>
                $"cut short, to the recent births of the last {Wording.Count(MonthsBack.Value, "month")} and since {new YearMonth(since)}",
        };

    /// <summary>Words that follow "because".</summary>
    public string Cause => $"the birth histories are {Extent} ({Evidence})";

    /// <summary>Whether every birth from some month on is listed for a woman interviewed in another.</summary>
    public bool Covers(int month, int interview) => !(interview - month > MonthsBack) && !(month < Since);
}
