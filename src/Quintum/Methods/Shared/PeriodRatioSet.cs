using Quintum.Data;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>One group's period parity progression ratios, on which total fertility, stopping and other measures build.</summary>
/// <param name="Statistic">The ratios, in the order of the transitions, with the means to compute their sampling errors.</param>
/// <param name="Row">The blank row for a measure that rests on all the ratios.</param>
/// <param name="Ratios">The row of each ratio, with its value and flags but no error.</param>
internal sealed record PeriodRatioSet(Statistic Statistic, Estimate Row, Estimate[] Ratios)
{
    /// <summary>The ratios of the whole sample and of each of its groups.</summary>
    public static Dictionary<Domain, PeriodRatioSet> OfEach(Sample sample, SpellPlan plan, Period period)
    {
        var key = new Key(sample.Key, period, plan.Options.Horizon, plan.Options.Twins);
        var sets = sample.Survey.Cache.Get(key, () => Count(sample, plan, period));

        // The cached ratios may come from a method that needed other transitions.
        Transition?[] counted = Array.ConvertAll(sets[0].Ratios, row => row.Transition);
        int[] places = Array.ConvertAll(plan.Transitions, transition => Array.IndexOf(counted, transition));
        if (places.Contains(-1))
            sets = Count(sample, plan, period);
        else if (places.Length < counted.Length)
            sets = Array.ConvertAll(sets, set => new PeriodRatioSet(set.Statistic.Only(places), set.Row, set.Ratios.Gather(places)));

        // A group may have nobody at risk in the period, but the whole sample must have somebody.
        if (!sets[0].Statistic.Cells.AsSpan().ContainsAnyExcept(0))
            throw period.Empty(sample.Whole.Survey);
        return sample.Domains.Zip(sets).ToDictionary();
    }

    private static PeriodRatioSet[] Count(Sample sample, SpellPlan plan, Period period)
    {
        PeriodTally[] tallies = [.. sample.Domains.Select(sample.Tallies(domain => new PeriodTally(domain, plan, period)))];
        var ratios = RecordedReplicates.WhereUseful(
            sample,
            Array.ConvertAll(tallies, tally => new Statistic(tally, plan.Count, tally.Ratios))
        );
        return Work.Map(tallies.Length, place => tallies[place].WithRows(ratios[place]));
    }

    private sealed record Key(SampleKey Sample, Period Period, int Horizon, Twins Twins);
}
