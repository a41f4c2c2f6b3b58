using Parquet.Meta;

namespace Quintum.Data.Formats;

/// <summary>The header of a Parquet page. Each kind of page has a struct of its own in it, here called its details.</summary>
internal sealed class ParquetPageHeader
{
    private const int TypeId = 1;
    private const int UnpackedSizeId = 2;
    private const int PackedSizeId = 3;
    private const int ChecksumId = 4;

    private const int ValuesId = 1;
    private const int DefinitionBytesId = 5;
    private const int RepetitionBytesId = 6;
    private const int IsCompressedId = 7;

    private readonly Dictionary<int, int> _numbers = [];
    private readonly Dictionary<int, int> _details = [];
    private readonly bool _saysUncompressed;

    public ParquetPageHeader(ref ThriftReader reader)
    {
        for (ThriftField field = default; reader.Next(ref field);)
        {
            if (field.Type == ThriftType.Struct && field.Id == DetailsId)
                _saysUncompressed = ReadDetails(ref reader);
            else
                ReadNumber(ref reader, field, _numbers);
        }
        if (UnpackedSize < 0 || PackedSize < 0 || Values < 0 || LevelBytes < 0 || LevelBytes > Math.Min(PackedSize, UnpackedSize))
            throw new InvalidDataException("a page's header is impossible");
    }

    public PageType Type => (PageType)_numbers.GetValueOrDefault(TypeId, -1);

    public int UnpackedSize => _numbers.GetValueOrDefault(UnpackedSizeId, -1);

    public int PackedSize => _numbers.GetValueOrDefault(PackedSizeId, -1);

    public uint? Checksum => _numbers.TryGetValue(ChecksumId, out int sum) ? (uint)sum : null;

    public int Values => _details.GetValueOrDefault(ValuesId, -1);

    public bool IsCompressed => !_saysUncompressed;

    /// <summary>The bytes at the start of a page of the second version that are never compressed.</summary>
    public int LevelBytes => _details.GetValueOrDefault(DefinitionBytesId) + _details.GetValueOrDefault(RepetitionBytesId);

    private int DetailsId =>
        Type switch
        {
            PageType.DATA_PAGE => 5,
            PageType.DICTIONARY_PAGE => 7,
            PageType.DATA_PAGE_V2 => 8,
            _ => throw new InvalidDataException("a page is of no known kind"),
        };

    /// <summary>Writes the header that the page has once it is unpacked.</summary>
    public void WriteUnpacked(ThriftWriter writer)
    {
        writer.Field(TypeId, (int)Type);
        writer.Field(UnpackedSizeId, UnpackedSize);
        writer.Field(PackedSizeId, UnpackedSize);
        writer.Field(DetailsId, ThriftType.Struct);
        foreach (var (id, value) in _details)
            writer.Field(id, value);
        writer.EndStruct();
        writer.EndStruct();
    }

    private static void ReadNumber(ref ThriftReader reader, ThriftField field, Dictionary<int, int> numbers)
    {
        if (field.Type == ThriftType.Int32)
            numbers[field.Id] = (int)reader.Integer();
        else
            reader.Skip(field.Type);
    }

    /// <summary>Reads the details that are numbers, and tells whether the page says that it is not compressed.</summary>
    private bool ReadDetails(ref ThriftReader reader)
    {
        int lastNumberId = Type switch
        {
            PageType.DICTIONARY_PAGE => 2,
            PageType.DATA_PAGE => 4,
            _ => RepetitionBytesId,
        };
        bool saysUncompressed = false;
        for (ThriftField field = default; reader.Next(ref field);)
        {
            saysUncompressed |= field is { Id: IsCompressedId, Type: ThriftType.False };
            if (field.Id >= 1 && field.Id <= lastNumberId)
                ReadNumber(ref reader, field, _details);
            else
                reader.Skip(field.Type);
        }
        return saysUncompressed;
    }
}
