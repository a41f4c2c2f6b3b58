namespace Quintum;

public static partial class Measure
{
    /// <summary>The weighted years that women lived at an age in a period.</summary>
    public const string WomanYears = "woman_years";

    /// <summary>The same, with each sampled woman counting once.</summary>
    public const string UnweightedWomanYears = "unweighted_woman_years";

    /// <summary>The general fertility rate: all births per woman-year at ages 15 to 44.</summary>
    public const string Gfr = "gfr";

    /// <summary>A standard error over that of as many women drawn singly.</summary>
    public const string Deft = "deft";
}
