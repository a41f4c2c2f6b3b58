using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>A log-likelihood that is a sum over the clusters of one domain. That sum is all it takes to get estimates and errors.</summary>
internal abstract class ClusterLikelihood(Domain domain) : Likelihood
{
    /// <summary>The total weight of the women. A model that rescales their weights must override it.</summary>
    public override double Weight => Domain.Women.Sum(woman => Domain.Survey.Women.Weight[woman]);

    public override CancellationToken Cancellation => Domain.Options.Cancellation;

    protected Domain Domain => domain;

    public override double LogLikelihood(double[] parameters) => Keys.Upto(Domain.Runs.Length).Sum(run => OfCluster(parameters, run));

    public override ClusterScores[] ScoresByCluster(double[] parameters) =>
        [new(Domain, parameters.Length, (run, scores) => ScoreOfCluster(parameters, run).CopyTo(scores))];

    /// <summary>The weighted log-likelihood of the women in <c>Domain.WomenOf(run)</c>. Several threads may call it at once.</summary>
    protected abstract double OfCluster(double[] parameters, int run);

    /// <summary>The first derivatives of <see cref="OfCluster"/>, numerical by default.</summary>
    protected virtual double[] ScoreOfCluster(double[] parameters, int run) =>
        FiniteDifferences.Gradients(nearby => [OfCluster(nearby, run)], 1, parameters)[0];
}
