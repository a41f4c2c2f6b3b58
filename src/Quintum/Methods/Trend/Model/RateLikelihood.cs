using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>
/// The Poisson likelihood of the births and woman-months in the grid, from one or more surveys. Its parameters are the logarithms of the
/// factors. A factor without births is exactly 0, which no logarithm reaches, so its cells are left out and its parameter has no effect.
/// </summary>
internal sealed class RateLikelihood : Likelihood
{
    private readonly ExposureTally[] _tallies;
    private readonly RateGrid _grid;
    private readonly double[] _births;
    private readonly (Factors Factors, double Months)[] _exposed;

    public RateLikelihood(ExposureTally[] tallies, RateGrid grid)
    {
        _tallies = tallies;
        _grid = grid;
        var cells = new double[2 * grid.Cells.Length];
        foreach (var tally in tallies)
            Vectors.Add(cells, tally.Total(), 1 / MeanWeight(tally));

        _births = new double[grid.FactorCount];
        Exposure = new double[grid.FactorCount];
        List<(Factors Factors, double Months)> exposed = [];
        for (int cell = 0; cell < grid.Cells.Length; cell++)
        {
            grid.Cells[cell].AddToEach(_births, cells[2 * cell]);
            grid.Cells[cell].AddToEach(Exposure, cells[(2 * cell) + 1]);
        }
        for (int cell = 0; cell < grid.Cells.Length; cell++)
        {
            if (cells[(2 * cell) + 1] > 0 && grid.Cells[cell].Product(_births) > 0)
                exposed.Add((grid.Cells[cell], cells[(2 * cell) + 1]));
        }
        _exposed = [.. exposed];
    }

    /// <summary>The woman-months behind each factor.</summary>
    public double[] Exposure { get; }

    public override IReadOnlyList<string> Names => [.. _births.Select((_, factor) => Invariant($"factor {factor + 1}"))];

    /// <summary>Every birth counts towards three factors.</summary>
    public override double Weight => Vectors.Sum(_births) / 3;

    /// <summary>Doubling every age factor and halving every level gives the same rates, so some factors are always redundant.</summary>
    public override bool AllowsCollinearity => true;

    public override CancellationToken Cancellation => _tallies[0].Domain.Options.Cancellation;

    /// <summary>Starting values from three rounds of iterative proportional fitting of the age, duration and level factors.</summary>
    public double[] Start()
    {
        double[] factors = FactorsAt(new double[_births.Length]);
        for (int turn = 0; turn < 9; turn++)
        {
            var expected = new double[factors.Length];
            foreach (var (cell, months) in _exposed)
                expected[cell[turn % 3]] += months * cell.Product(factors);
            for (int factor = 0; factor < factors.Length; factor++)
                factors[factor] *= expected[factor] > 0 ? _births[factor] / expected[factor] : 1;
        }
        return Array.ConvertAll(factors, factor => factor > 0 ? Math.Log(factor) : 0);
    }

    public double[] FactorsAt(double[] parameters) => [.. parameters.Select((log, factor) => _births[factor] > 0 ? Math.Exp(log) : 0)];

    public override double LogLikelihood(double[] parameters)
    {
        double[] factors = FactorsAt(parameters);
        double expected = 0;
        foreach (var (cell, months) in _exposed)
            expected += months * cell.Product(factors);
        return Vectors.Dot(_births, parameters) - expected;
    }

    public override Derivatives DerivativesAt(double[] parameters)
    {
        double[] factors = FactorsAt(parameters);
        double[] score = [.. _births];
        var information = new Symmetric(factors.Length);
        foreach (var (cell, months) in _exposed)
        {
            double expected = months * cell.Product(factors);
            cell.AddToEach(score, -expected);
            information[cell.Age, cell.Duration] += expected;
            information[cell.Age, cell.Level] += expected;
            information[cell.Duration, cell.Level] += expected;
        }
        for (int factor = 0; factor < factors.Length; factor++)
            information[factor, factor] = _births[factor] - score[factor];
        return new Derivatives(score, information);
    }

    public override ClusterScores[] ScoresByCluster(double[] parameters)
    {
        double[] factors = FactorsAt(parameters);
        double[] rates = Array.ConvertAll(_grid.Cells, cell => cell.Product(factors));
        return Array.ConvertAll(_tallies, tally =>
        {
            var residuals = new ScoreTally(tally.Domain, tally.Plan, _grid, rates);
            double meanWeight = MeanWeight(tally);
            return new ClusterScores(tally.Domain, factors.Length, (run, scores) =>
            {
                residuals.Count(tally.Domain.WomenOf(run), scores);
                Vectors.Divide(scores, meanWeight);
            });
        });
    }

    /// <summary>Each survey's weights are divided by their mean, so that it counts by its number of women.</summary>
    private static double MeanWeight(ExposureTally tally) =>
        Vectors.Sum(tally.Domain.Survey.Weights.Values) / tally.Domain.Survey.WomenCount;
}
