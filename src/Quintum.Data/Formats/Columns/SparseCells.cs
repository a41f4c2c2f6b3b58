using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Quintum.Data.Formats;

/// <summary>
/// Compact storage for a chunk whose cells are mostly empty, as in the columns of high birth orders. It keeps a bit for each cell, and the
/// 16-bit values of those that are filled.
/// </summary>
internal sealed class SparseCells
{
    private const int Bits = 64;
    private const int Words = Chunk.Rows / Bits;
    private readonly ulong[] _isFilled = new ulong[Words];
    private readonly short[] _filledBefore = new short[Words];
    private readonly short[] _values;

    private SparseCells(ReadOnlySpan<short> cells, int filled)
    {
        _values = new short[filled];
        for (int word = 0, next = 0; word < Words; word++)
        {
            var own = cells.Slice(word * Bits, Bits);
            _filledBefore[word] = (short)next;
            _isFilled[word] = FilledAmong(own);
            for (ulong left = _isFilled[word]; left != 0; left &= left - 1)
                _values[next++] = own[BitOperations.TrailingZeroCount(left)];
        }
    }

    public double this[int cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (_isFilled[cell / Bits] & (1UL << cell)) == 0 ? double.NaN : _values[FilledBefore(cell)];
    }

    /// <summary>Packs a chunk's cells; null unless it is full-length, with some but under a quarter of its cells filled.</summary>
    public static SparseCells? TryPack(ReadOnlySpan<short> cells) =>
        cells.Length == Chunk.Rows && cells.Length - cells.Count(Chunk.Missing) is > 0 and < Chunk.Rows / 4 and int filled
            ? new SparseCells(cells, filled)
            : null;

    /// <summary>Writes the filled cells from one on, and leaves the rest of <paramref name="cells"/> alone.</summary>
    public void CopyFilled(int first, Span<short> cells)
    {
        for (int word = first / Bits; word * Bits < first + cells.Length; word++)
        {
            int next = _filledBefore[word];
            for (ulong left = _isFilled[word]; left != 0; left &= left - 1, next++)
            {
                int place = (word * Bits) + BitOperations.TrailingZeroCount(left) - first;
                if (place >= 0 && place < cells.Length)
                    cells[place] = _values[next];
            }
        }
    }

    private static ulong FilledAmong(ReadOnlySpan<short> cells)
    {
        ulong missing = 0;
        var none = Vector128.Create(Chunk.Missing);
        for (int i = 0; i < Bits; i += Vector128<short>.Count)
            missing |= (ulong)Vector128.Equals(Vector128.Create(cells[i..]), none).ExtractMostSignificantBits() << i;
        return ~missing;
    }

    private int FilledBefore(int cell) => _filledBefore[cell / Bits] + BitOperations.PopCount(_isFilled[cell / Bits] & ((1UL << cell) - 1));
}
