using System.IO.Compression;

namespace Quintum.Data.Formats;

/// <summary>The data of a .zsav file: zlib blocks one after another, listed in a trailer.</summary>
internal sealed class ZsavBlocks : ReadingStream
{
    private readonly string _name;
    private readonly ByteReader _reader;
    private readonly Queue<(int Unpacked, int Packed)> _blocks = [];
    private Stream _block = Null;

    /// <summary>Starts with <paramref name="reader"/> at the end of the dictionary.</summary>
    public ZsavBlocks(ByteSource source, ByteReader reader)
        : base(null)
    {
        _name = source.Name;
        _reader = reader;
        reader.Int64();
        long trailerStart = reader.Int64();
        long packed = 0;
        long unpacked = 0;
        reader.Int64();

        using var trailer = new ByteReader(source) { BigEndian = reader.BigEndian, Part = "the list of compressed blocks" };
        trailer.Skip(trailerStart);
        trailer.Skip(20);
        for (int left = trailer.Count(1 << 20, "the number of blocks"); left > 0; left--)
        {
            trailer.Skip(16);
            var block = (
                Unpacked: trailer.Count(Limits.Block, "the size of a block"),
                Packed: trailer.Count(Limits.Block, "the size of a block")
            );
            unpacked += block.Unpacked;
            packed += block.Packed;
            _blocks.Enqueue(block);
        }
        if (reader.Position + packed != trailerStart)
            throw trailer.Fault("the blocks do not fill the file");
        Limits.CheckUnpacked(_name, unpacked, packed);
    }

    public override int Read(Span<byte> buffer)
    {
        int count;
        while ((count = _block.Read(buffer)) == 0 && _blocks.TryDequeue(out var next))
        {
            _block.Dispose();
            var inflater = new ZLibStream(new MemoryStream(_reader.Bytes(next.Packed).ToArray()), CompressionMode.Decompress);
            _block = new UnpackedStream(_name, inflater, next.Packed) { LeastLength = next.Unpacked };
        }
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _block.Dispose();
        base.Dispose(disposing);
    }
}
