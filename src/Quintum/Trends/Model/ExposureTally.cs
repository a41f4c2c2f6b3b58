namespace Quintum;

/// <summary>Births and woman-months in each cell of the grid, and then the spells of each transition in each period.</summary>
internal class ExposureTally(Domain domain, SpellPlan plan, RateGrid grid) : SpellTally(domain, plan)
{
    public override int Cells => (2 * grid.Cells.Length) + (grid.Periods.Count * Plan.Count);

    public double Spells(double[] cells, int period, int parity) => cells[SpellCell(period, parity)];

    protected virtual void Add(Span<double> cells, int cell, double births, double months)
    {
        cells[2 * cell] += births;
        cells[(2 * cell) + 1] += months;
    }

    protected virtual void CountSpell(Span<double> cells, int period, in Spell spell) => cells[SpellCell(period, spell.Slot)] += spell.Count;

    protected sealed override void Add(int woman, ReadOnlySpan<Spell> spells, Span<double> cells)
    {
        int born = Women.Born[woman], first = Math.Max(grid.FirstMonth, born + RateGrid.FirstAge);
        int after = Math.Min(Math.Min(grid.EndMonth, Women.Interview[woman]), born + grid.EndAge);
        foreach (ref readonly var spell in spells)
        {
            int end = Math.Min(after, spell.End + 1);
            for (int month = Math.Max(first, spell.Start), next, counted = -1; month < end; month = next)
            {
                int period = grid.Periods.Of(month), cell;
                if (period != counted)
                    CountSpell(cells, counted = period, spell);
                next = Math.Min(end, grid.Periods.End(period));
                if (spell.Slot == 0)
                {
                    int age = grid.FirstBirthAges.Of(month - born);
                    (cell, next) = (grid.FirstBirthCell(age, period), Math.Min(next, born + grid.FirstBirthAges.End(age)));
                }
                else
                {
                    int age = grid.Ages.Of(month - born), duration = grid.Durations.Of(month - spell.Start);
                    (cell, next) = (grid.CellOf(age, duration, spell.Slot, period), Math.Min(next, Math.Min(born + grid.Ages.End(age), spell.Start + grid.Durations.End(duration))));
                }
                Add(cells, cell, spell.Closed && next > spell.End ? spell.Weight : 0, spell.Weight * (next - month));
            }
        }
    }

    private int SpellCell(int period, int parity) => (2 * grid.Cells.Length) + (period * Plan.Count) + parity;
}

/// <summary>Births less expected births, summed for each factor: the scores of the fit.</summary>
internal sealed class ScoreTally(Domain domain, SpellPlan plan, RateGrid grid, double[] rates) : ExposureTally(domain, plan, grid)
{
    private readonly Factors[] _factors = grid.Cells;

    public override int Cells { get; } = grid.FactorCount;

    protected override void Add(Span<double> cells, int cell, double births, double months)
    {
        double residual = births - (rates[cell] * months);
        cells[_factors[cell].Age] += residual;
        cells[_factors[cell].Duration] += residual;
        cells[_factors[cell].Level] += residual;
    }

    protected override void CountSpell(Span<double> cells, int period, in Spell spell)
    {
    }
}
