using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>tempo</c> is offered, run and shown.</summary>
internal sealed class TempoEntry() : MethodEntry<TempoOptions>(Tempo.Estimate, ofTable: Tempo.Estimate)
{
    public override string Name => "tempo";

    public override string Purpose => "Total fertility by birth order, adjusted for changes in the timing of births";

    public override string Question => "Is fertility lower, or only later?";

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            MeasureInfo.Children(Measure.Tfr) with { Decimals = 3 },
            MeasureInfo.MeanAge with { Decimals = 2 },
            MeasureInfo.Children(Measure.AdjustedTfr) with { Decimals = 3 },
        ];

    internal override Method[] Results => [Method.Tempo];

    protected override MethodOption[] OwnOptions =>
        [
            MethodOption.Years(nameof(TempoOptions.Years), "The calendar years, if not the three periods before the survey").AlsoForTable,
            MethodOption.Whole(nameof(TempoOptions.Step), "YEARS", "Years in each period").Usually("3"),
            MethodOption.Whole(nameof(TempoOptions.MaxAge), "AGE", "The rates run from age 15 to below this age").Usually("40"),
            MethodOption.Switch(nameof(TempoOptions.Splice), "One series from several surveys, each period from the first survey after it"),
        ];

    protected override Result Estimate(IReadOnlyList<Survey> surveys, TempoOptions options) => Tempo.Estimate(surveys, options);

    internal override IEnumerable<PrintedTable?> Tables(View view)
    {
        PrintedTable? ByOrder(string title, string measure) =>
            view.Across(title, view.Rows(measure), [Stub.Period], row => row.At ?? "All");
        return
        [
            ByOrder(view.Result.Title, Measure.AdjustedTfr)
                .Remarking("By birth order: the total that would have been seen if the mean age at that order had stood still."),
            ByOrder("Total fertility as observed, by birth order", Measure.Tfr),
            ByOrder("Mean age at birth, by birth order", Measure.MeanAgeYears),
        ];
    }

    internal override IEnumerable<Panel> Panels(View view)
    {
        Estimate[] totals = [.. view.Rows(Measure.Tfr, Measure.AdjustedTfr).Where(row => row.At is null)];
        var facets = new Facets(view, totals, Look.LineWithBand, "Year", RatioCharts.Children) { Position = RatioCharts.MiddleYear };
        return facets.Panels(view.SeriesOf, row => row.Measure == Measure.Tfr ? "observed" : "adjusted");
    }
}
