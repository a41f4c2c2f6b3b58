using System.Collections.Concurrent;
using Quintum.Data;

namespace Quintum.Sampling;

/// <summary>
/// The jackknife for an estimate that compares or joins groups, periods or surveys. Statistics of one survey lose each
/// cluster together, which keeps their covariance; different surveys are independent, so their variances add.
/// </summary>
internal static class JointJackknife
{
    /// <summary>Estimates <paramref name="combine"/>, whose input is the values of all the statistics, end to end.</summary>
    public static EstimateSet Run(IReadOnlyList<Statistic> statistics, int count, Formula combine)
    {
        double[] inputs = [.. statistics.SelectMany(statistic => statistic.Values())];
        double[] values = new double[count];
        combine(inputs, values);
        if (statistics.Any(statistic => statistic.Tally.Domain.Design is null))
            return EstimateSet.WithoutErrors(inputs, values);

        int next = 0;
        int[] offsets = [.. statistics.Select(statistic => (next += statistic.Count) - statistic.Count)];
        var variances = new double[count];
        List<Influence?[]?> influences = [];
        foreach (var ofSurvey in Keys.Upto(statistics.Count).GroupBy(i => statistics[i].Tally.Domain.Survey.Design.ClusterOfWoman))
        {
            int[] own = [.. ofSurvey];
            var found = own is [int only]
                ? OfOne(statistics[only], offsets[only], inputs, count, combine)
                : OfSeveral(Work.Map(own.Length, i => new Replicates(statistics[own[i]], offsets[own[i]])), inputs, values, combine);
            Vectors.Add(variances, found.Variances);
            influences.Add(found.Influences);
        }
        Influence? InfluenceOn(int value) => Influence.Sum([.. influences.Select(ofSurvey => ofSurvey?[value])]);
        return new EstimateSet(inputs, values, Array.ConvertAll(variances, Math.Sqrt), Array.ConvertAll(Keys.Upto(count), InfluenceOn));
    }

    private static (double[] Variances, Influence?[]? Influences) OfOne(
        Statistic statistic,
        int offset,
        double[] inputs,
        int count,
        Formula combine
    )
    {
        var found = statistic.Derive(count, (own, values) =>
        {
            Span<double> changed = inputs.Length <= 4096 ? stackalloc double[inputs.Length] : new double[inputs.Length];
            inputs.CopyTo(changed);
            own.CopyTo(changed[offset..]);
            combine(changed, values);
        });
        return (Array.ConvertAll(found.Errors, error => error * error), found.Influences);
    }

    private static (double[] Variances, Influence?[]? Influences) OfSeveral(
        Replicates[] statistics,
        double[] inputs,
        double[] values,
        Formula combine
    )
    {
        var design = statistics[0].Domain.Design!;
        var deviations = new Deviations(statistics[0].Domain, values);
        var replicate = new double[values.Length];
        for (int stratum = 0; stratum < design.Strata; stratum++)
        {
            var touched = Array.FindAll(statistics, statistic => statistic.Strata.Contains(stratum));
            double[] changed = [.. inputs];
            int[] clusters = design.CountsOnlyClustersOfGroup
                ? [.. statistics.SelectMany(statistic => statistic.Clusters).Distinct().Order()]
                : [.. Enumerable.Range(design.FirstCluster[stratum], touched.Length == 0 ? 0 : design.Size(stratum))];
            foreach (int cluster in clusters)
            {
                foreach (var statistic in touched)
                    statistic.Without(stratum, cluster).CopyTo(changed, statistic.Offset);
                combine(changed, replicate);
                deviations.Add(0, replicate, clusters.Length);
                if (deviations.AreKept)
                    deviations.Keep([cluster], replicate, clusters.Length);
            }
        }
        return (deviations.Variances(), deviations.Influences());
    }

    /// <summary>A statistic's values in every replicate that changes them.</summary>
    private sealed class Replicates
    {
        private readonly ConcurrentDictionary<int, double[]> _ofCluster = new();
        private readonly ConcurrentDictionary<int, double[]> _ofEmptyClusterInStratum = new();
        private readonly double[] _whole;

        public Replicates(Statistic statistic, int offset)
        {
            Offset = offset;
            Domain = statistic.Tally.Domain;
            Strata = [.. statistic.Tally.Domain.Runs.Select(run => run.Stratum)];
            _whole = statistic.Values();
            statistic.Visit((_, stratum, cluster, _, values) =>
                (cluster is null ? _ofEmptyClusterInStratum : _ofCluster)[cluster ?? stratum] = values.ToArray()
            );
        }

        public int Offset { get; }

        public Domain Domain { get; }

        public HashSet<int> Strata { get; }

        public IEnumerable<int> Clusters => _ofCluster.Keys;

        public double[] Without(int stratum, int cluster) =>
            _ofCluster.GetValueOrDefault(cluster) ?? _ofEmptyClusterInStratum.GetValueOrDefault(stratum) ?? _whole;
    }
}
