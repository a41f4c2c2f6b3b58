using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>Weighted counts in cells. The tally of two sets of women is the sum of their tallies.</summary>
internal abstract class Tally(Domain domain)
{
    private double[]? _total;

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

    /// <summary>The tally of the whole domain, which is counted once and must not be changed.</summary>
    public double[] Total() => _total ??= Of(domain.Women);

    /// <summary>Sets the total to the sum of the groups' totals and the ungrouped women's tally, to avoid a second count.</summary>
    public void SumUp(IReadOnlyList<Tally> groups, int[] others)
    {
        double[] total = Of(others);
        Work.Each(groups.Count, group => groups[group].Total());
        foreach (var group in groups)
            Vectors.Add(total, group.Total());
        _total = total;
    }

    protected abstract void Add(ReadOnlySpan<int> women, Span<double> cells);

    /// <summary>A last linear step, such as turning entries and exits into numbers at risk.</summary>
    protected virtual void Finish(Span<double> cells) { }

    /// <summary>Counts in pieces that do not depend on the number of threads.</summary>
    private double[] Of(int[] women)
    {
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
}
