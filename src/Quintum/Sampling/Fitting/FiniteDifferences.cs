namespace Quintum.Sampling;

/// <summary>Numerical derivatives, by central differences.</summary>
internal static class FiniteDifferences
{
    private const double Step = 1e-4;

    /// <summary>For each of the <paramref name="count"/> values of a function, its derivative with respect to each parameter.</summary>
    public static double[][] Gradients(Func<double[], double[]> function, int count, double[] at)
    {
        double[][] gradients = Array.ConvertAll(Keys.Upto(count), _ => new double[at.Length]);
        for (int i = 0; i < at.Length; i++)
        {
            double[] up = function(Shifted(at, i, Step));
            double[] down = function(Shifted(at, i, -Step));
            for (int value = 0; value < count; value++)
                gradients[value][i] = (up[value] - down[value]) / (2 * Step);
        }
        return gradients;
    }

    public static Derivatives Derivatives(Func<double[], double> logLikelihood, double[] at)
    {
        double centre = logLikelihood(at);
        var score = new double[at.Length];
        var information = new Symmetric(at.Length);
        for (int i = 0; i < at.Length; i++)
        {
            double[] above = Shifted(at, i, Step);
            double[] below = Shifted(at, i, -Step);
            double up = logLikelihood(above);
            double down = logLikelihood(below);
            score[i] = (up - down) / (2 * Step);
            information[i, i] = ((2 * centre) - up - down) / (Step * Step);
            for (int j = 0; j < i; j++)
            {
                // Along the diagonal of two parameters, the curvature is that of each plus twice their cross term.
                double both = logLikelihood(Shifted(above, j, Step)) + logLikelihood(Shifted(below, j, -Step));
                information[i, j] = ((((2 * centre) - both) / (Step * Step)) - information[i, i] - information[j, j]) / 2;
            }
        }
        return new Derivatives(score, information, AreNumerical: true);
    }

    private static double[] Shifted(double[] at, int parameter, double by)
    {
        double[] shifted = [.. at];
        shifted[parameter] += by;
        return shifted;
    }
}
