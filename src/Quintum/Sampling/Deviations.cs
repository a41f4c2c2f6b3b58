using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>Sums the squared deviations of replicates from the full-sample values. Each block may be added on its own thread.</summary>
internal sealed class Deviations(Domain domain, double[] values)
{
    /// <summary>Sums by block. Sized for the maximum, since a group may also receive the whole sample's block numbers.</summary>
    private readonly double[]?[] _squares = new double[]?[Domain.MostBlocks];
    private readonly double[][]? _byCluster = domain.Options.KeepCovariances
        ? Array.ConvertAll(values, _ => new double[domain.Design!.Clusters])
        : null;

    public bool AreKept => _byCluster is not null;

    /// <summary>A <see cref="Jackknife.Visitor"/>.</summary>
    public void AddReplicate(int block, int stratum, int? cluster, int times, ReadOnlySpan<double> replicate)
    {
        int size = domain.ClustersIn(stratum);
        Add(block, replicate, size, times);
        if (AreKept)
            Keep(cluster is { } own ? [own] : domain.EmptyClustersOf(stratum), replicate, size);
    }

    public void Add(int block, ReadOnlySpan<double> replicate, int stratumSize, int times = 1)
    {
        double[] squares = _squares[block] ??= new double[values.Length];
        double factor = times * (stratumSize - 1.0) / stratumSize;
        Vectors.AddSquaredDifferences(squares, replicate, values, factor);
    }

    /// <summary>Stores a replicate's scaled deviations as the influence of each of the clusters, for covariances.</summary>
    public void Keep(int[] clusters, ReadOnlySpan<double> replicate, int stratumSize)
    {
        double factor = Math.Sqrt((stratumSize - 1.0) / stratumSize);
        for (int i = 0; i < _byCluster?.Length; i++)
        {
            foreach (int cluster in clusters)
                _byCluster[i][cluster] = factor * (values[i] - replicate[i]);
        }
    }

    public EstimateSet ToEstimates(double[] cells) => new(cells, values, Array.ConvertAll(Variances(), Math.Sqrt), Influences());

    public double[] Variances()
    {
        var variances = new double[values.Length];
        foreach (double[] squares in _squares.OfType<double[]>())
            Vectors.Add(variances, squares);
        return variances;
    }

    public Influence[]? Influences() => _byCluster?.Select(byCluster => new Influence(domain, byCluster)).ToArray();
}
