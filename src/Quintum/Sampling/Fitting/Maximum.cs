namespace Quintum;

/// <summary>The peak of a smooth log-likelihood in a few parameters on a log or logit scale, by damped Newton steps.</summary>
/// <param name="At">The parameters.</param>
/// <param name="Height">The log-likelihood there.</param>
/// <param name="Information">Minus its second derivatives; null if the search found no finite, isolated peak.</param>
internal sealed record Maximum(double[] At, double Height, Cholesky? Information)
{
    private const double Step = 1e-4;
    private const double Far = 15;

    public bool Converged => Information is not null;

    /// <summary>
    /// Climbs from <paramref name="start"/>. The function should be a mean over observations, so that one tolerance suits all samples.
    /// </summary>
    public static Maximum Find(Func<double[], double> function, double[] start)
    {
        var at = start;
        var height = function(start);
        for (int iteration = 0; iteration < 200 && double.IsFinite(height) && at.All(value => Math.Abs(value) < Far); iteration++)
        {
            var (slope, curvature) = Derivatives(function, at, height);
            if (
                new Cholesky(curvature, [.. at.Select(_ => 1.0)], 1e-6) is { FirstDependent: null } information
                && information.Solve(slope) is var last
                && last.All(step => Math.Abs(step) < 1e-5)
            )
                return new Maximum(Moved(at, last), function(Moved(at, last)), information);
            if (Climb(function, at, height, slope, curvature) is not { } higher)
                break;
            (at, height) = higher;
        }
        return new Maximum(at, double.IsFinite(height) ? height : double.NegativeInfinity, null);
    }

    /// <summary>The slope of each of a function's values along each parameter.</summary>
    public static double[][] Slopes(Func<double[], double[]> function, double[] at) =>
        [
            .. at.Select(
                (_, i) =>
                    function(Nudged(at, i, Step)).Zip(function(Nudged(at, i, -Step)), (up, down) => (up - down) / (2 * Step)).ToArray()
            ),
        ];

    private static (double[] At, double Height)? Climb(
        Func<double[], double> function,
        double[] at,
        double height,
        double[] slope,
        Symmetric curvature
    )
    {
        for (double damping = 1e-7; damping < 1e6; damping *= 4)
        {
            for (int i = 0; i < at.Length; i++)
                curvature[i, i] += damping;
            if (
                new Cholesky(curvature) is { FirstDependent: null } damped
                && damped.Solve(slope) is var step
                && step.All(size => Math.Abs(size) <= 2)
                && function(Moved(at, step)) is var reached
                && reached > height
            )
            {
                return (Moved(at, step), reached);
            }
        }
        return null;
    }

    private static (double[] Slope, Symmetric Curvature) Derivatives(Func<double[], double> function, double[] at, double height)
    {
        double[] up = [.. at.Select((_, i) => function(Nudged(at, i, Step)))];
        double[] down = [.. at.Select((_, i) => function(Nudged(at, i, -Step)))];
        var curvature = new Symmetric(at.Length);
        for (int i = 0; i < at.Length; i++)
        {
            curvature[i, i] = ((2 * height) - up[i] - down[i]) / (Step * Step);
            for (int j = 0; j < i; j++)
            {
                double both = function(Nudged(Nudged(at, i, Step), j, Step)) + function(Nudged(Nudged(at, i, -Step), j, -Step));
                curvature[i, j] = ((((2 * height) - both) / (Step * Step)) - curvature[i, i] - curvature[j, j]) / 2;
            }
        }
        return ([.. up.Zip(down, (above, below) => (above - below) / (2 * Step))], curvature);
    }

    private static double[] Nudged(double[] at, int parameter, double by) =>
        [.. at.Select((value, i) => i == parameter ? value + by : value)];

    private static double[] Moved(double[] at, double[] step) => [.. at.Zip(step, (value, by) => value + by)];
}
