using System.Buffers;

namespace Quintum;

/// <summary>Estimates as a pure function of a tally's cells. It is called from several threads at once.</summary>
internal delegate void Formula(ReadOnlySpan<double> cells, Span<double> values);

/// <summary>A formula's values for a domain, with their errors and the cells that gave them.</summary>
internal sealed record Estimated(double[] Cells, double[] Values, double[] Errors)
{
    public Figure this[int value] => new(Values[value], Errors[value]);
}

/// <summary>
/// The delete-one-cluster jackknife within strata. Replicate (h, j) drops cluster j and multiplies the rest of
/// stratum h by n/(n − 1); the variance is Σ (n − 1)/n × (θ_hj − θ)².
/// </summary>
internal static class Jackknife
{
    private const int MostBlocks = 16;
    private const int RunsPerBlock = 200;

    /// <summary>
    /// The tallies of a stratum with more clusters than this would not stay in the processor's cache, and are counted again instead.
    /// </summary>
    private const int MostKept = 48;

    /// <summary>
    /// Takes a replicate's values. A null cluster stands for each of the <paramref name="times"/> in the stratum that hold none of the
    /// domain.
    /// </summary>
    public delegate void Visitor(int block, int stratum, int? cluster, int times, ReadOnlySpan<double> values);

    public static Estimated Run(Tally tally, int count, Formula formula, double[]? total = null)
    {
        total ??= tally.Total();
        var values = new double[count];
        formula(total, values);
        if (tally.Domain.Design is null)
            return new Estimated(total, values, [.. values.Select(_ => double.NaN)]);

        var sums = new double[]?[MostBlocks];
        Visit(tally, total, count, formula, (block, stratum, _, times, replicate) =>
            AddSquares(sums[block] ??= new double[count], replicate, values, times, tally.Domain.ClustersIn(stratum))
        );
        return new Estimated(total, values, Errors(sums, count));
    }

    public static void AddSquares(
        Span<double> sums,
        ReadOnlySpan<double> replicate,
        ReadOnlySpan<double> values,
        int times,
        int stratumSize
    )
    {
        double factor = times * (stratumSize - 1.0) / stratumSize;
        for (int i = 0; i < sums.Length; i++)
            sums[i] += factor * (replicate[i] - values[i]) * (replicate[i] - values[i]);
    }

    public static double[] Errors(IEnumerable<double[]?> partialSums, int count)
    {
        var variances = new double[count];
        foreach (double[] sums in partialSums.OfType<double[]>())
            Vectors.Add(variances, sums);
        return Array.ConvertAll(variances, Math.Sqrt);
    }

    /// <summary>
    /// Computes every replicate that differs from the full sample, in blocks that do not depend on the number of threads.
    /// </summary>
    public static void Visit(Tally tally, double[] total, int count, Formula formula, Visitor visit)
    {
        var (women, runs) = (tally.Domain.Women, tally.Domain.Runs);
        int blocks = Math.Min(MostBlocks, 1 + (runs.Length / RunsPerBlock));
        Work.Each(blocks, block =>
        {
            double[] inStratum = new double[total.Length],
                inflated = new double[total.Length],
                cells = new double[total.Length],
                values = new double[count];
            // Fresh memory for every block would cost more in page faults than keeping the tallies saves.
            using var room = MemoryPool<double>.Shared.Rent(MostKept * total.Length);
            Span<double> KeptTally(int place) => room.Memory.Span.Slice(place * total.Length, total.Length);
            int end = (int)(runs.Length * (block + 1L) / blocks);
            for (int run = (int)((long)runs.Length * block / blocks); run < end;)
            {
                int stratum = runs[run].Stratum,
                    size = tally.Domain.ClustersIn(stratum);
                var (first, last) = RunsOfStratum(runs, run);
                bool kept = last - first < MostKept;
                if (!kept && last - first + 1 == runs.Length)
                    total.CopyTo(inStratum, 0);
                else
                    tally.Count(kept ? [] : women.AsSpan(runs[first].From..runs[last].To), inStratum);
                for (int each = first; kept && each <= last; each++)
                {
                    tally.Count(tally.Domain.WomenOf(each), KeptTally(each - first));
                    Vectors.Add(inStratum, KeptTally(each - first));
                }

                // Written so, a cell that only the dropped cluster fills comes to 0 + f × x − f × x, which is exactly 0.
                double factor = size / (size - 1.0);
                Vectors.AddScaled(total, -1, inStratum, inflated);
                Vectors.Add(inflated, inStratum, factor);
                if (run == first && size - (last - first + 1) is > 0 and int empty)
                {
                    formula(inflated, values);
                    visit(block, stratum, null, empty, values);
                }

                for (; run <= last && run < end; run++)
                {
                    if (!kept)
                        tally.Count(tally.Domain.WomenOf(run), cells);
                    Vectors.AddScaled(inflated, -factor, kept ? KeptTally(run - first) : cells, cells);
                    formula(cells, values);
                    visit(block, stratum, runs[run].Cluster, 1, values);
                }
            }
        });
    }

    private static (int First, int Last) RunsOfStratum(ClusterRun[] runs, int run)
    {
        int first = run,
            last = run;
        while (first > 0 && runs[first - 1].Stratum == runs[run].Stratum)
            first--;
        while (last + 1 < runs.Length && runs[last + 1].Stratum == runs[run].Stratum)
            last++;
        return (first, last);
    }
}
