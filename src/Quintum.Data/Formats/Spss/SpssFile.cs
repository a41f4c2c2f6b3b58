using System.Runtime.CompilerServices;

namespace Quintum.Data.Formats;

/// <summary>An SPSS .sav or .zsav file. User-missing values are read as missing.</summary>
internal sealed class SpssFile : DataFile
{
    private readonly SpssDictionary _dictionary;
    private readonly TextDecoder _decoder;

    public SpssFile(ByteSource source, FormatOptions options)
        : base(source)
    {
        using var reader = new ByteReader(source);
        _dictionary = new SpssDictionary(source.Name, reader);
        _decoder = new TextDecoder(TextDecoder.ChosenIn(options) ?? _dictionary.DeclaredEncoding);
        Columns = [.. _dictionary.Variables.Select(v => new ColumnInfo(_decoder.Decode(v.Name), _decoder.Decode(v.Label), v.DateUnit))];
    }

    public override string Format => _dictionary.Compression == SpssCompression.Zlib ? "SPSS (zsav)" : "SPSS";

    public override IReadOnlyList<ColumnInfo> Columns { get; }

    public override IEnumerable<string?> Notes => [_decoder.Note];

    /// <summary>The bytes in a block, unless one case has more.</summary>
    public int BlockSize { get; init; } = (1 << 20) - 8;

    public override Column[] Read(IReadOnlyList<Wanted> wanted)
    {
        Field[] FieldsWith(ColumnBuilder[] builders, TextDecoder decoder) =>
            [.. wanted.Select((column, i) => new Field(_dictionary.Variables[column.Index], _dictionary, builders[i], decoder))];
        var columns = new ColumnsInBlocks(wanted.Count);
        var fields = FieldsWith(columns.Whole, _decoder);
        var wantedSlots = new bool[_dictionary.Slots];
        foreach (var field in fields)
            wantedSlots.AsSpan(field.Variable.Slot, field.Slots).Fill(true);

        using var file = new ByteReader(Source) { BigEndian = _dictionary.BigEndian, Part = "the data" };
        file.Skip(_dictionary.DataStart);
        using var inflated =
            _dictionary.Compression == SpssCompression.Zlib
                ? new ByteReader(Name, new ReadAhead(new ZsavBlocks(Source, file)), null) { Part = "the data" }
                : null;
        var data = inflated ?? file;
        var blocks = new SpssBlocks(data, _dictionary, BlockSize);
        var cases = new SpssCases(_dictionary, wantedSlots);
        long rows = 0;
        SpssBlock? NextBlock()
        {
            var block = blocks.Next();
            rows += block?.Cases ?? 0;
            if (rows > _dictionary.Rows)
                throw data.Fault(Invariant($"there are more cases than the {_dictionary.Rows:N0} that the header gives"));
            Limits.CheckRows(Name, rows);
            return block;
        }

        Pipeline.Run(NextBlock, block =>
        {
            var decoder = _decoder.ForPiece();
            var builders = columns.ForBlock();
            var own = FieldsWith(builders, decoder);
            cases.Each(block, slots =>
            {
                foreach (var field in own)
                    field.Add(slots);
            });
            block.Release();
            return () =>
            {
                columns.Join(builders);
                _decoder.Join(decoder);
            };
        });
        inflated?.Drain();
        if (rows < _dictionary.Rows)
            throw file.Truncated();
        file.Drain();
        return [.. fields.Select((field, i) => field.Finish(Columns[wanted[i].Index]))];
    }

    private sealed class Field(SpssVariable variable, SpssDictionary dictionary, ColumnBuilder builder, TextDecoder decoder)
    {
        private readonly bool _bigEndian = dictionary.BigEndian;
        private readonly (double Low, double High)[] _missing = variable.MissingRanges(dictionary.BigEndian);
        private readonly byte[] _text = new byte[variable.Width];

        public SpssVariable Variable { get; } = variable;

        public int Slots { get; } =
            Math.Min(dictionary.Slots - variable.Slot, Math.Max(1, (variable.Width + (variable.Width / 255) + 7) / 8));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(ReadOnlySpan<byte> slots)
        {
            var own = slots.Slice(8 * Variable.Slot, 8 * Slots);
            if (_text.Length > 0)
            {
                AddText(own);
                return;
            }

            double value = SpssVariable.Number(own, _bigEndian);
            bool isMissing = !(Math.Abs(value) < double.MaxValue);
            foreach (var (low, high) in _missing)
                isMissing |= value >= low & value <= high;
            // With every bit set a number is NaN.
            builder.Add(BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) | (long)-Branchless.OneIf(isMissing)));
        }

        public Column Finish(ColumnInfo info)
        {
            var column = new Column(info, builder.Finish());
            return _text.Length > 0
                ? column with
                {
                    TextLabels = Labels(value => decoder.Decode(value)),
                }
                : column with
                {
                    Labels = Labels(value => SpssVariable.Number(value, _bigEndian)),
                };
        }

        private Dictionary<T, string> Labels<T>(Func<byte[], T> codeOf)
            where T : notnull =>
            Variable
                .LabelSets.Distinct()
                .SelectMany(set => set)
                .DistinctBy(pair => codeOf(pair.Value))
                .ToDictionary(pair => codeOf(pair.Value), pair => decoder.Decode(pair.Label));

        private void AddText(ReadOnlySpan<byte> own)
        {
            for (int from = 0, to = 0; to < _text.Length && from < own.Length; from += 256, to += 255)
                own.Slice(from, Math.Min(Math.Min(255, _text.Length - to), own.Length - from)).CopyTo(_text.AsSpan(to));
            bool present = true;
            foreach (byte[] missing in Variable.Missing)
                present &= !TextDecoder.Trim(missing).SequenceEqual(TextDecoder.Trim(_text));
            builder.AddText(present ? _text : [], decoder);
        }
    }
}
