using Quintum.Data;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>The age–parity–duration life table, in the spirit of Retherford and others (2013) and Timæus and Moultrie (2020).</summary>
internal sealed class ModelTrend
{
    private readonly TrendOptions _options;
    private readonly YearRange[] _shown;
    private readonly YearRange[] _fitted;
    private readonly Sample[] _samples;
    private readonly SpellPlan _plan;
    private readonly Totals _totals;
    private readonly GroupModel[] _groups;

    /// <summary>Fits every year from the first period to the last interview, since only recent years show the older ages.</summary>
    public ModelTrend(Survey[] surveys, TrendOptions options, YearRange[] periods)
    {
        _options = options;
        _shown = periods;
        _samples = SurveySeries.SamplesOf(surveys, survey => new Sample(survey, options));
        Transition[] chain = StoppingChain.Transitions(Chain.Birth, options.MaxParity);
        if (options.Transitions.Except(chain).ToArray() is [var other, ..])
            throw new BadCallException(
                $"`Transitions`: the model has no {other}. It runs from 0-1 to {chain[^1]}, which `MaxParity` sets."
            );
        var plans = Array.ConvertAll(_samples, sample => new SpellPlan(sample, options with { Transitions = chain }));
        _plan = plans[0];
        _totals = new Totals(chain, options, ofWholeLives: true);

        int afterFieldwork = surveys.Max(survey => survey.LastInterview.Year) + 1;
        Require.That(afterFieldwork - periods[0].First <= 100, "`Years`: the model reaches back 100 years at most.");
        _fitted =
        [
            .. periods.SelectMany(
                (period, i) =>
                    new YearRange(period.Last + 1, (i + 1 < periods.Length ? periods[i + 1].First : afterFieldwork) - 1)
                        .Split(options.PeriodLength)
                        .Prepend(period)
            ),
        ];
        var grid = new RateGrid(_fitted, options.MaxParity, options.MaxAge);
        var groups = SurveySeries.GroupsOf(_samples);
        var tallies = _samples.Select((sample, i) => sample.Tallies(domain => new ExposureTally(domain, plans[i], grid))).ToArray();
        _groups = options.InSteps(groups.Length, group => new GroupModel(
            [.. groups[group].Select((domain, i) => domain is null ? null : tallies[i](domain)).OfType<ExposureTally>()],
            grid
        ));
    }

    public Result Series()
    {
        var result = Collect(Method.ModelTrend, "Parity progression by period, from an age–parity–duration life table", group =>
            _shown.SelectMany(years => Rows(group, years))
        );
        return result.Estimates.Any(row => row.Transition is not null && row.N > 0)
            ? result
            : throw new Period(null, _options.Years, _options.MaxAge).Empty(_samples[^1].Survey);
    }

    /// <summary>The difference in total fertility between two of the periods, split by transition.</summary>
    public Result Change(YearRange years, YearRange against) =>
        Collect(Method.Decomposition, $"{Decomposition.Title}: {years} against {against}, from the age–parity–duration life table", group =>
        {
            int[] periods = [Array.IndexOf(_fitted, years), Array.IndexOf(_fitted, against)];
            var shapley = new Shapley(_plan, _totals);
            var found = group.Derive(periods, shapley.Count, (cohorts, values) =>
                shapley.Compute(cohorts, cohorts[(cohorts.Length / 2)..], values)
            );
            var later = group.Rows(periods[0], years);
            return shapley.Rows(later, group.Rows(periods[1], against), against.ToString(), isOverTime: true, found);
        });

    private Result Collect(Method method, string title, Func<GroupModel, IEnumerable<Estimate>> rowsOf)
    {
        Estimate[] rows = [.. Work.Map(_groups.Length, group => rowsOf(_groups[group]).ToArray()).SelectMany(ofGroup => ofGroup)];
        List<string> notes = [.. Result.NotesOf(_samples)];
        if (!_groups.All(group => group.Converged))
            notes.Add(
                "The fit did not converge for the groups so flagged: they have too few births. Use a longer `Step`, a lower `MaxParity` "
                    + "or larger groups."
            );
        if (rows.Any(row => row.Caveats.HasFlag(Caveats.AgeTruncated)))
            notes.Add(
                "In periods flagged age-truncated no sampled woman was 40 yet, and the model takes the older ages from later years."
                    + (method == Method.Decomposition ? " That is too much to rest a change on, so compare later periods." : "")
            );
        return new Result(method, title + (_options.MaxAge is { } age ? $", under age {age}" : ""), _options.By, rows, notes);
    }

    private IEnumerable<Estimate> Rows(GroupModel group, YearRange years)
    {
        int period = Array.IndexOf(_fitted, years);
        int parities = _plan.Count;
        var (row, ratios) = group.Rows(period, years);
        var found = group.Derive([period], (2 * parities) + 1, (cohort, values) =>
        {
            cohort.CopyTo(values);
            _totals.Compute(cohort, values[^1..]);
        });
        IEnumerable<Estimate> RatioAndMedian(int parity)
        {
            bool known = ratios[parity].Value is not null;
            var blank = ratios[parity] with { Value = null };
            var median = found[parities + parity];
            yield return blank.Of(Measure.Ppr, known ? found[parity] : Figure.None, Scale.Proportion);
            yield return blank.Of(
                Measure.Median,
                known && median.Value <= _plan.Horizons[parity] ? median : Figure.None,
                Scale.NonNegative
            );
        }

        var transitionRows = Enumerable
            .Range(0, parities)
            .Where(parity => _options.Transitions.Count == 0 || _options.Transitions.Contains(_plan.Transitions[parity]))
            .SelectMany(RatioAndMedian);
        return _options.Transitions.Count > 0 ? transitionRows : transitionRows.Concat(_totals.Rows(row, ratios, _ => found[2 * parities]));
    }
}
