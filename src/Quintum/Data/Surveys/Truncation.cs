namespace Quintum.Data;

/// <summary>How far back the birth histories go, in a survey that lists only recent births, whose order is thus unknown.</summary>
/// <param name="MonthsBack">The most months before an interview for which the births are listed; null if the limit is a date.</param>
/// <param name="Since">The first month for which they are listed; null if the limit counts from each interview.</param>
/// <param name="Evidence">What shows that births are missing.</param>
internal sealed record Truncation(int? MonthsBack, int? Since, string Evidence)
{
    /// <summary>Words for which births are listed, to follow "the birth histories are".</summary>
    public string Extent =>
        (MonthsBack, Since) switch
        {
            ( <= 0, _) => "incomplete in every period",
            (null, { } since) => $"cut short, to the recent births since {new YearMonth(since)}",
            (_, null) => $"cut short, to the recent births of the last {Wording.Count(MonthsBack ?? 0, "month")}",
            (_, { } since) =>
                $"cut short, to the recent births of the last {Wording.Count(MonthsBack.Value, "month")} and since {new YearMonth(since)}",
        };

    /// <summary>The reason for refusing a method, worded to follow "because".</summary>
    public string Cause => $"the birth histories are {Extent} ({Evidence})";

    /// <summary>Whether a woman with this month of interview has every birth listed from <paramref name="month"/> on.</summary>
    public bool Covers(int month, int interview) => !(interview - month > MonthsBack) && !(month < Since);
}
