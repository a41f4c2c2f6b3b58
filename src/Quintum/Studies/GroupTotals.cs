namespace Quintum;

/// <summary>Compares the groups of one survey by the total fertility of their period ratios.</summary>
internal static class GroupTotals
{
    /// <summary>The groups' totals that can be quoted, from the lowest to the highest.</summary>
    public static Estimate[] Ranked(View ratios) =>
        [.. ratios.Rows(Measure.Tfr).Where(row => !View.IsWhole(row) && ratios.CanQuote(row)).OrderBy(row => row.Value)];

    /// <summary>The highest less the lowest, with an error that allows for the clusters they share. Empty without two groups.</summary>
    public static Result[] WidestGap(Survey survey, PeriodOptions options, Result ratios)
    {
        if (Ranked(Catalogue.ViewOf(ratios)) is not [var lowest, .., var highest])
            return [];
        var pair = options.InPeriod<DecompositionOptions>() with
        {
            Reference = string.Join(", ", lowest.Group),
            OnlyGroup = string.Join(", ", highest.Group),
        };
        return [Decomposition.Estimate(survey, pair)];
    }
}
