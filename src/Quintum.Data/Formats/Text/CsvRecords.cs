using nietras.SeparatedValues;

namespace Quintum.Data.Formats;

/// <summary>The header of delimited text.</summary>
/// <param name="Line">The line on which it starts.</param>
/// <param name="Fields">Its fields, with any empty ones at the end.</param>
/// <param name="Columns">Those up to the last that has a name.</param>
/// <param name="HasRowNames">Whether each record starts with a field that the header lacks.</param>
internal sealed record CsvHeader(int Line, int Fields, int Columns, bool HasRowNames)
{
    public int FirstField => HasRowNames ? 1 : 0;
}

/// <summary>The wanted cells of the records in one block of delimited text. Reading it to the end releases it.</summary>
internal sealed class CsvRecords
{
    private readonly CsvHeader _header;
    private readonly Wanted[] _wanted;
    private readonly bool _hasQuotes;
    private readonly int _firstLine;

    public CsvRecords(TextBlock block, int firstLine, CsvDialect dialect, CsvHeader header, Wanted[] wanted, ColumnBuilder[] builders)
    {
        _header = header;
        _wanted = wanted;
        _hasQuotes = block.HasQuotes;
        _firstLine = firstLine;
        Dialect = dialect with { Decoder = dialect.Decoder?.ForPiece() };
        Builders = builders;
        using var text = block.Open();
        Lines = Dialect.EachRow(text, firstLine, _hasQuotes, Add) - firstLine;
        block.Release();
    }

    public CsvDialect Dialect { get; }

    public ColumnBuilder[] Builders { get; }

    /// <summary>How many lines the block has.</summary>
    public int Lines { get; }

    /// <summary>The line of each record, counted from the block's first.</summary>
    public List<int> RecordLines { get; } = [];

    /// <summary>Each row that holds only a remark, with its line counted likewise.</summary>
    public List<(int Line, string Text)> Remarks { get; } = [];

    private bool Add(SepReader.Row row, int line)
    {
        if (line <= _header.Line || !IsRecord(row, line))
            return true;
        RecordLines.Add(line - _firstLine);
        var builders = Builders;
        int firstField = _header.FirstField;
        for (int i = 0; i < builders.Length; i++)
        {
            var (index, verbatim) = _wanted[i];
            var cell = row[firstField + index].Span;
            if (cell.IsEmpty)
                builders[i].AddMissing();
            else if (!verbatim && Cells.TryUnpadded(cell, out double value))
                builders[i].Add(value);
            else
                Cells.Add(builders[i], Dialect.Clean(cell), verbatim);
        }
        return true;
    }

    private bool IsRecord(SepReader.Row row, int line)
    {
        if (_hasQuotes)
            Dialect.CheckQuotes(row, line);
        int last = row.ColCount - 1;
        int width = _header.FirstField + _header.Fields;
        int needed = _header.FirstField + _header.Columns;
        // A full line with a number after its first field is surely a record and not a remark, so its other fields need no check.
        for (int i = 1; row.ColCount == width && width == needed && i < width; i++)
        {
            if (Cells.TryWhole(row[i].Span, out _))
                return true;
        }
        while (last >= 0 && Dialect.Clean(row[last].Span).Trim('\u001A').IsEmpty)
            last--;
        if (last < 0)
            return false;
        if (
            (last == 0 && _header.Columns > 1 && GridFile.IsRemark(Dialect.Clean(row[0].Span)))
            || (row.Span is ['#', ..] && row.ColCount != width)
        )
        {
            Remarks.Add((line - _firstLine, Dialect.Clean(row[0].Span).ToString()));
            return false;
        }
        if (row.ColCount < needed || (last >= needed && row.ColCount != width))
        {
            throw new BadDataException(
                $"{Dialect.Name}, line {line}: the line has {Wording.Count(row.ColCount, "field")} but the header on line {_header.Line} "
                    + (_header.HasRowNames ? $"calls for {width} with the row name. " : $"has {width}. ")
                    + (
                        row.ColCount < width
                            ? "The file may be truncated, or a separator is missing."
                            : $"Put quotation marks round any text or number that holds a '{Dialect.Separator}'."
                    )
            );
        }
        return true;
    }
}
