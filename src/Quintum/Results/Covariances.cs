using Quintum.Sampling;

namespace Quintum;

/// <summary>
/// The joint sampling error of estimates made with <see cref="AnalysisOptions.KeepCovariances"/>. They may be of different groups, periods,
/// methods or surveys. Files with different women are taken as independent, so the women's and births files of one survey must not be
/// mixed.
/// </summary>
public static class Covariances
{
    /// <summary>Their covariance matrix, whose diagonal holds the squares of their standard errors.</summary>
    /// <exception cref="ArgumentException">One has no error, or was made without the option.</exception>
    public static double[,] Of(params IReadOnlyList<Estimate> estimates) => SetOf(estimates).Covariance();

    /// <summary>One estimate less another, with its error, its interval and the flags of both. Its <c>at</c> names the other.</summary>
    /// <inheritdoc cref="Of" path="/exception"/>
    public static Estimate Difference(Estimate estimate, Estimate less)
    {
        var difference = SetOf([estimate, less]).Contrast(1, -1);
        string?[] ofOther = [less.Survey, .. less.Group, less.Period, less.Transition?.ToString(), less.Measure, less.At];
        var row = estimate.DependingOn(less) with { N = null, At = string.Join(", ", ofOther.OfType<string>()) };
        return row.Of(Measure.Difference, difference);
    }

    private static EstimateSet SetOf(IEnumerable<Estimate> estimates) =>
        EstimateSet.Of([
            .. estimates.Select(row => new Figure(row.Value ?? double.NaN, row.StandardError ?? double.NaN, InfluenceOf(row))),
        ]);

    private static Influence InfluenceOf(Estimate estimate) =>
        estimate.Influence
        ?? throw new ArgumentException(
            $"This {estimate.Measure} has no sampling error, or was estimated without {nameof(AnalysisOptions.KeepCovariances)}.",
            nameof(estimate)
        );
}
