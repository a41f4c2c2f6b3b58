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

    /// <summary>The bound on a parameter: e¹⁵ is about three million, beyond any real share, duration or hazard.</summary>
    public override double Limit => 15;

    public override CancellationToken Cancellation => cancellation;

    public override double LogLikelihood(double[] parameters) => bins.MeanLogLikelihood(survivalAt(parameters));
}
