namespace Quintum;

/// <summary>Estimates as a pure function of a tally's cells. It is called from several threads at once.</summary>
internal delegate void Formula(ReadOnlySpan<double> cells, Span<double> values);

/// <summary>A formula's values for a domain, with their errors and the cells that gave them.</summary>
internal sealed record Estimated(double[] Cells, double[] Values, double[] Errors, Influence?[]? Influences = null)
{
    public Figure this[int value] => new(Values[value], Errors[value], Influences?[value]);

    public static Estimated WithoutErrors(double[] cells, double[] values) => new(cells, values, [.. values.Select(_ => double.NaN)]);
}

/// <summary>
/// The delete-one-cluster jackknife within strata. Replicate (h, j) drops cluster j and multiplies the rest of
/// stratum h by n/(n − 1); the variance is Σ (n − 1)/n × (θ_hj − θ)².
/// </summary>
internal static class Jackknife
{
    /// <summary>
    /// Takes a replicate's values. A null cluster stands for each of the <paramref name="times"/> in the stratum that hold none of the
    /// domain.
    /// </summary>
    public delegate void Visitor(int block, int stratum, int? cluster, int times, ReadOnlySpan<double> values);

    public static Estimated Run(Tally tally, int count, Formula formula) =>
        Run(tally.Domain, tally.Total(), count, formula, visit => Visit(tally, count, formula, visit));

    /// <summary>The same for a formula of any inputs, given the way to visit its replicates.</summary>
    public static Estimated Run(Domain domain, double[] inputs, int count, Formula formula, Action<Visitor> visitAll)
    {
        var values = new double[count];
        formula(inputs, values);
        if (domain.Design is null)
            return Estimated.WithoutErrors(inputs, values);

        var deviations = new Deviations(domain, values);
        visitAll(deviations.AddReplicate);
        return deviations.Estimated(inputs);
    }

    /// <summary>Computes every replicate that differs from the full sample.</summary>
    public static void Visit(Tally tally, int count, Formula formula, Visitor visit)
    {
        (Part, Visitor)[] only = [(new Part(tally, count, formula), visit)];
        Visit(tally, _ => only);
    }

    /// <summary>
    /// Computes the replicates of several parts from one count of each cluster. Those of a stratum must have the tally's cells in it, and
    /// equally many values. The blocks that they are told of are the tally's.
    /// </summary>
    public static void Visit(Tally tally, Func<int, (Part Part, Visitor Visit)[]> partsOfStratum)
    {
        var runs = tally.Domain.Runs;
        var blocks = tally.Domain.Blocks;
        _ = tally.Total();
        Work.Each(blocks.Length, block =>
        {
            using var cells = new StratumReplicates(tally);
            double[]? values = null;
            for (int from = blocks[block].From, to; from < blocks[block].To; from = to)
            {
                int stratum = runs[from].Stratum;
                to = Math.Min(blocks[block].To, tally.Domain.EndOfStratum(from));
                var parts = partsOfStratum(stratum);
                if (parts.Length > 0)
                    cells.MoveTo(from);
                foreach (var (part, visit) in parts)
                {
                    values ??= new double[part.Count];
                    cells.StartFrom(part.Cells);
                    if (from == cells.FirstRun && cells.EmptyClusters > 0)
                    {
                        part.Formula(cells.WithoutEmptyCluster, values);
                        visit(block, stratum, null, cells.EmptyClusters, values);
                    }
                    for (int run = from; run < to; run++)
                    {
                        part.Formula(cells.Without(run), values);
                        visit(block, stratum, runs[run].Cluster, 1, values);
                    }
                }
            }
        });
    }
}
