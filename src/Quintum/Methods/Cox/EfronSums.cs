namespace Quintum.Methods;

/// <summary>
/// Sums over k = 0 … d − 1 for Efron's treatment of d tied events. At step k a share s = k/d of the tied spells has been removed, and p is
/// the fraction of the risk set that remains.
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

            // A logarithm per event would dominate a large fit's time, so multiply, and take one only when underflow is near.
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
