using Quintum.Data;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>
/// For each transition's closed, open and stopped intervals: the weight, the sums of lengths and of squares, and the count.
/// </summary>
internal sealed class MomentTally(Domain domain, SpellPlan plan, MomentOptions options) : SpellTally(domain, plan)
{
    private const int Closed = 0;
    private const int Open = 4;
    private const int Stopped = 8;
    private const int Width = 12;
    private const int LastAge = 45 * 12;

    public override int Cells => Plan.Count * Width;

    /// <summary>T₁, T₂, U, V₁ and V₂.</summary>
    public static void Moments(ReadOnlySpan<double> cells, int slot, Span<double> values)
    {
        var own = cells[(slot * Width)..];
        values[0] = Mean(own[Closed..], 1);
        values[1] = Mean(own[Closed..], 2);
        values[2] = Mean(own[Open..], 1);
        values[3] = Mean(own[Stopped..], 1);
        values[4] = Mean(own[Stopped..], 2);
    }

    /// <summary>The unweighted number of all spells, and of those of women past 45 who stopped.</summary>
    public static (double All, double Stopped) Spells(double[] cells, int slot) =>
        (
            cells[(slot * Width) + Closed + 3] + cells[(slot * Width) + Open + 3] + cells[(slot * Width) + Stopped + 3],
            cells[(slot * Width) + Stopped + 3]
        );

    protected override void Add(ReadOnlySpan<Spell> spells, Span<double> cells)
    {
        bool truncated = options.Method == MomentMethod.Truncated;
        foreach (ref readonly var spell in spells)
        {
            int end = Women.Born[spell.Woman] + LastAge;
            int kind =
                spell.Closed ? Closed
                : truncated || Women.Interview[spell.Woman] < end ? Open
                : Stopped;
            double length = kind == Stopped ? end - spell.Start : spell.Duration;
            if (length < 0 || (truncated && length >= options.Horizon))
                continue;
            var own = cells.Slice((spell.Slot * Width) + kind, 4);
            own[0] += spell.Weight;
            own[1] += spell.Weight * length;
            own[2] += spell.Weight * length * length;
            own[3]++;
        }
    }

    private static double Mean(ReadOnlySpan<double> sums, int power) => sums[0] > 0 ? sums[power] / sums[0] : double.NaN;
}
