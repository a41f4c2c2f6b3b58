namespace Quintum;

/// <summary>A part's values in every replicate, kept so that several estimates can rest on them without counting again.</summary>
internal sealed class RecordedReplicates
{
    private readonly Domain _domain;
    private readonly int _count;
    private readonly double[] _withoutRun;

    /// <summary>By stratum, where it has clusters that hold none of the domain.</summary>
    private readonly (int Times, double[] Values)?[] _withoutEmptyCluster;

    private RecordedReplicates(Part part)
    {
        _domain = part.Tally.Domain;
        _count = part.Count;
        _withoutRun = new double[checked(_domain.Runs.Length * _count)];
        _withoutEmptyCluster = new (int, double[])?[_domain.Runs[^1].Stratum + 1];
    }

    public static RecordedReplicates Of(Part part)
    {
        var recorded = new RecordedReplicates(part);
        part.Visit(recorded.Record);
        return recorded;
    }

    /// <summary>
    /// Those of the whole sample and of each of its groups. A stratum that lies in one group is counted once for both. Null if none does,
    /// since nothing is then gained.
    /// </summary>
    public static RecordedReplicates[]? OfNested(Part[] wholeThenGroups)
    {
        const int Whole = 0;
        var inWhole = WomenByStratum(wholeThenGroups[Whole]);
        var ownerOf = new int[inWhole.Length];
        for (int group = 1; group < wholeThenGroups.Length; group++)
        {
            foreach (var (stratum, women) in WomenByStratum(wholeThenGroups[group]).Index())
                ownerOf[stratum] = women > 0 && women == inWhole[stratum] ? group : ownerOf[stratum];
        }
        if (!ownerOf.ContainsAnyExcept(Whole))
            return null;

        var recorded = Array.ConvertAll(wholeThenGroups, part => new RecordedReplicates(part));
        (Part, Jackknife.Visitor) Recording(int i) => (wholeThenGroups[i], recorded[i].Record);
        Jackknife.Visit(wholeThenGroups[Whole].Tally, stratum =>
            ownerOf[stratum] == Whole ? [Recording(Whole)] : [Recording(Whole), Recording(ownerOf[stratum])]
        );
        Work.Each(wholeThenGroups.Length - 1, i =>
            Jackknife.Visit(wholeThenGroups[i + 1].Tally, stratum => ownerOf[stratum] == i + 1 ? [] : [Recording(i + 1)])
        );
        return recorded;
    }

    /// <summary>Visits the values at some places, in the order that the jackknife itself would.</summary>
    public void Visit(int[] places, Jackknife.Visitor visit) =>
        Work.Each(_domain.Blocks.Length, block =>
        {
            var values = new double[places.Length];
            double[] Picked(ReadOnlySpan<double> recorded)
            {
                for (int i = 0; i < places.Length; i++)
                    values[i] = recorded[places[i]];
                return values;
            }

            var runs = _domain.Runs;
            for (var (run, to) = _domain.Blocks[block]; run < to; run++)
            {
                int stratum = runs[run].Stratum;
                if ((run == 0 || runs[run - 1].Stratum != stratum) && _withoutEmptyCluster[stratum] is var (times, withoutEmpty))
                    visit(block, stratum, null, times, Picked(withoutEmpty));
                visit(block, stratum, runs[run].Cluster, 1, Picked(_withoutRun.AsSpan(run * _count)));
            }
        });

    private static int[] WomenByStratum(Part part)
    {
        var domain = part.Tally.Domain;
        var women = new int[domain.Design!.Strata];
        foreach (var run in domain.Runs)
            women[run.Stratum] += run.To - run.From;
        return women;
    }

    private void Record(int block, int stratum, int? cluster, int times, ReadOnlySpan<double> values)
    {
        if (cluster is { } own)
            values.CopyTo(_withoutRun.AsSpan(_domain.RunOf(own) * _count));
        else
            _withoutEmptyCluster[stratum] = (times, values.ToArray());
    }
}
