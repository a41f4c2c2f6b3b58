using System.Buffers.Binary;

namespace Quintum.Data.Formats;

/// <summary>All that follows the data in a .dta file: long strings, then value labels.</summary>
internal sealed class StataTrailer
{
    /// <summary>Reads the end of the file, keeping only the named sets of labels, and the long strings only if they are needed.</summary>
    public StataTrailer(ByteReader reader, StataHeader header, TextDecoder decoder, HashSet<string> labelSets, bool keepStrings)
    {
        if (header.Release.IsTagged)
        {
            reader.Expect("</data><strls>");
            reader.Part = "the long strings";
            while (reader.Bytes(3).SequenceEqual("GSO"u8))
            {
                double key = Key((uint)reader.Int32(), header.Release.Number == 117 ? (uint)reader.Int32() : reader.Int64());
                reader.Byte();
                int length = reader.Count(Limits.Block, "the length of a string");
                if (keepStrings)
                    Strings[key] = decoder.Decode(reader.Bytes(length));
                else
                    reader.Skip(length);
            }
            reader.Expect("trls><value_labels>");
        }

        reader.Part = "the value labels";
        while (NextLabelSet(reader, header) is { } length)
        {
            string name = decoder.Decode(reader.Bytes(header.Release.NameWidth + 3)[..header.Release.NameWidth]);
            if (labelSets.Contains(name))
                Labels[name] = ReadLabels(reader, length, decoder);
            else
                reader.Skip(length);
            if (header.Release.IsTagged)
                reader.Expect("</lbl>");
        }
        if (header.Release.IsTagged)
            reader.Expect("ue_labels></stata_dta>");
        reader.Drain();
    }

    /// <summary>Long strings by <see cref="Key"/>.</summary>
    public Dictionary<double, string> Strings { get; } = new() { [0] = "" };

    public Dictionary<string, Dictionary<double, string>> Labels { get; } = [];

    /// <summary>The variable and observation that own a long string, as one number.</summary>
    public static double Key(long variable, long observation) => (observation * (double)(1 << 20)) + variable;

    private static int? NextLabelSet(ByteReader reader, StataHeader header)
    {
        if (header.Release.IsTagged)
            return reader.Bytes(5).SequenceEqual("<lbl>"u8) ? reader.Count(Limits.Block, "the size of a set of labels") : null;

        Span<byte> size = stackalloc byte[4];
        return reader.FillSome(size) switch
        {
            0 => null,
            < 4 => throw reader.Truncated(),
            _ => (header.BigEndian ? BinaryPrimitives.ReadInt32BigEndian(size) : BinaryPrimitives.ReadInt32LittleEndian(size))
                is >= 8
                    and <= Limits.Block
                    and int length
                ? length
                : throw reader.Fault("a set of labels has an impossible size, so the header may give too few rows"),
        };
    }

    private static Dictionary<double, string> ReadLabels(ByteReader reader, int length, TextDecoder decoder)
    {
        int count = reader.Count(length / 8, "the number of labels");
        int textLength = reader.Count(length, "the length of the labels");
        if (8 + (8L * count) + textLength != length)
            throw reader.Fault("the sizes of a set of labels do not add up");
        reader.Require(length - 8);
        var numbers = new List<int>();
        for (int i = 0; i < 2 * count; i++)
            numbers.Add(reader.Int32());

        var text = reader.Bytes(textLength);
        var labels = new Dictionary<double, string>();
        long decoded = 0;
        for (int i = 0; i < count; i++)
        {
            if ((uint)numbers[i] >= textLength)
                throw reader.Fault("a label lies outside its set");
            var label = TextDecoder.Trim(text[numbers[i]..]);
            if (label.Length > Limits.Label || (decoded += label.Length) > Limits.Block)
                throw reader.Fault(Invariant($"a label is longer than the limit of {Limits.Label:N0} bytes"));
            // Where a code is labelled twice, the first label stands.
            labels.TryAdd(numbers[count + i], decoder.Decode(label));
        }
        return labels;
    }
}
