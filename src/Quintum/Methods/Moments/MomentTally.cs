using Quintum.Data;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>Sums of weight, length, squared length and cases for each transition's closed, open and stopped (past 45) intervals.</summary>
internal sealed class MomentTally(Domain domain, SpellPlan plan, MomentOptions options) : SpellTally(domain, plan)
{
    private const int Closed = 0;
    private const int Open = 4;
    private const int Stopped = 8;
    private const int Width = 12;
    private const int LastAge = 45 * 12;

    public override int Cells => Plan.Count * Width;

    /// <summary>Writes the mean and mean square of closed intervals, the mean of open ones, and both for stopped ones.</summary>
    public static void Moments(ReadOnlySpan<double> cells, int slot, Span<double> values)
    {
        var sums = cells[(slot * Width)..];
        values[0] = Mean(sums[Closed..], 1);
        values[1] = Mean(sums[Closed..], 2);
        values[2] = Mean(sums[Open..], 1);
        values[3] = Mean(sums[Stopped..], 1);
        values[4] = Mean(sums[Stopped..], 2);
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
            var sums = cells.Slice((spell.Slot * Width) + kind, 4);
            sums[0] += spell.Weight;
            sums[1] += spell.Weight * length;
            sums[2] += spell.Weight * length * length;
            sums[3]++;
        }
    }

    private static double Mean(ReadOnlySpan<double> sums, int power) => sums[0] > 0 ? sums[power] / sums[0] : double.NaN;
}
