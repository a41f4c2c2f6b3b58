using System.Runtime.CompilerServices;

namespace Quintum.Data.Formats;

/// <summary>
/// A run of consecutive cells of a column. Numbers are kept in 16 bits (<c>Small</c>) if all fit, as most survey codes do, and otherwise as
/// doubles (<c>Wide</c>). Texts are stored end to end. A chunk of empty cells stores nothing.
/// </summary>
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

    /// <summary>Copies the cells from a position on into <paramref name="numbers"/>.</summary>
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

    /// <summary>Copies the cells from a position on as 16-bit numbers. The chunk must not hold doubles.</summary>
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
            // The text is one word repeated if it starts with the word and equals itself shifted by the word's length.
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
