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

    /// <summary>The oldest sampled woman was under 40 in the middle of the period.</summary>
    AgeTruncated = 8,

    /// <summary>Fieldwork cut the period short for some or all women.</summary>
    PartialSample = 16,

    /// <summary>A total whose pooled last ratio is above 0.8.</summary>
    UnstableTail = 32,

    /// <summary>The estimate is impossible or extrapolated.</summary>
    OutOfRange = 64,

    /// <summary>The fit has no finite maximum.</summary>
    NotConverged = 128,
}
