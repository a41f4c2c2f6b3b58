using Quintum.Data;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>Synthetic ratios by calendar year, as in Bharti, Kumar and Singh (2019).</summary>
internal static class SyntheticTrend
{
    public const string Title = "Synthetic parity progression ratios by calendar year";

    /// <summary>One series from some surveys, oldest first.</summary>
    public static Result Estimate(Survey[] surveys, TrendOptions options)
    {
        var samples = SurveySeries.SamplesOf(surveys, survey => new Sample(survey, options, followsSpells: true));
        var plans = Array.ConvertAll(samples, sample => new SpellPlan(sample, options, transition =>
            options.Transitions.Count > 0
            || surveys.Length == 1
            || surveys.All(survey => TransitionChoice.Obstacle(survey, transition) is null)
        ));
        foreach (var (sample, plan) in samples.Zip(plans))
            Totals.AddNotes(plan, sample);
        var stretches = SurveySeries.PeriodsBySurvey(surveys, options.PeriodsFor(surveys));
        var groups = SurveySeries.GroupsOf(samples).Where(domains => stretches.All(stretch => domains[stretch.Key] is not null)).ToArray();
        var ofStretches = Array.ConvertAll(stretches, stretch =>
            samples[stretch.Key].Tallies(domain => new SyntheticTally(domain, plans[stretch.Key], [.. stretch], options.MaxAge))
        );
        SyntheticTally[] TalliesOf(Domain?[] group) => [.. stretches.Select((stretch, i) => ofStretches[i](group[stretch.Key]!))];
        var series = options.InSteps(groups.Length, group =>
        {
            var tallies = TalliesOf(groups[group]);
            return tallies[0].Domain.Meaningful(Series(tallies, options.Smooth)).ToArray();
        });
        Estimate[] rows = [.. series.SelectMany(ofGroup => ofGroup)];
        if (!rows.Any(row => row.Value is not null))
            throw new Period(null, options.Years, options.MaxAge).Empty(surveys[^1]);

        List<string> notes = [.. Result.NotesOf(samples)];
        if (rows.Any(row => (row.Caveats & (Caveats.AgeTruncated | Caveats.UnstableTail)) != 0))
            notes.Add(
                "Going back, the sample loses its older women, so high-order ratios drift toward 1 and totals grow too large. "
                    + "`TrendMethod.Model` corrects for that."
            );
        if (rows.Any(row => row.Caveats.HasFlag(Caveats.PartialSample)))
            notes.Add(
                "A woman counts in a year only if she was interviewed in a later one, so the years of fieldwork rest on part of the "
                    + "sample or none."
            );
        if (stretches.Length > 1)
            notes.Add("A spliced series can jump where it changes survey, since the years before a survey lose older women in turn.");
        return new Result(Method.SyntheticTrend, TitleOf(options), options.By, rows, notes);
    }

    public static string TitleOf(TrendOptions options) =>
        Title
        + options.HorizonWords
        + (options.MaxAge is { } age ? $", under age {age}" : "")
        + (options.Smooth > 1 ? $", moving average of {options.Smooth}" : "");

    /// <summary>A period's row after smoothing, with the flags of all the periods that it averages.</summary>
    public static Estimate Smoothed(Estimate[] span) =>
        span.Aggregate(span[span.Length / 2], (smoothed, row) => smoothed.DependingOn(row));

    private static IEnumerable<Estimate> Series(SyntheticTally[] tallies, int smooth)
    {
        var plan = tallies[0].Plan;
        var statistics = Array.ConvertAll(tallies, tally => tally.RatiosStatistic());
        var periods = tallies.SelectMany((tally, i) => tally.Rows(statistics[i].Cells)).ToArray();
        int shown = periods.Length - smooth + 1;
        var totals = new Totals(plan);
        int width = plan.Count + totals.Count;
        var found = JointJackknife.Run(statistics, shown * width, (ratios, values) =>
        {
            values.Clear();
            for (int period = 0; period < shown; period++)
            {
                var own = values.Slice(period * width, width);
                for (int other = period; other < period + smooth; other++)
                    Vectors.Add(own[..plan.Count], ratios[(other * plan.Count)..], 1.0 / smooth);
                totals.Compute(own, own[plan.Count..]);
            }
        });

        for (int period = 0; period < shown; period++)
        {
            var span = periods[period..(period + smooth)];
            int first = period * width;
            Estimate RatioRow(int slot)
            {
                var figure = span.All(one => one.Ratios[slot].N > 0) ? found[first + slot] : Figure.None;
                return Smoothed([.. span.Select(one => one.Ratios[slot])]).Of(Measure.Ppr, figure, Scale.Proportion);
            }
            var ratios = Array.ConvertAll(Keys.Upto(plan.Count), RatioRow);
            var totalRows = totals.Rows(Smoothed([.. span.Select(one => one.Row)]), ratios, total => found[first + plan.Count + total]);
            foreach (var row in ratios.Concat(totalRows))
                yield return row;
        }
    }
}
