using System.Runtime.CompilerServices;
using Quintum.Data;

namespace Quintum.Methods;

/// <summary>Receives a spell's months and births, cell by cell. Implementations are structs, so that calls are inlined.</summary>
internal interface IExposureSink
{
    /// <summary>Adds weighted months in one cell.</summary>
    void AddMonths(int cell, double months);

    /// <summary>Called when a spell leaves a period. Any birth belongs to lastCell.</summary>
    void EndPeriod(in Spell spell, int period, int lastCell, double births);
}

/// <summary>Follows spells through the cells of the grid.</summary>
internal static class ExposureWalk
{
    public static void Follow<TSink>(ReadOnlySpan<Spell> spells, Histories women, RateGrid grid, TSink sink)
        where TSink : struct, IExposureSink, allows ref struct
    {
        foreach (ref readonly var spell in spells)
        {
            int born = women.Born[spell.Woman];
            int month = Branchless.Max(Branchless.Max(grid.FirstMonth, born + RateGrid.FirstAge), spell.Start);
            int after = Branchless.Min(Branchless.Min(grid.EndMonth, women.Interview[spell.Woman]), born + grid.EndAge);
            for (int end = Branchless.Min(after, spell.End + 1); month < end;)
            {
                var (period, endOfPeriod) = grid.Periods[month];
                int stop = Branchless.Min(end, endOfPeriod);
                int lastCell =
                    spell.Slot == 0
                        ? AddChildless(grid, ref sink, spell.Weight, period, month - born, stop - born)
                        : AddMother(grid, ref sink, spell, period, born, month, stop);
                sink.EndPeriod(spell, period, lastCell, spell.Weight * Branchless.OneIf(spell.Closed & stop > spell.End));
                month = stop;
            }
        }
    }

    /// <summary>Adds the months between two ages, and gives the cell of the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AddChildless<TSink>(RateGrid grid, ref TSink sink, double weight, int period, int age, int stop)
        where TSink : struct, IExposureSink, allows ref struct
    {
        var ages = grid.FirstBirthAges;
        int cell = 0;
        for (int index = ages.Of(age), next; age < stop; age = next, index++)
        {
            cell = grid.FirstBirthCell(index, period);
            next = Branchless.Min(stop, ages.End(index));
            sink.AddMonths(cell, weight * (next - age));
        }
        return cell;
    }

    /// <summary>Adds the months between two dates, one class of age at a time, and gives the cell of the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AddMother<TSink>(RateGrid grid, ref TSink sink, in Spell spell, int period, int born, int month, int stop)
        where TSink : struct, IExposureSink, allows ref struct
    {
        var durations = grid.Durations;
        double weight = spell.Weight;
        int cell = 0;
        while (month < stop)
        {
            var age = grid.Ages[month - born];
            int duration = month - spell.Start;
            month = Branchless.Min(stop, born + age.End);
            int end = month - spell.Start;
            int origin = grid.CellOf(age.Index, 0, spell.Slot, period);
            for (int index = durations.Of(duration), next; duration < end; duration = next, index++)
            {
                cell = origin + index;
                next = Branchless.Min(end, durations.End(index));
                sink.AddMonths(cell, weight * (next - duration));
            }
        }
        return cell;
    }
}
