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

    protected virtual void CountSpell(Span<double> cells, int period, in Spell spell) =>
        cells[SpellCell(period, spell.Slot)] += spell.Count;

    protected sealed override int FirstMonthOf(int woman) => grid.FirstMonth;

    protected sealed override void Add(int woman, ReadOnlySpan<Spell> spells, Span<double> cells)
    {
        int born = Women.Born[woman];
        int first = Branchless.Max(grid.FirstMonth, born + RateGrid.FirstAge);
        int after = Branchless.Min(Branchless.Min(grid.EndMonth, Women.Interview[woman]), born + grid.EndAge);
        foreach (ref readonly var spell in spells)
        {
            for (int month = Branchless.Max(first, spell.Start), end = Branchless.Min(after, spell.End + 1); month < end;)
            {
                var (period, endOfPeriod) = grid.Periods[month];
                int stop = Branchless.Min(end, endOfPeriod);
                int lastCell =
                    spell.Slot == 0
                        ? AddChildless(cells, spell, period, month - born, stop - born)
                        : AddMother(cells, spell, period, born, month, stop);
                Add(cells, lastCell, spell.Closed && stop > spell.End ? spell.Weight : 0, 0);
                CountSpell(cells, period, spell);
                month = stop;
            }
        }
    }

    /// <summary>Adds the months between two ages, and gives the cell of the last.</summary>
    private int AddChildless(Span<double> cells, in Spell spell, int period, int age, int stop)
    {
        int cell = 0;
        for (int next; age < stop; age = next)
        {
            var ages = grid.FirstBirthAges[age];
            cell = grid.FirstBirthCell(ages.Index, period);
            next = Branchless.Min(stop, ages.End);
            Add(cells, cell, 0, spell.Weight * (next - age));
        }
        return cell;
    }

    /// <summary>Adds the months between two dates, and gives the cell of the last.</summary>
    private int AddMother(Span<double> cells, in Spell spell, int period, int born, int month, int stop)
    {
        var ages = grid.Ages;
        var durations = grid.Durations;
        int cell = 0;
        int origin = grid.CellOf(0, 0, spell.Slot, period);
        int perAge = durations.Count;
        for (int next; month < stop; month = next)
        {
            var age = ages[month - born];
            var duration = durations[month - spell.Start];
            cell = origin + (age.Index * perAge) + duration.Index;
            next = Branchless.Min(stop, Branchless.Min(born + age.End, spell.Start + duration.End));
            Add(cells, cell, 0, spell.Weight * (next - month));
        }
        return cell;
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

    protected override void CountSpell(Span<double> cells, int period, in Spell spell) { }
}
