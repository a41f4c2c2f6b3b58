using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Quintum.Data.Formats;

/// <summary>A variable of an SPSS file. Its texts stay bytes, since the encoding is declared after them.</summary>
internal sealed class SpssVariable(byte[] shortName, int slot, int width)
{
    public byte[] ShortName { get; } = shortName;

    public byte[] Name { get; set; } = shortName;

    public byte[] Label { get; init; } = [];

    /// <summary>Its first 8-byte slot in a case.</summary>
    public int Slot => slot;

    /// <summary>The length of a string; 0 for a number.</summary>
    public int Width { get; set; } = width;

    public int PrintFormat { get; init; }

    /// <summary>Whether the first two <see cref="Missing"/> values are the ends of a range.</summary>
    public bool HasMissingRange { get; init; }

    public List<byte[]> Missing { get; } = [];

    public List<List<(byte[] Value, byte[] Label)>> LabelSets { get; } = [];

    /// <summary>A string over 255 bytes is stored as several variables, each with 255 bytes of it in 256.</summary>
    public int Segments => Width <= 255 ? 1 : (Width + 251) / 252;

    public DateUnit DateUnit =>
        (PrintFormat >> 16) switch
        {
            _ when Width > 0 => DateUnit.None,
            20 or 22 or 23 or 24 or 28 or 38 or 39 or 41 => DateUnit.SecondsFrom1582,
            29 or 30 => DateUnit.TooCoarse,
            _ => DateUnit.None,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Number(ReadOnlySpan<byte> slot, bool bigEndian) =>
        bigEndian ? BinaryPrimitives.ReadDoubleBigEndian(slot) : BinaryPrimitives.ReadDoubleLittleEndian(slot);

    /// <summary>The user-missing values of a number, each as a range.</summary>
    public (double Low, double High)[] MissingRanges(bool bigEndian)
    {
        double[] values = Width > 0 ? [] : [.. Missing.Select(value => Number(value, bigEndian))];
        return HasMissingRange && values.Length >= 2
            ? [(values[0], values[1]), .. values[2..].Select(v => (v, v))]
            : [.. values.Select(v => (v, v))];
    }
}
