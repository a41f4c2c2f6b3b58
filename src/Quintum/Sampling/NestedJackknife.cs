using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>
/// The jackknife of a whole sample and of its groups. A stratum that lies in one group, as in a region, is counted once for both.
/// </summary>
internal sealed class NestedJackknife
{
    private const int Whole = 0;
    private readonly int[] _ownerOfStratum;

    private NestedJackknife(int[] ownerOfStratum) => _ownerOfStratum = ownerOfStratum;

    /// <summary>Null if no stratum lies in one group, since nothing is then gained.</summary>
    public static NestedJackknife? Of(Sample sample)
    {
        if (!sample.GroupsAddUp || sample.Whole.Design is null)
            return null;
        var wholeThenGroups = sample.Domains;
        var inWhole = WomenByStratum(wholeThenGroups[Whole]);
        var ownerOf = new int[inWhole.Length];
        for (int group = 1; group < wholeThenGroups.Count; group++)
        {
            foreach (var (stratum, women) in WomenByStratum(wholeThenGroups[group]).Index())
                ownerOf[stratum] = women > 0 && women == inWhole[stratum] ? group : ownerOf[stratum];
        }
        return ownerOf.ContainsAnyExcept(Whole) ? new NestedJackknife(ownerOf) : null;
    }

    /// <summary>The values and errors of one statistic for each domain, in the domains' order.</summary>
    public EstimateSet[] Run(Statistic[] statistics)
    {
        var deviations = Array.ConvertAll(statistics, statistic => new Deviations(statistic.Tally.Domain, statistic.Values()));
        Visit(statistics, statistic => deviations[statistic].AddReplicate);
        return [.. statistics.Zip(deviations, (statistic, own) => own.ToEstimates(statistic.Cells))];
    }

    /// <summary>
    /// Gives each statistic's replicates to its visitor. A group is told of the whole sample's blocks first, then of its own.
    /// </summary>
    public void Visit(Statistic[] statistics, Func<int, Jackknife.Visitor> visitorAt)
    {
        (Statistic, Jackknife.Visitor)[] visited = [.. statistics.Select((statistic, i) => (statistic, visitorAt(i)))];
        Jackknife.Visit(statistics[Whole].Tally, stratum =>
            _ownerOfStratum[stratum] == Whole ? [visited[Whole]] : [visited[Whole], visited[_ownerOfStratum[stratum]]]
        );
        Work.Each(statistics.Length - 1, i =>
            Jackknife.Visit(statistics[i + 1].Tally, stratum => _ownerOfStratum[stratum] == i + 1 ? [] : [visited[i + 1]])
        );
    }

    private static int[] WomenByStratum(Domain domain)
    {
        var women = new int[domain.Design!.Strata];
        foreach (var run in domain.Runs)
            women[run.Stratum] += run.To - run.From;
        return women;
    }
}
