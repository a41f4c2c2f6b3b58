namespace Quintum;

/// <summary>The Poisson fit of the grid's factors to births and woman-months.</summary>
internal sealed class RateFit
{
    private const int MostSweeps = 3000;
    private readonly RateGrid _grid;
    private readonly (Factors Factors, double Months)[] _exposed;

    /// <summary>
    /// Iterative proportional fitting, which gives a factor without births the exact 0 that Newton's method would only approach.
    /// </summary>
    public RateFit(RateGrid grid, double[] cells)
    {
        _grid = grid;
        _exposed =
        [
            .. grid.Cells.Select((factors, cell) => (Factors: factors, Months: cells[(2 * cell) + 1])).Where(cell => cell.Months > 0),
        ];
        double[] births = new double[grid.FactorCount];
        double[] expected = new double[grid.FactorCount];
        Exposure = new double[grid.FactorCount];
        foreach (var (cell, factors) in grid.Cells.Index())
        {
            foreach (int factor in (ReadOnlySpan<int>)[factors.Age, factors.Duration, factors.Level])
            {
                births[factor] += cells[2 * cell];
                Exposure[factor] += cells[(2 * cell) + 1];
            }
        }

        Values = Array.ConvertAll(births, count => count > 0 ? 1.0 : 0);
        for (int sweep = 0; sweep < MostSweeps && !Converged; sweep++)
            Converged = Math.Max(Math.Max(Match(0, births, expected), Match(1, births, expected)), Match(2, births, expected)) < 1e-10;
    }

    public double[] Values { get; }

    /// <summary>The woman-months behind each factor.</summary>
    public double[] Exposure { get; }

    public bool Converged { get; }

    public double[] Rates() => Array.ConvertAll(_grid.Cells, RateOf);

    /// <summary>The information about the logarithms of the factors.</summary>
    public Symmetric Information()
    {
        var information = new Symmetric(Values.Length);
        foreach (var (factors, months) in _exposed)
        {
            ReadOnlySpan<int> own = [factors.Age, factors.Duration, factors.Level];
            for (int i = 0; i < own.Length; i++)
            {
                for (int j = 0; j <= i; j++)
                    information[own[i], own[j]] += months * RateOf(factors);
            }
        }
        return information;
    }

    private double RateOf(Factors factors) => Values[factors.Age] * Values[factors.Duration] * Values[factors.Level];

    /// <summary>Scales one kind of factor so that expected births equal the observed, and gives the largest change.</summary>
    private double Match(int kind, double[] births, double[] expected)
    {
        Array.Clear(expected);
        foreach (ref readonly var cell in _exposed.AsSpan())
            expected[
                kind == 0 ? cell.Factors.Age
                : kind == 1 ? cell.Factors.Duration
                : cell.Factors.Level
            ] += cell.Months * RateOf(cell.Factors);
        double change = 0;
        for (int factor = 0; factor < expected.Length; factor++)
        {
            if (expected[factor] > 0)
            {
                Values[factor] = Values[factor] * births[factor] / expected[factor];
                change = Math.Max(change, Math.Abs((births[factor] / expected[factor]) - 1));
            }
        }
        return change;
    }
}
