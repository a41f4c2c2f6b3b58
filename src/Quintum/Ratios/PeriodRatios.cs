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
        var sample = new Sample(survey, options);
        var plan = new SpellPlan(sample, options);
        plan.NoteTotals(sample);
        return sample.Run(
            Method.PeriodRatios,
            $"Period parity progression ratios, {options.Period.Description}{options.HorizonWords}",
            domain =>
            {
                var tally = new PeriodTally(domain, plan, options.Period);
                var found = Jackknife.Run(
                    tally,
                    plan.Count + plan.Totals.Count,
                    (cells, values) =>
                    {
                        tally.Ratios(cells, values);
                        plan.Totals.Compute(values, values[plan.Count..]);
                    },
                    tally.TotalOrFail(sample)
                );

            var ratios = tally.RatioRows(found.Cells, slot => found[slot]);
            return [.. ratios, .. plan.Totals.Rows(tally.GroupRow(), ratios, total => found[plan.Count + total])];
        });
    }
}
