using Quintum.Data;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>Closures and the effective number at risk by month of duration, over whole spells or within a period.</summary>
internal sealed class IntervalTally(Domain domain, SpellPlan plan, IntervalOptions options) : SpellTally(domain, plan, options.Period)
{
    private readonly Period? _period = options.Period;

    /// <summary>The tables run to age 50, or for 20 years, since a median's confidence interval may end beyond the horizon.</summary>
    public RiskTables Tables { get; } = new(plan.Transitions.Select((t, slot) => Math.Max(plan.Horizons[slot], t.IsByAge ? 600 : 240) + 2));

    public override int Cells => Tables.Cells;

    protected override void Add(ReadOnlySpan<Spell> spells, Span<double> cells)
    {
        if (_period is { } period)
            AddPeriod(spells, period, cells);
        else
            AddWhole(spells, cells);
    }

    protected override void Finish(Span<double> cells) => Tables.Finish(cells);

    private void AddPeriod(ReadOnlySpan<Spell> spells, Period period, Span<double> cells)
    {
        foreach (ref readonly var spell in spells)
        {
            var (first, last) = period.MonthsOf(Women.Born[spell.Woman], Women.Interview[spell.Woman]);
            int from = Branchless.Max(0, first - spell.Start);
            int to = Branchless.Min(Branchless.Min(spell.Duration, last - spell.Start), Tables.Length(spell.Slot) - 1);
            if (from > to || !options.Keeps(spell, Women.Interview[spell.Woman]))
                continue;
            Tables.CountSpell(cells, spell.Slot, spell.Count * Branchless.OneIf(from < Plan.Horizons[spell.Slot]));
            Tables.AddRisk(cells, spell.Slot, from, to, spell.Weight);
            Tables.AddEvent(cells, spell.Slot, to, spell.Weight * Branchless.OneIf(spell.Closed & spell.Duration == to));
        }
    }

    private void AddWhole(ReadOnlySpan<Spell> spells, Span<double> cells)
    {
        foreach (ref readonly var spell in spells)
        {
            if (!options.Keeps(spell, Women.Interview[spell.Woman]))
                continue;
            int last = Branchless.Min(spell.Duration, Tables.Length(spell.Slot) - 1);
            Tables.CountSpell(cells, spell.Slot, spell.Count);
            Tables.AddRisk(cells, spell.Slot, 0, last, spell.Weight);
            if (last < spell.Duration)
                continue;
            Tables.AddEvent(cells, spell.Slot, last, spell.Weight * Branchless.OneIf(spell.Closed));
            if (options.Method == LifeTableMethod.Actuarial && !spell.Closed)
                Tables.AddRisk(cells, spell.Slot, last, last, -spell.Weight / 2);
        }
    }
}
