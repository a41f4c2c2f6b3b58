using System.Text;

namespace Quintum.Data.Formats;

internal enum StataType
{
    Byte,
    Int,
    Long,
    Float,
    Double,
    Text,
    LongText,

    /// <summary>A reference to a variable of another frame, which takes no room in a record.</summary>
    Alias,
}

/// <summary>Where a variable lies in each record.</summary>
internal readonly record struct StataField(StataType Type, int Width, int Offset = 0);

/// <summary>All that comes before the data in a .dta file of release 108 to 121 (Stata 6 and later).</summary>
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
        if (RecordLength == 0)
            throw reader.Fault("no variable holds data");
        if (RecordLength > Limits.Line)
            throw reader.Fault($"a record is longer than the limit of {Limits.Line >> 20} MB");

        string[] Texts(string tag, int width) => Section(tag, count, () => decoder.Decode(reader.Bytes(width)));
        string[] names = Texts("varnames", Release.NameWidth);
        Section("sortlist", count + 1, () => reader.Bytes(Release.IsWide ? 4 : 2).Length);
        string[] formats = Texts("formats", Release.FormatWidth);
        LabelSets = Texts("value_label_names", Release.NameWidth);
        string[] labels = Texts("variable_labels", Release.LabelWidth);
        Columns =
        [
            .. names.Select(
                (column, i) => new ColumnInfo(column, labels[i], ClockOf(formats[i])) { IsAlias = Fields[i].Type == StataType.Alias }
            ),
        ];
        SkipCharacteristics();

        DataStart = reader.Position;
        reader.Part = "the data";
        reader.Require((long)Rows * RecordLength);
    }

    public StataRelease Release { get; private set; }

    public bool BigEndian => _reader.BigEndian;

    public int Rows { get; }

    public int RecordLength { get; }

    public long DataStart { get; }

    public StataField[] Fields { get; }

    public ColumnInfo[] Columns { get; }

    /// <summary>The name of each variable's value labels.</summary>
    public string[] LabelSets { get; }

    private static DateUnit ClockOf(string format) =>
        format.Replace("%-", "%", StringComparison.Ordinal) switch
        {
            ['%', 'd', ..] or ['%', 't', 'd', ..] => DateUnit.DaysFrom1960,
            ['%', 't', 'c' or 'C', ..] => DateUnit.MillisecondsFrom1960,
            ['%', 't', 'm', ..] => DateUnit.MonthsFrom1960,
            ['%', 't', 'w' or 'q' or 'h' or 'b', ..] => DateUnit.TooCoarse,
            _ => DateUnit.None,
        };

    private (int Columns, long Rows) ReadCounts(string name)
    {
        int first = _reader.Byte();
        bool tagged = first == '<';
        if (tagged)
            _reader.Expect("stata_dta><header><release>");
        Release = new StataRelease(tagged ? ReadReleaseDigits() : first);
        if (!Release.IsKnown || Release.IsTagged != tagged)
            throw UnknownRelease(name);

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
        int columns = Release.IsWide ? _reader.Count(int.MaxValue, "the number of variables") : _reader.UInt16();
        _reader.Expect("</K><N>");
        long rows = Release.Number == 117 ? (uint)_reader.Int32() : _reader.Int64();
        _reader.Expect("</N><label>");
        _reader.Skip(Release.Number == 117 ? _reader.Byte() : _reader.UInt16());
        _reader.Expect("</label><timestamp>");
        _reader.Skip(_reader.Byte());
        _reader.Expect("</timestamp></header>");
        Section("map", 14, _reader.Int64);
        return (columns, rows);
    }

    private int ReadReleaseDigits() =>
        int.TryParse(_reader.Bytes(3), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw _reader.Fault("the release is not a number");

    private BadDataException UnknownRelease(string name)
    {
        string remedy = Release.Number switch
        {
            < StataRelease.Oldest => "which is older than Stata 6's. Open it in a later Stata and save it again",
            > StataRelease.Newest => "which is newer than Quintum. Save it again with Stata's 'saveold, version(14)'",
            _ => "which Quintum does not know. Open it in Stata and save it again",
        };
        return new BadDataException($"{name}: it is a Stata file of release {Release.Number}, {remedy}.");
    }

    private StataField ReadField()
    {
        int code = Release.IsTagged ? _reader.UInt16() : _reader.Byte();
        var field =
            Release.IsTagged ? TaggedField(code)
            : Release.HasLettersForTypes ? LetteredField(code)
            : NumberedField(code);
        return field ?? throw _reader.Fault($"{code} is not a type of variable");
    }

    private StataField? TaggedField(int code) =>
        code switch
        {
            65530 => new(StataType.Byte, 1),
            65529 => new(StataType.Int, 2),
            65528 => new(StataType.Long, 4),
            65527 => new(StataType.Float, 4),
            65526 => new(StataType.Double, 8),
            65525 when Release.HasAliases => new(StataType.Alias, 0),
            32768 => new(StataType.LongText, 8),
            >= 1 and <= 2045 => new(StataType.Text, code),
            _ => null,
        };

    private static StataField? NumberedField(int code) =>
        code switch
        {
            251 => new(StataType.Byte, 1),
            252 => new(StataType.Int, 2),
            253 => new(StataType.Long, 4),
            254 => new(StataType.Float, 4),
            255 => new(StataType.Double, 8),
            >= 1 => new(StataType.Text, code),
            _ => null,
        };

    private static StataField? LetteredField(int code) =>
        code switch
        {
            'b' => new(StataType.Byte, 1),
            'i' => new(StataType.Int, 2),
            'l' => new(StataType.Long, 4),
            'f' => new(StataType.Float, 4),
            'd' => new(StataType.Double, 8),
            > 127 => new(StataType.Text, code - 127),
            _ => null,
        };

    private T[] Section<T>(string tag, int count, Func<T> read)
    {
        if (Release.IsTagged)
            _reader.Expect($"<{tag}>");
        var items = new T[count];
        for (int i = 0; i < count; i++)
            items[i] = read();
        if (Release.IsTagged)
            _reader.Expect($"</{tag}>");
        return items;
    }

    private void SkipCharacteristics()
    {
        _reader.Part = "the notes";
        if (!Release.IsTagged)
        {
            while ((_reader.Byte(), ReadNoteLength()) is ( > 0, int length))
                _reader.Skip(length);
            return;
        }

        _reader.Expect("<characteristics>");
        while (_reader.Bytes(4).SequenceEqual("<ch>"u8))
        {
            _reader.Skip(ReadNoteLength());
            _reader.Expect("</ch>");
        }
        _reader.Expect("aracteristics><data>");
    }

    private int ReadNoteLength() => Release.HasShortNotes ? _reader.UInt16() : _reader.Count(Limits.Block, "the length of a note");
}
