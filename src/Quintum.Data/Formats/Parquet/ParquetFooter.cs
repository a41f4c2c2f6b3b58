using System.Buffers.Binary;

namespace Quintum.Data.Formats;

/// <summary>
/// Copies the fields that are needed from a Parquet footer, checking each one's type and length. Parquet.Net trusts a footer, and on a
/// damaged one may loop for ever or ask for gigabytes. The ids are those of parquet.thrift.
/// </summary>
internal static class ParquetFooter
{
    private const int LargestFooter = 256 << 20;

    private static readonly Shape Flag = new(ThriftType.True);
    private static readonly Shape Byte = new(ThriftType.Byte);
    private static readonly Shape Int32 = new(ThriftType.Int32);
    private static readonly Shape Int64 = new(ThriftType.Int64);
    private static readonly Shape Text = new(ThriftType.Binary);
    private static readonly Shape Empty = Struct([]);

    private static readonly Shape TimeUnit = Struct(
        new()
        {
            [1] = Empty,
            [2] = Empty,
            [3] = Empty,
        }
    ); // milli-, micro-, nanoseconds
    private static readonly Shape Time = Struct(new() { [1] = Flag, [2] = TimeUnit }); // adjusted to UTC, unit

    private static readonly Shape LogicalType = Struct(
        new()
        {
            [1] = Empty, // string
            [2] = Empty, // map
            [3] = Empty, // list
            [4] = Empty, // enum
            [5] = Struct(new() { [1] = Int32, [2] = Int32 }), // decimal: scale, precision
            [6] = Empty, // date
            [7] = Time, // time of day
            [8] = Time, // timestamp
            [10] = Struct(new() { [1] = Byte, [2] = Flag }), // integer: bits, signed
            [11] = Empty, // always null
            [12] = Empty, // JSON
            [13] = Empty, // BSON
            [14] = Empty, // UUID
        }
    );

    private static readonly Shape SchemaElement = Struct(
        new()
        {
            [1] = Int32, // type
            [2] = Int32, // length of the type
            [3] = Int32, // repetition
            [4] = Text, // name
            [5] = Int32, // number of children
            [6] = Int32, // converted type
            [7] = Int32, // scale
            [8] = Int32, // precision
            [10] = LogicalType,
        }
    );

    private static readonly Shape ColumnMetadata = Struct(
        new()
        {
            [1] = Int32, // type
            [3] = List(Text), // path in the schema
            [4] = Int32, // codec
            [5] = Int64, // number of values
            [7] = Int64, // compressed size
            [9] = Int64, // start of the data pages
            [11] = Int64, // start of the dictionary page
        }
    );

    private static readonly Shape ColumnChunk = Struct(new() { [3] = ColumnMetadata });
    private static readonly Shape RowGroup = Struct(new() { [1] = List(ColumnChunk), [3] = Int64 }); // columns, rows

    private static readonly Shape FileMetadata = Struct(
        new()
        {
            [2] = List(SchemaElement),
            [3] = Int64, // number of rows
            [4] = List(RowGroup),
            [5] = List(Struct(new() { [1] = Text, [2] = Text })), // keys and values
        }
    );

    private static ReadOnlySpan<byte> Magic => "PAR1"u8;

    /// <summary>Builds a Parquet file that holds only the checked footer, for Parquet.Net to open in place of the real one.</summary>
    public static byte[] Checked(Stream file)
    {
        Span<byte> tail = stackalloc byte[sizeof(int) + Magic.Length];
        file.Position = Math.Max(0, file.Length - tail.Length);
        file.ReadExactly(tail);
        int length = BinaryPrimitives.ReadInt32LittleEndian(tail);
        if (!tail.EndsWith(Magic))
            throw new InvalidDataException("the closing mark is missing");
        if (length is <= 0 or > LargestFooter || length > file.Length - tail.Length - Magic.Length)
            throw new InvalidDataException("its length is impossible");
        var footer = new byte[length];
        file.Position = file.Length - tail.Length - length;
        file.ReadExactly(footer);

        using var copy = new MemoryStream();
        copy.Write(Magic);
        var reader = new ThriftReader(footer);
        Copy(ref reader, new ThriftWriter(copy), ThriftType.Struct, FileMetadata);
        BinaryPrimitives.WriteInt32LittleEndian(tail, (int)copy.Length - Magic.Length);
        copy.Write(tail);
        return copy.ToArray();
    }

    private static void Copy(ref ThriftReader reader, ThriftWriter writer, ThriftType type, Shape shape)
    {
        if (shape.Type != (type == ThriftType.False ? ThriftType.True : type))
            throw new InvalidDataException("a field has the wrong type");
        switch (type)
        {
            case ThriftType.Byte:
                writer.Byte(reader.Take(1)[0]);
                break;
            case ThriftType.Int32 or ThriftType.Int64:
                writer.Integer(reader.Integer());
                break;
            case ThriftType.Binary:
                writer.Binary(reader.Binary());
                break;
            case ThriftType.List:
                var (count, items) = reader.List();
                writer.List(count, items);
                for (int i = 0; i < count; i++)
                    Copy(ref reader, writer, items, shape.Item!);
                break;
            case ThriftType.Struct:
                CopyFields(ref reader, writer, shape.Fields!);
                break;
        }
    }

    private static void CopyFields(ref ThriftReader reader, ThriftWriter writer, Dictionary<int, Shape> kept)
    {
        for (ThriftField field = default; reader.Next(ref field);)
        {
            if (kept.TryGetValue(field.Id, out var shape))
            {
                writer.Field(field.Id, field.Type);
                Copy(ref reader, writer, field.Type, shape);
            }
            else
            {
                reader.Skip(field.Type);
            }
        }
        writer.EndStruct();
    }

    private static Shape Struct(Dictionary<int, Shape> fields) => new(ThriftType.Struct, Fields: fields);

    private static Shape List(Shape item) => new(ThriftType.List, item);

    private sealed record Shape(ThriftType Type, Shape? Item = null, Dictionary<int, Shape>? Fields = null);
}
