using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace Quintum.Data;

/// <summary>Collects the cells of one Parquet column. Dates and timestamps become ISO dates.</summary>
/// <param name="place">The file and column, for messages.</param>
/// <param name="column">The column.</param>
/// <param name="verbatim">Whether text that looks like a number stays text.</param>
/// <param name="decoder">For text that is stored as plain bytes.</param>
/// <param name="instants">For timestamps that are instants and not readings of a local clock.</param>
internal sealed class ParquetCells(string place, DataField column, bool verbatim, TextDecoder decoder, TimestampDates? instants)
{
    public ColumnBuilder Builder { get; } = new();

    public Task Add(ParquetRowGroupReader group) =>
        System.Type.GetTypeCode(column.ClrType) switch
        {
            TypeCode.Boolean => Each<bool>(group, value => Builder.Add(value ? 1 : 0)),
            TypeCode.SByte => Each<sbyte>(group, value => Builder.Add(value)),
            TypeCode.Byte => Each<byte>(group, value => Builder.Add(value)),
            TypeCode.Int16 => Each<short>(group, value => Builder.Add(value)),
            TypeCode.UInt16 => Each<ushort>(group, value => Builder.Add(value)),
            TypeCode.Int32 => Each<int>(group, value => Builder.Add(value)),
            TypeCode.UInt32 => Each<uint>(group, value => Builder.Add(value)),
            TypeCode.Int64 when verbatim => Each<long>(group, value => Builder.AddText(Invariant($"{value}"))),
            TypeCode.Int64 => Each<long>(group, value => Builder.Add(value)),
            TypeCode.UInt64 when verbatim => Each<ulong>(group, value => Builder.AddText(Invariant($"{value}"))),
            TypeCode.UInt64 => Each<ulong>(group, value => Builder.Add(value)),
            TypeCode.Single => Each<float>(group, value => Builder.Add(float.IsFinite(value) ? value : double.NaN)),
            TypeCode.Double => Each<double>(group, value => Builder.Add(double.IsFinite(value) ? value : double.NaN)),
            TypeCode.Decimal => Each<decimal>(group, value => Builder.Add((double)value)),
            TypeCode.DateTime => Each<DateTime>(group, value => AddDate(instants?.DateOf(value) ?? DateOnly.FromDateTime(value))),
            _ when column.ClrType == typeof(DateOnly) => Each<DateOnly>(group, AddDate),
            _ when column.ClrType == typeof(Guid) => Each<Guid>(group, value => Builder.AddText(value.ToString())),
            _ when IsText => Each<ReadOnlyMemory<char>>(group, text => Cells.Add(Builder, text.Span.Trim(), verbatim)),
            _ when IsPlainBytes => Each<ReadOnlyMemory<byte>>(group, AddBytes),
            _ => throw new BadDataException($"{place}: its type is none of the usual numbers, dates or text. Save it as one of those."),
        };

    private bool IsText => column.ClrType == typeof(string) || column.ClrType == typeof(ReadOnlyMemory<char>);

    /// <summary>Bytes with some other meaning, such as half-precision numbers, are not text.</summary>
    private bool IsPlainBytes =>
        (column.ClrType == typeof(byte[]) || column.ClrType == typeof(ReadOnlyMemory<byte>))
        && column.SchemaElement
            is { LogicalType: null, ConvertedType: null }
                or { ConvertedType: ConvertedType.ENUM or ConvertedType.JSON or ConvertedType.UTF8 };

    private void AddDate(DateOnly date) => Builder.AddText(date.ToString("O", CultureInfo.InvariantCulture));

    /// <summary>Bytes that are no text, such as hashed ids, are shown as digits, so that different ones stay different.</summary>
    private void AddBytes(ReadOnlyMemory<byte> bytes)
    {
        var text = bytes.Span.TrimEnd((byte)0);
        if (text.ContainsAnyInRange((byte)0, (byte)('\t' - 1)))
            Builder.AddText($"0x{Convert.ToHexString(bytes.Span)}");
        else
            Cells.Add(Builder, decoder.Decode(text).AsSpan().Trim(), verbatim);
    }

    private async Task Each<T>(ParquetRowGroupReader group, Action<T> add)
        where T : struct
    {
        int rows = (int)group.RowCount;
        var values = new T[rows];
        int[]? levels = column.MaxDefinitionLevel > 0 ? new int[rows] : null;
        await group.ReadRawAsync<T>(column, values, levels is null ? (Memory<int>?)null : levels, null).ConfigureAwait(false);
        for (int row = 0, next = 0; row < rows; row++)
        {
            if (levels is null || levels[row] == column.MaxDefinitionLevel)
                add(values[next++]);
            else if (levels[row] == 0)
                Builder.AddMissing();
            else
                throw new InvalidDataException("a value is marked neither present nor missing");
        }
    }
}
