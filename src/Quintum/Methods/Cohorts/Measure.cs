namespace Quintum;

public static partial class Measure
{
    /// <summary>The ratio that a cohort would end with, if it went on at the rates of the last year.</summary>
    public const string ProjectedPpr = "projected_ppr";

    /// <summary>The part of the births behind a projected ratio that is yet to come.</summary>
    public const string ProjectedPart = "projected_part";

    /// <summary>The share of women whose number of children is truly unknown.</summary>
    public const string NotStated = "not_stated";
}
