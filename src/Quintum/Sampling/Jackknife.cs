using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>Estimates as a pure function of a tally's cells. It is called from several threads at once.</summary>
internal delegate void Formula(ReadOnlySpan<double> cells, Span<double> values);

/// <summary>
/// The delete-one-cluster jackknife within strata. Replicate (h, j) drops cluster j and multiplies the rest of
/// stratum h by n/(n − 1); the variance is Σ (n − 1)/n × (θ_hj − θ)².
/// </summary>
internal static class Jackknife
{
    /// <summary>
    /// Receives a replicate's values. A null cluster means any cluster of the stratum that holds none of the domain's women: all of these
    /// give the same replicate, which counts <paramref name="times"/> times.
    /// </summary>
    public delegate void Visitor(int block, int stratum, int? cluster, int times, ReadOnlySpan<double> values);

    public static EstimateSet Run(Tally tally, int count, Formula formula) =>
        Run(tally.Domain, tally.Total(), count, formula, visit => Visit(tally, count, formula, visit));

    /// <summary>The jackknife of a formula of any inputs. <paramref name="visitAll"/> supplies its value in each replicate.</summary>
    public static EstimateSet Run(Domain domain, double[] inputs, int count, Formula formula, Action<Visitor> visitAll)
    {
        var values = new double[count];
        formula(inputs, values);
        if (domain.Design is null)
            return EstimateSet.WithoutErrors(inputs, values);

        var deviations = new Deviations(domain, values);
        visitAll(deviations.AddReplicate);
        return deviations.ToEstimates(inputs);
    }

    /// <summary>Computes every replicate that differs from the full sample.</summary>
    public static void Visit(Tally tally, int count, Formula formula, Visitor visit)
    {
        (Statistic, Visitor)[] only = [(new Statistic(tally, count, formula), visit)];
        Visit(tally, _ => only);
    }

    /// <summary>
    /// Computes the replicates of several statistics from one count of each cluster. The statistics given for a stratum must have the same
    /// counts there as the tally, and all have the same number of values. Visitors receive the tally's block numbers.
    /// </summary>
    public static void Visit(Tally tally, Func<int, (Statistic Statistic, Visitor Visit)[]> statisticsOfStratum)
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
                var statistics = statisticsOfStratum(stratum);
                if (statistics.Length > 0)
                    cells.MoveTo(from);
                foreach (var (statistic, visit) in statistics)
                {
                    values ??= new double[statistic.Count];
                    cells.StartFrom(statistic.Cells);
                    if (from == cells.FirstRun && cells.EmptyClusters > 0)
                    {
                        statistic.Formula(cells.WithoutEmptyCluster, values);
                        visit(block, stratum, null, cells.EmptyClusters, values);
                    }
                    for (int run = from; run < to; run++)
                    {
                        statistic.Formula(cells.Without(run), values);
                        visit(block, stratum, runs[run].Cluster, 1, values);
                    }
                }
            }
        });
    }
}
