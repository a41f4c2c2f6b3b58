using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>
/// Predicts total fertility from straight lines. The inputs are each population's predictors and observed rate. The outputs repeat the
/// inputs, then give for each line its four statistics and each population's prediction and percentage difference.
/// </summary>
/// <param name="predictors">Their names, pr1 and pr2 first.</param>
/// <param name="populations">How many there are.</param>
/// <param name="calibration">The lines to apply; null to fit them.</param>
/// <param name="fitted">The populations that a fit uses.</param>
internal sealed class Prediction(string[] predictors, int populations, Calibration? calibration, int[] fitted)
{
    public const int LeastPopulations = 3;
    private static readonly string[] Statistics = [Measure.Intercept, Measure.Slope, Measure.RSquared, Measure.LooRmse];
    private readonly Line[]? _given = calibration is { } chosen ? Line.Of(chosen) : null;
    private readonly int _width = predictors.Length + 1;

    public int Count => StartOf(Lines);

    private int Lines => _given?.Length ?? predictors.Length;

    public void Compute(ReadOnlySpan<double> inputs, Span<double> values)
    {
        inputs.CopyTo(values);
        double[] x = new double[fitted.Length];
        double[] y = new double[fitted.Length];
        for (int predictor = 0; predictor < Lines; predictor++)
        {
            for (int i = 0; i < fitted.Length; i++)
            {
                x[i] = inputs[(fitted[i] * _width) + predictor];
                y[i] = inputs[((fitted[i] + 1) * _width) - 1];
            }
            var (line, explained, leaveOneOutError) = _given is null ? Line.Fit(x, y) : (_given[predictor], double.NaN, double.NaN);
            var ofPredictor = values[StartOf(predictor)..];
            ofPredictor[0] = line.Intercept;
            ofPredictor[1] = line.Slope;
            ofPredictor[2] = explained;
            ofPredictor[3] = leaveOneOutError;
            for (int i = 0; i < populations; i++)
            {
                double predicted = ofPredictor[4 + (2 * i)] = line.At(inputs[(i * _width) + predictor]);
                ofPredictor[5 + (2 * i)] = 100 * (predicted - inputs[((i + 1) * _width) - 1]) / predicted;
            }
        }
    }

    public IEnumerable<Estimate> FitRows(Estimate row, Func<int, Figure> figureOf) =>
        from predictor in Enumerable.Range(0, _given is null ? Lines : 0)
        from statistic in Statistics.Index()
        select (row with { N = fitted.Length }).Of(
            statistic.Item,
            figureOf(StartOf(predictor) + statistic.Index),
            statistic.Index switch
            {
                2 => Scale.Proportion,
                3 => Scale.NonNegative,
                _ => Scale.Any,
            },
            predictors[predictor]
        );

    /// <summary><paramref name="inputs"/> has the row of each predictor, and then that of the observed rate.</summary>
    public IEnumerable<Estimate> Rows(int population, Estimate[] inputs, Func<int, Figure> figureOf)
    {
        var observed = figureOf(((population + 1) * _width) - 1);
        foreach (var (i, name) in predictors.Index())
            yield return inputs[i].Of(name, figureOf((population * _width) + i), i == 0 ? Scale.Percentage : Scale.NonNegative);
        if (!double.IsNaN(observed.Value))
            yield return inputs[^1].Of(Measure.ObservedTfr, observed, Scale.NonNegative);
        for (int predictor = 0; predictor < Lines; predictor++)
        {
            int at = StartOf(predictor) + 4 + (2 * population);
            var row = inputs[predictor].Flagged(
                Caveats.OutOfRange,
                figureOf(at).Value < 0 || _given?[predictor].Covers(figureOf((population * _width) + predictor).Value) == false
            );
            yield return row.Of(Measure.Tfr, figureOf(at), Scale.NonNegative, predictors[predictor]);
            if (!double.IsNaN(observed.Value))
                yield return row.DependingOn(inputs[^1]).Of(Measure.PercentDifference, figureOf(at + 1), Scale.Any, predictors[predictor]);
        }
    }

    private int StartOf(int line) => (populations * _width) + (line * (4 + (2 * populations)));
}
