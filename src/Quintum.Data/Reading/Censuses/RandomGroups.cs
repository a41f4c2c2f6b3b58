using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Quintum.Data.Reading;

/// <summary>
/// Divides the women of a large census without clusters into random groups, for the delete-a-group jackknife (Kott, 2001).
/// </summary>
internal static class RandomGroups
{
    /// <summary>
    /// Up to this many women, the jackknife leaves out one at a time. With more, that would take long and add no precision.
    /// </summary>
    public const int MostWithoutGroups = 20_000;

    private const int Groups = 2000;
    private const int SortedAtOnce = 1 << 16;

    /// <summary>
    /// Assigns each woman to a group by a hash of her position, so that every run gives the same groups. Each block of women is then sorted
    /// by group, along with <paramref name="rows"/>, because counting them in scattered order takes several times as long.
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
