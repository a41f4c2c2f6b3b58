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
    public static double[,] Of(params IReadOnlyList<Estimate> estimates)
    {
        Influence[] influences = [.. estimates.Select(InfluenceOf)];
        var matrix = new double[influences.Length, influences.Length];
        for (int row = 0; row < influences.Length; row++)
        {
            for (int column = 0; column <= row; column++)
                matrix[row, column] = matrix[column, row] = influences[row].CovarianceWith(influences[column]);
        }
        return matrix;
    }

    /// <summary>One estimate less another, with its error, its interval and the flags of both. Its <c>at</c> names the other.</summary>
    /// <inheritdoc cref="Of" path="/exception"/>
    public static Estimate Difference(Estimate estimate, Estimate less)
    {
        var influence = Influence.Sum([InfluenceOf(estimate), InfluenceOf(less).Times(-1)])!;
        double error = Math.Sqrt(Math.Max(0, influence.CovarianceWith(influence)));
        string?[] ofOther = [less.Survey, .. less.Group, less.Period, less.Transition?.ToString(), less.Measure, less.At];
        var row = estimate.AlsoOn(less) with { N = null, At = string.Join(", ", ofOther.OfType<string>()) };
        return row.Of(Measure.Difference, new Figure(estimate.Value!.Value - less.Value!.Value, error, influence));
    }

    private static Influence InfluenceOf(Estimate estimate) =>
        estimate.Influence
        ?? throw new ArgumentException(
            $"This {estimate.Measure} has no sampling error, or was estimated without {nameof(AnalysisOptions.KeepCovariances)}.",
            nameof(estimate)
        );
}
