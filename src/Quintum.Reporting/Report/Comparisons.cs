using Quintum.Results;
using Quintum.Studies;

namespace Quintum.Reporting;

/// <summary>The tables and charts that set several methods side by side.</summary>
internal sealed class Comparisons(Findings findings)
{
    private const string MethodsTitle = "Parity progression ratios by each method";
    private const int MostRanked = 50;

    private static readonly (Topic Topic, string Name)[] RatioMethods =
    [
        (Topic.PeriodRatios, "period"),
        (Topic.Intervals, "life table, all years"),
        (Topic.Moments, "moments, all years"),
        (Topic.Hazard, "hazard model, all years"),
    ];
    private static readonly (Topic Topic, string Name)[] TotalMethods =
    [
        (Topic.PeriodRatios, "period ratios"),
        (Topic.Rates, "direct rate"),
    ];
    private readonly View _view = findings[Topic.PeriodRatios]!;

    /// <summary>The whole sample's ratios by each method.</summary>
    public Chart? MethodsChart()
    {
        var (rows, nameOf, _) = Gather(RatioMethods, row => row.Measure == Measure.Ppr && View.IsWhole(row));
        Estimate[] possible = Array.FindAll(rows, row => !row.Caveats.HasFlag(Caveats.OutOfRange));
        var facets = new Facets(_view, possible, Look.JoinedPoints, "Transition", RatioCharts.Ratio);
        var panels = facets.Panels(row => findings.Analysis.Surveys.Count > 1 ? row.Survey : "", nameOf);
        return Facets
            .ChartOf(_view, $"{MethodsTitle}, for {findings.Everyone}", panels, rows)
            ?.Remarking(possible.Length < rows.Length ? "Impossible values are not drawn." : null);
    }

    public PrintedTable? MethodsTable()
    {
        var (rows, nameOf, data) = Gather(RatioMethods, row => row.Measure == Measure.Ppr);
        return Pivot
            .Across(MethodsTitle, rows, [.. _view.SeriesStubs, new Stub("Method", nameOf)], View.StepOf, _view.Cell, data)
            .Remarking(RatioTables.StepsRemark(rows));
    }

    /// <summary>Each group's period ratios and total, with its direct rate.</summary>
    public PrintedTable? RatiosByGroup() => BesideDirectRate(_view.Result.Title, row => row.Measure is Measure.Ppr or Measure.Tfr);

    public PrintedTable? EveryTotal() =>
        BesideDirectRate(
            $"Total fertility from the period ratios{(findings.Has(Topic.Rates) ? ", beside the direct rate" : "")}",
            View.IsTotal
        );

    /// <summary>Ranks the groups by total fertility, or by the ratio from two children to three unless most totals are shown.</summary>
    public Chart? Ranking()
    {
        Estimate[] totals = _view.Rows(Measure.Tfr);
        bool IsShown(Estimate row) => row.Value is not null && !_view.Withholds(row);
        bool byTotal = 2 * totals.Count(IsShown) > totals.Length;
        Estimate[] rows = byTotal ? totals : [.. _view.Rows(Measure.Ppr).Where(row => row.Transition == Transition.From(2))];
        Estimate[] ranked = [.. rows.Where(IsShown).OrderByDescending(row => row.Value)];
        Estimate[] drawn = ranked.Length > MostRanked ? [.. ranked.Take(MostRanked / 2), .. ranked.TakeLast(MostRanked / 2)] : ranked;
        var facets = new Facets(_view, drawn, Look.Points, "", byTotal ? RatioCharts.Children : RatioCharts.Ratio)
        {
            Category = _view.SeriesOf,
        };
        double? whole = Array.FindAll(ranked, View.IsWhole) is [var only] ? only.Value : null;
        string[] missing = [.. rows.Where(row => !IsShown(row)).Select(_view.SeriesOf)];
        string title = byTotal ? "Total fertility from the period ratios" : "Share going from two children to three";
        return Facets
            .ChartOf(
                _view,
                $"{title}, by group",
                facets.Panels(_ => "", _ => "").Select(panel => panel with { IsHorizontal = true, Baseline = whole })
            )
            ?.Remarking(whole is null ? null : $"The line marks {findings.Everyone}.")
            .Remarking("The order is that of the estimates, and is no test of any difference.")
            .Remarking(drawn.Length < ranked.Length ? $"Only the highest and lowest {MostRanked / 2} are drawn." : null)
            .Remarking(missing.Length == 0 ? null : $"Missing or withheld: {Wording.List(missing)}.");
    }

    private PrintedTable? BesideDirectRate(string title, Func<Estimate, bool> wanted)
    {
        var (rows, nameOf, data) = Gather(TotalMethods, wanted);
        string Heading(Estimate row) => nameOf(row) == "direct rate" ? "Direct rate" : View.StepOf(row);
        string? direct = findings[Topic.Rates] is { } rates
            ? $"Direct rate, for {findings.Analysis.Options.PeriodOfRates.Description}: {RatioTables.AgesOfTotal(rates)}"
            : null;
        return Pivot.Across(title, rows, _view.SeriesStubs, Heading, _view.Cell, data).Remarking(RatioTables.StepsRemark(rows), direct);
    }

    /// <summary>The wanted estimates of several methods, grouped by survey and group, with a lookup of each one's method.</summary>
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
