using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Quintum.Data;

/// <summary>
/// The cases of an SPSS file, one at a time. Compressed data come as groups of eight one-byte codes, each group
/// followed by the slots that its codes call literal; groups that hold no wanted slot are stepped over whole.
/// </summary>
internal sealed class SpssCases
{
    private const byte Padding = 0;
    private const byte End = 252;
    private const byte Literal = 253;
    private const byte Spaces = 254;
    private const byte SystemMissing = 255;
    private const int LongestGroup = 8 + 64;
    private const ulong EachByte = 0x0101010101010101;
    private const ulong LowBits = 0x7F * EachByte;

    private readonly ByteReader _reader;
    private readonly bool _compressed;
    private readonly ulong[] _slots;
    private readonly ulong[] _slotOfCode = new ulong[256];

    /// <summary>For each slot, the first wanted slot at or after it, or the length of a case.</summary>
    private readonly int[] _nextWanted;
    private readonly byte[] _buffer = new byte[1 << 18];
    private int _at;
    private int _end;
    private int _codesLeft;
    private ulong _codes;

    public SpssCases(ByteReader reader, SpssDictionary dictionary, bool[] wanted)
    {
        _reader = reader;
        _compressed = dictionary.Compression != SpssCompression.None;
        _slots = new ulong[dictionary.Slots];
        for (int code = 0; code < _slotOfCode.Length; code++)
        {
            ulong bits = BitConverter.DoubleToUInt64Bits(code == SystemMissing ? double.MinValue : code - dictionary.Bias);
            _slotOfCode[code] =
                code == Spaces ? ' ' * EachByte
                : dictionary.BigEndian ? BinaryPrimitives.ReverseEndianness(bits)
                : bits;
        }
        _nextWanted = new int[_slots.Length];
        for (int slot = _slots.Length - 1, next = _slots.Length; slot >= 0; slot--)
            _nextWanted[slot] = next = wanted[slot] ? slot : next;
    }

    /// <summary>The current case, uncompressed. Only the wanted slots are sure to be filled.</summary>
    public ReadOnlySpan<byte> Current => MemoryMarshal.AsBytes(_slots.AsSpan());

    public bool MoveNext()
    {
        int filled = _compressed ? Expand() * 8 : _reader.FillSome(MemoryMarshal.AsBytes(_slots.AsSpan()));
        return filled == 8 * _slots.Length || (filled > 0 ? throw _reader.Truncated() : false);
    }

    /// <summary>Fills the next case, and gives the number of its slots that the file still had.</summary>
    private int Expand()
    {
        int slot = 0;
        while (slot < _slots.Length)
        {
            if (_codesLeft == 0)
            {
                slot = SkipGroups(slot);
                if (slot == _slots.Length || !NextGroup())
                    break;
            }

            byte code = (byte)_codes;
            if (code == End)
                break;
            _codes = _codes >> 8;
            _codesLeft -= 1;
            if (code == Literal)
                _slots[slot++] = NextSlot();
            else if (code != Padding)
                _slots[slot++] = _slotOfCode[code];
        }
        return slot;
    }

    private int SkipGroups(int slot)
    {
        int at = _at;
        for (int lastSlot = _nextWanted[slot] - 8, lastByte = _end - LongestGroup; slot <= lastSlot && at <= lastByte; slot += 8)
        {
            ulong codes = BinaryPrimitives.ReadUInt64LittleEndian(_buffer.AsSpan(at));
            if ((Matches(codes, Padding) | Matches(codes, End)) != 0)
                break;
            at += 8 + (8 * BitOperations.PopCount(Matches(codes, Literal)));
        }
        _at = at;
        return slot;
    }

    /// <summary>The top bit of each byte that equals a code.</summary>
    private static ulong Matches(ulong codes, byte code)
    {
        ulong differences = codes ^ (code * EachByte);
        return ~(((differences & LowBits) + LowBits) | differences | LowBits);
    }

    private bool NextGroup()
    {
        if (_end - _at < LongestGroup)
        {
            _buffer.AsSpan(_at.._end).CopyTo(_buffer);
            (_at, _end) = (0, _end - _at);
            _end += _reader.FillSome(_buffer.AsSpan(_end));
            if (_end == 0)
                return false;
        }
        _codes = NextSlot();
        _codesLeft = 8;
        return true;
    }

    private ulong NextSlot() =>
        (_at += 8) <= _end ? BinaryPrimitives.ReadUInt64LittleEndian(_buffer.AsSpan(_at - 8)) : throw _reader.Truncated();
}
