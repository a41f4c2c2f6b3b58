using System.Buffers;
using System.Buffers.Binary;

namespace Quintum.Data.Formats;

/// <summary>Some whole cases of an SPSS file, in borrowed memory.</summary>
/// <param name="Bytes">The data, with room for a slot past their end.</param>
/// <param name="Cases">How many there are.</param>
/// <param name="SlotsBefore">The slots of the first group of codes that belong to earlier cases.</param>
internal sealed record SpssBlock(byte[] Bytes, int Cases, int SlotsBefore)
{
    public void Release() => ArrayPool<byte>.Shared.Return(Bytes);
}

/// <summary>Cuts the data of an SPSS file into blocks that can be decoded alone. It only counts slots, which is quick.</summary>
internal sealed class SpssBlocks(ByteReader reader, SpssDictionary dictionary, int size)
{
    private const int LongestGroup = 8 + 64;
    private readonly int _slots = dictionary.Slots;
    private byte[] _leftOver = [];
    private int _slotsBefore;
    private bool _hasEnded;

    /// <summary>Cuts the next block; null at the end of the data.</summary>
    public SpssBlock? Next()
    {
        // Padding takes room without limit, so a block may have to grow before it holds a case.
        for (int room = Math.Max(size, _leftOver.Length + (9 * _slots) + (2 * LongestGroup)); !_hasEnded; room *= 2)
        {
            if (room > Limits.Block)
                throw reader.Fault($"a case takes more than the limit of {Limits.Block >> 20} MB");
            byte[] bytes = ArrayPool<byte>.Shared.Rent(room + 8);
            _leftOver.CopyTo(bytes, 0);
            var data = bytes.AsSpan(0, _leftOver.Length + reader.FillSome(bytes.AsSpan(_leftOver.Length..room)));
            _hasEnded = data.Length < room;
            int slotsBefore = _slotsBefore;
            int cases = dictionary.Compression == SpssCompression.None ? CountPlain(data) : CountCompressed(data);
            if (cases > 0)
                return new SpssBlock(bytes, cases, slotsBefore);
            ArrayPool<byte>.Shared.Return(bytes);
        }
        return null;
    }

    private int CountPlain(ReadOnlySpan<byte> data)
    {
        var (cases, over) = Math.DivRem(data.Length, 8 * _slots);
        _leftOver = data[^over..].ToArray();
        return _hasEnded && over > 0 ? throw reader.Truncated() : cases;
    }

    /// <summary>
    /// Carries the rest over to the next block, from the group of codes in which the last whole case ends, since the next may start there.
    /// </summary>
    private int CountCompressed(Span<byte> data)
    {
        int cases = 0;
        int inCase = -_slotsBefore;
        int at = 0;
        int keptFrom = 0;
        bool hasEndMark = false;
        while (at <= data.Length - 8 && !hasEndMark)
        {
            ulong codes = BinaryPrimitives.ReadUInt64LittleEndian(data[at..]);
            if (SpssCodes.HasEnd(codes))
            {
                codes = SpssCodes.BeforeEnd(codes);
                hasEndMark = at + SpssCodes.BytesOf(codes) <= data.Length;
            }
            int next = at + SpssCodes.BytesOf(codes);
            if (next > data.Length)
                break;
            for (inCase += SpssCodes.SlotsOf(codes); inCase >= _slots; cases++)
            {
                inCase -= _slots;
                keptFrom = at;
                _slotsBefore = SpssCodes.SlotsOf(codes) - inCase;
            }
            at = next;
        }

        _hasEnded |= hasEndMark;
        _leftOver = data[keptFrom..].ToArray();
        return _hasEnded && (inCase > 0 || (at < data.Length && !hasEndMark)) ? throw reader.Truncated() : cases;
    }
}
