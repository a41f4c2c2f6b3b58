namespace Quintum;

/// <summary>
/// Solves with an information matrix that may be singular. A column that the earlier ones explain is set aside and
/// named, which a library factorisation does not do; the solution is then that of a generalised inverse.
/// </summary>
internal sealed class Cholesky
{
    private readonly double[][] _rows;

    /// <summary>
    /// A column is dependent if its pivot is below <paramref name="tolerance"/> times its <paramref name="scale"/>, by default its
    /// diagonal.
    /// </summary>
    public Cholesky(Symmetric matrix, double[]? scale = null, double tolerance = 1e-9)
    {
        _rows = new double[matrix.Size][];
        for (int i = 0; i < _rows.Length; i++)
        {
            var row = _rows[i] = new double[i + 1];
            for (int j = 0; j < i; j++)
                row[j] = _rows[j][j] == 0 ? 0 : (matrix[i, j] - Vectors.Dot(row.AsSpan(0, j), _rows[j])) / _rows[j][j];
            double pivot = matrix[i, i] - Vectors.Dot(row.AsSpan(0, i), row);
            if (pivot > 0 && pivot > tolerance * (scale?[i] ?? matrix[i, i]))
                row[i] = Math.Sqrt(pivot);
            else
                FirstDependent ??= i;
        }
    }

    public int? FirstDependent { get; }

    public double[] Solve(ReadOnlySpan<double> right)
    {
        double[] x = [.. right];
        for (int i = 0; i < x.Length; i++)
            x[i] = _rows[i][i] == 0 ? 0 : (x[i] - Vectors.Dot(x.AsSpan(0, i), _rows[i])) / _rows[i][i];
        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] = _rows[i][i] == 0 ? 0 : x[i] / _rows[i][i];
            Vectors.Add(x.AsSpan(0, i), _rows[i], -x[i]);
        }
        return x;
    }

    public double[][] InverseRows() =>
        [.. Enumerable.Range(0, _rows.Length).Select(row => Solve([.. _rows.Select((_, i) => i == row ? 1.0 : 0)]))];
}
