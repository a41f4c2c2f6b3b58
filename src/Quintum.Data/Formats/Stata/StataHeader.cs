using System.Text;

namespace Quintum.Data;

internal enum StataType
{
    Byte,
    Int,
    Long,
    Float,
    Double,
    Text,
    LongText,
}

/// <summary>Where a variable lies in each record.</summary>
internal readonly record struct StataField(StataType Type, int Width, int Offset = 0);

/// <summary>All that comes before the data in a .dta file of release 113 to 119 (Stata 8 and later).</summary>
internal sealed class StataHeader
{
    private readonly ByteReader _reader;

    public StataHeader(string name, ByteReader reader, TextDecoder decoder)
    {
        _reader = reader;
        var (count, rows) = ReadCounts(name);
        Limits.CheckColumns(name, count);
        Limits.CheckRows(name, rows);
        Rows = (int)rows;

        reader.Part = "the list of variables";
        Fields = Section("variable_types", count, ReadField);
        foreach (ref var field in Fields.AsSpan())
        {
            field = field with { Offset = RecordLength };
            RecordLength += field.Width;
        }
        if (RecordLength is 0 or > Limits.Line)
            throw reader.Fault(count == 0 ? "there are no variables" : $"a record is longer than the limit of {Limits.Line >> 20} MB");

        string[] Texts(string tag, int width) => Section(tag, count, () => decoder.Decode(reader.Bytes(width)));
        string[] names = Texts("varnames", NameWidth);
        Section("sortlist", count + 1, () => reader.Bytes(Release == 119 ? 4 : 2).Length);
        string[] formats = Texts(
            "formats",
            Release switch
            {
                113 => 12,
                < 118 => 49,
                _ => 57,
            }
        );
        LabelSets = Texts("value_label_names", NameWidth);
        string[] labels = Texts("variable_labels", Release < 118 ? 81 : 321);
        Columns = [.. names.Select((column, i) => new ColumnInfo(column, labels[i], ClockOf(formats[i])))];
        SkipCharacteristics();

        DataStart = reader.Position;
        reader.Part = "the data";
        reader.Require((long)Rows * RecordLength);
    }

    public int Release { get; private set; }

    public bool BigEndian => _reader.BigEndian;

    /// <summary>Whether the parts are wrapped in tags, as from Stata 13 on.</summary>
    public bool IsTagged => Release >= 117;

    public int NameWidth => Release < 118 ? 33 : 129;

    public int Rows { get; }

    public int RecordLength { get; }

    public long DataStart { get; }

    public StataField[] Fields { get; }

    public ColumnInfo[] Columns { get; }

    /// <summary>The name of each variable's value labels.</summary>
    public string[] LabelSets { get; }

    private static Clock ClockOf(string format) =>
        format.Replace("%-", "%", StringComparison.Ordinal) switch
        {
            ['%', 'd', ..] or ['%', 't', 'd', ..] => Clock.DaysFrom1960,
            ['%', 't', 'c' or 'C', ..] => Clock.MillisecondsFrom1960,
            ['%', 't', 'm', ..] => Clock.MonthsFrom1960,
            ['%', 't', 'w' or 'q' or 'h' or 'b', ..] => Clock.TooCoarse,
            _ => Clock.None,
        };

    private (int Columns, long Rows) ReadCounts(string name)
    {
        int first = _reader.Byte();
        bool tagged = first == '<';
        if (tagged)
            _reader.Expect("stata_dta><header><release>");
        Release =
            !tagged ? first
            : int.TryParse(_reader.Bytes(3), CultureInfo.InvariantCulture, out int release) ? release
            : 0;
        if (tagged ? Release is < 117 or > 119 : Release is < 113 or > 115)
            throw new BadDataException(
                $"{name}: it is a Stata file of release {Release}, and Quintum reads 113 to 119. Save it again with Stata's 'saveold, version(14)'."
            );

        if (!tagged)
        {
            _reader.BigEndian = _reader.Bytes(3)[0] == 1;
            (int, long) counts = (_reader.UInt16(), (uint)_reader.Int32());
            _reader.Skip(81 + 18);
            return counts;
        }

        _reader.Expect("</release><byteorder>");
        _reader.BigEndian = Encoding.Latin1.GetString(_reader.Bytes(3)) switch
        {
            "MSF" => true,
            "LSF" => false,
            _ => throw _reader.Fault("the byte order is unknown"),
        };
        _reader.Expect("</byteorder><K>");
        int columns = Release == 119 ? _reader.Count(int.MaxValue, "the number of variables") : _reader.UInt16();
        _reader.Expect("</K><N>");
        long rows = Release == 117 ? (uint)_reader.Int32() : _reader.Int64();
        _reader.Expect("</N><label>");
        _reader.Skip(Release == 117 ? _reader.Byte() : _reader.UInt16());
        _reader.Expect("</label><timestamp>");
        _reader.Skip(_reader.Byte());
        _reader.Expect("</timestamp></header>");
        Section("map", 14, _reader.Int64);
        return (columns, rows);
    }

    private StataField ReadField() =>
        (IsTagged, IsTagged ? _reader.UInt16() : _reader.Byte()) switch
        {
            (false, 251) or (true, 65530) => new(StataType.Byte, 1),
            (false, 252) or (true, 65529) => new(StataType.Int, 2),
            (false, 253) or (true, 65528) => new(StataType.Long, 4),
            (false, 254) or (true, 65527) => new(StataType.Float, 4),
            (false, 255) or (true, 65526) => new(StataType.Double, 8),
            (true, 32768) => new(StataType.LongText, 8),
            (_, >= 1 and <= 2045 and var width) => new(StataType.Text, width),
            (_, var code) => throw _reader.Fault($"{code} is not a type of variable"),
        };

    private T[] Section<T>(string tag, int count, Func<T> read)
    {
        if (IsTagged)
            _reader.Expect($"<{tag}>");
        var items = new T[count];
        for (int i = 0; i < count; i++)
            items[i] = read();
        if (IsTagged)
            _reader.Expect($"</{tag}>");
        return items;
    }

    private void SkipCharacteristics()
    {
        _reader.Part = "the notes";
        if (!IsTagged)
        {
            while ((_reader.Byte(), _reader.Count(Limits.Block, "the length of a note")) is ( > 0, int length))
                _reader.Skip(length);
            return;
        }

        _reader.Expect("<characteristics>");
        while (_reader.Bytes(4).SequenceEqual("<ch>"u8))
        {
            _reader.Skip(_reader.Count(Limits.Block, "the length of a note"));
            _reader.Expect("</ch>");
        }
        _reader.Expect("aracteristics><data>");
    }
}
