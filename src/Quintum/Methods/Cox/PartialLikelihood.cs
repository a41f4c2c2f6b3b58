using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>Cox's weighted partial likelihood for one transition. Its parameters are the coefficients of the standardised terms.</summary>
internal sealed class PartialLikelihood(Episodes episodes, ModelMatrix matrix, RiskCells cells, Ties ties) : Likelihood
{
    private RiskSets? _latest;

    public override IReadOnlyList<string> Names { get; } = Array.ConvertAll(matrix.Terms, term => term.Name);

    public override double Weight => Vectors.Sum(cells.EventWeight);

    public override CancellationToken Cancellation => episodes.Cancellation;

    public override double LogLikelihood(double[] parameters) => RiskSetsAt(parameters).LogLikelihood;

    public override Derivatives DerivativesAt(double[] parameters) => RiskSetsAt(parameters).Derivatives(_ => 1);

    public override ClusterScores[] ScoresByCluster(double[] parameters) =>
        [new(episodes.Domain, parameters.Length, new ScoreResiduals(episodes, matrix, RiskSetsAt(parameters), _ => 1).Sum)];

    /// <summary>Caches the last result, since the log-likelihood and its derivatives at one point need the same sums.</summary>
    public RiskSets RiskSetsAt(double[] coefficients) =>
        _latest?.Coefficients == coefficients ? _latest : _latest = new RiskSets(cells, matrix.Rows, coefficients, ties);
}
