namespace Quintum;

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

    /// <summary>The values and errors of one part for each domain, in the domains' order.</summary>
    public Estimated[] Run(Part[] parts)
    {
        var deviations = Array.ConvertAll(parts, part => new Deviations(part.Tally.Domain, part.Values()));
        Visit(parts, part => deviations[part].AddReplicate);
        return [.. parts.Zip(deviations, (part, own) => own.Estimated(part.Cells))];
    }

    /// <summary>Gives each part's replicates to its visitor. A group is told of the whole sample's blocks first, then of its own.</summary>
    public void Visit(Part[] parts, Func<int, Jackknife.Visitor> visitorOfPart)
    {
        (Part, Jackknife.Visitor)[] visited = [.. parts.Select((part, i) => (part, visitorOfPart(i)))];
        Jackknife.Visit(parts[Whole].Tally, stratum =>
            _ownerOfStratum[stratum] == Whole ? [visited[Whole]] : [visited[Whole], visited[_ownerOfStratum[stratum]]]
        );
        Work.Each(parts.Length - 1, i =>
            Jackknife.Visit(parts[i + 1].Tally, stratum => _ownerOfStratum[stratum] == i + 1 ? [] : [visited[i + 1]])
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
