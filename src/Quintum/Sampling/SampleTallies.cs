using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>Counts the whole sample and its groups without counting any woman twice.</summary>
internal static class SampleTallies
{
    /// <summary>
    /// Returns a function that gives a domain's tally. Where the groups add up, the whole sample's tally is the sum of the groups' tallies.
    /// Otherwise each is made on request, so that thousands of groups need little memory.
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
