using System.Buffers.Binary;
using System.Text;

namespace Quintum.Data.Formats;

internal enum SpssCompression
{
    None,
    Bytecode,
    Zlib,
}

/// <summary>The header and dictionary of an SPSS system file.</summary>
internal sealed class SpssDictionary
{
    private readonly string _name;
    private readonly ByteReader _reader;
    private readonly Dictionary<int, SpssVariable> _bySlot = [];
    private readonly Dictionary<int, byte[]> _extensions = [];

    public SpssDictionary(string name, ByteReader reader)
    {
        _name = name;
        _reader = reader;
        ReadHeader();
        reader.Part = "the dictionary";
        for (int type; (type = reader.Int32()) != 999;)
        {
            switch (type)
            {
                case 2:
                    ReadVariable();
                    break;
                case 3:
                    ReadValueLabels();
                    break;
                case 6:
                    reader.Skip(80L * reader.Count(Limits.Block / 80, "the number of lines of notes"));
                    break;
                case 7:
                    ReadExtension();
                    break;
                default:
                    throw reader.Fault($"{type} is not a type of record");
            }
        }
        reader.Int32();
        if (Variables.Count == 0 || SlotsNeeded > Slots)
            throw reader.Fault("the variables do not fill a case");
        ApplyExtensions();

        DataStart = reader.Position;
        reader.Part = "the data";
        if (Rows is { } rows && Compression != SpssCompression.Zlib)
            reader.Require((long)rows * Slots * (Compression == SpssCompression.None ? 8 : 1));
    }

    public SpssCompression Compression { get; private set; }

    public bool BigEndian => _reader.BigEndian;

    /// <summary>The number of cases, which a writer may leave open.</summary>
    public int? Rows { get; private set; }

    /// <summary>The number that is subtracted from a compression code to get the value that it stands for.</summary>
    public double Bias { get; private set; }

    /// <summary>The number of 8-byte slots in a case.</summary>
    public int Slots { get; private set; }

    public long DataStart { get; }

    public List<SpssVariable> Variables { get; } = [];

    public Encoding? DeclaredEncoding { get; private set; }

    private int SlotsNeeded { get; set; }

    private void ReadHeader()
    {
        _reader.Skip(64);
        _reader.BigEndian = _reader.Int32() switch
        {
            2 or 3 => false,
            2 << 24 or 3 << 24 => true,
            _ => throw _reader.Fault("the byte order is unknown"),
        };
        _reader.Int32();
        Compression = (SpssCompression)_reader.Count(2, "the kind of compression");
        _reader.Int32();
        if (_reader.Int32() is not -1 and int rows)
        {
            Limits.CheckRows(_name, rows);
            Rows = rows;
        }
        Bias = _reader.Double();
        _reader.Skip(9 + 8 + 64 + 3);
    }

    private void ReadVariable()
    {
        int width = _reader.Int32();
        int hasLabel = _reader.Int32();
        int missing = _reader.Int32();
        int format = _reader.Int32();
        _reader.Int32();
        if (width is < -1 or > 255 || hasLabel is not (0 or 1) || missing is < -3 or -1 or > 3 || (width >= 0 && Slots < SlotsNeeded))
            throw _reader.Fault("a variable's description is impossible");
        byte[] name = TextDecoder.Trim(_reader.Bytes(8)).ToArray();
        int length = hasLabel == 1 ? _reader.Count(Limits.Label, "the length of a label") : 0;
        var variable = new SpssVariable(name, Slots, width)
        {
            Label = _reader.Bytes((length + 3) & ~3)[..length].ToArray(),
            PrintFormat = format,
            HasMissingRange = missing < 0,
        };
        for (int i = 0; i < Math.Abs(missing); i++)
            variable.Missing.Add(_reader.Bytes(8).ToArray());

        // A width of -1 continues the string before it.
        if (width >= 0)
        {
            Variables.Add(_bySlot[Slots] = variable);
            SlotsNeeded = Slots + Math.Max(1, (width + 7) / 8);
        }
        Limits.CheckColumns(_name, Variables.Count);
        if (++Slots > Limits.Line / 8)
            throw _reader.Fault($"a case is longer than the limit of {Limits.Line >> 20} MB");
    }

    private void ReadValueLabels()
    {
        var labels = new List<(byte[], byte[])>();
        for (int left = _reader.Count(Limits.Block / 16, "the number of value labels"); left > 0; left--)
        {
            byte[] value = _reader.Bytes(8).ToArray();
            int length = _reader.Byte();
            labels.Add((value, _reader.Bytes(((length + 8) & ~7) - 1)[..length].ToArray()));
        }
        if (_reader.Int32() != 4)
            throw _reader.Fault("value labels are not followed by their variables");
        for (int left = _reader.Count(Limits.Columns, "the number of labelled variables"); left > 0; left--)
            (_bySlot.GetValueOrDefault(_reader.Int32() - 1) ?? throw _reader.Fault("value labels belong to no variable")).LabelSets.Add(
                labels
            );
    }

    private void ReadExtension()
    {
        int kind = _reader.Int32();
        long length = (long)_reader.Count(Limits.Block, "the size of an item") * _reader.Count(Limits.Block, "the number of items");
        if (length > Limits.Block)
            throw _reader.Fault($"a record is over the limit of {Limits.Block >> 20} MB");
        if (kind is 3 or 13 or 14 or 20 or 21 or 22)
            _extensions[kind] = _reader.Bytes((int)length).ToArray();
        else
            _reader.Skip(length);
    }

    private void ApplyExtensions()
    {
        if (_extensions.TryGetValue(20, out byte[]? encoding))
        {
            DeclaredEncoding = TextDecoder.Find(Encoding.Latin1.GetString(encoding));
        }
        else if (_extensions.GetValueOrDefault(3)?.Length == 32)
        {
            using var machine = Extension(3);
            machine.Skip(28);
            DeclaredEncoding = machine.Int32() is > 4 and not 20127 and int page ? TextDecoder.Find(Invariant($"{page}")) : null;
        }

        var byShortName = Named(variable => variable.ShortName);
        foreach (var (variable, name) in Pairs(13, byShortName))
            variable.Name = Encoding.Latin1.GetBytes(name);
        foreach (var (variable, text) in Pairs(14, byShortName))
            variable.Width =
                int.TryParse(text, CultureInfo.InvariantCulture, out int width) && width is > 0 and <= 32_767
                    ? width
                    : throw _reader.Fault("a long string has no length");
        JoinSegments();

        var byName = Named(variable => variable.Name);
        EachLongString(21, byName, (record, variable) =>
        {
            record.Int32();
            var labels = new List<(byte[], byte[])>();
            for (int left = record.Count(Limits.Block, "the number of value labels"); left > 0; left--)
                labels.Add((Counted(record), Counted(record)));
            variable.LabelSets.Add(labels);
        });
        EachLongString(22, byName, (record, variable) =>
        {
            int count = record.Byte();
            int length = record.Count(Limits.Label, "the length of a missing value");
            for (int i = 0; i < count; i++)
                variable.Missing.Add(ReadMissingText(record, length, mayRepeatLength: i > 0));
        });
    }

    /// <summary>PSPP before version 2 repeats the length before each value. No text starts with those bytes.</summary>
    private static byte[] ReadMissingText(ByteReader record, int length, bool mayRepeatLength)
    {
        if (!mayRepeatLength || length < sizeof(int))
            return record.Bytes(length).ToArray();
        byte[] start = record.Bytes(sizeof(int)).ToArray();
        int asNumber = record.BigEndian ? BinaryPrimitives.ReadInt32BigEndian(start) : BinaryPrimitives.ReadInt32LittleEndian(start);
        return asNumber == length ? record.Bytes(length).ToArray() : [.. start, .. record.Bytes(length - sizeof(int))];
    }

    private void JoinSegments()
    {
        SpssVariable[] stored = [.. Variables];
        Variables.Clear();
        for (int i = 0; i < stored.Length; i += stored[i].Segments)
        {
            int last = i + stored[i].Segments - 1;
            if (
                last >= stored.Length
                || stored[last].Slot != stored[i].Slot + (32 * (last - i))
                || (last == i && stored[i].Slot + ((stored[i].Width + 7) / 8) > Slots)
            )
                throw _reader.Fault("a long string lacks some of its parts");
            Variables.Add(stored[i]);
        }
    }

    private Dictionary<string, SpssVariable> Named(Func<SpssVariable, byte[]> nameOf)
    {
        var named = new Dictionary<string, SpssVariable>(StringComparer.OrdinalIgnoreCase);
        foreach (var variable in Variables)
            named.TryAdd(Encoding.Latin1.GetString(nameOf(variable)), variable);
        return named;
    }

    /// <summary>The entries of a record of NAME=VALUE pairs.</summary>
    private IEnumerable<(SpssVariable, string)> Pairs(int kind, Dictionary<string, SpssVariable> variables) =>
        from entry in Encoding.Latin1.GetString(_extensions.GetValueOrDefault(kind, [])).Split('\t')
        let pair = entry.Trim('\0').Split('=', 2)
        where pair.Length == 2 && variables.ContainsKey(pair[0])
        select (variables[pair[0]], pair[1]);

    private void EachLongString(int kind, Dictionary<string, SpssVariable> variables, Action<ByteReader, SpssVariable> read)
    {
        if (!_extensions.TryGetValue(kind, out byte[]? bytes))
            return;
        using var record = Extension(kind);
        while (record.Position < bytes.Length)
            read(
                record,
                variables.GetValueOrDefault(Encoding.Latin1.GetString(Counted(record))) is { Width: > 0 } text
                    ? text
                    : throw record.Fault("it names no string variable")
            );
    }

    private ByteReader Extension(int kind) =>
        new(ByteSource.InMemory(_name, _extensions[kind])) { BigEndian = BigEndian, Part = $"dictionary record {kind}" };

    private static byte[] Counted(ByteReader record) => record.Bytes(record.Count(Limits.Label, "the length of a text")).ToArray();
}
