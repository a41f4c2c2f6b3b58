using System.IO.Hashing;

namespace Quintum.Data.Formats;

/// <summary>A stream that only reads, and only forward unless a subclass says otherwise.</summary>
internal abstract class ReadingStream(IDisposable? owned) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public abstract override int Read(Span<byte> buffer);

    public sealed override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Flush() { }

    protected override void Dispose(bool disposing)
    {
        owned?.Dispose();
        base.Dispose(disposing);
    }
}

/// <summary>Reports how many bytes each read takes from a file.</summary>
internal sealed class CountedStream(Stream file, IProgress<long> progress) : ReadingStream(file)
{
    public override bool CanSeek => true;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override int Read(Span<byte> buffer)
    {
        int count = file.Read(buffer);
        progress.Report(count);
        return count;
    }
}

/// <summary>Decompressed bytes, held to the limits and checked against what the archive promised.</summary>
internal sealed class UnpackedStream(string name, Stream inflater, long packedLength, IDisposable? archive = null) : ReadingStream(archive)
{
    private readonly Crc32 _checksum = new();
    private long _count;

    public long LeastLength { get; init; }

    public long MostLength { get; init; } = long.MaxValue;

    public uint? Checksum { get; init; }

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            count = inflater.Read(buffer);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException || RareZipMethods.IsFault(fault))
        {
            throw Damaged(fault);
        }

        Limits.CheckUnpacked(name, _count += count, packedLength);
        if (_count > MostLength)
            throw Damaged(null);
        if (Checksum is not null)
            _checksum.Append(buffer[..count]);
        if (count == 0 && buffer.Length > 0 && (_count < LeastLength || (Checksum is { } sum && sum != _checksum.GetCurrentHashAsUInt32())))
            throw Damaged(null);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        inflater.Dispose();
        base.Dispose(disposing);
    }

    private BadDataException Damaged(Exception? cause) =>
        new(Invariant($"{name}, byte {_count:N0}: the compressed data are damaged or truncated. Download the file again."), cause);
}
