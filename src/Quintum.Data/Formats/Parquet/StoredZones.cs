using System.Buffers.Binary;
using System.Text;
using System.Text.Json;

namespace Quintum.Data.Formats;

/// <summary>Parquet itself keeps no time zones. Arrow, pandas and Spark leave them among the footer's keys and values.</summary>
internal static class StoredZones
{
    /// <summary>The zone of a column of timestamps: empty if it is said to have none, and null if nothing is said.</summary>
    public static string? Of(string column, Dictionary<string, string> metadata)
    {
        if (metadata.GetValueOrDefault("ARROW:schema") is { } schema && FromArrow(column, Convert.FromBase64String(schema)) is { } arrow)
            return arrow;
        if (metadata.GetValueOrDefault("pandas") is { } json && FromPandas(column, json) is { } pandas)
            return pandas;
        return metadata.GetValueOrDefault("org.apache.spark.timeZone");
    }

    private static string? FromPandas(string column, string json)
    {
        using var document = JsonDocument.Parse(json);
        foreach (var entry in document.RootElement.GetProperty("columns").EnumerateArray())
        {
            if ((TextOf(entry, "field_name") ?? TextOf(entry, "name")) != column)
                continue;
            if (entry.TryGetProperty("metadata", out var details) && TextOf(details, "timezone") is { } zone)
                return zone;
            return TextOf(entry, "pandas_type") == "datetime" ? "" : null;
        }
        return null;
    }

    private static string? TextOf(JsonElement entry, string key) =>
        entry.ValueKind == JsonValueKind.Object && entry.TryGetProperty(key, out var value) && value.ValueKind == JsonValueKind.String
            ? value.GetString()
            : null;

    /// <summary>The slots are those of Arrow's Message.fbs and Schema.fbs.</summary>
    private static string? FromArrow(string column, byte[] message)
    {
        const int SchemaSlot = 2;
        const int FieldsSlot = 1;
        const int NameSlot = 0;
        const int KindSlot = 2;
        const int TypeSlot = 3;
        const int ZoneSlot = 1;
        const byte Timestamp = 10;

        // The message follows its length, and since Arrow 0.15 a mark before that.
        int start = BinaryPrimitives.ReadInt32LittleEndian(message) == -1 ? 8 : 4;
        foreach (var field in FlatTable.PointedTo(message, start).Table(SchemaSlot).Tables(FieldsSlot))
        {
            if (field.Text(NameSlot) == column)
                return field.Byte(KindSlot) == Timestamp ? field.Table(TypeSlot).Text(ZoneSlot) : null;
        }
        return null;
    }

    /// <summary>A table of a FlatBuffer, whose slots are found through a list of offsets.</summary>
    private readonly record struct FlatTable(byte[] Bytes, int Start)
    {
        public static FlatTable PointedTo(byte[] bytes, int pointer) => new(bytes, Follow(bytes, pointer));

        public FlatTable Table(int slot) => PointedTo(Bytes, Find(slot) ?? throw new InvalidDataException("its Arrow schema lacks a part"));

        public byte Byte(int slot) => Find(slot) is { } at ? Bytes[at] : default;

        public string Text(int slot)
        {
            if (Find(slot) is not { } pointer)
                return "";
            int text = Follow(Bytes, pointer);
            return Encoding.UTF8.GetString(Bytes, text + sizeof(int), Int32At(Bytes, text));
        }

        public IEnumerable<FlatTable> Tables(int slot)
        {
            int list = Table(slot).Start;
            for (int item = 1; item <= Int32At(Bytes, list); item++)
                yield return PointedTo(Bytes, list + (item * sizeof(int)));
        }

        private static int Int32At(byte[] bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));

        private static int Follow(byte[] bytes, int pointer) => pointer + Int32At(bytes, pointer);

        private int? Find(int slot)
        {
            var offsets = Bytes.AsSpan(Start - Int32At(Bytes, Start));
            // The list starts with its own size and the table's.
            int entry = (2 + slot) * sizeof(ushort);
            if (entry >= BinaryPrimitives.ReadUInt16LittleEndian(offsets))
                return null;
            int offset = BinaryPrimitives.ReadUInt16LittleEndian(offsets[entry..]);
            return offset == 0 ? null : Start + offset;
        }
    }
}
