namespace Quintum.Data.Formats;

/// <summary>The types of Thrift's compact protocol, in which Parquet writes its footer and page headers.</summary>
internal enum ThriftType
{
    Stop,
    True,
    False,
    Byte,
    Int16,
    Int32,
    Int64,
    Double,
    Binary,
    List,
    Set,
    Map,
    Struct,
}

internal readonly record struct ThriftField(int Id, ThriftType Type);

/// <summary>Reads Thrift's compact protocol, and rejects any length that exceeds the bytes that are left.</summary>
internal ref struct ThriftReader(ReadOnlySpan<byte> bytes)
{
    private const int DeepestNesting = 20;
    private const int LongListMark = 15;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int Position { get; private set; }

    /// <summary>
    /// Reads the header of a struct's next field, given the previous field or the default at first. Returns false at the struct's end.
    /// </summary>
    public bool Next(ref ThriftField field)
    {
        byte header = Take(1)[0];
        if (header == 0)
            return false;
        int step = header >> 4;
        field = new ThriftField(step == 0 ? (int)Integer() : field.Id + step, (ThriftType)(header & 0x0F));
        return true;
    }

    public long Integer()
    {
        ulong zigzag = Unsigned();
        return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
    }

    public (int Count, ThriftType Items) List()
    {
        byte header = Take(1)[0];
        return (header >> 4 == LongListMark ? Length() : header >> 4, (ThriftType)(header & 0x0F));
    }

    public ReadOnlySpan<byte> Binary() => Take(Length());

    public ReadOnlySpan<byte> Take(int count)
    {
        if (count < 0 || count > _bytes.Length - Position)
            throw new InvalidDataException("it ends too early");
        Position += count;
        return _bytes.Slice(Position - count, count);
    }

    public void Skip(ThriftType type, int depth = 0)
    {
        if (depth > DeepestNesting)
            throw new InvalidDataException("its records are nested too deeply");
        switch (type)
        {
            case ThriftType.True or ThriftType.False:
                break;
            case ThriftType.Byte:
                Take(1);
                break;
            case ThriftType.Int16 or ThriftType.Int32 or ThriftType.Int64:
                Unsigned();
                break;
            case ThriftType.Double:
                Take(sizeof(double));
                break;
            case ThriftType.Binary:
                Binary();
                break;
            case ThriftType.List or ThriftType.Set:
                var (count, items) = List();
                // In a list a truth value takes a byte; in a struct it is part of the field's header.
                for (int i = 0; i < count; i++)
                    Skip(items is ThriftType.True or ThriftType.False ? ThriftType.Byte : items, depth + 1);
                break;
            case ThriftType.Struct:
                for (ThriftField field = default; Next(ref field);)
                    Skip(field.Type, depth + 1);
                break;
            default:
                throw new InvalidDataException("a field is of no known type");
        }
    }

    private int Length() =>
        Unsigned() is var length && length <= (ulong)(_bytes.Length - Position)
            ? (int)length
            : throw new InvalidDataException("a length runs past the end");

    private ulong Unsigned()
    {
        ulong value = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            byte next = Take(1)[0];
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
                return value;
        }
        throw new InvalidDataException("a number is too long");
    }
}
