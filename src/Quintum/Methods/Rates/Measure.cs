namespace Quintum;

public static partial class Measure
{
    /// <summary>The weighted years that women lived at an age in a period.</summary>
    public const string WomanYears = "woman_years";

    /// <summary>The years that women lived at an age in a period, unweighted.</summary>
    public const string UnweightedWomanYears = "unweighted_woman_years";

    /// <summary>The general fertility rate: all births per woman-year at ages 15 to 44.</summary>
    public const string Gfr = "gfr";

    /// <summary>The design effect: a standard error divided by that of a simple random sample of as many women.</summary>
    public const string Deft = "deft";
}
