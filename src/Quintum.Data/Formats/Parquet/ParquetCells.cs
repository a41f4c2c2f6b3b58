using System.Buffers;
using System.Numerics;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace Quintum.Data.Formats;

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
            TypeCode.SByte => Numbers<sbyte>(group),
            TypeCode.Byte => Numbers<byte>(group),
            TypeCode.Int16 => Numbers<short>(group),
            TypeCode.UInt16 => Numbers<ushort>(group),
            TypeCode.Int32 => Numbers<int>(group),
            TypeCode.UInt32 => Numbers<uint>(group),
            TypeCode.Int64 when verbatim => Each<long>(group, value => Builder.AddText(Invariant($"{value}"))),
            TypeCode.Int64 => Numbers<long>(group),
            TypeCode.UInt64 when verbatim => Each<ulong>(group, value => Builder.AddText(Invariant($"{value}"))),
            TypeCode.UInt64 => Numbers<ulong>(group),
            TypeCode.Single => Numbers<float>(group),
            TypeCode.Double => Numbers<double>(group),
            TypeCode.Decimal => Numbers<decimal>(group),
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

    /// <summary>Numbers are nearly all of a survey, so they have a loop without a call for each.</summary>
    private Task Numbers<T>(ParquetRowGroupReader group)
        where T : struct, INumberBase<T> => Decode<T>(group, (values, levels) =>
        {
            var builder = Builder;
            for (int row = 0, next = 0; row < values.Length; row++)
            {
                double value = IsPresent(levels, row) ? double.CreateTruncating(values[next++]) : double.NaN;
                if (Cells.IsTooLong(value) && values[next - 1] is long or ulong or decimal)
                    builder.AddText(Invariant($"{values[next - 1]}"));
                else
                    builder.Add(double.IsInfinity(value) ? double.NaN : value);
            }
        });

    private Task Each<T>(ParquetRowGroupReader group, Action<T> add)
        where T : struct => Decode<T>(group, (values, levels) =>
        {
            for (int row = 0, next = 0; row < values.Length; row++)
            {
                if (IsPresent(levels, row))
                    add(values[next++]);
                else
                    Builder.AddMissing();
            }
        });

    /// <summary>
    /// Parquet's definition levels say which rows have a value. A flat column has them only if it allows gaps, and they are then 0 or 1.
    /// </summary>
    private static bool IsPresent(ReadOnlySpan<int> levels, int row) => levels.IsEmpty || levels[row] != 0;

    /// <summary>
    /// Reads a definition level for each row, and a span of the same length whose first entries are the values that are present.
    /// </summary>
    private async Task Decode<T>(ParquetRowGroupReader group, Action<ReadOnlySpan<T>, ReadOnlySpan<int>> use)
        where T : struct
    {
        int rows = (int)group.RowCount;
        int levelCount = column.MaxDefinitionLevel > 0 ? rows : 0;
        var values = RentCleared<T>(rows);
        int[] levels = RentCleared<int>(levelCount);
        var levelsToFill = levelCount == 0 ? (Memory<int>?)null : levels.AsMemory(0, rows);
        await group.ReadRawAsync(column, values.AsMemory(0, rows), levelsToFill, null).ConfigureAwait(false);
        if (levels.AsSpan(0, levelCount).ContainsAnyExceptInRange(0, 1))
            throw new InvalidDataException("a value is marked neither present nor missing");
        use(values.AsSpan(0, rows), levels.AsSpan(0, levelCount));
        ArrayPool<T>.Shared.Return(values);
        ArrayPool<int>.Shared.Return(levels);
    }

    private static T[] RentCleared<T>(int length)
    {
        var array = ArrayPool<T>.Shared.Rent(length);
        Array.Clear(array, 0, length);
        return array;
    }
}
