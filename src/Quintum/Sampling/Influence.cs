using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>
/// How much each cluster of one or more surveys moves an estimate, scaled so that the dot product of two influences is a covariance.
/// </summary>
internal sealed class Influence
{
    private readonly OfSurvey[] _parts;

    public Influence(Domain domain, double[] byCluster) =>
        _parts = [new OfSurvey(domain.Survey.Fingerprint, domain.Options.Variance, byCluster)];

    private Influence(IEnumerable<OfSurvey> parts) => _parts = [.. parts];

    /// <summary>The influence of a sum of estimates; null if any term is null.</summary>
    public static Influence? Sum(IReadOnlyList<Influence?> terms) =>
        terms.Count == 0 || terms.Contains(null) ? null : new Influence(terms.SelectMany(term => term!._parts));

    public Influence Times(double factor) =>
        new(_parts.Select(part => part with { ByCluster = Array.ConvertAll(part.ByCluster, value => factor * value) }));

    public double CovarianceWith(Influence other) =>
        _parts.Sum(own => other._parts.Where(part => part.Survey == own.Survey).Sum(own.CovarianceWith));

    private sealed record OfSurvey(long Survey, Variance Variance, double[] ByCluster)
    {
        public double CovarianceWith(OfSurvey other) =>
            Variance == other.Variance
                ? Vectors.Dot(ByCluster, other.ByCluster)
                : throw new ArgumentException("Estimates from one survey have a covariance only if their errors are of one kind.");
    }
}
