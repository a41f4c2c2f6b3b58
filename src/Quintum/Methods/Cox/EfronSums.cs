namespace Quintum.Methods;

/// <summary>
/// Sums over Efron's steps. At the k-th of d tied events a share s = k/d of those with events has gone, which leaves a part p of the risk
/// set.
/// </summary>
/// <param name="Logarithms">Σ ln p.</param>
/// <param name="Inverses">Σ 1/p.</param>
/// <param name="Shares">Σ s/p.</param>
/// <param name="InverseSquares">Σ 1/p².</param>
/// <param name="Products">Σ s/p².</param>
/// <param name="ShareSquares">Σ s²/p².</param>
internal record struct EfronSums(
    double Logarithms,
    double Inverses,
    double Shares,
    double InverseSquares,
    double Products,
    double ShareSquares
)
{
    /// <summary><paramref name="failingPart"/> is the part of the risk set that has an event.</summary>
    public static EfronSums Of(int steps, double failingPart)
    {
        EfronSums sums = default;
        double perStep = 1.0 / steps;
        double product = 1;
        for (int step = 0; step < steps; step++)
        {
            double gone = step * perStep;
            double left = 1 - (gone * failingPart);
            double inverse = 1 / left;
            double share = gone * inverse;
            sums.Inverses += inverse;
            sums.Shares += share;
            sums.InverseSquares += inverse * inverse;
            sums.Products += share * inverse;
            sums.ShareSquares += share * share;

            // A logarithm for every event would be most of the time of a large fit, so one is taken only before the product underflows.
            product *= left;
            if (product < 1e-200)
            {
                sums.Logarithms += Math.Log(product);
                product = 1;
            }
        }
        sums.Logarithms += Math.Log(product);
        return sums;
    }
}
