namespace Quintum.Reporting;

/// <summary>Tables to <c>\input</c> into a LaTeX document. They need only the package booktabs.</summary>
internal sealed class Latex(TextWriter writer) : Markup(writer)
{
    /// <summary>A float cannot break across pages, so a longer table is continued in another.</summary>
    private const int MostLines = 34;

    /// <summary>A table wider than this many characters is continued in another.</summary>
    private const int MostWidth = 73;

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
        ['≥'] = @"$\geq$",
        ['≤'] = @"$\leq$",
    };

    private int _floats;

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
        var fit = new PageFit(table, MostWidth, gap: 2);
        string caption = table.Title;
        foreach (int[] columns in fit.Parts)
        {
            string[] header = Lines([.. columns.Select(column => fit.Lines(table.Header[column], column).Select(Escaped).ToArray())]);
            for (int row = 0; row < table.Rows.Count; caption = $"{table.Title} (continued)")
            {
                List<string> body = [];
                for (; row < table.Rows.Count && header.Length + body.Count < MostLines; row++)
                    body.AddRange(Lines([.. columns.Select(column => Cell(table, fit, row, column, isFirst: body.Count == 0))]));
                Float(caption, columns.Select(column => column < table.Stubs ? 'l' : 'r'), header, body, table.Legend("Under"));
            }
        }
    }

    /// <summary>The lines of a row, from those of each of its cells.</summary>
    private static string[] Lines(string[][] cells) =>
        [
            .. Enumerable
                .Range(0, cells.Max(cell => cell.Length))
                .Select(line => $"{string.Join(" & ", cells.Select(cell => cell.ElementAtOrDefault(line)))} \\\\\n"),
        ];

    private string[] Cell(PrintedTable table, PageFit fit, int row, int column, bool isFirst)
    {
        string Number(string text) => Escaped(text.Replace('-', '−'));
        var cell = table.Rows[row][column];
        if (column < table.Stubs)
            return !isFirst && table.Repeats(row, column) ? [] : [.. fit.Lines(cell.Text, column).Select(Escaped)];
        string value = Number(cell.Text) + (cell.Marks.Length > 0 ? $"\\textsuperscript{{{Escaped(cell.Marks)}}}" : "");
        return cell.Interval is null ? [value] : [value, $"{{\\scriptsize {Number(cell.Interval)}}}"];
    }

    private void Float(string caption, IEnumerable<char> alignments, string[] header, List<string> body, string legend)
    {
        Writer.Write("\\begin{table}[!htbp]\n\\centering\\small\\setlength{\\tabcolsep}{4pt}\n");
        Writer.Write($"\\caption{{{Escaped(caption)}}}\n\\begin{{tabular}}{{{string.Concat(alignments)}}}\n");
        Writer.Write($"\\toprule\n{string.Concat(header)}\\midrule\n{string.Concat(body)}\\bottomrule\n\\end{{tabular}}\n");
        Writer.Write($"\\par\\smallskip\\parbox{{\\linewidth}}{{\\footnotesize {Escaped(legend)}}}\n\\end{{table}}\n\n");

        // LaTeX holds only so many floats that it has not yet placed.
        if (++_floats % 12 == 0)
            Writer.Write("\\clearpage\n\n");
    }
}
