namespace Quintum.Reporting;

/// <summary>The tables and charts that set several methods side by side.</summary>
internal sealed class Comparisons(Findings findings)
{
    private static readonly (Topic Topic, string Name)[] RatioMethods =
    [
        (Topic.PeriodRatios, "period"),
        (Topic.Intervals, "life table"),
        (Topic.Moments, "moments"),
        (Topic.Hazard, "hazard model"),
    ];
    private static readonly (Topic Topic, string Name)[] TotalMethods =
    [
        (Topic.PeriodRatios, "period ratios"),
        (Topic.Rates, "direct rate"),
    ];
    private readonly View _view = findings[Topic.PeriodRatios]!;

    public IEnumerable<object?> Ratios()
    {
        const string Title = "Parity progression ratios by four methods";
        var (rows, nameOf, data) = Gather(RatioMethods, row => row.Measure == "ppr");
        var facets = new Facets(
            _view,
            [.. rows.Where(row => View.IsWhole(row) && !row.Caveats.HasFlag(Caveats.OutOfRange))],
            Look.JoinedPoints,
            "Transition",
            MethodCharts.Ratio
        );
        return
        [
            Facets.ChartOf(
                _view,
                $"{Title}, whole sample",
                facets.Panels(row => findings.Analysis.Surveys.Count > 1 ? row.Survey : "", nameOf)
            ),
            Pivot
                .Across(Title, rows, [.. _view.SeriesStubs, new Stub("Method", nameOf)], View.StepOf, _view.Cell, data)
                .Remarking(Layouts.StepsRemark(rows)),
        ];
    }

    public IEnumerable<object?> TotalFertility()
    {
        const string Title = "Total fertility from the period ratios, beside the direct rate";
        var (rows, nameOf, data) = Gather(TotalMethods, View.IsTotal);
        var facets = new Facets(_view, [.. rows.Where(row => row.Measure == Totals.ByBirth)], Look.Points, "", MethodCharts.Children)
        {
            Category = _view.SeriesOf,
        };
        return
        [
            Pivot
                .Across(
                    Title,
                    rows,
                    _view.SeriesStubs,
                    row => nameOf(row) == "direct rate" ? "Direct rate" : View.StepOf(row),
                    _view.Cell,
                    data
                )
                .Remarking(Layouts.StepsRemark(rows), findings[Topic.Rates] is { } rates ? $"{rates.Result.Title}, ages 15 to 49." : null),
            _view.SeriesStubs.Length == 0
                ? null
                : Facets.ChartOf(_view, Title, facets.Panels(_ => "", nameOf).Select(panel => panel with { IsHorizontal = true })),
        ];
    }

    /// <summary>For the whole sample: each survey's model with its band, its synthetic ratios as points, and its date.</summary>
    public Chart? Trend()
    {
        var surveys = findings.Analysis.Surveys;
        Panel[] PanelsOf(Topic topic, Look look, string name) =>
            findings[topic] is not { } view
                ? []
                :
                [
                    .. new[] { (Totals.ByBirth, MethodCharts.Children), ("ppr", MethodCharts.Ratio) }
                        .SelectMany(measure =>
                            new Facets(
                                view,
                                [.. view.Rows(measure.Item1).Where(row => View.IsWhole(row) && row.Transition is not { Order: < 0 })],
                                look,
                                "Year",
                                measure.Item2
                            )
                            {
                                Position = MethodCharts.MiddleYear,
                            }.Panels(row => row.Transition?.ToString() ?? "Total fertility", row => row.Survey)
                        )
                        .Select(panel =>
                            panel with
                            {
                                Traces =
                                [
                                    .. panel.Traces.Select(trace =>
                                        trace with
                                        {
                                            Name = surveys.Count > 1 ? $"{trace.Name}, {name}" : name,
                                            Colour = surveys.TakeWhile(survey => survey.Name != trace.Name).Count(),
                                        }
                                    ),
                                ],
                            }
                        ),
                ];
        (double, string)[] dates =
        [
            .. surveys.Select(survey =>
                (1900 + ((survey.FirstInterview.CenturyMonth + survey.LastInterview.CenturyMonth - 13) / 24.0), survey.Name)
            ),
        ];
        return
            Facets.ChartOf(
                _view,
                "Total fertility and each ratio over time, whole sample",
                PanelsOf(Topic.ModelTrend, Look.LineWithBand, "model")
                    .Concat(PanelsOf(Topic.SyntheticTrend, Look.HollowPoints, "synthetic"))
                    .GroupBy(panel => panel.Title)
                    .Select(same => same.First() with { Traces = [.. same.SelectMany(panel => panel.Traces)], Landmarks = dates })
            )
                is { } chart
            ? chart with
            {
                Remark =
                    "Bands are the model's 95% intervals, and a dotted line marks each survey. Synthetic totals are left out where the "
                        + "sample lacks older women.",
            }
            : null;
    }

    public Chart? TrendByGroup() =>
        findings[Topic.ModelTrend] is { Result.GroupColumns.Count: > 0 } view
            ? Facets.ChartOf(
                _view,
                "Total fertility over time by group, from the model",
                MethodCharts.Trend(view, view.Rows(Totals.ByBirth))
            )
            : null;

    private (Estimate[] Rows, Func<Estimate, string> NameOf, Grid Data) Gather(
        (Topic Topic, string Name)[] methods,
        Func<Estimate, bool> wanted
    )
    {
        var parts = methods
            .Where(method => findings[method.Topic] is not null)
            .Select(method => (method.Name, findings[method.Topic]!.Result, Rows: findings[method.Topic]!.Result.Estimates.Where(wanted)))
            .ToArray();
        var names = new Dictionary<Estimate, string>(
            parts.SelectMany(part => part.Rows.Select(row => KeyValuePair.Create(row, part.Name))),
            ReferenceEqualityComparer.Instance
        );
        return (
            [.. parts.SelectMany(part => part.Rows).GroupBy(_view.SeriesOf).SelectMany(series => series)],
            row => names[row],
            Tidy.Of([.. parts.Select(part => (part.Result, part.Rows))])
        );
    }
}
