using System.IO.Hashing;
using Parquet.Meta;

namespace Quintum.Data.Formats;

/// <summary>
/// Unpacks and checks the pages of one column in one group of rows. Parquet.Net checks neither sizes nor checksums, takes a failed LZ4
/// block for data, and does not know Hadoop's framing, so it is given only unpacked pages to decode.
/// </summary>
internal sealed class ParquetPages(string name, Stream file, MemoryStream unpacked)
{
    private const int LargestChunk = 1 << 30;

    /// <summary>Parquet.Net takes an offset of 0 for none.</summary>
    private const int FirstPage = 4;

    /// <summary>Old writers left the header of the dictionary page out of a column's size.</summary>
    private const int Slack = 100;

    private byte[] _packed = [];

    /// <summary>Puts the unpacked pages in the stream that Parquet.Net reads, and describes them there.</summary>
    public ColumnMetaData Load(ColumnMetaData stored)
    {
        var reader = new ThriftReader(ReadPacked(stored));
        unpacked.SetLength(FirstPage);
        unpacked.Position = FirstPage;
        long values = 0;
        while (values < stored.NumValues)
        {
            var header = new ParquetPageHeader(ref reader);
            var page = reader.Take(header.PackedSize);
            if (header.Checksum is { } checksum && checksum != Crc32.HashToUInt32(page))
                throw new InvalidDataException("a page fails its checksum");
            if (header.Type != PageType.DICTIONARY_PAGE)
                values += header.Values;
            else if (header.Values > 8L * header.UnpackedSize)
                throw new InvalidDataException("a dictionary claims more values than it can hold");
            Append(header, page, header.IsCompressed ? stored.Codec : CompressionCodec.UNCOMPRESSED);
        }
        if (values != stored.NumValues)
            throw new InvalidDataException("its pages hold more values than there are rows");

        return new ColumnMetaData
        {
            Type = stored.Type,
            PathInSchema = stored.PathInSchema,
            NumValues = stored.NumValues,
            Codec = CompressionCodec.UNCOMPRESSED,
            DataPageOffset = FirstPage,
        };
    }

    private ReadOnlySpan<byte> ReadPacked(ColumnMetaData stored)
    {
        long start = stored.DataPageOffset;
        if (stored.DictionaryPageOffset is > 0 and long dictionary && (dictionary < start || start == 0))
            start = dictionary;
        if (start < FirstPage || start >= file.Length || stored.TotalCompressedSize < 0)
            throw new InvalidDataException("its pages lie outside the file");
        long length = Math.Min(Math.Min(stored.TotalCompressedSize, file.Length) + Slack, file.Length - start);
        CheckSize(length);
        if (_packed.Length < length)
            _packed = GC.AllocateUninitializedArray<byte>((int)length);
        file.Position = start;
        file.ReadExactly(_packed.AsSpan(0, (int)length));
        return _packed.AsSpan(0, (int)length);
    }

    private void Append(ParquetPageHeader header, ReadOnlySpan<byte> page, CompressionCodec codec)
    {
        header.WriteUnpacked(new ThriftWriter(unpacked));
        long end = unpacked.Length + header.UnpackedSize;
        Limits.CheckUnpacked(name, end, file.Length);
        CheckSize(end);
        unpacked.Write(page[..header.LevelBytes]);
        int start = (int)unpacked.Length;
        unpacked.SetLength(end);
        unpacked.Position = end;
        if (!ParquetCodecs.TryUnpack(codec, page[header.LevelBytes..], unpacked.GetBuffer().AsSpan(start..(int)end)))
            throw new InvalidDataException("a page does not unpack to its stated size");
    }

    private void CheckSize(long bytes)
    {
        if (bytes > LargestChunk)
            throw new BadDataException($"{name}: a column of one row group is over the limit of 1 GB. Save it with smaller row groups.");
    }
}
