namespace Quintum.Sampling;

/// <summary>
/// Solves equations in a symmetric matrix that may be singular, by factorising it as L D L′. A column that the earlier ones explain is
/// set aside and listed, which a library factorisation does not do. Its part of every solution is 0, as with a generalised inverse.
/// </summary>
internal sealed class Cholesky
{
    private readonly double[][] _lower;
    private readonly double[] _inversePivots;

    /// <param name="matrix">The matrix.</param>
    /// <param name="negligible">For each column, the largest pivot that counts as 0; by default 10⁻⁹ of its diagonal.</param>
    /// <param name="omitted">Columns to treat as absent.</param>
    public Cholesky(Symmetric matrix, double[]? negligible = null, int[]? omitted = null)
    {
        _lower = new double[matrix.Size][];
        _inversePivots = new double[matrix.Size];
        var timesPivots = new double[matrix.Size];
        for (int i = 0; i < matrix.Size; i++)
        {
            var row = _lower[i] = new double[i];
            if (omitted?.Contains(i) == true)
                continue;
            for (int j = 0; j < i; j++)
            {
                timesPivots[j] = matrix[i, j] - Vectors.Dot(_lower[j], timesPivots);
                row[j] = timesPivots[j] * _inversePivots[j];
            }
            double pivot = matrix[i, i] - Vectors.Dot(row, timesPivots);
            if (Math.Abs(pivot) > (negligible?[i] ?? 1e-9 * Math.Abs(matrix[i, i])))
                _inversePivots[i] = 1 / pivot;
            else
                Dependent.Add(i);
        }
    }

    /// <summary>The columns that are combinations of earlier ones.</summary>
    public List<int> Dependent { get; } = [];

    public bool IsPositiveDefinite => Dependent.Count == 0 && Array.TrueForAll(_inversePivots, inverse => inverse >= 0);

    public double[] Solve(ReadOnlySpan<double> right)
    {
        double[] x = [.. right];
        for (int i = 0; i < x.Length; i++)
            x[i] -= Vectors.Dot(_lower[i], x);
        for (int i = 0; i < x.Length; i++)
            x[i] *= _inversePivots[i];
        for (int i = x.Length - 1; i >= 0; i--)
            Vectors.Add(x.AsSpan(0, i), _lower[i], -x[i]);
        return x;
    }
}
