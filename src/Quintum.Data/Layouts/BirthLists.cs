using System.Numerics;
using Quintum.Data.Formats;

namespace Quintum.Data.Layouts;

/// <summary>The births of all women in one list, woman after woman, gathered from numbered columns or from rows.</summary>
/// <param name="FirstBirth">Where each woman's births start, and then their number.</param>
/// <param name="Month">The date of each.</param>
/// <param name="Sex">The sex of each, where known.</param>
/// <param name="AgeAtDeath">The age at death of each, where known.</param>
/// <param name="Exact">The months that were counted from the day of each, where known.</param>
internal sealed record BirthLists(int[] FirstBirth, int[] Month, Sex[]? Sex, short[]? AgeAtDeath, ExactMonths[]? Exact)
{
    private const int RowsPerPiece = 8 * Chunk.Rows;

    public int CountOf(int woman) => FirstBirth[woman + 1] - FirstBirth[woman];

    /// <summary>Gathers births from numbered columns. An empty column before a filled one is a birth without a date.</summary>
    public static BirthLists FromColumns(DateColumns dates, ChildDetails details, bool newestFirst)
    {
        var counts = new int[dates.Rows + 1];
        EachChunk(dates, (child, firstRow, months) =>
        {
            var own = counts.AsSpan(firstRow + 1, months.Length);
            int i = 0;
            for (; i <= own.Length - Vector<int>.Count; i += Vector<int>.Count)
            {
                var empty = Vector.Equals(new Vector<int>(months[i..]), new Vector<int>(Months.None));
                Vector.ConditionalSelect(empty, new Vector<int>(own[i..]), new Vector<int>(child + 1)).CopyTo(own[i..]);
            }
            for (; i < own.Length; i++)
                own[i] = months[i] == Months.None ? own[i] : child + 1;
        });

        var births = Sized(counts, details);
        EachChunk(dates, (child, firstRow, months) =>
        {
            Span<int> rows = stackalloc int[months.Length];
            rows = rows[..ListFilled(months, rows)];
            ReadOnlySpan<int> bounds = counts.AsSpan(newestFirst ? firstRow + 1 : firstRow);
            int fromBound = newestFirst ? -1 - child : child;
            int[] month = births.Month;
            foreach (int i in rows)
                month[bounds[i] + fromBound] = months[i];
            foreach (int i in births is { Sex: null, AgeAtDeath: null, Exact: null } ? [] : rows)
                births.Set(bounds[i] + fromBound, months[i], details, child, firstRow + i);
        });
        return births;
    }

    /// <summary>Gathers births from rows, given each row's mother (-1 for none) and the number of children that it stands for.</summary>
    public static BirthLists FromRows(int[] dates, ChildDetails details, int women, int[] mothers, int[] children, bool newestFirst)
    {
        var counts = new int[women + 1];
        for (int row = 0; row < dates.Length; row++)
            counts[mothers[row] + 1] += mothers[row] < 0 ? 0 : children[row];

        var births = Sized(counts, details);
        int[] next = [.. counts];
        for (int i = 0; i < dates.Length; i++)
        {
            int row = newestFirst ? dates.Length - 1 - i : i;
            for (int child = 0; mothers[row] >= 0 && child < children[row]; child++)
                births.Set(next[mothers[row]]++, dates[row] == Months.None ? Months.Unknown : dates[row], details, child, row);
        }
        return births;
    }

    /// <summary>Gathers births from numbered columns of pregnancies, of which only the live births are kept.</summary>
    public static BirthLists FromColumns(DateColumns dates, ChildDetails details, bool newestFirst, Func<int, int, bool> isLive)
    {
        var counts = new int[dates.Rows + 1];
        for (int child = 0; child < dates.Slots; child++)
        {
            for (int row = 0; row < dates.Rows; row++)
                counts[row + 1] += isLive(child, row) ? 1 : 0;
        }

        var births = Sized(counts, details);
        int[] next = [.. counts];
        for (int i = 0; i < dates.Slots; i++)
        {
            int child = newestFirst ? dates.Slots - 1 - i : i;
            foreach (var (row, month) in dates.ReadAll(child).Index())
            {
                if (isLive(child, row))
                    births.Set(next[row]++, month == Months.None ? Months.Unknown : month, details, child, row);
            }
        }
        return births;
    }

    /// <summary>
    /// Lists the positions of the months that are not empty, and returns their number. It skips ahead, since high orders are rare.
    /// </summary>
    private static int ListFilled(ReadOnlySpan<int> months, Span<int> places)
    {
        const int Step = 32;
        int count = 0;
        for (int from = 0; from < months.Length; from += Step)
        {
            var some = months[from..Math.Min(months.Length, from + Step)];
            if (!some.ContainsAnyExcept(Months.None))
                continue;
            for (int i = 0; i < some.Length; i++)
            {
                places[count] = from + i;
                count += Branchless.OneIf(some[i] != Months.None);
            }
        }
        return count;
    }

    /// <summary>
    /// Allocates the lists, and turns <paramref name="counts"/> from each woman's number of births into where they start.
    /// </summary>
    private static BirthLists Sized(int[] counts, ChildDetails details)
    {
        int sum = 0;
        foreach (ref int count in counts.AsSpan())
            count = sum += count;
        var months = GC.AllocateUninitializedArray<int>(counts[^1]);
        months.AsSpan().Fill(Months.Unknown);
        var exact = details.Exact is null ? null : new ExactMonths[months.Length];
        return new BirthLists(counts, months, details.NewSexes(months.Length), details.NewDeaths(months.Length), exact);
    }

    private static void EachChunk(DateColumns dates, Action<int, int, ReadOnlySpan<int>> visit) =>
        Work.Ranges(dates.Rows, RowsPerPiece, (from, to) =>
        {
            var room = new int[Chunk.Rows];
            for (int row = from; row < to; row += Chunk.Rows)
            {
                var months = room.AsSpan(0, Math.Min(Chunk.Rows, to - row));
                for (int child = 0; child < dates.Slots; child++)
                {
                    if (dates.IsEmpty(child, row >> Chunk.Shift))
                        continue;
                    dates.Read(child, row >> Chunk.Shift, months);
                    visit(child, row, months);
                }
            }
        });

    private void Set(int birth, int month, ChildDetails details, int child, int row)
    {
        Month[birth] = month;
        Sex?[birth] = details.SexAt(child, row);
        AgeAtDeath?[birth] = details.DeathAt(child, row);
        Exact?[birth] = details.Exact!.At(child, row);
    }
}
