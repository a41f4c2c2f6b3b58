namespace Quintum.Results;

/// <summary>The printed tables that several methods of ratios share.</summary>
internal static class RatioTables
{
    public const string TotalsTitle = "Total fertility implied by these ratios";
    public const string MediansRemark =
        "Ages in years for B-M and 0-1, else intervals in months. There is no median where under half progress within the horizon.";

    /// <summary>What the less obvious headings among some ratios and totals stand for.</summary>
    public static string? StepsRemark(IEnumerable<Estimate> rows) =>
        string.Join(
            " ",
            rows.Select(View.StepOf)
                .Distinct()
                .Select(step =>
                    step switch
                    {
                        "B-M" => "B-M: from her birth to first union.",
                        "M-1" => "M-1: from union to first birth.",
                        "0-1" => "0-1: to a first birth, in or out of union.",
                        "TFR" => "TFR: total fertility per woman.",
                        "TMFR" => "TMFR: per woman who enters a union.",
                        "TFR (union)" => "TFR (union): B-M × TMFR.",
                        _ => null,
                    }
                )
                .OfType<string>()
        )
            is { Length: > 0 } remark
            ? remark
            : null;

    public static PrintedTable? TotalsOf(View view) =>
        view.Across(TotalsTitle, [.. view.Result.Estimates.Where(View.IsTotal)], [], View.StepOf)
            .Remarking(StepsRemark(view.Result.Estimates.Where(View.IsTotal)));

    /// <summary>Tables of ratios and medians. A single total goes beside the ratios; three get a separate table, to fit a page.</summary>
    public static PrintedTable?[] RatiosAndMedians(View view, Stub[] stubs) =>
        [
            .. view.RatiosAndTotals()
                .GroupBy(row => View.IsTotal(row) && view.Result.Estimates.Any(total => total.Measure == Measure.TfrMarriage))
                .Select(rows =>
                    view.Across(
                            rows.Key ? TotalsTitle : view.Result.Title,
                            [.. rows],
                            stubs,
                            View.StepOf,
                            stubs.Length == 0 && rows.GroupBy(view.SeriesOf).All(series => series.Any(View.IsTotal)) ? "Women" : null
                        )
                        .Remarking(
                            StepsRemark(rows),
                            view.Result.Method == Method.SyntheticTrend
                            && rows.Any(row => View.IsTotal(row) && row.Caveats.HasFlag(Caveats.AgeTruncated))
                                ? "Age-truncated totals are withheld, since they are too high."
                                : null
                        )
                ),
            view.Across(
                    view.Result.Method == Method.Adjusted ? "Adjusted medians" : "Medians by period, from the model",
                    view.Rows(Measure.Median),
                    stubs,
                    View.StepOf
                )
                .Remarking(MediansRemark),
        ];

    /// <summary>Describes the ages that the TFR covers, since an age at which nobody was observed adds nothing to it.</summary>
    public static string AgesOfTotal(View view)
    {
        var rates = view.Rows(Measure.Asfr);
        if (rates.All(row => row.Value is not null))
            return "total fertility per woman, ages 15 to 49.";
        var observed = rates
            .GroupBy(row => (view.SeriesOf(row), row.Period))
            .Select(series => series.Where(row => row.Value is not null).Select(row => row.At!));
        return observed.DistinctBy(ages => string.Concat(ages)).ToArray() is [var same] && same.Any()
            ? $"births per woman from age {same.First()[..2]} to {same.Last()[^2..]} only, since no woman was observed at the other ages."
            : "total fertility per woman; where it has a gap, it lacks the ages at which no woman was observed, and is too low.";
    }
}
