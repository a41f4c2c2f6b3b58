using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>Design-based errors for fitted models, from each cluster's total of scores (Binder, 1983).</summary>
internal static class Linearisation
{
    /// <summary>Overwrites <paramref name="scores"/> with the total over one cluster, given by its place in the domain's runs.</summary>
    public delegate void Scorer(int run, Span<double> scores);

    /// <summary>
    /// Σ n/(n − 1) × Σ (u − ū)(u − ū)′ over strata and their n clusters, empty ones included. Null if there are to be no errors.
    /// </summary>
    public static Symmetric? Covariance(Domain domain, int size, Scorer score)
    {
        if (domain.Design is null)
            return null;
        var runs = domain.Runs;
        var blocks = domain.Blocks;
        var parts = Work.Map(blocks.Length, block =>
        {
            var squares = new Symmetric(size);
            var totals = new List<(int Stratum, double[] Scores)>();
            var scores = new double[size];
            for (int run = blocks[block].From; run < blocks[block].To; run++)
            {
                domain.Options.Cancellation.ThrowIfCancellationRequested();
                int stratum = runs[run].Stratum;
                score(run, scores);
                int clusters = domain.ClustersIn(stratum);
                squares.AddSquare(scores, clusters / (clusters - 1.0));
                if (totals.Count == 0 || totals[^1].Stratum != stratum)
                    totals.Add((stratum, new double[size]));
                Vectors.Add(totals[^1].Scores, scores);
            }
            return (Squares: squares, Totals: totals);
        });

        var covariance = new Symmetric(size);
        foreach (var part in parts)
            covariance.Add(part.Squares);
        foreach (var stratum in parts.SelectMany(part => part.Totals).GroupBy(total => total.Stratum, total => total.Scores))
        {
            var total = new double[size];
            foreach (double[] piece in stratum)
                Vectors.Add(total, piece);
            covariance.AddSquare(total, -1.0 / (domain.ClustersIn(stratum.Key) - 1));
        }
        return covariance;
    }

    /// <summary>An estimate's <see cref="Influence"/>, from each run's effect on the estimate; null unless covariances are kept.</summary>
    public static Influence? InfluenceOf(Domain domain, Func<int, double> ofRun)
    {
        if (domain.Design is not { } design || !domain.Options.KeepCovariances)
            return null;
        var byCluster = new double[design.Clusters];
        foreach (var runs in Keys.Upto(domain.Runs.Length).GroupBy(run => domain.Runs[run].Stratum))
        {
            double size = domain.ClustersIn(runs.Key);
            int[] clusters = [.. runs.Select(run => domain.Runs[run].Cluster), .. domain.EmptyClustersOf(runs.Key)];
            foreach (int run in runs)
                byCluster[domain.Runs[run].Cluster] = ofRun(run);
            double mean = clusters.Sum(cluster => byCluster[cluster]) / size;
            foreach (int cluster in clusters)
                byCluster[cluster] = Math.Sqrt(size / (size - 1)) * (byCluster[cluster] - mean);
        }
        return new Influence(domain, byCluster);
    }

    /// <summary>The standard error √(g′Vg) of an estimate with gradient g in the scores; NaN without a covariance V.</summary>
    public static double Error(this Symmetric? covariance, ReadOnlySpan<double> gradient) =>
        covariance is null ? double.NaN : Math.Sqrt(Math.Max(0, Vectors.Dot(gradient, covariance.Times(gradient))));
}
