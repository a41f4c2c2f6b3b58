using System.Collections;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Quintum.Data;

/// <summary>
/// Ids as 64-bit hashes, so that matching makes no string per row. Among a million ids the chance that any two collide is 3 in 10⁸.
/// An id is the same as a number and as digits, since the two files may store it differently.
/// </summary>
internal static class RowKeys
{
    public const long Missing = 0;

    public static long[] Of(Column[] parts)
    {
        var keys = new long[parts[0].Count];
        Work.Ranges(keys.Length, 16 * Chunk.Rows, (from, to) =>
        {
            for (int row = from; row < to; row++)
                keys[row] = KeyOf(parts, row);
        });
        return keys;
    }

    /// <summary>For each row, the first row with the same id; -1 where the id is missing.</summary>
    public static int[] FirstRows(long[] keys, out Dictionary<long, int> rowOfKey)
    {
        var first = new int[keys.Length];
        rowOfKey = new Dictionary<long, int>(keys.Length);
        for (int row = 0; row < keys.Length; row++)
            first[row] =
                keys[row] == Missing ? -1
                : rowOfKey.TryAdd(keys[row], row) ? row
                : rowOfKey[keys[row]];
        return first;
    }

    /// <summary>The rows whose id an earlier row has. Two small bit sets rule out most, so that few ids need to be kept.</summary>
    public static List<int> Repeats(long[] keys)
    {
        int bits = 16 << int.Log2(keys.Length + 1);
        BitArray seen = new(bits);
        BitArray seenAgain = new(bits);
        foreach (long key in keys)
            (seen[(int)key & (bits - 1)] ? seenAgain : seen)[(int)key & (bits - 1)] = true;

        HashSet<long> suspects = [];
        List<int> repeats = [];
        for (int row = 0; row < keys.Length; row++)
        {
            if (seenAgain[(int)keys[row] & (bits - 1)] && keys[row] != Missing && !suspects.Add(keys[row]))
                repeats.Add(row);
        }
        return repeats;
    }

    public static string Show(Column[] parts, int row) => string.Join(' ', parts.Select(part => part.Show(row)));

    private static long KeyOf(Column[] parts, int row)
    {
        long key = 1;
        foreach (var part in parts)
        {
            var text = part.TextAt(row);
            double number = part[row];
            if (text.IsEmpty && double.IsNaN(number))
                return Missing;
            bool isNumber = text.IsEmpty || Cells.TryWhole(text.EndsWith(".0") ? text[..^2] : text, out number);
            key = (long)
                XxHash3.HashToUInt64(
                    isNumber ? MemoryMarshal.AsBytes(new ReadOnlySpan<double>(in number)) : MemoryMarshal.AsBytes(text),
                    key
                );
        }
        return key;
    }
}
