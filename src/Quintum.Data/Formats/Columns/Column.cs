using System.Runtime.CompilerServices;

namespace Quintum.Data.Formats;

/// <summary>What a file's header says of a column.</summary>
internal sealed record ColumnInfo(string Name, string Label = "", DateUnit DateUnit = DateUnit.None)
{
    /// <summary>Whether it only points to values in another file, and so cannot be read.</summary>
    public bool IsAlias { get; init; }
}

/// <summary>What the numbers of a column count, where its display format makes it a date.</summary>
internal enum DateUnit
{
    None,
    DaysFrom1960,
    MillisecondsFrom1960,
    MonthsFrom1960,
    SecondsFrom1582,

    /// <summary>Weeks, quarters or years, which do not give the month.</summary>
    TooCoarse,
}

/// <summary>A column as read: each cell is a number, a text, or missing.</summary>
internal sealed record Column(ColumnInfo Info, Chunk[] Chunks)
{
    public int Count { get; } = Chunks.Sum(chunk => chunk.Count);

    public string Name => Info.Name;

    /// <summary>Value labels by code.</summary>
    public IReadOnlyDictionary<double, string>? Labels { get; init; }

    /// <summary>Value labels of a column of text.</summary>
    public IReadOnlyDictionary<string, string>? TextLabels { get; init; }

    /// <summary>The text of the numbers that were written with needless zeros, as 01 and 1.10 are; null if none was.</summary>
    public Column? Padded { get; init; }

    public bool HasText => Array.Exists(Chunks, chunk => chunk.Text is not null);

    public bool IsEmpty => Array.TrueForAll(Chunks, chunk => chunk.IsEmpty);

    /// <summary>Whether all its cells are the same, which may be empty.</summary>
    public bool IsConstant => Array.TrueForAll(Chunks, chunk => chunk.HoldsOnly(this[0], TextAt(0)));

    /// <summary>The number in a row; NaN if the cell is missing or text.</summary>
    public double this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Chunks[row >> Chunk.Shift][row & (Chunk.Rows - 1)];
    }

    /// <summary>The text in a row; empty if the cell is missing or a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> TextAt(int row) => Chunks[row >> Chunk.Shift].TextAt(row & (Chunk.Rows - 1));

    public bool IsMissing(int row) => double.IsNaN(this[row]) && TextAt(row).IsEmpty;

    /// <summary>The cell as text, whichever it holds.</summary>
    public string Show(int row) =>
        double.IsNaN(this[row]) ? TextAt(row).ToString()
        : Padded is not null && Padded.TextAt(row) is { IsEmpty: false } written ? written.ToString()
        : Wording.Number(this[row]);

    /// <summary>The rows that hold text.</summary>
    public IEnumerable<int> TextRows()
    {
        for (int c = 0; c < Chunks.Length; c++)
        {
            for (int i = 0; Chunks[c].Text is not null && i < Chunks[c].Count; i++)
            {
                if (!Chunks[c].TextAt(i).IsEmpty)
                    yield return (c << Chunk.Shift) + i;
            }
        }
    }

    public double[] Numbers()
    {
        var numbers = GC.AllocateUninitializedArray<double>(Count);
        Work.Ranges(Count, 16 * Chunk.Rows, (from, to) =>
        {
            for (int row = from; row < to; row += Chunk.Rows)
                Chunks[row >> Chunk.Shift].CopyNumbers(0, numbers.AsSpan(row, Math.Min(Chunk.Rows, to - row)));
        });
        return numbers;
    }

    public bool HasSameCells(Column other) =>
        Enumerable.Range(0, Count).All(row => this[row].Equals(other[row]) && TextAt(row).SequenceEqual(other.TextAt(row)));
}
