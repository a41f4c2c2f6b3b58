using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>ppr</c> is offered, run and shown.</summary>
internal sealed class PprEntry() : MethodEntry<PeriodOptions>(PeriodRatios.Estimate)
{
    public override string Name => "ppr";

    public override string Purpose => "Period parity progression ratios and total fertility";

    public override string Question => "How many go on to another child now?";

    public override IReadOnlyList<(string Option, string Value)> Example => [("by", "v025")];

    public override IReadOnlyList<MeasureInfo> Measures => [MeasureInfo.Ratio, .. MeasureInfo.Totals];

    internal override Method[] Results => [Method.PeriodRatios];

    protected override MethodOption[] OwnOptions => [.. SharedOptions.OfSpells, .. SharedOptions.OfPeriod];

    internal override IEnumerable<PrintedTable?> Tables(View view)
    {
        var rows = view.RatiosAndTotals();
        return view.SeriesStubs.Length > 0
            ? RatioTables.RatiosAndMedians(view, [])
            : [view.ListOrAcross(view.Result.Title, rows, Stub.Transition, "n").Remarking(RatioTables.StepsRemark(rows))];
    }

    internal override IEnumerable<Panel> Panels(View view) => RatioCharts.ByTransition(view, view.Rows(Measure.Ppr));
}
