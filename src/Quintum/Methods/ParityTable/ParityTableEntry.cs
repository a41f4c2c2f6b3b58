using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>parity-table</c> is offered, run and shown.</summary>
internal sealed class ParityTableEntry()
    : MethodEntry<PeriodOptions>(ParityTable.Estimate, ofTable: (table, _) => ParityTable.Estimate(table))
{
    public override string Name => "parity-table";

    public override string Purpose => "A life table by parity";

    public override string Question => "How many of 1,000 women reach each parity?";

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            MeasureInfo.Ratio,
            MeasureInfo.Count(Measure.Lx, 1) with { Heading = Measure.Lx },
            MeasureInfo.Count(Measure.Dx, 1) with { Heading = Measure.Dx },
            MeasureInfo.Count(Measure.L, 1),
            MeasureInfo.Count(Measure.T, 1) with { IsFamilySize = true },
            MeasureInfo.Children(Measure.Ex) with { Heading = Measure.Ex },
        ];

    internal override Method[] Results => [Method.ParityTable];

    protected override MethodOption[] OwnOptions => [.. SharedOptions.OfSpells, .. SharedOptions.OfPeriod];

    internal override IEnumerable<PrintedTable?> Tables(View view) => [ByParity(view)];

    internal override IEnumerable<Panel> Panels(View view) =>
        new Facets(view, view.Rows(Measure.Lx), Look.JoinedPoints, "Parity", "Women per 1,000 who reach it")
        {
            Category = row => row.At!,
        }.BySeries();

    private static PrintedTable? ByParity(View view) =>
        view.Across(view.Result.Title, view.Result.Estimates, [new Stub("Parity", row => row.At!)], view.Heading, "Spells")
            .Remarking(
                "Of 1,000 women, lx reach the parity and dx stop there. L is the mean of adjacent lx, T its sum from there on, "
                    + "and ex = T/lx. So ex is the further births, up to the last parity shown, of a woman who reaches the "
                    + "parity, plus half the chance that she stops short of that one. It is no total fertility."
            );
}
