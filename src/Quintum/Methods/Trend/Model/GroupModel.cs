using Quintum.Data;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>The model fitted to one group in one or more surveys, with errors by linearisation.</summary>
internal sealed class GroupModel
{
    private const double Nudge = 1e-5;
    private readonly ExposureTally[] _tallies;
    private readonly RateGrid _grid;
    private readonly RateLikelihood _likelihood;
    private readonly Fit _fit;

    /// <summary>Null if the fit did not converge.</summary>
    private readonly Sandwich? _sandwich;

    private readonly Dictionary<int, (double[] Values, double[][] Nudged)> _cohorts = [];

    public GroupModel(ExposureTally[] tallies, RateGrid grid)
    {
        _tallies = tallies;
        _grid = grid;
        _likelihood = new RateLikelihood(tallies, grid);
        _fit = Fitter.Maximise(_likelihood, _likelihood.Start());
        _sandwich = _fit.Converged ? _fit.Sandwich : null;
    }

    public bool Converged => _fit.Converged;

    /// <summary>The row for a period's total, and for each of its transitions the row of the ratio without its error.</summary>
    public (Estimate Row, Estimate[] Ratios) Rows(int period, YearRange years)
    {
        var domains = Array.ConvertAll(_tallies, tally => tally.Domain);
        var caveats = new Period(null, years).CaveatsFor(domains);
        bool Lacks(int factor) => _likelihood.Exposure[factor] == 0;
        bool lacksAges = Enumerable
            .Range(0, _grid.Ages.Count)
            .Any(age => Lacks(_grid.AgeFactor(age)) && _grid.Ages.End(age) is > 18 * 12 and <= 47 * 12);
        var row = RowOf(domains).Flagged(caveats).Flagged(Caveats.NotConverged, !Converged) with { Period = years.ToString() };

        Estimate RatioRow(Transition transition, int parity)
        {
            double spells = _tallies.Sum(tally => tally.Spells(period, parity));
            bool lacksFirstBirths =
                Lacks(_grid.FirstBirthLevel(0, period)) || (_grid.EndAge > 20 * 12 && Lacks(_grid.FirstBirthLevel(_grid.EndAge, period)));
            return row.For(transition)
                .Counting(spells)
                .Flagged(Caveats.Gap, parity > 0 ? lacksAges : lacksFirstBirths)
                .Of(Measure.Ppr, spells > 0 && Converged ? Cohort(period).Values[parity] : double.NaN);
        }
        return (row, [.. _tallies[0].Plan.Transitions.Select(RatioRow)]);
    }

    /// <summary>
    /// Estimates from a formula whose inputs are the ratios and medians of some periods, one period after another. The derivatives are
    /// taken here rather than by <see cref="Fit.Estimate"/>, since a cohort is projected under many sets of factors at once.
    /// </summary>
    public EstimateSet Derive(int[] periods, int count, Formula formula)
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
        return _sandwich?.Estimate(values, gradients) ?? EstimateSet.WithoutErrors(inputs, values);
    }

    /// <summary>Surveys are drawn independently, so their degrees of freedom add.</summary>
    private static Estimate RowOf(Domain[] domains)
    {
        var row = domains[0].Row with
        {
            Survey = string.Join(" + ", domains.Select(domain => domain.Survey.Name)),
            N = domains.Sum(domain => domain.Women.Length),
        };
        row = row.Flagged(Caveats.Selected, domains.Any(domain => domain.Lacks != KindOfWoman.None));
        return domains.Any(domain => domain.Design is null) ? row : row.WithDegrees(domains.Sum(domain => domain.Degrees));
    }

    /// <summary>A period's ratios and medians, and the same with each factor slightly raised in turn, for numerical derivatives.</summary>
    private (double[] Values, double[][] Nudged) Cohort(int period)
    {
        if (_cohorts.TryGetValue(period, out var known))
            return known;
        double[] factors = _likelihood.FactorsAt(_fit.Parameters);
        int[] varied =
            _sandwich?.HasErrors == true
                ? [.. Keys.Upto(factors.Length).Except(_fit.Collinear).Where(factor => _grid.Applies(factor, period))]
                : [];
        var values = new Cohort(_grid, period).Project(varied.Select(factor => WithLarger(factors, factor)).Prepend(factors));
        return _cohorts[period] = (
            values[0],
            [.. Enumerable.Range(0, _grid.FactorCount).Select(factor => values[Array.IndexOf(varied, factor) + 1])]
        );
    }

    private static double[] WithLarger(double[] factors, int factor)
    {
        double[] larger = [.. factors];
        larger[factor] *= 1 + Nudge;
        return larger;
    }
}
