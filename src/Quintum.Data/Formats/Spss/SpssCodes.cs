using System.Numerics;
using System.Runtime.CompilerServices;

namespace Quintum.Data.Formats;

/// <summary>
/// SPSS's bytecode compression. A case (a row) is made of 8-byte slots. The data come in groups of eight one-byte codes, each of which is
/// padding or stands for one slot. A value that has no code of its own is called a literal, and follows its group in full.
/// </summary>
internal static class SpssCodes
{
    public const byte Padding = 0;
    public const byte End = 252;
    public const byte Literal = 253;
    public const byte Spaces = 254;
    public const byte SystemMissing = 255;
    public const ulong EachByte = 0x0101010101010101;
    private const ulong LowBits = 0x7F * EachByte;

    /// <summary>The length of a group with its literals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BytesOf(ulong codes) => 8 + (8 * BitOperations.PopCount(Matches(codes, Literal)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SlotsOf(ulong codes) => 8 - BitOperations.PopCount(Matches(codes, Padding));

    /// <summary>The codes with padding in place of any end mark and all that follows it.</summary>
    public static ulong BeforeEnd(ulong codes) =>
        Matches(codes, End) is not 0 and var ends ? codes & ((1UL << (BitOperations.TrailingZeroCount(ends) - 7)) - 1) : codes;

    public static bool HasEnd(ulong codes) => Matches(codes, End) != 0;

    /// <summary>Marks which of a group's eight codes equal a given one, by setting the top bit of their bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Matches(ulong codes, byte code)
    {
        ulong differences = codes ^ (code * EachByte);
        return ~(((differences & LowBits) + LowBits) | differences | LowBits);
    }
}
