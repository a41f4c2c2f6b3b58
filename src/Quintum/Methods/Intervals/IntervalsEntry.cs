using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>intervals</c> is offered, run and shown.</summary>
internal sealed class IntervalsEntry() : MethodEntry<IntervalOptions>(BirthIntervals.Estimate)
{
    private static readonly string[] MonthsShown = ["24", "60", "120"];
    private static readonly string[] AgesShown = ["180", "216", "240", "264", "300", "360"];

    public override string Name => "intervals";

    public override string Purpose => "Life tables of birth intervals: quintums, medians and trimeans";

    public override string Question => "How soon does the next birth come?";

    public override IReadOnlyList<(string Option, string Value)> Example => [("transition", "2-3"), ("by", "v106")];

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            MeasureInfo.Share(Measure.Progressed),
            MeasureInfo.Ratio,
            MeasureInfo.Median,
            MeasureInfo.Months(Measure.Trimean),
            .. MeasureInfo.Totals,
            MeasureInfo.Count(Measure.AtRisk, 1),
            MeasureInfo.Count(Measure.Events, 1),
            MeasureInfo.Count(Measure.Censored, 1),
            MeasureInfo.Share(Measure.Q) with { Decimals = 4, Heading = Measure.Q },
        ];

    internal override Method[] Results => [Method.Intervals];

    protected override MethodOption[] OwnOptions =>
        [
            .. SharedOptions.OfSpells,
            MethodOption.Choice(
                nameof(IntervalOptions.Method), "actuarial|km", "Open spells count for half of their last month, or all of it"
            ),
            MethodOption.Whole(
                nameof(IntervalOptions.Window), "MONTHS", "Give the period life table of this many months before each interview"
            ),
            MethodOption.Years(nameof(IntervalOptions.During), "Give the period life table of these calendar years"),
            MethodOption.Whole(
                nameof(IntervalOptions.StartedWithin), "MONTHS", "Keep spells that started at most this long before the interview"
            ),
            MethodOption.Years(nameof(IntervalOptions.Years), "Keep spells that started in these years: a true parity cohort"),
            MethodOption.Switch(nameof(IntervalOptions.Full), "Give every month's row"),
        ];

    public override AnalysisOptions ForChart(AnalysisOptions options) => (IntervalOptions)options with { CurveStep = 3 };

    internal override MethodOption[] UnlistedOptions =>
        [MethodOption.Whole(nameof(IntervalOptions.CurveStep), "MONTHS", "Add rows this far apart, for drawing a curve")];

    internal override IEnumerable<PrintedTable?> Tables(View view)
    {
        var summary = view.Rows(Measure.Progressed, Measure.Ppr, Measure.Median, Measure.Trimean)
            .Where(row => row.At is null || (row.Transition!.Value.IsByAge ? AgesShown : MonthsShown).Contains(row.At))
            .ToLookup(row => row.Transition!.Value.IsByAge);
        var ratios = view.Rows(Measure.Ppr).ToDictionary(row => (view.SeriesOf(row), row.Transition), row => row.Value);
        bool ratioIsAt120 = summary[false]
            .Where(row => row.At == "120")
            .All(row => row.Value is null || row.Value == ratios[(view.SeriesOf(row), row.Transition)]);
        var monthly =
            view.Rows(Measure.AtRisk).Length == 0
                ? []
                : view.Rows(Measure.AtRisk, Measure.Events, Measure.Censored, Measure.Q, Measure.Progressed);
        return
        [
            view.Across(
                    view.Result.Title,
                    [.. summary[false].Where(row => !(ratioIsAt120 && row.At == "120"))],
                    [Stub.Transition],
                    row =>
                        row.At switch
                        {
                            null => view.Heading(row),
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
                    [Stub.Transition],
                    row => row.At is null ? view.Heading(row) : $"By {int.Parse(row.At, CultureInfo.InvariantCulture) / 12}",
                    "Women"
                )
                .Remarking(
                    "The share who had the event by each age, and in all (the ratio); the median age in years.",
                    RatioTables.StepsRemark(summary[true])
                ),
            RatioTables.TotalsOf(view),
            view.Across("Life tables by month of duration", monthly, [Stub.Transition, new Stub("Month", row => row.At!)], view.Heading)
                .Remarking("Counts are weighted. Progressed: the share with the event before that month."),
        ];
    }

    internal override IEnumerable<Panel> Panels(View view)
    {
        // The panels share a legend, so if the interval charts have a panel per group, the charts by age must too.
        var ofIntervals = RatioCharts.Curves(view, byAge: false);
        bool hasPanelPerGroup = ofIntervals.Length > 0 && view.Result.Estimates.DistinctBy(view.SeriesOf).Count() > Facets.MostSeries;
        var byAge = hasPanelPerGroup
            ? RatioCharts.CurveFacets(view, view.Rows(Measure.Progressed), byAge: true, Look.Line).Panels(view.SeriesOf, View.StepOf)
            : RatioCharts.Curves(view, byAge: true);
        return hasPanelPerGroup ? Facets.SameColours([.. ofIntervals, .. byAge]) : [.. ofIntervals, .. byAge];
    }
}
