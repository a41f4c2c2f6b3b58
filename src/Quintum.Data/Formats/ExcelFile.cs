using System.Text;
using ExcelDataReader;

namespace Quintum.Data.Formats;

/// <summary>One worksheet of an .xlsx or .xls workbook. Cells formatted as dates are read as ISO dates.</summary>
internal sealed class ExcelFile : GridFile
{
    private readonly FormatOptions _options;
    private readonly Sheet _sheet;
    private readonly List<ByteSource> _parts = [];

    public ExcelFile(ByteSource source, FormatOptions options)
        : base(source)
    {
        _options = options;
        if (source.Head(2) is [(byte)'P', _])
            _parts = ZipMembers.Of(source);
        Limits.CheckUnpacked(Name, UnpackedBytes, source.Length ?? 0);
        Sheets = WithWorkbook(ListSheets);
        _sheet = options.Sheet is { } name
            ? Sheets.Find(sheet => sheet.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new BadCallException(
                    $"`Sheet`: {Name} has no table on a sheet {Wording.Quote(name)}. Its sheets are "
                        + $"{Wording.List(Sheets.Select(sheet => sheet.Name))}."
                )
            : Sheets.Find(sheet => sheet.Header.Length > 1)
                ?? Sheets.FirstOrDefault()
                ?? throw new BadDataException($"{Name}: the workbook is empty.");
        Columns = [.. _sheet.Header.Select(column => new ColumnInfo(column))];
    }

    /// <summary>The names of the sheets that hold a table.</summary>
    public IEnumerable<string> SheetNames => Sheets.Where(sheet => sheet.Header.Length > 1).Select(sheet => sheet.Name);

    public override string Format => $"Excel, sheet '{_sheet.Name}'";

    public override string Title => _sheet.Title;

    public override IReadOnlyList<ColumnInfo> Columns { get; }

    public override IEnumerable<string?> Notes =>
        [
            .. base.Notes,
            _parts.Exists(HoldsErrorCells)
                ? "The workbook has cells with errors such as #VALUE! or #N/A. They are read as empty, so an error in a date reads "
                    + "as no event."
                : null,
        ];

    private List<Sheet> Sheets { get; }

    private long UnpackedBytes => _parts.Sum(member => Math.Min(member.Length ?? 0, Limits.Unpacked));

    public override Column[] Read(IReadOnlyList<Wanted> wanted) =>
        WithWorkbook(workbook =>
        {
            for (int sheet = 0; sheet < _sheet.Index; sheet++)
                workbook.NextResult();
            var builders = ColumnBuilder.For(wanted.Count);
            var pass = new Pass(this);
            for (int number = 1; workbook.Read(); number++)
            {
                int[] filled = [.. Enumerable.Range(0, workbook.FieldCount).Where(i => Show(workbook, i).Length > 0).Take(2)];
                if (number <= _sheet.HeaderRow || filled.Length == 0)
                    continue;
                if (filled is [int only] && Columns.Count > 1 && IsRemark(Show(workbook, only)))
                {
                    pass.Remark(number, Show(workbook, only));
                    continue;
                }

                pass.Record(number);
                foreach (var (i, column) in wanted.Index())
                {
                    if (workbook.GetValue(column.Index) is double value)
                        builders[i].Add(value);
                    else
                        Cells.Add(builders[i], Show(workbook, column.Index), column.Verbatim);
                }
            }
            pass.Finish();
            return NumberText.Resolve(this, Finish(wanted, builders), wanted, _options.DecimalMark, DecimalMark.Point);
        });

    /// <summary>The workbook reader gives an error cell as an empty one, so the sheet's XML is searched for their mark.</summary>
    private static bool HoldsErrorCells(ByteSource part)
    {
        if (!part.Name.Contains("/xl/worksheets/", StringComparison.Ordinal))
            return false;
        var mark = " t=\"e\""u8;
        using var stream = part.Open();
        var block = new byte[1 << 16];
        for (
            int count;
            (count = stream.ReadAtLeast(block.AsSpan(mark.Length), block.Length - mark.Length, throwOnEndOfStream: false)) > 0;

        )
        {
            if (block.AsSpan(0, mark.Length + count).IndexOf(mark) >= 0)
                return true;
            block.AsSpan(^mark.Length).CopyTo(block);
        }
        return false;
    }

    private static string Show(IExcelDataReader row, int column) =>
        row.GetValue(column) switch
        {
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
        };

    private List<Sheet> ListSheets(IExcelDataReader workbook)
    {
        var sheets = new List<Sheet>();
        for (int index = 0; index == 0 || workbook.NextResult(); index++)
        {
            ExcelLimits.CheckSheet(Name, workbook, UnpackedBytes);
            var rows = new List<string[]>();
            while (rows.Count < HeadRows && workbook.Read())
                rows.Add([.. Enumerable.Range(0, workbook.FieldCount).Select(i => Show(workbook, i))]);
            if (FindHeader(rows) is not (>= 0 and int header))
                continue;
            string[] names = [.. rows[header].Reverse().SkipWhile(name => name.Length == 0).Reverse()];
            sheets.Add(new Sheet(index, workbook.Name, header + 1, names, TitleOf(rows[..header])));
        }
        return sheets;
    }

    private T WithWorkbook<T>(Func<IExcelDataReader, T> read)
    {
        // The reader asks for Windows-1252, which .NET has only on request.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var stream = Source.OpenSeekable();
        ExcelLimits.CheckContainer(Name, stream);
        try
        {
            using var workbook = ExcelReaderFactory.CreateReader(stream);
            return read(workbook);
        }
        catch (Exception fault) when (fault is not QuintumException)
        {
            throw new BadDataException(
                $"{Name}: the workbook is damaged, protected or no Excel file ({fault.Message.TrimEnd('.')}). Save it again as "
                    + ".xlsx or CSV.",
                fault
            );
        }
    }

    private sealed record Sheet(int Index, string Name, int HeaderRow, string[] Header, string Title);
}
