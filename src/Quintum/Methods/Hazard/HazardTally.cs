using System.Runtime.CompilerServices;
using Quintum.Data;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>
/// Each transition has three arrays by month, and then an unweighted count: closed spells by duration; all spells by duration; and spells
/// by the months from their start to age 45. Months are capped at the horizon.
/// </summary>
internal sealed class HazardTally(Domain domain, SpellPlan plan, bool closedOnly) : SpellTally(domain, plan)
{
    private readonly int _width = (3 * (plan.Horizons.Max() + 1)) + 1;

    public override int Cells => Plan.Count * _width;

    public ReadOnlySpan<double> Closed(ReadOnlySpan<double> cells, int slot) => cells.Slice(Start(slot, 0), Plan.Horizons[slot]);

    public ReadOnlySpan<double> Ended(ReadOnlySpan<double> cells, int slot) => cells.Slice(Start(slot, 1), Plan.Horizons[slot] + 1);

    public ReadOnlySpan<double> TimeLeft(ReadOnlySpan<double> cells, int slot) => cells.Slice(Start(slot, 2), Plan.Horizons[slot] + 1);

    public double Spells(ReadOnlySpan<double> cells, int slot) => cells[Start(slot, 3)];

    protected override void Add(ReadOnlySpan<Spell> spells, Span<double> cells)
    {
        foreach (ref readonly var spell in spells)
        {
            int horizon = Plan.Horizons[spell.Slot];
            int timeLeft = Women.Born[spell.Woman] + (12 * HazardOptions.LastAge) - spell.Start;
            cells[Start(spell.Slot, 2) + Branchless.Min(Branchless.Max(0, timeLeft), horizon)] += spell.Weight;
            if (closedOnly && !spell.Closed)
                continue;
            // A spell that closes past the horizon falls in a spare cell.
            int month = Branchless.Min(spell.Duration, horizon);
            cells[Start(spell.Slot, 0) + month] += spell.Weight * Branchless.OneIf(spell.Closed);
            cells[Start(spell.Slot, 1) + month] += spell.Weight;
            cells[Start(spell.Slot, 3)] += spell.Count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Start(int slot, int array) => (slot * _width) + (array * (Plan.Horizons[slot] + 1));
}
