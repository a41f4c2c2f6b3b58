using Quintum.Data;
using Quintum.Results;
using Quintum.Studies;

namespace Quintum.Reporting;

/// <summary>The report's charts of fertility over time.</summary>
internal sealed class TrendCharts(Findings findings)
{
    private readonly IReadOnlyList<Survey> _surveys = findings.Analysis.Surveys;

    /// <summary>For each survey, the trend model with its confidence band, the synthetic ratios as points, and the survey date.</summary>
    public Chart? OfWholeSample()
    {
        (double, string)[] dates =
        [
            .. from survey in _surveys
            from round in survey.NarrowedTo(findings.Analysis.Options.Where).Rounds
            select (MiddleOfFieldwork(round), survey.Rounds.Count > 1 ? round.Name : survey.Name),
        ];
        Panel[] panels =
        [
            .. PanelsOf(Topic.ModelTrend, Look.LineWithBand, "model")
                .Concat(PanelsOf(Topic.SyntheticTrend, Look.PointsWithoutIntervals, "synthetic"))
                .GroupBy(panel => panel.Title)
                .Select(same => same.First() with { Traces = [.. same.SelectMany(panel => panel.Traces)], Landmarks = dates }),
        ];
        var rows = new[] { Topic.ModelTrend, Topic.SyntheticTrend }.SelectMany(topic => findings[topic]?.Result.Estimates ?? []);
        bool hasBands = findings[Topic.ModelTrend]?.Result.Estimates.Any(row => row.Lower is not null) == true;
        bool hasTotals = panels.Any(panel => panel.ValueLabel == RatioCharts.Children);
        string title = $"{(hasTotals ? "Total fertility and each ratio" : "Each ratio")} over time, for {findings.Everyone}";
        return Facets
            .ChartOf(findings[Topic.PeriodRatios]!, title, panels, rows)
            ?.Remarking(hasBands ? "Bands belong to the model." : null)
            .Remarking("A dotted line marks each survey.")
            .Remarking(hasTotals ? "Synthetic totals are left out where the sample lacks older women." : null);
    }

    public Chart? ByGroup() =>
        findings[Topic.ModelTrend] is { Result.GroupColumns.Count: > 0 } view
            ? Facets.ChartOf(view, "Total fertility over time by group, from the model", RatioCharts.OverTime(view, view.Rows(Measure.Tfr)))
            : null;

    /// <summary>Converts the middle of fieldwork from century-month codes to the chart's axis, where 2020.0 is mid-2020.</summary>
    private static double MiddleOfFieldwork(SurveyRound round) => 1900 + ((round.FirstInterview + round.LastInterview - 13) / 24.0);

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
