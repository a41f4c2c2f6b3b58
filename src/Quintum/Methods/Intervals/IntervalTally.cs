namespace Quintum;

/// <summary>Closures and the effective number at risk by month of duration, over whole spells or within a period.</summary>
internal sealed class IntervalTally(Domain domain, SpellPlan plan, IntervalOptions options) : SpellTally(domain, plan)
{
    private readonly Period? _period = options.Period;

    /// <summary>The tables run past the horizon, where the interval of a median may end: to age 50, or for 20 years.</summary>
    public RiskTables Tables { get; } = new(plan.Transitions.Select((t, slot) => Math.Max(plan.Horizons[slot], t.IsByAge ? 600 : 240) + 2));

    public override int Cells => Tables.Cells;

    protected override void Add(int woman, ReadOnlySpan<Spell> spells, Span<double> cells)
    {
        if (_period is { } period)
            AddPeriod(woman, spells, period, cells);
        else
            AddWhole(woman, spells, cells);
    }

    protected override void Finish(Span<double> cells) => Tables.Finish(cells);

    private void AddPeriod(int woman, ReadOnlySpan<Spell> spells, Period period, Span<double> cells)
    {
        var (first, last) = period.MonthsOf(Women.Born[woman], Women.Interview[woman]);
        foreach (ref readonly var spell in spells)
        {
            int from = Branchless.Max(0, first - spell.Start);
            int to = Branchless.Min(Branchless.Min(spell.Duration, last - spell.Start), Tables.Length(spell.Slot) - 1);
            if (from > to || !options.Keeps(spell, Women.Interview[woman]))
                continue;
            Tables.CountSpell(cells, spell.Slot, from < Plan.Horizons[spell.Slot] ? spell.Count : 0);
            Tables.AddRisk(cells, spell.Slot, from, to, spell.Weight);
            Tables.AddEvent(cells, spell.Slot, to, spell.Closed && spell.Duration == to ? spell.Weight : 0);
        }
    }

    private void AddWhole(int woman, ReadOnlySpan<Spell> spells, Span<double> cells)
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
}
