using System.Collections.Concurrent;

namespace Quintum;

/// <summary>A tally with a formula, as one input to an estimate that rests on several.</summary>
internal sealed record Part(Tally Tally, double[] Cells, int Count, Formula Formula)
{
    public Part(Tally tally, int count, Formula formula)
        : this(tally, tally.Total(), count, formula) { }

    public double[] Values()
    {
        var values = new double[Count];
        Formula(Cells, values);
        return values;
    }
}

/// <summary>
/// The jackknife for an estimate that compares or joins groups, periods or surveys. Parts of one survey lose each
/// cluster together, which keeps their covariance; different surveys are independent, so their variances add.
/// </summary>
internal static class JointJackknife
{
    /// <summary><paramref name="combine"/> takes the values of all parts, end to end; they are the cells of the result.</summary>
    public static Estimated Run(IReadOnlyList<Part> parts, int count, Formula combine)
    {
        double[] inputs = [.. parts.SelectMany(part => part.Values())],
            values = new double[count];
        combine(inputs, values);
        if (parts.Any(part => part.Tally.Domain.Design is null))
            return new Estimated(inputs, values, [.. values.Select(_ => double.NaN)]);

        int next = 0;
        int[] offsets = [.. parts.Select(part => (next += part.Count) - part.Count)];
        var variances = Enumerable
            .Range(0, parts.Count)
            .GroupBy(i => parts[i].Tally.Domain.Survey.Design.ClusterOfWoman)
            .Select(survey =>
                survey.ToArray() switch
                {
                    [int only] => VariancesOfOne(parts[only], offsets[only], inputs, count, combine),
                    var several => VariancesOfSeveral(
                        Work.Map(several.Length, i => new Replicates(parts[several[i]], offsets[several[i]])),
                        inputs,
                        values,
                        combine
                    ),
                }
            );
        return new Estimated(inputs, values, Jackknife.Errors(variances, count));
    }

    private static double[] VariancesOfOne(Part part, int offset, double[] inputs, int count, Formula combine) =>
        Array.ConvertAll(
            Jackknife
                .Run(
                    part.Tally,
                    count,
                    (cells, values) =>
                    {
                        Span<double> changed = inputs.Length <= 4096 ? stackalloc double[inputs.Length] : new double[inputs.Length];
                        inputs.CopyTo(changed);
                        part.Formula(cells, changed.Slice(offset, part.Count));
                        combine(changed, values);
                    },
                    part.Cells
                )
                .Errors,
            error => error * error
        );

    private static double[] VariancesOfSeveral(Replicates[] parts, double[] inputs, double[] values, Formula combine)
    {
        var design = parts[0].Design;
        double[] sums = new double[values.Length],
            replicate = new double[values.Length];
        for (int stratum = 0; stratum < design.Strata; stratum++)
        {
            var touched = Array.FindAll(parts, part => part.Strata.Contains(stratum));
            double[] changed = [.. inputs];
            int[] clusters = design.CountsOnlyClustersOfGroup
                ? [.. parts.SelectMany(part => part.Clusters).Distinct().Order()]
                : [.. Enumerable.Range(design.FirstCluster[stratum], touched.Length == 0 ? 0 : design.Size(stratum))];
            foreach (int cluster in clusters)
            {
                foreach (var part in touched)
                    part.Without(stratum, cluster).CopyTo(changed, part.Offset);
                combine(changed, replicate);
                Jackknife.AddSquares(sums, replicate, values, 1, clusters.Length);
            }
        }
        return sums;
    }

    /// <summary>A part's values in every replicate that changes them.</summary>
    private sealed class Replicates
    {
        private readonly ConcurrentDictionary<int, double[]> _ofCluster = new(),
            _ofEmptyClusterInStratum = new();
        private readonly double[] _whole;

        public Replicates(Part part, int offset)
        {
            (Offset, Design, Strata) = (offset, part.Tally.Domain.Design!, [.. part.Tally.Domain.Runs.Select(run => run.Stratum)]);
            _whole = part.Values();
            Jackknife.Visit(part.Tally, part.Cells, part.Count, part.Formula, (_, stratum, cluster, _, values) =>
                (cluster is null ? _ofEmptyClusterInStratum : _ofCluster)[cluster ?? stratum] = values.ToArray()
            );
        }

        public int Offset { get; }

        public SampleDesign Design { get; }

        public HashSet<int> Strata { get; }

        public IEnumerable<int> Clusters => _ofCluster.Keys;

        public double[] Without(int stratum, int cluster) =>
            _ofCluster.GetValueOrDefault(cluster) ?? _ofEmptyClusterInStratum.GetValueOrDefault(stratum) ?? _whole;
    }
}
