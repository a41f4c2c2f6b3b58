using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>Counts the whole sample and its groups without counting any woman twice.</summary>
internal static class SampleTallies
{
    /// <summary>
    /// Returns the means to get any domain's tally. Where the groups add up, the whole sample's is summed from theirs. Otherwise each
    /// is made when it is asked for, so that thousands of groups need little memory.
    /// </summary>
    public static Func<Domain, T> Tallies<T>(this Sample sample, Func<Domain, T> tallyOf)
        where T : Tally
    {
        if (!sample.GroupsAddUp)
            return tallyOf;
        var tallies = sample.Domains.ToDictionary(domain => domain, tallyOf);
        tallies[sample.Whole].SumUp([.. sample.Groups.Select(group => tallies[group])], sample.Ungrouped);
        return domain => tallies[domain];
    }
}
