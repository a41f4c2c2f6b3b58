namespace Quintum;

/// <summary>Weighted counts in cells. The tally of two sets of women is the sum of their tallies.</summary>
internal abstract class Tally(Domain domain)
{
    public Domain Domain => domain;

    public abstract int Cells { get; }

    /// <summary>Overwrites <paramref name="cells"/> with the tally of some women.</summary>
    public void Count(ReadOnlySpan<int> women, Span<double> cells)
    {
        domain.Options.Cancellation.ThrowIfCancellationRequested();
        cells.Clear();
        Add(women, cells);
        Finish(cells);
    }

    /// <summary>The tally of the whole domain, in pieces that do not depend on the number of threads.</summary>
    public double[] Total()
    {
        int[] women = domain.Women;
        var pieces = Work.Pieces(women.Length, size: 20_000, most: 16);
        var parts = Work.Map(pieces.Length, piece =>
        {
            var cells = new double[Cells];
            Count(women.AsSpan(pieces[piece].From..pieces[piece].To), cells);
            return cells;
        });
        foreach (double[] part in parts.Skip(1))
            Vectors.Add(parts[0], part);
        return parts[0];
    }

    protected abstract void Add(ReadOnlySpan<int> women, Span<double> cells);

    /// <summary>A last linear step, such as turning entries and exits into numbers at risk.</summary>
    protected virtual void Finish(Span<double> cells) { }
}

/// <summary>A tally of spells.</summary>
internal abstract class SpellTally(Domain domain, SpellPlan plan) : Tally(domain)
{
    public SpellPlan Plan => plan;

    protected Histories Women { get; } = domain.Survey.Histories;

    /// <summary>Overwrites <paramref name="cells"/> with the tally of some women's spells, each counting once.</summary>
    public void CountUnweighted(ReadOnlySpan<int> women, Span<double> cells)
    {
        cells.Clear();
        Span<Spell> room = stackalloc Spell[SpellPlan.MostSpells];
        foreach (int woman in women)
        {
            int count = plan.SpellsOf(Domain, woman, room, FirstMonthOf(woman)).Length;
            foreach (ref var spell in room[..count])
                spell = spell with { Weight = spell.Count };
            Add(woman, room[..count], cells);
        }
        Finish(cells);
    }

    protected sealed override void Add(ReadOnlySpan<int> women, Span<double> cells)
    {
        Span<Spell> room = stackalloc Spell[SpellPlan.MostSpells];
        foreach (int woman in women)
            Add(woman, plan.SpellsOf(Domain, woman, room, FirstMonthOf(woman)), cells);
    }

    /// <summary>The first month that counts, so that earlier spells can be skipped.</summary>
    protected virtual int FirstMonthOf(int woman) => int.MinValue;

    protected abstract void Add(int woman, ReadOnlySpan<Spell> spells, Span<double> cells);
}
