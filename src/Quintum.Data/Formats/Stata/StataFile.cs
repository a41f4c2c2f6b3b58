using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Quintum.Data.Formats;

/// <summary>A Stata .dta file. Its records have one length, so each core reads its own part and decodes only the wanted fields.</summary>
internal sealed class StataFile : DataFile
{
    /// <summary>A block this size stays in the processor's cache while each wanted field is picked out of it.</summary>
    private const int BlockBytes = 256 << 10;
    private const int RowsPerPiece = 8 * Chunk.Rows;

    private readonly TextDecoder _decoder;
    private readonly StataHeader _header;

    public StataFile(ByteSource source, FormatOptions options)
        : base(source)
    {
        _decoder = new TextDecoder(TextDecoder.ChosenIn(options));
        using var reader = new ByteReader(source);
        _header = new StataHeader(source.Name, reader, _decoder);
    }

    public override string Format => $"Stata {_header.Release.Number}";

    public override IReadOnlyList<ColumnInfo> Columns => _header.Columns;

    public override IEnumerable<string?> Notes => [_decoder.Note];

    public override Column[] Read(IReadOnlyList<Wanted> wanted)
    {
        StataField[] fields = [.. wanted.Select(column => StoredField(column.Index))];
        using var reader = OpenAt(0);
        Piece[] pieces;
        if (reader.CanSeek)
        {
            pieces = Work.Map((_header.Rows + RowsPerPiece - 1) / RowsPerPiece, piece =>
            {
                using var own = OpenAt(piece * RowsPerPiece);
                return ReadRows(own, Math.Min(RowsPerPiece, _header.Rows - (piece * RowsPerPiece)), fields);
            });
            reader.Skip((long)_header.Rows * _header.RecordLength);
        }
        else
        {
            pieces = [ReadRows(reader, _header.Rows, fields)];
        }
        foreach (var piece in pieces)
            _decoder.Join(piece.Decoder);

        var trailer = new StataTrailer(
            reader,
            _header,
            _decoder,
            [.. wanted.Select(column => _header.LabelSets[column.Index])],
            Array.Exists(fields, f => f.Type == StataType.LongText)
        );
        return
        [
            .. wanted.Select(
                (column, i) =>
                {
                    var read = new Column(Columns[column.Index], [.. pieces.SelectMany(piece => piece.Columns[i])]);
                    return fields[i].Type == StataType.LongText
                        ? WithStrings(read, trailer)
                        : read with
                        {
                            Labels = trailer.Labels.GetValueOrDefault(_header.LabelSets[column.Index]),
                        };
                }
            ),
        ];
    }

    /// <summary>
    /// Where a column lies in a record. An alias, whose values are in another Stata frame, is refused: reading it as empty could lose
    /// births or weights unnoticed.
    /// </summary>
    private StataField StoredField(int index) =>
        _header.Fields[index].Type != StataType.Alias
            ? _header.Fields[index]
            : throw new BadDataException(
                $"{Name}, column '{Columns[index].Name}': it is an alias of a variable in another frame, "
                    + "and its values are not in this file. Run 'frunalias' in Stata and save the file again."
            );

    private ByteReader OpenAt(int row)
    {
        var reader = new ByteReader(Source) { BigEndian = _header.BigEndian, Part = "the data" };
        reader.Skip(_header.DataStart + ((long)row * _header.RecordLength));
        return reader;
    }

    private Piece ReadRows(ByteReader reader, int rows, StataField[] fields)
    {
        int length = _header.RecordLength;
        // The rows in a block are a power of two, as those in a chunk are, so no block spans two chunks.
        int rowsPerBlock = 1 << int.Log2(Math.Clamp(BlockBytes / length, 1, Chunk.Rows));
        var builders = ColumnBuilder.For(fields.Length);
        var decoder = _decoder.ForPiece();
        using var room = MemoryPool<byte>.Shared.Rent(rowsPerBlock * length);
        var buffer = room.Memory.Span;
        for (int row = 0; row < rows; row += rowsPerBlock)
        {
            int count = Math.Min(rowsPerBlock, rows - row);
            reader.Fill(buffer[..(count * length)]);
            for (int i = 0; i < fields.Length; i++)
                Decode(fields[i], buffer[fields[i].Offset..], count, builders[i], decoder);
        }
        return new Piece([.. builders.Select(builder => builder.Finish())], decoder);
    }

    /// <summary>Each type keeps its highest values for the missing codes: 27 for ., .a … .z, or one in old releases.</summary>
    private void Decode(StataField field, Span<byte> block, int count, ColumnBuilder builder, TextDecoder decoder)
    {
        int step = _header.RecordLength;
        int missingCodes = _header.Release.HasExtendedMissing ? 27 : 1;
        if (_header.BigEndian && field.Type < StataType.Text)
        {
            for (int i = 0; i < count; i++)
                block.Slice(i * step, field.Width).Reverse();
        }

        switch (field.Type)
        {
            case StataType.Byte:
                MarkMissing(Bytes(block, step, builder.AddSmall(count)), (short)(sbyte.MaxValue - missingCodes));
                break;
            case StataType.Int:
                MarkMissing(Shorts(block, step, builder.AddSmall(count)), (short)(short.MaxValue - missingCodes));
                break;
            case StataType.Long:
                Longs(block, step, count, int.MaxValue - missingCodes, builder);
                break;
            case StataType.Float:
                for (int i = 0; i < count; i++)
                    builder.Add(
                        BinaryPrimitives.ReadSingleLittleEndian(block[(i * step)..]) is < 1.7014118e38f and >= float.MinValue and var value
                            ? value
                            : double.NaN
                    );
                break;
            case StataType.Double:
                for (int i = 0; i < count; i++)
                    builder.Add(
                        BinaryPrimitives.ReadDoubleLittleEndian(block[(i * step)..])
                            is < 8.98846567431158e307
                                and >= double.MinValue
                                and var value
                            ? value
                            : double.NaN
                    );
                break;
            case StataType.Text:
                for (int i = 0; i < count; i++)
                    builder.AddText(block[(i * step)..], field.Width, decoder);
                break;
            default:
                for (int i = 0; i < count; i++)
                    builder.Add(StringKey(block[(i * step)..]));
                break;
        }
    }

    private static Span<short> Bytes(ReadOnlySpan<byte> block, int step, Span<short> cells)
    {
        for (int i = 0, at = 0; i < cells.Length; i++, at += step)
            cells[i] = (sbyte)block[at];
        return cells;
    }

    private static Span<short> Shorts(ReadOnlySpan<byte> block, int step, Span<short> cells)
    {
        for (int i = 0, at = 0; i < cells.Length; i++, at += step)
            cells[i] = MemoryMarshal.Read<short>(block.Slice(at, 2));
        return cells;
    }

    private static void Longs(ReadOnlySpan<byte> block, int step, int count, int highest, ColumnBuilder builder)
    {
        Span<int> values = stackalloc int[count];
        for (int i = 0, at = 0; i < values.Length; i++, at += step)
            values[i] = MemoryMarshal.Read<int>(block.Slice(at, 4));
        builder.AddWhole(values, highest);
    }

    private static void MarkMissing(Span<short> cells, short highest)
    {
        var lanes = MemoryMarshal.Cast<short, Vector<short>>(cells);
        foreach (ref var values in lanes)
            values = Vector.ConditionalSelect(Vector.GreaterThan(values, new(highest)), new(Chunk.Missing), values);
        foreach (ref short value in cells[(lanes.Length * Vector<short>.Count)..])
            value = value > highest ? Chunk.Missing : value;
    }

    private double StringKey(ReadOnlySpan<byte> reference)
    {
        int variableBits = _header.Release.VariableBits;
        ulong both = _header.BigEndian
            ? BinaryPrimitives.ReadUInt64BigEndian(reference)
            : BinaryPrimitives.ReadUInt64LittleEndian(reference);
        int lowBits = _header.BigEndian ? 64 - variableBits : variableBits;
        long low = (long)(both & ((1UL << lowBits) - 1));
        long high = (long)(both >> lowBits);
        return _header.BigEndian ? StataTrailer.Key(high, low) : StataTrailer.Key(low, high);
    }

    private Column WithStrings(Column keys, StataTrailer trailer)
    {
        var builder = new ColumnBuilder();
        long length = 0;
        for (int row = 0; row < keys.Count; row++)
        {
            string text = trailer.Strings.GetValueOrDefault(keys[row])
                ?? throw Fault(keys, row, "its long string is not in the file, which is damaged.");
            if ((length += text.Length) > 8L * Limits.Block)
                throw Fault(keys, row, $"its texts are over the limit of {Limits.Block >> 17} MB in all.");
            builder.AddText(text);
        }
        return new Column(keys.Info, builder.Finish());
    }

    private sealed record Piece(Chunk[][] Columns, TextDecoder Decoder);
}
