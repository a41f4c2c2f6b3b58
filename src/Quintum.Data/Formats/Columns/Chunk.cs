using System.Runtime.CompilerServices;

namespace Quintum.Data;

/// <summary>Consecutive cells of a column. Most survey numbers fit 16 bits, and most late birth columns are empty.</summary>
internal readonly record struct Chunk(int Count, short[]? Small, double[]? Wide, char[]? Text, int[]? TextEnds)
{
    public const int Shift = 12;
    public const int Rows = 1 << Shift;
    public const short Missing = short.MinValue;

    /// <summary>Stands in for <see cref="Small"/> where most cells are missing.</summary>
    public SparseCells? Sparse { get; init; }

    public bool HasNumbers => Small is not null || Wide is not null || Sparse is not null;

    public bool IsEmpty => !HasNumbers && Text is null;

    public double this[int i]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Small is { } small ? (small[i] == Missing ? double.NaN : small[i]) : Wide?[i] ?? Sparse?[i] ?? double.NaN;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> TextAt(int i) => TextEnds is null ? [] : Text.AsSpan((i == 0 ? 0 : TextEnds[i - 1])..TextEnds[i]);

    /// <summary>Fills <paramref name="numbers"/> with the cells from one on.</summary>
    public void CopyNumbers(int first, Span<double> numbers)
    {
        if (Wide is not null)
        {
            Wide.AsSpan(first, numbers.Length).CopyTo(numbers);
            return;
        }
        Span<short> cells = stackalloc short[numbers.Length];
        CopySmall(first, cells);
        for (int i = 0; i < cells.Length; i++)
            numbers[i] = cells[i] == Missing ? double.NaN : cells[i];
    }

    /// <summary>The same for a chunk that is not wide.</summary>
    public void CopySmall(int first, Span<short> cells)
    {
        if (Small is not null)
        {
            Small.AsSpan(first, cells.Length).CopyTo(cells);
            return;
        }
        cells.Fill(Missing);
        Sparse?.CopyFilled(first, cells);
    }

    /// <summary>Whether every cell is one number (NaN for none) and one text (empty for none).</summary>
    public bool HoldsOnly(double number, ReadOnlySpan<char> text)
    {
        if (!text.IsEmpty)
        {
            // Text that starts with the word and equals itself shifted by the word's length is that word over and over.
            return Text?.Length == Count * text.Length
                && TextAt(0).SequenceEqual(text)
                && Text.AsSpan(text.Length).SequenceEqual(Text.AsSpan(..^text.Length));
        }
        if (Text is not null || Sparse is not null || !this[0].Equals(number))
            return false;
        return Small is not null
            ? !Small.AsSpan(0, Count).ContainsAnyExcept(Small[0])
            : Wide is null || !Wide.AsSpan(0, Count).ContainsAnyExcept(number);
    }
}
