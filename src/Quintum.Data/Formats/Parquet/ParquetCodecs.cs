using System.Buffers.Binary;
using System.IO.Compression;
using K4os.Compression.LZ4;
using Parquet.Meta;
using Snappier;

namespace Quintum.Data.Formats;

/// <summary>The ways in which Parquet pages are compressed, unpacked with the libraries that come with Parquet.Net.</summary>
internal static class ParquetCodecs
{
    public static bool CanUnpack(CompressionCodec codec) => Enum.IsDefined(codec) && codec != CompressionCodec.LZO;

    /// <summary>Whether the bytes unpack to exactly the room given.</summary>
    public static bool TryUnpack(CompressionCodec codec, ReadOnlySpan<byte> packed, Span<byte> room) =>
        room.IsEmpty
        || codec switch
        {
            CompressionCodec.UNCOMPRESSED => packed.Length == room.Length && packed.TryCopyTo(room),
            CompressionCodec.SNAPPY => Snappy.GetUncompressedLength(packed) == room.Length
                && Snappy.Decompress(packed, room) == room.Length,
            CompressionCodec.GZIP => TryGzip(packed, room),
            CompressionCodec.BROTLI => BrotliDecoder.TryDecompress(packed, room, out int written) && written == room.Length,
            CompressionCodec.ZSTD => TryZstandard(packed, room),
            // Under the older codec name LZ4, some writers use Hadoop's framing and others do not.
            CompressionCodec.LZ4 => TryHadoopLz4(packed, room) || LZ4Codec.Decode(packed, room) == room.Length,
            CompressionCodec.LZ4_RAW => LZ4Codec.Decode(packed, room) == room.Length,
            _ => false,
        };

    private static bool TryGzip(ReadOnlySpan<byte> packed, Span<byte> room)
    {
        using var gzip = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        return gzip.ReadAtLeast(room, room.Length, throwOnEndOfStream: false) == room.Length && gzip.ReadByte() < 0;
    }

    private static bool TryZstandard(ReadOnlySpan<byte> packed, Span<byte> room)
    {
        using var decompressor = new ZstdSharp.Decompressor();
        return decompressor.TryUnwrap(packed, room, out int written) && written == room.Length;
    }

    /// <summary>Hadoop writes frames: an unpacked size, then blocks that fill it, each after its packed size.</summary>
    private static bool TryHadoopLz4(ReadOnlySpan<byte> packed, Span<byte> room)
    {
        while (!room.IsEmpty)
        {
            if (!TryTakeSize(ref packed, out int frame) || frame > room.Length)
                return false;
            while (frame > 0)
            {
                if (!TryTakeSize(ref packed, out int block) || block > packed.Length)
                    return false;
                int written = LZ4Codec.Decode(packed[..block], room[..frame]);
                if (written <= 0)
                    return false;
                packed = packed[block..];
                room = room[written..];
                frame -= written;
            }
        }
        return true;
    }

    private static bool TryTakeSize(ref ReadOnlySpan<byte> packed, out int size)
    {
        if (!BinaryPrimitives.TryReadInt32BigEndian(packed, out size) || size <= 0)
            return false;
        packed = packed[sizeof(int)..];
        return true;
    }
}
