using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Quintum.Data.Formats;

/// <summary>Trims and decodes a short field of ASCII, such as an id, in one step for all its bytes.</summary>
internal static class ShortText
{
    private const int Bytes = 16;

    /// <summary>How many characters the output needs room for, however short the text is.</summary>
    public const int Room = Bytes;

    /// <summary>
    /// The length of the text in the first <paramref name="width"/> bytes, trimmed as by <see cref="TextDecoder.Trim"/>. Null if the field
    /// is long or not ASCII, or too few bytes follow it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int? TryDecode(ReadOnlySpan<byte> bytes, int width, Span<char> room)
    {
        if (width > Bytes || bytes.Length < 2 * Bytes)
            return null;
        var field = Vector128.Create(bytes);
        uint ends = Vector128.Equals(field, Vector128<byte>.Zero).ExtractMostSignificantBits() | (1u << width);
        uint beforeEnd = (ends - 1) & ~ends;
        uint filled = beforeEnd & ~Vector128.Equals(field, Vector128.Create((byte)' ')).ExtractMostSignificantBits();
        if (filled == 0)
            return 0;
        if ((field.ExtractMostSignificantBits() & filled) != 0)
            return null;

        int start = BitOperations.TrailingZeroCount(filled);
        var (first, second) = Vector128.Widen(Vector128.Create(bytes[start..]));
        var characters = MemoryMarshal.Cast<char, ushort>(room);
        first.CopyTo(characters);
        second.CopyTo(characters[(Bytes / 2)..]);
        return BitOperations.Log2(filled) + 1 - start;
    }
}
