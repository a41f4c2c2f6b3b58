using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>The mean log-likelihood of grouped durations, under a survival function whose parameters are logarithms or logits.</summary>
internal sealed class BinnedLikelihood(
    Bin[] bins,
    string[] names,
    Func<double[], Func<double, double>> survivalAt,
    CancellationToken cancellation = default
) : Likelihood
{
    public override IReadOnlyList<string> Names => names;

    public override double Weight => 1;

    /// <summary>This is a factor of three million, which no real share, duration or hazard needs.</summary>
    public override double Limit => 15;

    public override CancellationToken Cancellation => cancellation;

    public override double LogLikelihood(double[] parameters) => bins.MeanLogLikelihood(survivalAt(parameters));
}
