using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Quintum.Data.Formats;

/// <summary>Expands the cases of an SPSS file. Groups of codes that hold no wanted slot are stepped over whole.</summary>
internal sealed class SpssCases
{
    private readonly bool _compressed;
    private readonly int _slots;
    private readonly ulong[] _slotOfCode = new ulong[256];

    /// <summary>For each slot, the first wanted slot at or after it, or the length of a case.</summary>
    private readonly int[] _nextWanted;

    public SpssCases(SpssDictionary dictionary, bool[] wanted)
    {
        _compressed = dictionary.Compression != SpssCompression.None;
        _slots = dictionary.Slots;
        for (int code = 0; code < _slotOfCode.Length; code++)
        {
            ulong bits = BitConverter.DoubleToUInt64Bits(code == SpssCodes.SystemMissing ? double.MinValue : code - dictionary.Bias);
            _slotOfCode[code] =
                code == SpssCodes.Literal ? 0
                : code == SpssCodes.Spaces ? ' ' * SpssCodes.EachByte
                : dictionary.BigEndian ? BinaryPrimitives.ReverseEndianness(bits)
                : bits;
        }
        _nextWanted = new int[_slots];
        for (int slot = _slots - 1, next = _slots; slot >= 0; slot--)
            _nextWanted[slot] = next = wanted[slot] ? slot : next;
    }

    /// <summary>Visits each case of a block, uncompressed. Only its wanted slots are sure to be filled.</summary>
    public void Each(SpssBlock block, Action<ReadOnlySpan<byte>> visit)
    {
        if (!_compressed)
        {
            for (int i = 0; i < block.Cases; i++)
                visit(block.Bytes.AsSpan(8 * _slots * i, 8 * _slots));
            return;
        }

        // A case's last group may hold the start of the next.
        var slots = new ulong[_slots + 8];
        int at = 0;
        int filled = 0;
        if (block.SlotsBefore > 0)
            filled = MoveUp(slots, block.SlotsBefore, Expand(block.Bytes, ref at, slots));
        for (int i = 0; i < block.Cases; i++)
        {
            while (filled < _slots)
                filled += _nextWanted[filled] - filled >= 8 ? Skip(block.Bytes, ref at) : Expand(block.Bytes, ref at, slots.AsSpan(filled));
            visit(MemoryMarshal.AsBytes(slots.AsSpan(0, _slots)));
            filled = MoveUp(slots, _slots, filled);
        }
    }

    /// <summary>Drops the first slots, and gives the number left.</summary>
    private static int MoveUp(ulong[] slots, int dropped, int filled)
    {
        slots.AsSpan(dropped..filled).CopyTo(slots);
        return filled - dropped;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Skip(byte[] bytes, ref int at)
    {
        ulong codes = BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(at));
        at += SpssCodes.BytesOf(codes);
        return SpssCodes.SlotsOf(codes);
    }

    /// <summary>
    /// Expands one group of codes, and returns the number of slots written. It avoids branches, since literals occur unpredictably.
    /// </summary>
    private int Expand(byte[] bytes, ref int at, Span<ulong> slots)
    {
        ulong codes = SpssCodes.BeforeEnd(BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(at)));
        int literal = at + 8;
        int count = 0;
        for (int i = 0; i < 8; i++, codes >>= 8)
        {
            byte code = (byte)codes;
            int isLiteral = Branchless.OneIf(code == SpssCodes.Literal);
            slots[count] = _slotOfCode[code] | (MemoryMarshal.Read<ulong>(bytes.AsSpan(literal, 8)) & (ulong)(long)-isLiteral);
            literal += 8 * isLiteral;
            count += Branchless.OneIf(code != SpssCodes.Padding);
        }
        at = literal;
        return count;
    }
}
