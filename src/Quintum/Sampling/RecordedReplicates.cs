using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>A statistic's values in every replicate, kept so that several estimates can rest on them without counting again.</summary>
internal sealed class RecordedReplicates
{
    private readonly Domain _domain;
    private readonly int _count;
    private readonly double[] _withoutRun;

    /// <summary>For each stratum, the replicate that drops a cluster with none of the domain's women, and their number.</summary>
    private readonly (int Times, double[] Values)?[] _withoutEmptyCluster;

    private RecordedReplicates(Statistic statistic)
    {
        _domain = statistic.Tally.Domain;
        _count = statistic.Count;
        _withoutRun = new double[checked(_domain.Runs.Length * _count)];
        _withoutEmptyCluster = new (int, double[])?[_domain.Runs[^1].Stratum + 1];
    }

    /// <summary>
    /// Takes one statistic for each of a sample's domains. Their replicates are recorded if an analysis will keep them, or if the groups
    /// and the whole sample can get theirs from one count. Otherwise they are left to be counted when they are needed.
    /// </summary>
    public static Statistic[] WhereUseful(Sample sample, Statistic[] statistics)
    {
        var nested = NestedJackknife.Of(sample);
        if (sample.Whole.Design is null || (nested is null && !sample.Survey.Cache.Keeps))
            return statistics;
        var recorded = Array.ConvertAll(statistics, statistic => new RecordedReplicates(statistic));
        if (nested is null)
            Work.Each(statistics.Length, place => statistics[place].Visit(recorded[place].Record));
        else
            nested.Visit(statistics, place => recorded[place].Record);
        return [.. statistics.Zip(recorded, (statistic, own) => statistic with { Replay = own.Replay })];
    }

    /// <summary>Visits the replicates in the order that the jackknife itself would, so that the sums come out the same.</summary>
    private void Replay(Jackknife.Visitor visit) =>
        Work.Each(_domain.Blocks.Length, block =>
        {
            var runs = _domain.Runs;
            for (var (run, to) = _domain.Blocks[block]; run < to; run++)
            {
                int stratum = runs[run].Stratum;
                if ((run == 0 || runs[run - 1].Stratum != stratum) && _withoutEmptyCluster[stratum] is var (times, withoutEmpty))
                    visit(block, stratum, null, times, withoutEmpty);
                visit(block, stratum, runs[run].Cluster, 1, _withoutRun.AsSpan(run * _count, _count));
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
