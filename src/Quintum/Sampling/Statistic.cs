namespace Quintum.Sampling;

/// <summary>
/// Some quantities that a formula computes from a tally. They can be computed again in each replicate, which gives their errors.
/// </summary>
/// <param name="Tally">The counts of one domain.</param>
/// <param name="Count">The number of values that the formula gives.</param>
/// <param name="Formula">Computes the values from the counts.</param>
internal sealed record Statistic(Tally Tally, int Count, Formula Formula)
{
    public double[] Cells => Tally.Total();

    /// <summary>Gives the replicates without counting again, if they were recorded.</summary>
    public Action<Jackknife.Visitor>? Replay { get; init; }

    public double[] Values()
    {
        var values = new double[Count];
        Formula(Cells, values);
        return values;
    }

    /// <summary>Passes the values of every replicate that differs from the full sample to <paramref name="visit"/>.</summary>
    public void Visit(Jackknife.Visitor visit)
    {
        if (Replay is null)
            Jackknife.Visit(Tally, Count, Formula, visit);
        else
            Replay(visit);
    }

    /// <summary>Estimates a function of its values, with errors.</summary>
    public EstimateSet Derive(int count, Formula ofValues) =>
        Jackknife.Run(Tally.Domain, Values(), count, ofValues, visit => VisitFunction(count, ofValues, visit));

    /// <summary>A statistic with only the values at the given indexes.</summary>
    public Statistic Only(int[] places)
    {
        void Pick(ReadOnlySpan<double> all, Span<double> picked)
        {
            for (int i = 0; i < places.Length; i++)
                picked[i] = all[places[i]];
        }
        void FromCells(ReadOnlySpan<double> cells, Span<double> picked)
        {
            var all = new double[Count];
            Formula(cells, all);
            Pick(all, picked);
        }
        return new Statistic(Tally, places.Length, FromCells) { Replay = visit => VisitFunction(places.Length, Pick, visit) };
    }

    private void VisitFunction(int count, Formula ofValues, Jackknife.Visitor visit)
    {
        // Blocks are visited in parallel, so each needs a buffer of its own.
        var buffers = new double[]?[Tally.Domain.Blocks.Length];
        Visit((block, stratum, cluster, times, values) =>
        {
            double[] derived = buffers[block] ??= new double[count];
            ofValues(values, derived);
            visit(block, stratum, cluster, times, derived);
        });
    }
}
