namespace Quintum.Results;

/// <summary>What the charts of several methods of ratios share.</summary>
internal static class RatioCharts
{
    public const string Ratio = "Share who progress";
    public const string Children = "Children per woman";

    public static Panel[] ByTransition(View view, Estimate[] ratios) =>
        new Facets(view, ratios, Look.JoinedPoints, "Transition", Ratio).BySeries();

    public static double MiddleYear(Estimate row) => YearRange.Parse(row.Period!) is var years ? (years.First + years.Last) / 2.0 : 0;
}
