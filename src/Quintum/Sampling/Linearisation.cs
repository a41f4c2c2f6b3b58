namespace Quintum;

/// <summary>Design-based errors for fitted models, from each cluster's total of scores (Binder, 1983).</summary>
internal static class Linearisation
{
    /// <summary>Overwrites <paramref name="scores"/> with the total over the women of one of the domain's runs.</summary>
    public delegate void Scorer(int run, Span<double> scores);

    /// <summary>
    /// Σ n/(n − 1) × Σ (u − ū)(u − ū)′ over strata and their n clusters, empty ones included. Null if there are to be no errors.
    /// </summary>
    public static Symmetric? Covariance(Domain domain, int size, Scorer score)
    {
        if (domain.Design is null)
            return null;
        var runs = domain.Runs;
        int blocks = Math.Min(16, 1 + (runs.Length / 200));
        var parts = Work.Map(blocks, block =>
        {
            var (squares, totals, scores) = (new Symmetric(size), new SortedDictionary<int, double[]>(), new double[size]);
            for (int run = (int)((long)runs.Length * block / blocks); run < runs.Length * (block + 1L) / blocks; run++)
            {
                int stratum = runs[run].Stratum;
                score(run, scores);
                squares.AddSquare(scores, domain.ClustersIn(stratum) / (domain.ClustersIn(stratum) - 1.0));
                Vectors.Add(totals.TryGetValue(stratum, out double[]? total) ? total : totals[stratum] = new double[size], scores);
            }
            return (Squares: squares, Totals: totals);
        });

        var covariance = new Symmetric(size);
        foreach (var part in parts)
            covariance.Add(part.Squares);
        foreach (var stratum in parts.SelectMany(part => part.Totals).GroupBy(total => total.Key, total => total.Value))
        {
            var total = new double[size];
            foreach (double[] piece in stratum)
                Vectors.Add(total, piece);
            covariance.AddSquare(total, -1.0 / (domain.ClustersIn(stratum.Key) - 1));
        }
        return covariance;
    }

    /// <summary>The error of an estimate that moves by <paramref name="gradient"/> with each score.</summary>
    public static double Error(this Symmetric? covariance, ReadOnlySpan<double> gradient) =>
        covariance is null ? double.NaN : Math.Sqrt(Math.Max(0, Vectors.Dot(gradient, covariance.Times(gradient))));
}
