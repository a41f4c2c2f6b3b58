using System.Collections.Concurrent;
using MathNet.Numerics;

namespace Quintum.Sampling;

/// <summary>Margins and p-values on the degrees of freedom of a design (Korn and Graubard, 1999).</summary>
internal static class Significance
{
    private static readonly ConcurrentDictionary<int, double> Quantiles = new();

    /// <summary>How many standard errors a 95% interval reaches to each side: the 97.5th percentile of Student's t.</summary>
    public static double Margin(int degrees) => Quantiles.GetOrAdd(degrees, FindMargin);

    /// <summary>The two-sided p-value of an estimate over its standard error.</summary>
    public static double OfRatio(double ratio, int degrees) => OfWald(ratio * ratio, 1, degrees);

    /// <summary>
    /// The p-value of a Wald or score statistic W of k terms, taking (d − k + 1) W / (d k) as F(k, d − k + 1). NaN if k exceeds d.
    /// </summary>
    public static double OfWald(double statistic, int terms, int degrees) =>
        terms > degrees || !(statistic >= 0)
            ? double.NaN
            : SpecialFunctions.BetaRegularized((degrees - terms + 1) / 2.0, terms / 2.0, degrees / (degrees + statistic));

    private static double FindMargin(int degrees)
    {
        // The percentile falls from 12.71 on one degree of freedom toward the normal 1.96.
        double least = 1.9;
        double most = 13;
        while (most - least > 1e-12)
        {
            double middle = (least + most) / 2;
            if (OfRatio(middle, degrees) > 0.05)
                least = middle;
            else
                most = middle;
        }
        return least;
    }
}
