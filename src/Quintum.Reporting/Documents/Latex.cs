namespace Quintum.Reporting;

/// <summary>Tables to <c>\input</c> into a LaTeX document. They need only the package booktabs.</summary>
internal sealed class Latex(TextWriter writer) : Markup(writer)
{
    /// <summary>A float cannot break across pages, so a longer table is continued in another.</summary>
    private const int MostLines = 44;

    /// <summary>A table wider than this many characters is continued in another.</summary>
    private const int MostWidth = 72;

    private static readonly Dictionary<char, string> Commands = new()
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
    };

    protected override string Escaped(string text) =>
        string.Concat(
            SafeText
                .Of(text)
                .Select(letter =>
                    Commands.GetValueOrDefault(letter)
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
        int linesPerRow = table.Rows.Any(row => row.Any(cell => cell.Interval is not null)) ? 2 : 1;
        int[] widths =
        [
            .. table.Header.Select(
                (header, column) =>
                    table
                        .Rows.Select(row => Math.Max(row[column].Text.Length, 3 * (row[column].Interval?.Length ?? 0) / 4))
                        .Append(header.Length)
                        .Max()
            ),
        ];
        var parts = EvenBlocks(widths, table.Stubs)
            .SelectMany(_ => table.Rows.Chunk(MostLines / linesPerRow), (columns, rows) => (columns, rows));
        foreach (var (index, (columns, rows)) in parts.Index())
            Part(table, columns, rows, widths, isFirst: index == 0);
    }

    /// <summary>The fewest parts that fit the page, as alike in width as they can be.</summary>
    private static int[][] EvenBlocks(int[] widths, int stubs)
    {
        int[][] BlocksAt(int width) => [.. TextTable.Blocks(widths, stubs, width)];
        int fewest = BlocksAt(MostWidth).Length;
        return Enumerable.Range(1, MostWidth).Select(BlocksAt).First(blocks => blocks.Length == fewest);
    }

    private void Part(PrintedTable table, int[] columns, PrintedCell[][] rows, int[] widths, bool isFirst)
    {
        void Line(Func<int, string> cell) => Writer.Write($"{string.Join(" & ", columns.Select(cell))} \\\\\n");
        string Number(string text) => Escaped(text.Replace('-', '−'));
        string Value(PrintedCell cell) => Number(cell.Text) + (cell.Marks.Length > 0 ? $"\\textsuperscript{{{Escaped(cell.Marks)}}}" : "");
        string Alignment(int column) =>
            column >= table.Stubs ? "r"
            : widths[column] > MostWidth / 2 ? Invariant($"p{{{(table.Stubs > 2 ? 0.33 : 0.6)}\\linewidth}}")
            : "l";

        Writer.Write("\\begin{table}[!htbp]\n\\centering\\small\\setlength{\\tabcolsep}{4pt}\n");
        Writer.Write($"\\caption{{{Escaped(table.Title)}{(isFirst ? "" : " (continued)")}}}\n");
        Writer.Write($"\\begin{{tabular}}{{{string.Concat(columns.Select(Alignment))}}}\n\\toprule\n");
        Line(column => Escaped(table.Header[column]));
        Writer.Write("\\midrule\n");
        foreach (var row in rows)
        {
            Line(column => column < table.Stubs ? Escaped(row[column].Text) : Value(row[column]));
            if (columns.Any(column => row[column].Interval is not null))
                Line(column => row[column].Interval is { } interval ? $"{{\\scriptsize {Number(interval)}}}" : "");
        }
        Writer.Write("\\bottomrule\n\\end{tabular}\n");
        Writer.Write($"\\par\\smallskip\\parbox{{\\linewidth}}{{\\footnotesize {Escaped(table.Legend("Under"))}}}\n\\end{{table}}\n\n");
    }
}
