using Quintum.Results;

namespace Quintum.Studies;

/// <summary>Compares the groups of one survey by the total fertility of their period ratios.</summary>
internal static class GroupTotals
{
    /// <summary>The groups' totals that can be quoted, from the lowest to the highest.</summary>
    public static Estimate[] Ranked(View ratios) =>
        [.. ratios.Rows(Measure.Tfr).Where(row => !View.IsWhole(row) && ratios.CanQuote(row)).OrderBy(row => row.Value)];
}
