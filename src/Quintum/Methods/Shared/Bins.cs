using Quintum.Data;

namespace Quintum.Methods;

/// <summary>A count of durations in [From, To). An open bin has no upper end.</summary>
internal readonly record struct Bin(double From, double To, double Count)
{
    public bool IsOpen => double.IsInfinity(To);

    public string Label => IsOpen ? Invariant($"{From}+") : Invariant($"{From}-{To}");
}

/// <summary>Grouped durations.</summary>
internal static class Bins
{
    public static readonly TableLayout Layout = new("grouped durations", ["from"], ["women", "to"]);

    /// <summary>From the columns <c>from</c>, <c>to</c> and <c>women</c>. The last bin may leave <c>to</c> empty.</summary>
    public static Bin[] Read(Table table)
    {
        var rows = table
            .Rows.Select(row =>
                (
                    Row: row,
                    Bin: new Bin(row.NonNegative("from"), row.OptionalNumber("to") ?? double.PositiveInfinity, row.NonNegative("women"))
                )
            )
            .OrderBy(pair => pair.Bin.From)
            .ToArray();
        foreach (var (row, bin) in rows.Where(pair => pair.Bin.To <= pair.Bin.From))
            throw row.Fault("to", Invariant($"the bin ends at {bin.To}, which is not after its start at {bin.From}"));
        foreach (var (before, after) in rows.Zip(rows.Skip(1)).Where(pair => pair.Second.Bin.From != pair.First.Bin.To))
        {
            throw after.Row.Fault(
                "from",
                after.Bin.From < before.Bin.To
                    ? $"the bin {after.Bin.Label} overlaps {before.Bin.Label} in row {before.Row.Line}"
                    : $"there is a gap between {before.Bin.Label} in row {before.Row.Line} and {after.Bin.Label}. A bin runs up to the "
                        + "start of the next; give an empty one 0 women"
            );
        }
        return rows.Any(pair => pair.Bin.Count > 0)
            ? [.. rows.Select(pair => pair.Bin)]
            : throw new BadDataException($"{table.Name}, column 'women': every count is 0.");
    }

    /// <summary>The quantile of the durations, interpolated within a bin; NaN if it falls in an open bin.</summary>
    public static double Percentile(this IReadOnlyList<Bin> bins, double share)
    {
        double wanted = share * bins.Sum(bin => bin.Count);
        double below = 0;
        foreach (var bin in bins)
        {
            if (bin.Count > 0 && below + bin.Count >= wanted * (1 - 1e-12))
                return bin.IsOpen ? double.NaN : bin.From + ((bin.To - bin.From) * Math.Min(1, (wanted - below) / bin.Count));
            below += bin.Count;
        }
        return double.NaN;
    }

    /// <summary>The mean log-probability of the bins under a survival function.</summary>
    public static double MeanLogLikelihood(this IReadOnlyList<Bin> bins, Func<double, double> survival) =>
        bins.Where(bin => bin.Count > 0).Sum(bin => bin.Count * Math.Log(bin.Probability(survival))) / bins.Sum(bin => bin.Count);

    public static double Probability(this Bin bin, Func<double, double> survival) =>
        survival(bin.From) - (bin.IsOpen ? 0 : survival(bin.To));
}
