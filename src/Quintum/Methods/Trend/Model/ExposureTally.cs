using System.Runtime.CompilerServices;
using Quintum.Data;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>Births and woman-months in each cell of the grid, and then the spells of each transition in each period.</summary>
internal sealed class ExposureTally(Domain domain, SpellPlan plan, RateGrid grid) : SpellTally(domain, plan, grid.AllYears)
{
    public override int Cells => FirstCount + (grid.Periods.Count * Plan.Count);

    private int FirstCount => 2 * grid.Cells.Length;

    public double Spells(int period, int parity) => Total()[FirstCount + (period * Plan.Count) + parity];

    protected override void Add(ReadOnlySpan<Spell> spells, Span<double> cells) =>
        ExposureWalk.Follow(spells, Women, grid, new Sink(cells, FirstCount, Plan.Count));

    private readonly ref struct Sink(Span<double> cells, int firstCount, int parities) : IExposureSink
    {
        private readonly Span<double> _cells = cells;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddMonths(int cell, double months) => _cells[(2 * cell) + 1] += months;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void EndPeriod(in Spell spell, int period, int lastCell, double births)
        {
            _cells[2 * lastCell] += births;
            _cells[firstCount + (period * parities) + spell.Slot] += spell.Count;
        }
    }
}

/// <summary>Births less expected births, summed for each factor: the scores of the fit.</summary>
internal sealed class ScoreTally(Domain domain, SpellPlan plan, RateGrid grid, double[] rates) : SpellTally(domain, plan, grid.AllYears)
{
    public override int Cells { get; } = grid.FactorCount;

    protected override void Add(ReadOnlySpan<Spell> spells, Span<double> cells) =>
        ExposureWalk.Follow(spells, Women, grid, new Sink(cells, grid.Cells, rates));

    private readonly ref struct Sink(Span<double> scores, Factors[] factorsOfCell, double[] rates) : IExposureSink
    {
        private readonly Span<double> _scores = scores;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddMonths(int cell, double months) => factorsOfCell[cell].AddToEach(_scores, -rates[cell] * months);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void EndPeriod(in Spell spell, int period, int lastCell, double births) =>
            factorsOfCell[lastCell].AddToEach(_scores, births);
    }
}
