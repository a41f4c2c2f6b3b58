using System.Text;

namespace Quintum.Data.Formats;

/// <summary>Delimited text, with its encoding, separator and header row told from its first lines. All cores parse it, in blocks.</summary>
internal sealed class CsvFile : GridFile
{
    private readonly FormatOptions _options;
    private readonly Encoding? _encoding;
    private readonly int _mark;
    private readonly CsvDialect _dialect;
    private readonly CsvHeader _header;

    public CsvFile(ByteSource source, FormatOptions options)
        : base(source)
    {
        _options = options;
        (var marked, _mark) = TextDecoder.Marked(source.Head(8));
        _encoding = (marked ?? TextDecoder.ChosenIn(options)) is { } known and not UTF8Encoding ? known : null;
        using (var text = OpenText())
            _dialect = new CsvDialect(Name, Separators.Find(Name, text), _encoding is null ? new TextDecoder(null) : null);

        var head = ReadHead();
        var header = RowNames.ShortHeader(head, _dialect.Separator);
        bool hasRowNames = header is not null;
        header ??=
            FindHeader([.. head.Select(row => row.Cells)]) is >= 0 and int found
                ? head[found]
                : throw new BadDataException($"{Name}: the file is empty, or its first {HeadRows} lines hold no header row.");
        Columns = [.. header.Cells.Reverse().SkipWhile(name => name.Length == 0).Reverse().Select(name => new ColumnInfo(name))];
        Title = TitleOf(head.TakeWhile(row => row.Line < header.Line).Select(row => row.Cells));
        _header = new CsvHeader(header.Line, header.Cells.Length, Columns.Count, hasRowNames);
    }

    /// <summary>The characters in a block, unless one row has more.</summary>
    public int BlockSize { get; init; } = 1 << 20;

    public override string Format =>
        _dialect.Separator switch
        {
            ',' => "CSV",
            '\t' => "tab-separated text",
            ' ' => "space-separated text",
            _ => $"CSV with '{_dialect.Separator}'",
        };

    public override string Title { get; }

    public override IReadOnlyList<ColumnInfo> Columns { get; }

    public override IEnumerable<string?> Notes =>
        [
            .. base.Notes,
            _dialect.Decoder?.Note,
            _header.HasRowNames
                ? "The header is one field short, so the first field of each line was skipped as a row name from R."
                : null,
        ];

    protected override string RowWord => "line";

    public override Column[] Read(IReadOnlyList<Wanted> wanted)
    {
        var columns = new ColumnsInBlocks(wanted.Count);
        var pass = new Pass(this);
        int line = 1;
        CsvRecords Parse(TextBlock block, int firstLine) => new(block, firstLine, _dialect, _header, [.. wanted], columns.ForBlock());

        void Join(CsvRecords records)
        {
            foreach (int own in records.RecordLines)
                pass.Record(line + own);
            foreach (var (own, remark) in records.Remarks)
                pass.Remark(line + own, remark);
            columns.Join(records.Builders);
            _dialect.Decoder?.Join(records.Dialect.Decoder!);
            line += records.Lines;
        }

        using var text = OpenText();
        var blocks = new TextBlocks(text, BlockSize);
        while (line <= _header.Line && blocks.Next() is { } head)
            Join(Parse(head, line));
        Pipeline.Run(blocks.Next, block =>
        {
            try
            {
                var records = Parse(block, _header.Line + 1);
                return () => Join(records);
            }
            catch (BadDataException)
            {
                // The message needs the true line, which is known once the blocks before this one are joined.
                return () => Join(Parse(block, line));
            }
        });
        pass.Finish();
        var usualMark = _dialect.Separator == ';' ? DecimalMark.Comma : DecimalMark.Point;
        return NumberText.Resolve(this, Finish(wanted, columns.Whole), wanted, _options.DecimalMark, usualMark);
    }

    private List<HeadRow> ReadHead()
    {
        var head = new List<HeadRow>();
        using var text = OpenText();
        _dialect.EachRow(text, firstLine: 1, mayHaveQuotes: true, (row, line) =>
        {
            Limits.CheckColumns(Name, row.ColCount);
            var cells = new string[row.ColCount];
            bool hasBareNumber = false;
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = _dialect.Clean(row[i].Span).ToString();
                hasBareNumber = hasBareNumber || Cells.TryWhole(row[i].Span, out _);
            }
            head.Add(new HeadRow(line, cells, row.Span.StartsWith('"'), row.Span.EndsWith('"'), hasBareNumber));
            return head.Count < HeadRows && (long)head.Count * cells.Length < 500_000;
        });
        return head;
    }

    /// <summary>Without a known encoding each byte is read as one character, and only the cells that are used get decoded.</summary>
    private StreamReader OpenText()
    {
        var stream = Source.Open();
        stream.ReadExactly(new byte[_mark]);
        return new StreamReader(stream, _encoding ?? Encoding.Latin1, detectEncodingFromByteOrderMarks: false, 1 << 16);
    }
}
