namespace Quintum;

/// <summary>The model fitted to one group in one or more surveys, with errors by linearisation.</summary>
internal sealed class GroupModel
{
    private const double Nudge = 1e-5;
    private readonly ExposureTally[] _tallies;
    private readonly RateGrid _grid;
    private readonly double[] _cells;
    private readonly RateFit _fit;
    private readonly Symmetric? _covariance;
    private readonly Cholesky? _information;
    private readonly List<(Domain Domain, double Scale, double[][] ByRun)> _keptScores = [];
    private readonly Dictionary<int, (double[] Values, double[][] Nudged)> _cohorts = [];

    /// <summary>Each survey's weights are scaled to a mean of 1, so that it counts by its number of women.</summary>
    public GroupModel(ExposureTally[] tallies, RateGrid grid)
    {
        _tallies = tallies;
        _grid = grid;
        _cells = new double[tallies[0].Cells];
        double[] scales = [.. tallies.Select(tally => tally.Domain.Survey.WomenCount / Vectors.Sum(tally.Domain.Survey.Weights.Values))];
        foreach (var (tally, scale) in tallies.Zip(scales))
        {
            double[] own = tally.Total();
            Vectors.Add(_cells.AsSpan(0, 2 * grid.Cells.Length), own, scale);
            Vectors.Add(_cells.AsSpan(2 * grid.Cells.Length), own.AsSpan(2 * grid.Cells.Length));
        }

        _fit = new RateFit(grid, _cells);
        if (!_fit.Converged || tallies.Any(tally => tally.Domain.Design is null))
            return;
        var ofScores = new Symmetric(grid.FactorCount);
        foreach (var (tally, scale) in tallies.Zip(scales))
        {
            var scores = new ScoreTally(tally.Domain, tally.Plan, grid, _fit.Rates());
            void Score(int run, Span<double> cells) => scores.Count(tally.Domain.WomenOf(run), cells);
            ofScores.Add(Linearisation.Covariance(tally.Domain, grid.FactorCount, Score)!, scale * scale);
            if (Linearisation.KeptScores(tally.Domain, grid.FactorCount, Score) is { } kept)
                _keptScores.Add((tally.Domain, scale, kept));
        }
        _information = new Cholesky(_fit.Information());
        _covariance = ofScores.Of(_information.InverseRows());
    }

    public bool Converged => _fit.Converged;

    /// <summary>The row for a period's total, and for each of its transitions the row of the ratio without its error.</summary>
    public (Estimate Row, Estimate[] Ratios) Rows(int period, YearRange years)
    {
        var domains = Array.ConvertAll(_tallies, tally => tally.Domain);
        var caveats = new Period(null, years).CaveatsFor(domains);
        bool Lacks(int factor) => _fit.Exposure[factor] == 0;
        bool lacksAges = Enumerable
            .Range(0, _grid.Ages.Count)
            .Any(age => Lacks(_grid.AgeFactor(age)) && _grid.Ages.End(age) is > 18 * 12 and <= 47 * 12);
        var row = RowOf(domains).Flagged(caveats).Flagged(Caveats.NotConverged, !Converged) with { Period = years.ToString() };

        Estimate RatioRow(Transition transition, int parity)
        {
            double spells = _tallies[0].Spells(_cells, period, parity);
            bool lacksFirstBirths =
                Lacks(_grid.FirstBirthLevel(0, period)) || (_grid.EndAge > 20 * 12 && Lacks(_grid.FirstBirthLevel(_grid.EndAge, period)));
            return row.For(transition)
                .Counting(spells)
                .Flagged(Caveats.Gap, parity > 0 ? lacksAges : lacksFirstBirths)
                .Of(Measure.Ppr, spells > 0 && Converged ? Cohort(period).Values[parity] : double.NaN);
        }
        return (row, [.. _tallies[0].Plan.Transitions.Select(RatioRow)]);
    }

    /// <summary>A formula of the values of some periods' cohorts, end to end.</summary>
    public Estimated Derive(int[] periods, int count, Formula formula)
    {
        var cohorts = Array.ConvertAll(periods, Cohort);
        double[] inputs = [.. cohorts.SelectMany(cohort => cohort.Values)];
        double[] values = new double[count];
        double[] nudged = new double[count];
        formula(inputs, values);
        double[][] gradients = [.. values.Select(_ => new double[_grid.FactorCount])];
        for (int factor = 0; factor < _grid.FactorCount; factor++)
        {
            formula([.. cohorts.SelectMany(cohort => cohort.Nudged[factor])], nudged);
            for (int value = 0; value < count; value++)
                gradients[value][factor] = (nudged[value] - values[value]) / Nudge;
        }
        double[] errors = Array.ConvertAll(gradients, gradient => _covariance.Error(gradient));
        return new Estimated(inputs, values, errors, _keptScores.Count == 0 ? null : Array.ConvertAll(gradients, InfluenceOf));
    }

    private Influence? InfluenceOf(double[] gradient)
    {
        double[] byScore = _information!.Solve(gradient);
        return Influence.Sum([
            .. _keptScores.Select(kept =>
                Linearisation.InfluenceOf(kept.Domain, run => kept.Scale * Vectors.Dot(byScore, kept.ByRun[run]))
            ),
        ]);
    }

    /// <summary>Surveys are drawn independently, so their degrees of freedom add.</summary>
    private static Estimate RowOf(Domain[] domains)
    {
        var row = domains[0].Row with
        {
            Survey = string.Join(" + ", domains.Select(domain => domain.Survey.Name)),
            N = domains.Sum(domain => domain.Women.Length),
        };
        row = row.Flagged(Caveats.Selected, domains.Any(domain => domain.Lacks != Standing.None));
        return domains.Any(domain => domain.Design is null) ? row : row.WithDegrees(domains.Sum(domain => domain.Row.Degrees));
    }

    /// <summary>A period's values, and the same with each factor in turn a little larger.</summary>
    private (double[] Values, double[][] Nudged) Cohort(int period)
    {
        if (_cohorts.TryGetValue(period, out var known))
            return known;
        int[] varied = Array.FindAll(Keys.Upto(_grid.FactorCount), factor =>
            _covariance?[factor, factor] > 0 && _grid.Applies(factor, period)
        );
        var values = new Cohort(_grid, period).Project(varied.Select(WithLarger).Prepend(_fit.Values));
        return _cohorts[period] = (
            values[0],
            [.. Enumerable.Range(0, _grid.FactorCount).Select(factor => values[Array.IndexOf(varied, factor) + 1])]
        );
    }

    private double[] WithLarger(int factor)
    {
        double[] factors = [.. _fit.Values];
        factors[factor] *= 1 + Nudge;
        return factors;
    }
}
