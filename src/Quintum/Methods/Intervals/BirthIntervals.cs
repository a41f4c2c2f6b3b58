using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;

namespace Quintum;

/// <summary>Life tables of closed and open birth intervals, as in Narayan and Pandey (2021) and Kafle (2016).</summary>
public static class BirthIntervals
{
    /// <summary>
    /// Each transition's <c>progressed</c> at set durations, <c>ppr</c>, <c>median</c> and <c>trimean</c>, and the totals.
    /// </summary>
    public static Result Estimate(Survey survey, IntervalOptions? options = null)
    {
        options ??= new IntervalOptions();
        var sample = new Sample(survey, options, followsSpells: true);
        var plan = new SpellPlan(sample, options);
        Totals.AddNotes(plan, sample);
        string kind =
            options.Period is not null ? "Period"
            : options.Method == LifeTableMethod.KaplanMeier ? "Kaplan–Meier"
            : "Actuarial";
        string title = $"{kind} life tables of birth intervals, {options.Description}";
        var result = sample.Run(Method.Intervals, title + options.HorizonWords, domain => new IntervalTally(domain, plan, options), tally =>
            new LifeTables(tally, options).Estimator
        );
        return result.Estimates.Any(row => row.Transition is not null && row.N > 0)
            ? result
            : throw new BadDataException(
                $"{survey.Name}: it has no spells of these transitions ({options.Description}). "
                    + $"Its fieldwork ended in {survey.LastInterview}."
            );
    }
}
