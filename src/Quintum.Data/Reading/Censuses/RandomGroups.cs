using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Quintum.Data;

/// <summary>Stands in for clusters in a large census that has none: the delete-a-group jackknife (Kott, 2001).</summary>
internal static class RandomGroups
{
    /// <summary>With more women than this, a replicate for each would take too long and add nothing.</summary>
    public const int MostSingly = 20_000;

    private const int Groups = 2000;
    private const int SortedAtOnce = 1 << 16;

    /// <summary>
    /// A hash of her place puts each woman in a group, the same one every time. Neighbouring women and their rows are sorted by group, in
    /// place, since a tally that jumps about in memory takes several times as long.
    /// </summary>
    public static Census Form(Census women, int[] rows)
    {
        int groups = Math.Max(2, Groups / (women.Stratum?.Distinct().Count() ?? 1));
        var clusters = new double[women.Count];
        Work.Ranges(women.Count, SortedAtOnce, (from, to) =>
        {
            int[] places = Keys.Upto(to - from);
            int[] groupOf = Array.ConvertAll(places, place => (int)(XxHash32.HashToUInt32(MemoryMarshal.AsBytes([from + place])) % groups));
            int[] order = Keys.Sort(places, groupOf, groups);
            void Reorder<T>(T[]? values) => values?[from..to].Gather(order).CopyTo(values, from);
            Reorder(women.Age);
            Reorder(women.Children);
            Reorder(women.Recent);
            Reorder(women.Weight);
            Reorder(women.Stratum);
            Reorder(rows);
            Array.ConvertAll(order, place => (double)groupOf[place]).CopyTo(clusters, from);
        });
        return women with { Cluster = clusters };
    }
}
