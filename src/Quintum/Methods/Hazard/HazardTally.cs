namespace Quintum;

/// <summary>
/// For each transition: closed spells by month; all spells by the month in which they end, those past the horizon last;
/// spells by the months that they have before age 45 and the horizon; and a count.
/// </summary>
internal sealed class HazardTally(Domain domain, SpellPlan plan, bool closedOnly) : SpellTally(domain, plan)
{
    private readonly int _width = (3 * (plan.Horizons.Max() + 1)) + 1;

    public override int Cells => Plan.Count * _width;

    public ReadOnlySpan<double> Closed(ReadOnlySpan<double> cells, int slot) => cells.Slice(Start(slot, 0), Plan.Horizons[slot]);

    public ReadOnlySpan<double> Ended(ReadOnlySpan<double> cells, int slot) => cells.Slice(Start(slot, 1), Plan.Horizons[slot] + 1);

    public ReadOnlySpan<double> TimeLeft(ReadOnlySpan<double> cells, int slot) => cells.Slice(Start(slot, 2), Plan.Horizons[slot] + 1);

    public double Spells(ReadOnlySpan<double> cells, int slot) => cells[Start(slot, 3)];

    protected override void Add(int woman, ReadOnlySpan<Spell> spells, Span<double> cells)
    {
        foreach (ref readonly var spell in spells)
        {
            int horizon = Plan.Horizons[spell.Slot];
            cells[Start(spell.Slot, 2) + Math.Clamp(Women.Born[woman] + (12 * HazardOptions.LastAge) - spell.Start, 0, horizon)] +=
                spell.Weight;
            if (closedOnly && !spell.Closed)
                continue;
            if (spell.Closed && spell.Duration < horizon)
                cells[Start(spell.Slot, 0) + spell.Duration] += spell.Weight;
            cells[Start(spell.Slot, 1) + Branchless.Min(spell.Duration, horizon)] += spell.Weight;
            cells[Start(spell.Slot, 3)] += spell.Count;
        }
    }

    private int Start(int slot, int array) => (slot * _width) + (array * (Plan.Horizons[slot] + 1));
}
