namespace Quintum;

/// <summary>
/// How much each cluster of one or more surveys moves an estimate, scaled so that the sum of the products of two is their covariance.
/// </summary>
internal sealed class Influence
{
    /// <summary>A survey is known by its array of clusters, which its copies and selections share.</summary>
    private readonly (int[] Survey, double[] ByCluster)[] _parts;

    public Influence(Domain domain, double[] byCluster) => _parts = [(domain.Survey.Design.ClusterOfWoman, byCluster)];

    private Influence(IEnumerable<(int[], double[])> parts) => _parts = [.. parts];

    /// <summary>That of a sum of estimates; null if any is.</summary>
    public static Influence? Sum(IReadOnlyList<Influence?> terms) =>
        terms.Count == 0 || terms.Contains(null) ? null : new Influence(terms.SelectMany(term => term!._parts));

    public Influence Times(double factor) =>
        new(_parts.Select(part => (part.Survey, Array.ConvertAll(part.ByCluster, value => factor * value))));

    public double CovarianceWith(Influence other) =>
        _parts.Sum(own => other._parts.Where(part => part.Survey == own.Survey).Sum(part => Vectors.Dot(own.ByCluster, part.ByCluster)));
}
