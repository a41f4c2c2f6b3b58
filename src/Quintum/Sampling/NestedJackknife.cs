namespace Quintum;

/// <summary>
/// The jackknife of a whole sample and of its groups. A stratum that lies in one group, as in a region, is counted once for both.
/// </summary>
internal sealed class NestedJackknife
{
    private const int Whole = 0;
    private readonly Part[] _parts;
    private readonly int[] _ownerOfStratum;

    private NestedJackknife(Part[] parts, int[] ownerOfStratum)
    {
        _parts = parts;
        _ownerOfStratum = ownerOfStratum;
    }

    /// <summary>Null if no stratum lies in one group, since nothing is then gained.</summary>
    public static NestedJackknife? Of(Part[] wholeThenGroups)
    {
        var inWhole = WomenByStratum(wholeThenGroups[Whole]);
        var ownerOf = new int[inWhole.Length];
        for (int group = 1; group < wholeThenGroups.Length; group++)
        {
            foreach (var (stratum, women) in WomenByStratum(wholeThenGroups[group]).Index())
                ownerOf[stratum] = women > 0 && women == inWhole[stratum] ? group : ownerOf[stratum];
        }
        return ownerOf.ContainsAnyExcept(Whole) ? new NestedJackknife(wholeThenGroups, ownerOf) : null;
    }

    /// <summary>Each part's values with their errors.</summary>
    public Estimated[] Run()
    {
        var deviations = Array.ConvertAll(_parts, part => new Deviations(part.Tally.Domain, part.Values()));
        Visit(part => deviations[part].AddReplicate);
        return [.. _parts.Zip(deviations, (part, own) => own.Estimated(part.Cells))];
    }

    /// <summary>Gives each part's replicates to its visitor. A group is told of the whole sample's blocks first, then of its own.</summary>
    public void Visit(Func<int, Jackknife.Visitor> visitorOfPart)
    {
        (Part, Jackknife.Visitor)[] visited = [.. _parts.Select((part, i) => (part, visitorOfPart(i)))];
        Jackknife.Visit(_parts[Whole].Tally, stratum =>
            _ownerOfStratum[stratum] == Whole ? [visited[Whole]] : [visited[Whole], visited[_ownerOfStratum[stratum]]]
        );
        Work.Each(_parts.Length - 1, i =>
            Jackknife.Visit(_parts[i + 1].Tally, stratum => _ownerOfStratum[stratum] == i + 1 ? [] : [visited[i + 1]])
        );
    }

    private static int[] WomenByStratum(Part part)
    {
        var domain = part.Tally.Domain;
        var women = new int[domain.Design!.Strata];
        foreach (var run in domain.Runs)
            women[run.Stratum] += run.To - run.From;
        return women;
    }
}
