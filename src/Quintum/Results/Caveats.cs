namespace Quintum;

/// <summary>The flags of an estimate, which the <c>flag</c> column spells as <c>too-few</c>, <c>age-truncated</c> and so on.</summary>
[Flags]
public enum Caveats
{
    /// <summary>Nothing qualifies the estimate.</summary>
    None = 0,

    /// <summary>Under 25 unweighted spells.</summary>
    TooFew = 1,

    /// <summary>25 to 49 unweighted spells.</summary>
    Few = 2,

    /// <summary>Nobody is at risk over part of the range.</summary>
    Gap = 4,

    /// <summary>
    /// The oldest sampled woman was under 40 in the middle of the period; or, for the ratios from 3-4 on and all that is built on them,
    /// under 45 in a period that ends before the interviews.
    /// </summary>
    AgeTruncated = 8,

    /// <summary>Fieldwork cut the period short for some or all women.</summary>
    PartialSample = 16,

    /// <summary>A total whose pooled last ratio is above 0.8, where the births past it add 0.05 or more.</summary>
    UnstableTail = 32,

    /// <summary>The estimate is impossible or extrapolated.</summary>
    OutOfRange = 64,

    /// <summary>The fit has no finite maximum.</summary>
    NotConverged = 128,

    /// <summary>Over 0.05 of a ratio accrues at durations where under 5 unweighted spells are at risk.</summary>
    Thin = 256,

    /// <summary>A group or a level has under 8 degrees of freedom, or a test has under 3 for each term.</summary>
    FewClusters = 512,

    /// <summary>A total of ratios that stop before age 45 or within 84 months, which is no number of children.</summary>
    NotLifetime = 1024,

    /// <summary>The group was chosen by the outcome: it lacks the childless, mothers, the never-married or the ever-married.</summary>
    Selected = 2048,
}
