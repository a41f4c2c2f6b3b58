namespace Quintum.Reporting;

/// <summary>The printed tables of each descriptive method, laid out like those of its paper.</summary>
internal static class Layouts
{
    public const string TotalsTitle = "Total fertility implied by these ratios";
    public const string MediansRemark =
        "Ages in years for B-M and 0-1, else intervals in months. There is no median where under half progress within the horizon.";
    private static readonly string[] MonthsShown = ["24", "60", "120"],
        AgesShown = ["180", "216", "240", "264", "300", "360"];
    private static readonly Stub[] ByTransition = [Stub.Transition];

    private static readonly Dictionary<string, string> Headings = new()
    {
        ["ppr"] = "Ratio",
        ["ippr"] = "Instantaneous",
        ["sd"] = "Expected SD",
        ["observed_sd"] = "Observed SD",
        ["observed_tfr"] = "Observed TFR",
        ["r_squared"] = "R²",
        ["loo_rmse"] = "Leave-one-out RMSE",
        ["p3_squared_over_p2"] = "P3²/P2",
        ["p4_squared_over_p3"] = "P4²/P3",
        ["open_60"] = "Open 60+ months, %",
        ["chi_square"] = "χ²",
        ["births_before_10"] = "Births before age 10",
        ["short_intervals"] = "Intervals under 7 months",
        ["births_before_union"] = "First births before any union",
        ["disagreeing_histories"] = "Histories that disagree with children ever born",
        ["sex_ratio"] = "Boys born per 100 girls",
    };

    public static PrintedTable[] Of(View view) =>
        [
            .. (
                view.Result.Method switch
                {
                    Method.PeriodRatios when view.SeriesStubs.Length == 0 =>
                    [
                        view.ListOrAcross(view.Result.Title, view.RatiosAndTotals(), Stub.Transition, "n")
                            .Remarking(StepsRemark(view.RatiosAndTotals())),
                    ],
                    Method.PeriodRatios => RatiosAndMedians(view, []),
                    Method.Rates => [Rates(view)],
                    Method.Intervals => Intervals(view),
                    Method.SyntheticTrend or Method.ModelTrend => RatiosAndMedians(view, [Stub.Period]),
                    Method.Moments => Moments(view),
                    Method.Stopping => [Stopping(view)],
                    Method.Indirect => Indirect(view),
                    Method.Hazard => Hazard(view),
                    Method.Amenorrhoea => Amenorrhoea(view),
                    Method.ParityTable => [ParityTable(view)],
                    Method.Cox => RegressionLayouts.Cox(view),
                    Method.Adjusted => RatiosAndMedians(view, RegressionLayouts.TermStubs(view)),
                    Method.Decomposition => Decomposition(view),
                    _ => Quality(view),
                }
            ).OfType<PrintedTable>(),
        ];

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

    private static string Heading(string measure) =>
        Headings.GetValueOrDefault(measure)
        ?? (measure is "lx" or "dx" or "ex" or "q" or "pr1" or "pr2" ? measure : Plain.Capitalised(measure.Replace('_', ' ')));

    private static string Heading(Estimate row) => Heading(row.Measure);

    private static PrintedTable? TotalsOf(View view) =>
        view.Across(TotalsTitle, [.. view.Result.Estimates.Where(View.IsTotal)], [], View.StepOf)
            .Remarking(StepsRemark(view.Result.Estimates.Where(View.IsTotal)));

    private static PrintedTable? Rates(View view) =>
        view.ListOrAcross(view.Result.Title, view.Result.Estimates, new Stub("Age", row => row.At ?? "TFR"), "Women")
            .Remarking($"Rates are births per 1,000 woman-years. TFR: {AgesOfTotal(view)}");

    /// <summary>What a direct total stands for: an age at which nobody was observed adds nothing to it.</summary>
    public static string AgesOfTotal(View view)
    {
        var rates = view.Rows("asfr");
        if (rates.All(row => row.Value is not null))
            return "total fertility per woman, ages 15 to 49.";
        var observed = rates.GroupBy(view.SeriesOf).Select(series => series.Where(row => row.Value is not null).Select(row => row.At!));
        return observed.DistinctBy(ages => string.Concat(ages)).ToArray() is [var same] && same.Any()
            ? $"births per woman from age {same.First()[..2]} to {same.Last()[^2..]} only, since no woman was observed at the other ages."
            : "total fertility per woman; where it has a gap, it lacks the ages at which no woman was observed, and is too low.";
    }

    private static PrintedTable?[] Intervals(View view)
    {
        var summary = view.Rows("progressed", "ppr", "median", "trimean")
            .Where(row => row.At is null || (row.Transition!.Value.IsByAge ? AgesShown : MonthsShown).Contains(row.At))
            .ToLookup(row => row.Transition!.Value.IsByAge);
        var ratios = view.Rows("ppr").ToDictionary(row => (view.SeriesOf(row), row.Transition), row => row.Value);
        bool ratioIsAt120 = summary[false]
            .Where(row => row.At == "120")
            .All(row => row.Value is null || row.Value == ratios[(view.SeriesOf(row), row.Transition)]);
        var monthly = view.Rows("at_risk").Length == 0 ? [] : view.Rows("at_risk", "events", "censored", "q", "progressed");
        return
        [
            view.Across(
                    view.Result.Title,
                    [.. summary[false].Where(row => !(ratioIsAt120 && row.At == "120"))],
                    ByTransition,
                    row =>
                        row.At switch
                        {
                            null => Heading(row),
                            "60" => "Quintum",
                            _ => $"{row.At} months",
                        },
                    "Spells"
                )
                .Remarking(
                    $"The share who had the next birth within 24 months, 60 (the quintum){(ratioIsAt120 ? "" : ", 120")} and the horizon "
                        + "(the ratio). Median and trimean in months; there is no median beyond the horizon."
                ),
            view.Across(
                    view.Result.Title.Replace("of birth intervals", "by age", StringComparison.Ordinal),
                    [.. summary[true]],
                    ByTransition,
                    row => row.At is null ? Heading(row) : $"By {int.Parse(row.At, CultureInfo.InvariantCulture) / 12}",
                    "Women"
                )
                .Remarking(
                    "The share who had the event by each age, and in all (the ratio); the median age in years.",
                    StepsRemark(summary[true])
                ),
            TotalsOf(view),
            view.Across("Life tables by month of duration", monthly, [Stub.Transition, new Stub("Month", row => row.At!)], Heading)
                .Remarking("Counts are weighted. Progressed: the share with the event before that month."),
        ];
    }

    /// <summary>A single total stands beside its ratios; three would make the table too wide for a page.</summary>
    private static PrintedTable?[] RatiosAndMedians(View view, Stub[] stubs) =>
        [
            .. view.RatiosAndTotals()
                .GroupBy(row => View.IsTotal(row) && view.Result.Estimates.Any(total => total.Measure == Totals.ByMarriage))
                .Select(rows =>
                    view.Across(
                            rows.Key ? TotalsTitle : view.Result.Title,
                            [.. rows],
                            stubs,
                            View.StepOf,
                            stubs.Length == 0 && rows.Any(View.IsTotal) ? "Women" : null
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
                    view.Rows("median"),
                    stubs,
                    View.StepOf
                )
                .Remarking(MediansRemark),
        ];

    private static PrintedTable?[] Moments(View view) =>
        [
            view.Across(
                    view.Result.Title,
                    [.. view.Result.Estimates.Where(row => row.Transition is not null)],
                    ByTransition,
                    Heading,
                    "Spells"
                )
                .Remarking("Means and mean squares of intervals in months. The model assumes a steady flow into each parity."),
            TotalsOf(view),
        ];

    private static PrintedTable? Stopping(View view)
    {
        static string Share(Estimate row) =>
            (row.At ?? row.Measure) is var name && name == StoppingChain.NeverMarried ? "Never married" : name;
        return (
            view.Rows("change").Length == 0
                ? view.ListOrAcross(view.Result.Title, view.Result.Estimates, new Stub("Children", Share), "Women")
                : view.Across(
                    view.Result.Title,
                    view.Result.Estimates,
                    [new Stub("Period", row => row.Measure == "change" ? "change" : row.Period ?? "before the survey")],
                    Share
                )
        ).Remarking(
            "Per cent of all women who stop at each number of children. pr1: per cent with at most three. pr2: mean number, "
                + "counting 7+ as 8."
        );
    }

    private static PrintedTable?[] Indirect(View view)
    {
        var statistics = view.Rows("intercept", "slope", "r_squared", "loo_rmse");
        return
        [
            view.Across(
                    view.Result.Title,
                    [.. view.Result.Estimates.Except(statistics).Where(row => row.At is null or "pr1" or "pr2")],
                    [],
                    row =>
                        row.Measure switch
                        {
                            Totals.ByBirth => $"TFR from {row.At}",
                            "percent_difference" => $"% diff. {row.At}",
                            _ => Heading(row),
                        }
                )
                .Remarking(
                    "pr1: per cent with at most three children. pr2: mean number of children. The difference from the observed rate is in "
                        + "per cent of the prediction."
                ),
            view.Across(
                "Regressions of observed total fertility on each predictor",
                statistics,
                [new Stub("Predictor", row => row.At == "open_60" ? "Open 60+ months, share" : Heading(row.At!))],
                Heading,
                "Populations"
            ),
        ];
    }

    private static PrintedTable?[] Hazard(View view) =>
        [
            view.Across(view.Result.Title, view.Rows("knot", "hazard"), ByTransition, row => $"{Heading(row)} {row.At}", "Spells"),
            view.Across(
                    "Observed and expected intervals",
                    view.Rows("observed_mean", "mean", "observed_sd", "sd", "ppr")
                        .OrderBy(row =>
                            row.Measure switch
                            {
                                "observed_mean" => 0,
                                "mean" => 1,
                                "ppr" => 3,
                                _ => 2,
                            }
                        )
                        .ToArray(),
                    ByTransition,
                    row => row.Measure == "mean" ? "Expected mean" : Heading(row)
                )
                .Remarking("Observed: closed intervals only, which lack the long ones that the interview cut short."),
            view.Across("Chance of the next birth by age on entering the parity", view.Rows("progression"), ByTransition, row =>
                $"Age {row.At}"
            )
                .Remarking(
                    "The hazard has no effect of age. These chances differ only by the time left before 45, so they are too high for "
                        + "older women."
                ),
            view.Across("Actuarial hazards", view.Rows("actuarial_hazard"), [new Stub("Duration", row => row.At!)], _ => "Hazard"),
        ];

    private static PrintedTable?[] Amenorrhoea(View view) =>
        [
            view.Across(
                view.Result.Title,
                [.. view.Rows("share", "mean", "shape", "scale").Where(row => row.At == "1" || !IsAlone(view, row))],
                [new Stub("Component", row => IsAlone(view, row) ? "only" : row.At == "1" ? "shorter" : "longer")],
                Heading
            ),
            view.Across("The mixture and its fit", view.Rows("overall_mean", "log_likelihood", "chi_square"), [], Heading, "Women"),
            view.Across("Observed and expected women", view.Rows("observed", "expected"), [new Stub("Duration", row => row.At!)], Heading),
        ];

    /// <summary>Whether a row belongs to a fit of one gamma distribution.</summary>
    private static bool IsAlone(View view, Estimate row) =>
        view.Rows("mean").Count(mean => mean.Value is not null && view.SeriesOf(mean) == view.SeriesOf(row)) == 1;

    private static PrintedTable? ParityTable(View view) =>
        view.Across(view.Result.Title, view.Result.Estimates, [new Stub("Parity", row => row.At!)], Heading, "Spells")
            .Remarking(
                "Of 1,000 women, lx reach the parity and dx stop there. L is the mean of adjacent lx, T its sum from there on, "
                    + "and ex = T/lx. So ex is the further births, up to the last parity shown, of a woman who reaches the "
                    + "parity, plus half "
                    + "the chance that she stops short of that one. It is no total fertility."
            );

    private static PrintedTable?[] Decomposition(View view) =>
        [
            view.Across(
                "Total fertility compared",
                view.Rows(Totals.ByBirth),
                [
                    new Stub("Period", row =>
                        row.Period ?? (view.Result.Estimates.Any(other => other.Period is not null) ? "before the survey" : "")
                    ),
                ],
                View.StepOf
            ),
            view.ListOrAcross(
                    view.Result.Title,
                    [.. view.Rows("contribution"), .. view.Rows("difference")],
                    new Stub("Transition", row => row.Transition?.ToString() ?? "Total"),
                    "Women",
                    new Stub("Periods", row =>
                        view.Rows("difference").Any(other => other.Period != row.Period) ? $"{row.Period} against {row.At}" : ""
                    )
                )
                .Remarking("Children per woman, split by Shapley's rule so that the parts add up."),
        ];

    private static PrintedTable?[] Quality(View view) =>
        [
            view.Across(
                view.Result.Title,
                [.. view.Result.Estimates.Where(row => row.Period is null)],
                [new Stub("Check", Heading)],
                _ => "Value",
                "Cases checked"
            ),
            view.Across("Births by calendar year", view.Rows("births", "birth_ratio"), [new Stub("Year", row => row.Period!)], Heading)
                .Remarking("Unweighted. Birth ratio: 100 × the year's births over the mean of the years beside it."),
        ];
}
