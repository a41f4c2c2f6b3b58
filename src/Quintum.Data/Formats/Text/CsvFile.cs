using System.Text;
using nietras.SeparatedValues;

namespace Quintum.Data;

/// <summary>Delimited text, with its encoding, separator and header row told from its first lines.</summary>
internal sealed class CsvFile : GridFile
{
    private readonly FormatOptions _options;
    private readonly TextDecoder _decoder = new(null);
    private readonly Encoding? _encoding;
    private readonly int _mark;
    private readonly char _separator;
    private readonly int _headerLine;

    public CsvFile(ByteSource source, FormatOptions options)
        : base(source)
    {
        _options = options;
        (var marked, _mark) = TextDecoder.Marked(source.Head(8));
        _encoding = (marked ?? options.ChosenEncoding) is { } known and not UTF8Encoding ? known : null;
        _separator = FindSeparator();

        var head = new List<(int Line, string[] Cells)>();
        EachRow(
            (row, line) =>
            {
                Limits.CheckColumns(Name, row.ColCount);
                var cells = new string[row.ColCount];
                for (int i = 0; i < cells.Length; i++)
                    cells[i] = Clean(row[i].Span).ToString();
                head.Add((line, cells));
                return head.Count < HeadRows && (long)head.Count * cells.Length < 500_000;
            }
        );
        int header = FindHeader([.. head.Select(row => row.Cells)]);
        if (header < 0)
            throw new BadDataException($"{Name}: the file is empty, or its first {HeadRows} lines hold no header row.");
        _headerLine = head[header].Line;
        Columns = [.. head[header].Cells.Reverse().SkipWhile(name => name.Length == 0).Reverse().Select(name => new ColumnInfo(name))];
    }

    public override string Format =>
        _separator switch
        {
            ',' => "CSV",
            '\t' => "tab-separated text",
            _ => $"CSV with '{_separator}'",
        };

    public override IReadOnlyList<ColumnInfo> Columns { get; }

    public override IEnumerable<string?> Notes => [.. base.Notes, _decoder.Note];

    protected override string RowWord => "line";

    public override Column[] Read(IReadOnlyList<Wanted> wanted)
    {
        Wanted[] columns = [.. wanted];
        var builders = ColumnBuilder.For(columns.Length);
        var pass = new Pass(this);
        int width = 0;
        EachRow(
            (row, line) =>
            {
                if (line == _headerLine)
                    width = row.ColCount;
                if (line <= _headerLine || !IsRecord(row, line, width, pass))
                    return true;
                pass.Record(line);
                for (int i = 0; i < columns.Length; i++)
                {
                    var cell = row[columns[i].Index].Span;
                    if (cell.IsEmpty)
                        builders[i].AddMissing();
                    else if (!columns[i].Verbatim && Cells.TryWhole(cell, out double value))
                        builders[i].Add(value);
                    else
                        Cells.Add(builders[i], Clean(cell), columns[i].Verbatim);
                }
                return true;
            }
        );
        pass.Finish();
        return NumberText.Resolve(
            this,
            Finish(wanted, builders),
            wanted,
            _options.DecimalMark,
            _separator == ';' ? DecimalMark.Comma : DecimalMark.Point
        );
    }

    private bool IsRecord(SepReader.Row row, int line, int width, Pass pass)
    {
        if (row.Span.Contains('"') && (row.Span.ContainsAny('\n', '\r') || row.Span.Count('"') % 2 == 1))
            CheckQuotes(row, line);
        int last = row.ColCount - 1;
        // A full line with a number past its first field is a record, which spares a look at its many empty fields.
        for (int i = 1; row.ColCount == width && width == Columns.Count && i < width; i++)
        {
            if (Cells.TryWhole(row[i].Span, out _))
                return true;
        }
        while (last >= 0 && Clean(row[last].Span).Trim('\u001A').IsEmpty)
            last--;
        if (last < 0)
            return false;
        if ((last == 0 && Columns.Count > 1 && IsRemark(Clean(row[0].Span))) || (row.Span is ['#', ..] && row.ColCount != width))
        {
            pass.Remark(line, Clean(row[0].Span).ToString());
            return false;
        }
        if (row.ColCount < Columns.Count || (last >= Columns.Count && row.ColCount != width))
        {
            throw new BadDataException(
                $"{Name}, line {line}: the line has {Wording.Count(row.ColCount, "field")} but the header on line {_headerLine} has {width}. "
                    + (
                        row.ColCount < width
                            ? "The file may be truncated, or a separator is missing."
                            : $"Put quotation marks round any text or number that holds a '{_separator}'."
                    )
            );
        }
        return true;
    }

    /// <summary>A stray quotation mark would otherwise swallow the lines up to the next one.</summary>
    private void CheckQuotes(SepReader.Row row, int line)
    {
        for (int i = 0; i < row.ColCount; i++)
        {
            var cell = row[i].Span;
            bool whole =
                cell.Trim() is ['"', .. var inner, '"']
                && !inner.ToString().Replace("\"\"", "", StringComparison.Ordinal).Contains('"', StringComparison.Ordinal);
            if (!whole && (cell.ContainsAny('\n', '\r') || cell.Count('"') % 2 == 1))
                throw new BadDataException(
                    $"{Name}, line {line}, field {i + 1}: a quotation mark is not closed. Remove it, or quote the field and double it."
                );
        }
    }

    /// <summary>A cell without its quotes and stray spaces, decoded.</summary>
    private ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell)
    {
        if (_encoding is null && !Ascii.IsValid(cell))
            cell = _decoder.Decode(Encoding.Latin1.GetBytes(cell.ToString()));
        cell = cell.Trim();
        if (cell is ['=', '"', .., '"'])
            cell = cell[1..];
        return cell is ['"', .. var inner, '"']
            ? (inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner).Trim()
            : cell;
    }

    /// <summary>Without a known encoding each byte is read as one character, and only the cells that are used get decoded.</summary>
    private StreamReader OpenText()
    {
        var stream = Source.Open();
        stream.ReadExactly(new byte[_mark]);
        return new StreamReader(stream, _encoding ?? Encoding.Latin1, detectEncodingFromByteOrderMarks: false, 1 << 16);
    }

    private void EachRow(Func<SepReader.Row, int, bool> visit)
    {
        using var text = OpenText();
        int line = 1;
        try
        {
            using var reader = new SepReaderOptions(new Sep(_separator))
            {
                HasHeader = false,
                DisableColCountCheck = true,
                InitialBufferLength = 1 << 17,
            }.From(text);
            foreach (var row in reader)
            {
                if (row.Span.Length > Limits.Line)
                    throw Limits.LongLine(Name, line);
                if (!visit(row, line))
                    return;
                // The parser's own line numbers are off by one on the first row.
                line += 1 + row.Span.Count('\n');
            }
        }
        catch (NotSupportedException)
        {
            throw Limits.LongLine(Name, line);
        }
    }

    /// <summary>The separator that the most lines hold equally often. A comma loses a tie, since it may be the decimal mark.</summary>
    private char FindSeparator()
    {
        using var reader = OpenText();
        var head = new char[1 << 18];
        string text = new(head, 0, reader.ReadBlock(head));
        if (text.Length == head.Length && !text.AsSpan().ContainsAny('\n', '\r'))
            CheckFirstLine(reader, head);
        string unquoted = string.Concat(text.Split('"').Where((_, part) => part % 2 == 0));
        string[] lines = [.. unquoted.Split('\n', '\r').Where(line => line.Length > 0).Take(HeadRows)];
        int Agreeing(char separator) =>
            lines
                .Select(line => line.AsSpan().Count(separator))
                .Where(count => count > 0)
                .CountBy(count => count)
                .Select(same => same.Value)
                .DefaultIfEmpty()
                .Max();
        char best = "\t;|,".MaxBy(Agreeing);
        return Agreeing(best) > 0 ? best : ',';
    }

    /// <summary>Measures a very long first line before the parser would set aside memory for it.</summary>
    private void CheckFirstLine(StreamReader reader, char[] block)
    {
        long separators = 0,
            length = 0;
        for (int count = block.Length; count > 0 && !block.AsSpan(0, count).ContainsAny('\n', '\r'); count = reader.ReadBlock(block))
        {
            Limits.CheckColumns(Name, separators += block.AsSpan(0, count).CountAny(",;\t"));
            if ((length += count) > Limits.Line)
                throw Limits.LongLine(Name, 1);
        }
    }
}
