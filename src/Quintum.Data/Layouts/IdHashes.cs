using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Quintum.Data.Formats;

namespace Quintum.Data.Layouts;

/// <summary>
/// Turns ids into 64-bit hashes, so that rows can be matched without making a string for each. Among a million ids the chance that any two
/// collide is 3 in 10⁸. An id has the same hash as a number and as text, since two files may store it differently.
/// </summary>
internal static class IdHashes
{
    public const long Missing = 0;

    public static long[] Of(Column[] parts)
    {
        var keys = GC.AllocateUninitializedArray<long>(parts[0].Count);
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

    /// <summary>
    /// The rows whose id also occurs in an earlier row. A Bloom filter rules out most rows first, so that few ids must be stored.
    /// </summary>
    public static List<int> Repeats(long[] keys)
    {
        // Each key sets two bits of one word. Only a key whose bits were already set can be a repeat.
        int words = 1 << int.Log2(1 + (keys.Length / 2));
        var seen = new ulong[words];
        var seenAgain = new ulong[words];
        foreach (long key in keys)
        {
            int word = (int)(key >> 12) & (words - 1);
            if ((~seen[word] & BitsOf(key)) == 0)
                seenAgain[word] |= BitsOf(key);
            seen[word] |= BitsOf(key);
        }

        HashSet<long> suspects = [];
        List<int> repeats = [];
        for (int row = 0; row < keys.Length; row++)
        {
            long key = keys[row];
            if ((~seenAgain[(int)(key >> 12) & (words - 1)] & BitsOf(key)) == 0 && key != Missing && !suspects.Add(key))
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
            key = Mix(key, isNumber ? BitConverter.DoubleToUInt64Bits(number) : XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text)));
        }
        return key;
    }

    private static ulong BitsOf(long key) => (1UL << (int)key) | (1UL << (int)(key >> 6));

    /// <summary>The finaliser of SplitMix64, in which every bit of either input moves half of the result's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Mix(long key, ulong part)
    {
        ulong bits = ((ulong)key * 0x9E3779B97F4A7C15) ^ part;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (long)(bits ^ (bits >> 31));
    }
}
