namespace Quintum.Methods;

/// <summary>A straight line, with the range of the predictor that it was fitted on.</summary>
internal readonly record struct Line(double Intercept, double Slope, double Least = double.NaN, double Most = double.NaN)
{
    /// <summary>
    /// The lines for pr1 (per cent with at most three children) and pr2 (mean children). The pr2 lines are refitted, since the published
    /// ones slope the wrong way.
    /// </summary>
    public static Line[] Of(Calibration calibration) =>
        calibration == Calibration.India1991
            ? [new(6.0528, -0.0475, 29.8, 91.2), new(-0.7120, 1.1410, 2.5, 4.983)]
            : [new(5.2061, -0.0348, 50.7, 99.8), new(0.1485, 0.8902, 1.635, 3.624)];

    public double At(double x) => Intercept + (Slope * x);

    public bool Covers(double x) => !(x < Least - 1e-9 || x > Most + 1e-9);

    /// <summary>Least squares, with the share of variance explained and the error when each point is predicted from the others.</summary>
    public static (Line Line, double RSquared, double LeaveOneOut) Fit(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double meanX = Vectors.Sum(x) / x.Length;
        double meanY = Vectors.Sum(y) / x.Length;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        double squaredLooErrors = 0;
        for (int i = 0; i < x.Length; i++)
        {
            xx += (x[i] - meanX) * (x[i] - meanX);
            xy += (x[i] - meanX) * (y[i] - meanY);
            yy += (y[i] - meanY) * (y[i] - meanY);
        }
        double slope = xx > 1e-20 * meanX * meanX ? xy / xx : double.NaN;
        var line = new Line(meanY - (slope * meanX), slope);
        for (int i = 0; i < x.Length; i++)
        {
            double weightOfOthers = 1 - (1.0 / x.Length) - ((x[i] - meanX) * (x[i] - meanX) / xx);
            squaredLooErrors += weightOfOthers > 1e-12 ? Math.Pow((y[i] - line.At(x[i])) / weightOfOthers, 2) : double.NaN;
        }
        return (line, slope * xy / yy, Math.Sqrt(squaredLooErrors / x.Length));
    }
}
