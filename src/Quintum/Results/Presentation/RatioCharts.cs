namespace Quintum.Results;

/// <summary>What the charts of several methods of ratios share.</summary>
internal static class RatioCharts
{
    public const string Ratio = "Share who progress";
    public const string Children = "Children per woman";

    public static Panel[] ByTransition(View view, Estimate[] ratios) =>
        new Facets(view, ratios, Look.JoinedPoints, "Transition", Ratio).BySeries();

    public static double MiddleYear(Estimate row) => YearRange.Parse(row.Period!) is var years ? (years.First + years.Last) / 2.0 : 0;

    /// <summary>A panel for total fertility and each transition; with many series, one for each series' total.</summary>
    public static IEnumerable<Panel> OverTime(View view, Estimate[] rows)
    {
        var ratios = new Facets(view, [.. rows.Where(row => row.Measure == Measure.Ppr)], Look.LineWithBand, "Year", Ratio)
        {
            Position = MiddleYear,
        };
        var totals = ratios with { Rows = [.. rows.Where(row => row.Measure == Measure.Tfr)], ValueLabel = Children };
        return !ratios.HasManySeries && !totals.HasManySeries
                ? Facets.SameColours([
                    .. totals.Panels(_ => "Total fertility", view.SeriesOf),
                    .. ratios.Panels(View.StepOf, view.SeriesOf),
                ])
            : totals.Rows.Count > 0 ? totals.BySeries()
            : (ratios with { Look = Look.Line }).Panels(view.SeriesOf, View.StepOf);
    }

    public static Panel[] Curves(View view, bool byAge)
    {
        var facets = CurveFacets(view, view.Rows(Measure.Progressed), byAge, Look.LineWithBand);
        int series = facets.Rows.Select(view.SeriesOf).Distinct().Count();
        return series == 1 ? (facets with { Look = byAge ? Look.LineWithBand : Look.Line }).Panels(_ => "", View.StepOf)
            : series <= Facets.MostSeries ? facets.Panels(View.StepOf, view.SeriesOf)
            : byAge && series <= 9 ? (facets with { Look = Look.Line }).Panels(View.StepOf, view.SeriesOf)
            : (facets with { Look = Look.Line }).Panels(view.SeriesOf, View.StepOf);
    }

    public static Facets CurveFacets(View view, Estimate[] rows, bool byAge, Look look)
    {
        double Position(Estimate row) => double.Parse(row.At!, CultureInfo.InvariantCulture) / (byAge ? 12 : 1);
        Estimate[] shown = [.. rows.Where(row => row.Transition!.Value.IsByAge == byAge && (!byAge || Position(row) >= 12))];
        return new Facets(view, shown, look, byAge ? "Age (years)" : "Months since the birth or union", "Share who have progressed")
        {
            Position = Position,
        };
    }
}
