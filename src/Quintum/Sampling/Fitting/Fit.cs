namespace Quintum.Sampling;

/// <summary>What <see cref="Fitter"/> found: the peak of a likelihood, or the place where the search stopped and why.</summary>
internal sealed class Fit(Likelihood likelihood, double[] parameters, double logLikelihood, Cholesky? information)
{
    public double[] Parameters => parameters;

    public IReadOnlyList<string> Names => likelihood.Names;

    public double LogLikelihood => logLikelihood;

    /// <summary>The information at the peak; null if no finite, isolated peak was found.</summary>
    public Cholesky? Information => information;

    public bool Converged => information is not null;

    /// <summary>The parameters that the data cannot tell apart from earlier ones.</summary>
    public int[] Collinear { get; init; } = [];

    /// <summary>If there is no peak, the parameter that ran furthest from its start. It is to blame unless some are collinear.</summary>
    public int? Runaway { get; init; }

    /// <summary>The design-based errors of a fit that converged. The first use takes a pass over the data.</summary>
    public Sandwich Sandwich => field ??= new Sandwich(this, likelihood.ScoresByCluster(parameters));

    /// <summary>Any smooth function of the parameters, with errors by the delta method. All are NaN if there is no peak.</summary>
    public EstimateSet Estimate(Func<double[], double[]> function)
    {
        double[] values = function(parameters);
        return Converged
            ? Sandwich.Estimate(values, FiniteDifferences.Gradients(function, values.Length, parameters))
            : EstimateSet.WithoutErrors(parameters, Array.ConvertAll(values, _ => double.NaN));
    }
}
