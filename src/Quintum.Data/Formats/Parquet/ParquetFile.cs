using Parquet;
using Parquet.Schema;

namespace Quintum.Data.Formats;

/// <summary>The flat columns of a Parquet file. Parquet.Net sees only a checked footer, and then one unpacked column at a time.</summary>
internal sealed class ParquetFile : DataFile
{
    private const string Footer = "in the footer";

    /// <summary>Parquet.Net follows nested columns by recursion, which must not exhaust the stack.</summary>
    private const int MostGroups = 1000;

    private readonly FormatOptions _options;
    private readonly TextDecoder _decoder;
    private readonly byte[] _footer;
    private readonly DataField[] _fields;
    private readonly SortedSet<string> _notes = new(StringComparer.Ordinal);

    public ParquetFile(ByteSource source, FormatOptions options)
        : base(source)
    {
        _options = options;
        _decoder = new TextDecoder(TextDecoder.ChosenIn(options));
        using var file = source.OpenSeekable();
        _footer = Guard(Footer, () => ParquetFooter.Checked(file));
        _fields = Guard(Footer, () => FlatFields(OpenReader(new MemoryStream(_footer))));
        Columns = [.. _fields.Select(field => new ColumnInfo(field.Name))];
    }

    public override string Format => "Parquet";

    public override IReadOnlyList<ColumnInfo> Columns { get; }

    public override IEnumerable<string?> Notes => [.. _notes, _decoder.Note];

    public override Column[] Read(IReadOnlyList<Wanted> wanted)
    {
        // A file inside an archive is held in memory by each stream, so it gets only one.
        int lanes = Source.IsInArchive || Source.Length is null ? 1 : Math.Min(Environment.ProcessorCount, 1 + (int)(Source.Length >> 20));
        var builders = new ColumnBuilder[wanted.Count];
        Work.Each(lanes, lane =>
        {
            using var file = Source.OpenSeekable();
            using var view = new MemoryStream();
            view.Write(_footer);
            var reader = OpenReader(view);
            var pages = new ParquetPages(Name, file, view);
            for (int column = lane; column < wanted.Count; column += lanes)
                builders[column] = ReadColumn(reader, pages, wanted[column]);
        });
        return NumberText.Resolve(this, Finish(wanted, builders), wanted, _options.DecimalMark, DecimalMark.Point);
    }

    /// <summary>
    /// Opens Parquet.Net's reader on a stream in memory. Blocking on it costs nothing, and it holds nothing that needs disposing.
    /// </summary>
    private static ParquetReader OpenReader(MemoryStream view) => Task.Run(() => ParquetReader.CreateAsync(view)).GetAwaiter().GetResult();

    private DataField[] FlatFields(ParquetReader reader)
    {
        var metadata = reader.Metadata!;
        Limits.CheckColumns(Name, metadata.Schema.Count - 1);
        if (metadata.Schema.Exists(element => element.NumChildren < 0 || element.NumChildren >= metadata.Schema.Count))
            throw new InvalidDataException("a group claims more columns than there are");
        if (metadata.Schema.Count(element => element.NumChildren > 0) > MostGroups)
            throw new BadDataException(Invariant($"{Name}: it has over {MostGroups:N0} nested columns. Save only the flat ones."));
        foreach (var group in metadata.RowGroups)
            Limits.CheckRows(Name, group.NumRows);
        long rows = metadata.RowGroups.Sum(group => group.NumRows);
        Limits.CheckRows(Name, rows);
        if (rows < metadata.NumRows)
            throw new InvalidDataException("its row groups hold fewer rows than it claims");
        return [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
    }

    private ColumnBuilder ReadColumn(ParquetReader reader, ParquetPages pages, Wanted column)
    {
        var field = _fields[column.Index];
        string place = $"{Name}, column '{field.Name}'";
        var instants = Guard(Footer, () => InstantsOf(field, reader, place));
        var cells = new ParquetCells(place, field, column.Verbatim, _decoder, instants);
        foreach (var (index, group) in reader.RowGroups.Index().Where(group => group.Item.RowCount > 0))
            Guard(Invariant($"column '{field.Name}', row group {index + 1}"), () => ReadChunk(group, field, pages, cells));
        if (instants?.Finish() is { } note)
        {
            lock (_notes)
                _notes.Add(note);
        }
        return cells.Builder;
    }

    private ParquetCells ReadChunk(ParquetRowGroupReader group, DataField field, ParquetPages pages, ParquetCells cells)
    {
        var chunk = group.GetMetadata(field);
        if (chunk?.MetaData is not { } stored || stored.NumValues != group.RowCount)
            throw new InvalidDataException("it has not one value for each row");
        if (stored.Type != field.SchemaElement?.Type)
            throw new InvalidDataException("its type is not the one in the schema");
        if (!ParquetCodecs.CanUnpack(stored.Codec))
        {
            string codec = Enum.IsDefined(stored.Codec) ? stored.Codec.ToString() : $"codec {stored.Codec}";
            throw new BadDataException(
                $"{Name}, column '{field.Name}': it is compressed with {codec}, which Quintum does not read. "
                    + "Save it with Snappy or Zstandard."
            );
        }

        chunk.MetaData = pages.Load(stored);
        cells.Add(group).GetAwaiter().GetResult();
        // The same column may be wanted again, verbatim.
        chunk.MetaData = stored;
        return cells;
    }

    /// <summary>Null for a column that holds dates, readings of a local clock, or no times at all.</summary>
    private static TimestampDates? InstantsOf(DataField field, ParquetReader reader, string place)
    {
        if (field is not DateTimeDataField { DateTimeFormat: not DateTimeFormat.Date })
            return null;
        if (field.SchemaElement?.LogicalType?.TIMESTAMP is { IsAdjustedToUTC: false })
            return null;
        string? zone = StoredZones.Of(field.Name, reader.CustomMetadata);
        return zone == "" ? null : new TimestampDates(place, zone);
    }

    private T Guard<T>(string place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not QuintumException)
        {
            string cause = fault is InvalidDataException ? fault.Message.TrimEnd('.') : "its values cannot be decoded";
            throw new BadDataException($"{Name}, {place}: the Parquet file is damaged or truncated ({cause}). Save it again.", fault);
        }
    }
}
