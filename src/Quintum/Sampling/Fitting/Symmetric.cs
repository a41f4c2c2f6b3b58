namespace Quintum.Sampling;

/// <summary>A small symmetric matrix that is built up from outer products.</summary>
internal sealed class Symmetric(int size)
{
    private readonly double[] _lower = new double[size * (size + 1) / 2];

    public int Size => size;

    public ref double this[int row, int column] =>
        ref _lower[row >= column ? (row * (row + 1) / 2) + column : (column * (column + 1) / 2) + row];

    /// <summary>The rows of the identity matrix.</summary>
    public static double[][] Identity(int size) =>
        Array.ConvertAll(Keys.Upto(size), row => Array.ConvertAll(Keys.Upto(size), column => column == row ? 1.0 : 0));

    public void Add(Symmetric other) => Vectors.Add(_lower, other._lower);

    /// <summary>Adds factor × v v′.</summary>
    public void AddSquare(ReadOnlySpan<double> v, double factor) => AddLowerProduct(v, v, factor);

    /// <summary>Adds factor × (u v′ + v u′).</summary>
    public void AddCross(ReadOnlySpan<double> u, ReadOnlySpan<double> v, double factor)
    {
        AddLowerProduct(u, v, factor);
        AddLowerProduct(v, u, factor);
    }

    public double[] Times(ReadOnlySpan<double> v)
    {
        var product = new double[size];
        for (int row = 0; row < size; row++)
        {
            var left = _lower.AsSpan(row * (row + 1) / 2, row + 1);
            product[row] = Vectors.Dot(left, v);
            Vectors.Add(product.AsSpan(0, row), left, v[row]);
        }
        return product;
    }

    public double[] Diagonal() => [.. Enumerable.Range(0, size).Select(i => this[i, i])];

    /// <summary>The covariance of some linear combinations of the quantities whose covariance this is.</summary>
    public Symmetric Of(IReadOnlyList<double[]> combinations)
    {
        var covariance = new Symmetric(combinations.Count);
        for (int row = 0; row < combinations.Count; row++)
        {
            double[] product = Times(combinations[row]);
            for (int column = 0; column <= row; column++)
                covariance[row, column] = Vectors.Dot(product, combinations[column]);
        }
        return covariance;
    }

    private void AddLowerProduct(ReadOnlySpan<double> u, ReadOnlySpan<double> v, double factor)
    {
        for (int row = 0, start = 0; row < size; start += ++row)
        {
            if (u[row] != 0)
                Vectors.Add(_lower.AsSpan(start, row + 1), v, factor * u[row]);
        }
    }
}
