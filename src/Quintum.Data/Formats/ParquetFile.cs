using Parquet;
using Parquet.Schema;

namespace Quintum.Data;

/// <summary>The flat columns of a Parquet file. Dates and timestamps are read as ISO dates.</summary>
internal sealed class ParquetFile : DataFile
{
    private readonly DataField[] _fields;

    public ParquetFile(ByteSource source)
        : base(source)
    {
        _fields = WithReader(reader =>
        {
            Limits.CheckRows(Name, reader.RowGroups.Sum(group => Math.Min(group.RowCount, int.MaxValue)));
            return Task.FromResult(reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray).ToArray());
        });
        Limits.CheckColumns(Name, _fields.Length);
        Columns = [.. _fields.Select(field => new ColumnInfo(field.Name))];
    }

    public override string Format => "Parquet";

    public override IReadOnlyList<ColumnInfo> Columns { get; }

    public override Column[] Read(IReadOnlyList<Wanted> wanted) =>
        WithReader(async reader =>
        {
            var builders = ColumnBuilder.For(wanted.Count);
            for (int index = 0; index < reader.RowGroupCount; index++)
            {
                using var group = reader.OpenRowGroupReader(index);
                foreach (var (i, column) in wanted.Index())
                    await Add(group, _fields[column.Index], builders[i], column.Verbatim).ConfigureAwait(false);
            }
            return NumberText.Resolve(this, Finish(wanted, builders), wanted, null, DecimalMark.Point);
        });

    private Task Add(ParquetRowGroupReader group, DataField field, ColumnBuilder builder, bool verbatim)
    {
        void AddDate(DateOnly date) => builder.AddText(date.ToString("O", CultureInfo.InvariantCulture));
        return Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Boolean => Each<bool>(value => builder.Add(value ? 1 : 0)),
            TypeCode.SByte => Each<sbyte>(value => builder.Add(value)),
            TypeCode.Byte => Each<byte>(value => builder.Add(value)),
            TypeCode.Int16 => Each<short>(value => builder.Add(value)),
            TypeCode.UInt16 => Each<ushort>(value => builder.Add(value)),
            TypeCode.Int32 => Each<int>(value => builder.Add(value)),
            TypeCode.UInt32 => Each<uint>(value => builder.Add(value)),
            TypeCode.Int64 when verbatim => Each<long>(value => builder.AddText(Invariant($"{value}"))),
            TypeCode.Int64 => Each<long>(value => builder.Add(value)),
            TypeCode.UInt64 => Each<ulong>(value => builder.Add(value)),
            TypeCode.Single => Each<float>(value => builder.Add(float.IsFinite(value) ? value : double.NaN)),
            TypeCode.Double => Each<double>(value => builder.Add(double.IsFinite(value) ? value : double.NaN)),
            TypeCode.Decimal => Each<decimal>(value => builder.Add((double)value)),
            TypeCode.DateTime => Each<DateTime>(value => AddDate(DateOnly.FromDateTime(value))),
            _ when field.ClrType == typeof(DateOnly) => Each<DateOnly>(AddDate),
            _ when field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>) => Each<ReadOnlyMemory<char>>(text =>
                Cells.Add(builder, text.Span.Trim(), verbatim)
            ),
            _ => throw new BadDataException(
                $"{Name}, column '{field.Name}': it holds {field.ClrType.Name} values, not numbers, dates or text."
            ),
        };

        async Task Each<T>(Action<T> add)
            where T : struct
        {
            // Left uninitialised, so that rows which a damaged header only claims take no memory.
            var (values, levels) = (
                GC.AllocateUninitializedArray<T>((int)group.RowCount),
                GC.AllocateUninitializedArray<int>((int)group.RowCount)
            );
            if (group.GetMetadata(field)?.MetaData?.NumValues != group.RowCount)
                throw new BadDataException(
                    $"{Name}, column '{field.Name}': it has not one value for each row, so the Parquet file is damaged. Save it again."
                );
            await group
                .ReadRawAsync<T>(field, values, field.MaxDefinitionLevel > 0 ? levels.AsMemory() : (Memory<int>?)null, null)
                .ConfigureAwait(false);
            for (int row = 0, next = 0; row < group.RowCount; row++)
            {
                if (field.MaxDefinitionLevel > 0 && levels[row] < field.MaxDefinitionLevel)
                    builder.AddMissing();
                else
                    add(values[next++]);
            }
        }
    }

    private T WithReader<T>(Func<ParquetReader, Task<T>> read)
    {
        using var stream = Source.OpenSeekable();
        try
        {
            return Task.Run(async () =>
                {
                    await using var reader = await ParquetReader.CreateAsync(stream).ConfigureAwait(false);
                    return await read(reader).ConfigureAwait(false);
                })
                .GetAwaiter()
                .GetResult();
        }
        catch (Exception fault) when (fault is not QuintumException)
        {
            throw new BadDataException(
                $"{Name}: the Parquet file is damaged or truncated ({fault.Message.TrimEnd('.')}). Save it again.",
                fault
            );
        }
    }
}
