namespace Quintum;

/// <summary>Closures and the effective number at risk by month of duration, over whole spells.</summary>
internal sealed class IntervalTally(Domain domain, SpellPlan plan, IntervalOptions options) : SpellTally(domain, plan)
{
    /// <summary>The tables run past the horizon, since a median may lie there: to age 50, or for 20 years.</summary>
    public RiskTables Tables { get; } = new(plan.Transitions.Select((t, slot) => Math.Max(plan.Horizons[slot], t.IsByAge ? 600 : 240) + 2));

    public override int Cells => Tables.Cells;

    protected override void Add(int woman, ReadOnlySpan<Spell> spells, Span<double> cells)
    {
        foreach (ref readonly var spell in spells)
        {
            if (!options.Keeps(spell, Women.Interview[woman]))
                continue;
            int last = Branchless.Min(spell.Duration, Tables.Length(spell.Slot) - 1);
            Tables.CountSpell(cells, spell.Slot, spell.Count);
            Tables.AddRisk(cells, spell.Slot, 0, last, spell.Weight);
            if (last < spell.Duration)
                continue;
            if (spell.Closed)
                Tables.AddEvent(cells, spell.Slot, last, spell.Weight);
            else if (options.Method == LifeTableMethod.Actuarial)
                Tables.AddRisk(cells, spell.Slot, last, last, -spell.Weight / 2);
        }
    }

    protected override void Finish(Span<double> cells) => Tables.Finish(cells);
}
