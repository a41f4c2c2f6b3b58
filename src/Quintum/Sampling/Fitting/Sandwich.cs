using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>
/// The design-based covariance of a fit that converged (Binder, 1983): I⁻¹ V I⁻¹, where I is the information and V the covariance of the
/// total score over samples of clusters. Independent surveys each add to V.
/// </summary>
internal sealed class Sandwich
{
    private readonly Fit _fit;
    private readonly Symmetric? _ofScores;
    private readonly (Domain Domain, double[][] ByRun)[] _kept = [];

    /// <summary>After those of the parameters, the scores may go on with those of terms that are tested but not fitted.</summary>
    public Sandwich(Fit fit, ClusterScores[] surveys)
    {
        _fit = fit;
        if (surveys.Length == 0 || surveys.Any(survey => survey.Domain.Design is null))
            return;
        _ofScores = new Symmetric(surveys[0].Count);
        foreach (var survey in surveys)
            _ofScores.Add(Linearisation.Covariance(survey.Domain, survey.Count, survey.Sum)!);
        if (surveys.All(survey => survey.Domain.Options.KeepCovariances))
            _kept = Array.ConvertAll(surveys, survey => (survey.Domain, survey.ByRun()));
    }

    /// <summary>False if errors were not asked for, or the likelihood gives no scores by cluster.</summary>
    public bool HasErrors => _ofScores is not null;

    /// <summary>Values with their errors and influences, given the derivatives of each with respect to the parameters.</summary>
    public EstimateSet Estimate(double[] values, double[][] gradients)
    {
        if (_ofScores is null)
            return EstimateSet.WithoutErrors(_fit.Parameters, values);
        double[][] perScore = Array.ConvertAll(gradients, PerScore);
        double[] errors = Array.ConvertAll(perScore, weights => _ofScores.Error(weights));
        return new EstimateSet(_fit.Parameters, values, errors, _kept.Length == 0 ? null : Array.ConvertAll(perScore, InfluenceOf));
    }

    /// <summary>The covariance of the parameters, for Wald tests.</summary>
    public Symmetric? OfParameters() => _ofScores?.Of(Array.ConvertAll(Symmetric.Identity(_fit.Parameters.Length), PerScore));

    /// <summary>
    /// The covariance of the scores of the tested terms, for score tests, less the part that fitting the parameters absorbs.
    /// Each row of <paramref name="crossInformation"/> is the information between one tested term and the parameters.
    /// </summary>
    public Symmetric? OfTestedScores(double[][] crossInformation) =>
        _ofScores?.Of([
            .. crossInformation.Select((row, term) =>
            {
                double[] weights = PerScore(row);
                weights[row.Length + term] = -1;
                return weights;
            }),
        ]);

    /// <summary>How far an estimate with some gradient moves for each unit of each score.</summary>
    private double[] PerScore(double[] gradient) =>
        [.. _fit.Information!.Solve(gradient), .. new double[_ofScores!.Size - gradient.Length]];

    private Influence? InfluenceOf(double[] perScore) =>
        Influence.Sum([.. _kept.Select(kept => Linearisation.InfluenceOf(kept.Domain, run => Vectors.Dot(perScore, kept.ByRun[run])))]);
}
