using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum;

/// <summary>Period parity progression ratios by month of duration, after Feeney and Yu (1987).</summary>
public static class PeriodRatios
{
    /// <summary>
    /// Each transition's <c>ppr</c> in a period, and the totals <c>tfr</c>, <c>tmfr</c> and <c>tfr_marriage</c> that the survey supports.
    /// </summary>
    public static Result Estimate(Survey survey, PeriodOptions? options = null)
    {
        options ??= new PeriodOptions();
        var sample = new Sample(survey, options, followsSpells: true);
        var plan = new SpellPlan(sample, options);
        Totals.AddNotes(plan, sample);
        var totals = new Totals(plan);
        var sets = PeriodRatioSet.OfEach(sample, plan, options.Period);
        return sample.Run(
            Method.PeriodRatios,
            $"Period parity progression ratios, {options.Period.Description}{options.HorizonWords}",
            domain =>
            {
                var set = sets[domain];
                var found = set.Statistic.Derive(plan.Count + totals.Count, (ratios, values) =>
                {
                    ratios.CopyTo(values);
                    totals.Compute(values, values[plan.Count..]);
                });
                var rows = set.Ratios.Select((row, slot) => row.Value is null ? row : row.Of(Measure.Ppr, found[slot], Scale.Proportion));
                return [.. rows, .. totals.Rows(set.Row, set.Ratios, total => found[plan.Count + total])];
            });
    }
}
