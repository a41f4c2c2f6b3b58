using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>fertility-table</c> is offered, run and shown.</summary>
internal sealed class FertilityTableEntry() : MethodEntry<FertilityTableOptions>(FertilityTable.Estimate, ofTable: FertilityTable.Estimate)
{
    public override string Name => "fertility-table";

    public override string Purpose => "Total fertility and ratios from rates by age and parity, as in the Human Fertility Database";

    public override string Question => "What do registers' conditional rates imply?";

    public override IReadOnlyList<(string Option, string Value)> Example => [("by", "v025")];

    public override IReadOnlyList<MeasureInfo> Measures => [MeasureInfo.Children(Measure.Patfr) with { Decimals = 3 }, MeasureInfo.Ratio];

    internal override Method[] Results => [Method.FertilityTable];

    protected override MethodOption[] OwnOptions =>
        [
            SharedOptions.Window,
            SharedOptions.Years.AlsoForTable with { Summary = "The period as calendar years, or the years to take from a table" },
        ];

    internal override IEnumerable<PrintedTable?> Tables(View view) =>
        [
            view.Across(view.Result.Title, view.Rows(Measure.Patfr), [Stub.Period], row => row.At ?? "All", "Women")
                .Remarking("Births of each order per woman, at the period's rates by age and parity."),
            view.Across("Ratios between successive orders", view.Rows(Measure.Ppr), [Stub.Period], View.StepOf),
        ];

    internal override IEnumerable<Panel> Panels(View view)
    {
        var ratios = view.Rows(Measure.Ppr);
        if (!ratios.DistinctBy(row => row.Period).Skip(1).Any())
            return RatioCharts.ByTransition(view, ratios);
        var facets = new Facets(view, ratios, Look.JoinedPoints, "Year", RatioCharts.Ratio) { Position = RatioCharts.MiddleYear };
        return facets.Panels(view.SeriesOf, View.StepOf);
    }
}
