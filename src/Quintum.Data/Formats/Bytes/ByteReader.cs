using System.Buffers.Binary;
using System.Text;

namespace Quintum.Data.Formats;

/// <summary>Reads a binary file from front to back. Its faults name the file, the byte and the part being read.</summary>
internal sealed class ByteReader(string name, Stream stream, long? length) : IDisposable
{
    private byte[] _buffer = new byte[512];

    public ByteReader(ByteSource source)
        : this(source.Name, source.Open(), source.Length) { }

    public bool BigEndian { get; set; }

    /// <summary>The part of the file being read, for messages.</summary>
    public string Part { get; set; } = "the header";

    public long Position { get; private set; }

    public bool CanSeek => stream.CanSeek;

    public byte Byte() => Bytes(1)[0];

    public ushort UInt16() =>
        BigEndian ? BinaryPrimitives.ReadUInt16BigEndian(Bytes(2)) : BinaryPrimitives.ReadUInt16LittleEndian(Bytes(2));

    public int Int32() => BigEndian ? BinaryPrimitives.ReadInt32BigEndian(Bytes(4)) : BinaryPrimitives.ReadInt32LittleEndian(Bytes(4));

    public long Int64() => BigEndian ? BinaryPrimitives.ReadInt64BigEndian(Bytes(8)) : BinaryPrimitives.ReadInt64LittleEndian(Bytes(8));

    public double Double() => BitConverter.Int64BitsToDouble(Int64());

    /// <summary>A 32-bit count that must lie between 0 and a limit.</summary>
    public int Count(int most, string what) =>
        Int32() is var count && count >= 0 && count <= most
            ? count
            : throw Fault(Invariant($"{what} is {count:N0}, and the limit is {most:N0}"));

    /// <summary>The next bytes, valid until the next read. Memory is taken only as bytes really arrive.</summary>
    public ReadOnlySpan<byte> Bytes(int count)
    {
        Require(count);
        for (int have = 0; have < count;)
        {
            if (have == _buffer.Length)
                Array.Resize(ref _buffer, (int)Math.Min(count, 4L * have));
            int more = Math.Min(count, _buffer.Length) - have;
            Fill(_buffer.AsSpan(have, more));
            have += more;
        }
        return _buffer.AsSpan(0, count);
    }

    public void Fill(Span<byte> bytes)
    {
        if (FillSome(bytes) < bytes.Length)
            throw Truncated();
    }

    /// <summary>Fills as much as the file still holds.</summary>
    public int FillSome(Span<byte> bytes)
    {
        int count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        Position += count;
        return count;
    }

    public void Skip(long count)
    {
        Require(count);
        if (stream.CanSeek && count > 4096)
        {
            stream.Position += count;
            Position += count;
            return;
        }
        for (; count > 0; count -= 1 << 16)
            Bytes((int)Math.Min(count, 1 << 16));
    }

    /// <summary>Reads to the end of compressed data, where its checksum is checked.</summary>
    public void Drain()
    {
        if (!stream.CanSeek)
            stream.CopyTo(Stream.Null);
    }

    public void Expect(string tag)
    {
        if (!Ascii.Equals(Bytes(tag.Length), tag))
            throw Fault($"expected {tag}");
    }

    /// <summary>Refuses at once a claim of more bytes than the file has left.</summary>
    public void Require(long count)
    {
        if (count < 0 || count > (length ?? Limits.Unpacked) - Position)
            throw Truncated();
    }

    public BadDataException Fault(string cause) =>
        new(Invariant($"{name}, byte {Position:N0}, in {Part}: {cause}. The file is damaged; download or save it again."));

    public BadDataException Truncated() =>
        new(
            Invariant($"{name}, byte {length ?? Position:N0}: the file is truncated: it ends in {Part}, ")
                + "before all that its header promises. Download it again."
        );

    public void Dispose() => stream.Dispose();
}
