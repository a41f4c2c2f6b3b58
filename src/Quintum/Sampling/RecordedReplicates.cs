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

    /// <summary>Those of the whole sample and of each of its groups.</summary>
    public static RecordedReplicates[] Of(NestedJackknife nested, Part[] wholeThenGroups)
    {
        var recorded = Array.ConvertAll(wholeThenGroups, part => new RecordedReplicates(part));
        nested.Visit(wholeThenGroups, part => recorded[part].Record);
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

    private void Record(int block, int stratum, int? cluster, int times, ReadOnlySpan<double> values)
    {
        if (cluster is { } own)
            values.CopyTo(_withoutRun.AsSpan(_domain.RunOf(own) * _count));
        else
            _withoutEmptyCluster[stratum] = (times, values.ToArray());
    }
}
