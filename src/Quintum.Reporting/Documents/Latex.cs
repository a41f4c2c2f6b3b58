using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>Tables to <c>\input</c> into a LaTeX document. They need only the package booktabs.</summary>
internal sealed class Latex(TextWriter writer) : Markup(writer)
{
    /// <summary>LaTeX cannot break a table across pages, so one with more lines than this is continued in another.</summary>
    private const int MaxLines = 34;

    /// <summary>A table wider than this many characters is continued in another.</summary>
    private const int MaxWidth = 73;

    private static readonly Dictionary<char, string> Escapes = new()
    {
        ['\\'] = @"\textbackslash{}",
        ['~'] = @"\textasciitilde{}",
        ['^'] = @"\textasciicircum{}",
        ['<'] = @"\textless{}",
        ['>'] = @"\textgreater{}",
        ['|'] = @"\textbar{}",
        ['['] = "{[}",
        [']'] = "{]}",
        ['*'] = "{*}",
        ['–'] = "--",
        ['−'] = "$-$",
        ['×'] = @"$\times$",
        ['χ'] = @"$\chi$",
        ['²'] = "$^2$",
        ['³'] = "$^3$",
        ['…'] = @"\ldots{}",
        ['≥'] = @"$\geq$",
        ['≤'] = @"$\leq$",
    };

    private int _tableCount;

    protected override string Escaped(string text) =>
        string.Concat(
            SafeText
                .Of(text)
                .Select(letter =>
                    Escapes.GetValueOrDefault(letter)
                    ?? ("#$%&_{}".Contains(letter, StringComparison.Ordinal) ? $@"\{letter}" : $"{letter}")
                )
        );

    protected override void Begin(Document document, bool hasSections)
    {
        Writer.Write("% Needs \\usepackage{booktabs}.\n\n");
        if (hasSections)
            Paragraph($"{document.Title}. {document.Subtitle}");
    }

    protected override void Heading(string title) => Writer.Write($"\\section*{{{Escaped(title)}}}\n\n");

    protected override void List(IEnumerable<string> items) =>
        Writer.Write($"\\begin{{itemize}}\n{string.Concat(items.Select(item => $"\\item {Escaped(item)}\n"))}\\end{{itemize}}\n\n");

    protected override void Table(PrintedTable table)
    {
        var fit = new PageFit(table, MaxWidth, gap: 2);
        string caption = table.Title;
        foreach (int[] columns in fit.ColumnSets)
        {
            string[] header = Lines([.. columns.Select(column => fit.Wrap(table.Header[column], column).Select(Escaped).ToArray())]);
            for (int row = 0; row < table.Rows.Count; caption = $"{table.Title} (continued)")
            {
                List<string> body = [];
                for (; row < table.Rows.Count && header.Length + body.Count < MaxLines; row++)
                    body.AddRange(Lines([.. columns.Select(column => Cell(table, fit, row, column, isTopRow: body.Count == 0))]));
                WriteTable(caption, columns.Select(column => column < table.Stubs ? 'l' : 'r'), header, body, table.Legend("Under"));
            }
        }
    }

    /// <summary>Turns a row whose cells each have several lines into as many one-line rows of LaTeX.</summary>
    private static string[] Lines(string[][] cells) =>
        [
            .. Enumerable
                .Range(0, cells.Max(cell => cell.Length))
                .Select(line => $"{string.Join(" & ", cells.Select(cell => cell.ElementAtOrDefault(line)))} \\\\\n"),
        ];

    private string[] Cell(PrintedTable table, PageFit fit, int row, int column, bool isTopRow)
    {
        string Number(string text) => Escaped(text.Replace('-', '−'));
        var cell = table.Rows[row][column];
        if (column < table.Stubs)
            return !isTopRow && table.Repeats(row, column) ? [] : [.. fit.Wrap(cell.Text, column).Select(Escaped)];
        string value = Number(cell.Text) + (cell.Marks.Length > 0 ? $"\\textsuperscript{{{Escaped(cell.Marks)}}}" : "");
        return cell.Interval is null ? [value] : [value, $"{{\\scriptsize {Number(cell.Interval)}}}"];
    }

    private void WriteTable(string caption, IEnumerable<char> alignments, string[] header, List<string> body, string legend)
    {
        Writer.Write("\\begin{table}[!htbp]\n\\centering\\small\\setlength{\\tabcolsep}{4pt}\n");
        Writer.Write($"\\caption{{{Escaped(caption)}}}\n\\begin{{tabular}}{{{string.Concat(alignments)}}}\n");
        Writer.Write($"\\toprule\n{string.Concat(header)}\\midrule\n{string.Concat(body)}\\bottomrule\n\\end{{tabular}}\n");
        Writer.Write($"\\par\\smallskip\\parbox{{\\linewidth}}{{\\footnotesize {Escaped(legend)}}}\n\\end{{table}}\n\n");

        // LaTeX fails if too many tables are waiting for a place on a page, so it is made to place them now and then.
        if (++_tableCount % 12 == 0)
            Writer.Write("\\clearpage\n\n");
    }
}
