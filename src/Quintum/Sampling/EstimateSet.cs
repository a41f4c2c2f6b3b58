namespace Quintum.Sampling;

/// <summary>Several estimates with their joint sampling error, whether that came from replicates or from the scores of a model.</summary>
/// <param name="Cells">What the values were computed from: the counts of a tally, or the parameters of a model.</param>
/// <param name="Values">The estimates.</param>
/// <param name="Errors">Their standard errors; NaN where there is none.</param>
/// <param name="Influences">How each cluster moves each estimate. They are kept only if covariances were asked for.</param>
internal sealed record EstimateSet(double[] Cells, double[] Values, double[] Errors, Influence?[]? Influences = null)
{
    public Figure this[int value] => new(Values[value], Errors[value], Influences?[value]);

    public static EstimateSet WithoutErrors(double[] cells, double[] values) => new(cells, values, [.. values.Select(_ => double.NaN)]);

    /// <summary>Gathers estimates, which may be of different groups, methods or surveys.</summary>
    public static EstimateSet Of(Figure[] figures) =>
        new([], [.. figures.Select(one => one.Value)], [.. figures.Select(one => one.Error)], [.. figures.Select(one => one.Influence)]);

    /// <summary>The covariance of every pair of the estimates; NaN for one whose influence was not kept.</summary>
    public double[,] Covariance()
    {
        var matrix = new double[Values.Length, Values.Length];
        for (int row = 0; row < Values.Length; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                matrix[row, column] = matrix[column, row] =
                    Influences?[row] is { } one && Influences[column] is { } other ? one.CovarianceWith(other) : double.NaN;
            }
        }
        return matrix;
    }

    /// <summary>A weighted sum of the estimates, with its error. The weights 1 and −1 give a difference.</summary>
    public Figure Contrast(params double[] weights)
    {
        var influence = Influence.Sum([.. weights.Select((weight, i) => Influences?[i]?.Times(weight))]);
        double error = influence is null ? double.NaN : Math.Sqrt(Math.Max(0, influence.CovarianceWith(influence)));
        return new Figure(weights.Zip(Values, (weight, value) => weight * value).Sum(), error, influence);
    }
}
