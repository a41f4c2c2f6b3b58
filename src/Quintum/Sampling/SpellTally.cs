using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>A tally of spells.</summary>
/// <param name="domain">Whose spells.</param>
/// <param name="plan">Which of them.</param>
/// <param name="watched">A period before which nothing counts, so that earlier spells can be skipped.</param>
internal abstract class SpellTally(Domain domain, SpellPlan plan, Period? watched = null) : Tally(domain)
{
    public SpellPlan Plan => plan;

    protected Histories Women { get; } = domain.Survey.Histories;

    /// <summary>Overwrites <paramref name="cells"/> with the tally of some women's spells, each counting once.</summary>
    public void CountUnweighted(ReadOnlySpan<int> women, Span<double> cells)
    {
        cells.Clear();
        Span<Spell> room = stackalloc Spell[SpellPlan.BatchOfSpells];
        for (int next = 0; next < women.Length;)
        {
            var spells = plan.TakeSpells(Domain, women, ref next, room, watched);
            foreach (ref var spell in spells)
                spell = spell with { Weight = spell.Count };
            Add(spells, cells);
        }
        Finish(cells);
    }

    protected sealed override void Add(ReadOnlySpan<int> women, Span<double> cells)
    {
        Span<Spell> room = stackalloc Spell[SpellPlan.BatchOfSpells];
        for (int next = 0; next < women.Length;)
            Add(plan.TakeSpells(Domain, women, ref next, room, watched), cells);
    }

    protected abstract void Add(ReadOnlySpan<Spell> spells, Span<double> cells);
}
