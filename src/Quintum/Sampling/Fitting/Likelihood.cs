namespace Quintum.Sampling;

/// <summary>The first derivatives of a log-likelihood (the score), and minus its second derivatives (the information).</summary>
internal readonly record struct Derivatives(double[] Score, Symmetric Information, bool AreNumerical = false);

/// <summary>
/// A model, as <see cref="Fitter"/> needs it. Each parameter should be free to take any value, and a change of 1 in it should be a large
/// one: use logarithms, logits and standardised covariates. An array of parameters never changes once passed, so it may be kept.
/// </summary>
internal abstract class Likelihood
{
    /// <summary>The name of each parameter, for messages.</summary>
    public abstract IReadOnlyList<string> Names { get; }

    /// <summary>The total weight of the observations, or 1 if the log-likelihood is a mean. The tolerances are relative to it.</summary>
    public abstract double Weight { get; }

    /// <summary>A parameter that gets this far from 0 is taken to have no finite estimate.</summary>
    public virtual double Limit => double.PositiveInfinity;

    /// <summary>Whether redundant parameters are expected. If so they keep their starting values; else the fit fails.</summary>
    public virtual bool AllowsCollinearity => false;

    public virtual CancellationToken Cancellation => CancellationToken.None;

    /// <summary>NaN or minus infinity where the parameters are impossible.</summary>
    public abstract double LogLikelihood(double[] parameters);

    /// <summary>Numerical by default. A model with many parameters should give its own, which are faster and more precise.</summary>
    public virtual Derivatives DerivativesAt(double[] parameters) => FiniteDifferences.Derivatives(LogLikelihood, parameters);

    /// <summary>The scores of the clusters of each independent survey. A model without them has no sandwich errors.</summary>
    public virtual ClusterScores[] ScoresByCluster(double[] parameters) => [];
}
