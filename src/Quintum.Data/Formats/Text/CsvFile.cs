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
    private readonly bool _hasRowNames;

    public CsvFile(ByteSource source, FormatOptions options)
        : base(source)
    {
        _options = options;
        (var marked, _mark) = TextDecoder.Marked(source.Head(8));
        _encoding = (marked ?? options.ChosenEncoding) is { } known and not UTF8Encoding ? known : null;
        using (var text = OpenText())
            _separator = Separators.Find(Name, text);

        var head = ReadHead();
        var header = RowNames.ShortHeader(head, _separator);
        _hasRowNames = header is not null;
        header ??=
            FindHeader([.. head.Select(row => row.Cells)]) is >= 0 and int found
                ? head[found]
                : throw new BadDataException($"{Name}: the file is empty, or its first {HeadRows} lines hold no header row.");
        _headerLine = header.Line;
        Columns = [.. header.Cells.Reverse().SkipWhile(name => name.Length == 0).Reverse().Select(name => new ColumnInfo(name))];
    }

    public override string Format =>
        _separator switch
        {
            ',' => "CSV",
            '\t' => "tab-separated text",
            ' ' => "space-separated text",
            _ => $"CSV with '{_separator}'",
        };

    public override IReadOnlyList<ColumnInfo> Columns { get; }

    public override IEnumerable<string?> Notes =>
        [
            .. base.Notes,
            _decoder.Note,
            _hasRowNames ? "The header is one field short, so the first field of each line was skipped as a row name from R." : null,
        ];

    protected override string RowWord => "line";

    private int FirstField => _hasRowNames ? 1 : 0;

    public override Column[] Read(IReadOnlyList<Wanted> wanted)
    {
        Wanted[] columns = [.. wanted.Select(column => column with { Index = column.Index + FirstField })];
        var builders = ColumnBuilder.For(columns.Length);
        var pass = new Pass(this);
        int width = 0;
        EachRow(
            (row, line) =>
            {
                if (line == _headerLine)
                    width = row.ColCount + FirstField;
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

    private List<HeadRow> ReadHead()
    {
        var head = new List<HeadRow>();
        EachRow(
            (row, line) =>
            {
                Limits.CheckColumns(Name, row.ColCount);
                var cells = new string[row.ColCount];
                bool hasBareNumber = false;
                for (int i = 0; i < cells.Length; i++)
                {
                    cells[i] = Clean(row[i].Span).ToString();
                    hasBareNumber = hasBareNumber || Cells.TryWhole(row[i].Span, out _);
                }
                head.Add(new HeadRow(line, cells, row.Span.StartsWith('"'), row.Span.EndsWith('"'), hasBareNumber));
                return head.Count < HeadRows && (long)head.Count * cells.Length < 500_000;
            }
        );
        return head;
    }

    private bool IsRecord(SepReader.Row row, int line, int width, Pass pass)
    {
        if (row.Span.Contains('"') && (row.Span.ContainsAny('\n', '\r') || row.Span.Count('"') % 2 == 1))
            CheckQuotes(row, line);
        int last = row.ColCount - 1;
        int needed = FirstField + Columns.Count;
        // A full line with a number past its first field is a record, which spares a look at its many empty fields.
        for (int i = 1; row.ColCount == width && width == needed && i < width; i++)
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
        if (row.ColCount < needed || (last >= needed && row.ColCount != width))
        {
            throw new BadDataException(
                $"{Name}, line {line}: the line has {Wording.Count(row.ColCount, "field")} but the header on line {_headerLine} "
                    + (_hasRowNames ? $"calls for {width} with the row name. " : $"has {width}. ")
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
}
