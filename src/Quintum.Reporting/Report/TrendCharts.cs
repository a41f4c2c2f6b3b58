namespace Quintum.Reporting;

/// <summary>The report's charts of fertility over time.</summary>
internal sealed class TrendCharts(Findings findings)
{
    private readonly IReadOnlyList<Survey> _surveys = findings.Analysis.Surveys;

    /// <summary>Each survey's model with its band, its synthetic ratios as points, and its date.</summary>
    public Chart? OfWholeSample()
    {
        (double, string)[] dates = [.. _surveys.Select(survey => (MiddleOfFieldwork(survey), survey.Name))];
        var panels = PanelsOf(Topic.ModelTrend, Look.LineWithBand, "model")
            .Concat(PanelsOf(Topic.SyntheticTrend, Look.PointsWithoutIntervals, "synthetic"))
            .GroupBy(panel => panel.Title)
            .Select(same => same.First() with { Traces = [.. same.SelectMany(panel => panel.Traces)], Landmarks = dates });
        return Facets
            .ChartOf(findings[Topic.PeriodRatios]!, "Total fertility and each ratio over time, whole sample", panels)
            ?.Remarking(
                "Bands belong to the model, and a dotted line marks each survey. Synthetic totals are left out where the sample lacks "
                    + "older women."
            );
    }

    public Chart? ByGroup() =>
        findings[Topic.ModelTrend] is { Result.GroupColumns.Count: > 0 } view
            ? Facets.ChartOf(view, "Total fertility over time by group, from the model", TrendEntry.OverTime(view, view.Rows(Measure.Tfr)))
            : null;

    /// <summary>On the axis of years, where a year's own number stands for its middle.</summary>
    private static double MiddleOfFieldwork(Survey survey) =>
        1900 + ((survey.FirstInterview.CenturyMonth + survey.LastInterview.CenturyMonth - 13) / 24.0);

    private IEnumerable<Panel> PanelsOf(Topic topic, Look look, string method)
    {
        if (findings[topic] is not { } view)
            return [];

        Panel[] Of(string measure, string axis)
        {
            Estimate[] rows = [.. view.Rows(measure).Where(row => View.IsWhole(row) && row.Transition is not { NeedsUnion: true })];
            var facets = new Facets(view, rows, look, "Year", axis) { Position = RatioCharts.MiddleYear };
            return facets.Panels(row => row.Transition?.ToString() ?? "Total fertility", row => row.Survey);
        }
        Trace Named(Trace ofSurvey) =>
            ofSurvey with
            {
                Name = _surveys.Count > 1 ? $"{ofSurvey.Name}, {method}" : method,
                Colour = _surveys.TakeWhile(survey => survey.Name != ofSurvey.Name).Count(),
            };
        return Of(Measure.Tfr, RatioCharts.Children)
            .Concat(Of(Measure.Ppr, RatioCharts.Ratio))
            .Select(panel => panel with { Traces = Array.ConvertAll(panel.Traces, Named) });
    }
}
