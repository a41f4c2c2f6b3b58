namespace Quintum.Data.Formats;

/// <summary>Writes Thrift's compact protocol, always in its long forms.</summary>
internal readonly struct ThriftWriter(Stream stream)
{
    public void Field(int id, ThriftType type)
    {
        stream.WriteByte((byte)type);
        Integer(id);
    }

    public void Field(int id, int value)
    {
        Field(id, ThriftType.Int32);
        Integer(value);
    }

    public void EndStruct() => stream.WriteByte((byte)ThriftType.Stop);

    public void List(int count, ThriftType items)
    {
        stream.WriteByte((byte)(0xF0 | (int)items));
        Unsigned((ulong)count);
    }

    public void Integer(long value) => Unsigned((ulong)((value << 1) ^ (value >> 63)));

    public void Binary(ReadOnlySpan<byte> bytes)
    {
        Unsigned((ulong)bytes.Length);
        stream.Write(bytes);
    }

    public void Byte(byte value) => stream.WriteByte(value);

    private void Unsigned(ulong value)
    {
        for (; value >= 0x80; value >>= 7)
            stream.WriteByte((byte)(value | 0x80));
        stream.WriteByte((byte)value);
    }
}
