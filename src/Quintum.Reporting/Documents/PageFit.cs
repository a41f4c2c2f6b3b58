namespace Quintum.Reporting;

/// <summary>Fits a table to a page: long names of rows are wrapped, and figures that still find no room go on in further parts.</summary>
internal sealed class PageFit
{
    private const double LeastShareOfStubs = 0.38;

    /// <param name="table">The table.</param>
    /// <param name="pageWidth">The room, in characters.</param>
    /// <param name="gap">The characters between two columns.</param>
    public PageFit(PrintedTable table, int pageWidth, int gap)
    {
        // Intervals are set smaller than their estimates.
        static int WidthOf(PrintedCell cell) => Math.Max(cell.Text.Length + cell.Marks.Length, 5 * (cell.Interval?.Length ?? 0) / 6);
        int Natural(string header, int column) =>
            table.Rows.Select(row => WidthOf(row[column])).Append(header.Split(' ').Max(word => word.Length) + 1).Max();
        int Span(IEnumerable<int> columns) => columns.Sum(column => Widths[column] + gap);

        Widths = [.. table.Header.Select(Natural)];
        int[] stubs = Keys.Upto(table.Stubs);
        int[] figures = Keys.Upto(Widths.Length)[table.Stubs..];
        double ofStubs = Math.Max(pageWidth - Span(figures), LeastShareOfStubs * pageWidth);
        while (Span(stubs) > ofStubs && stubs.MaxBy(stub => Widths[stub]) is var widest && Widths[widest] > 4)
            Widths[widest]--;

        // The fewest parts that fit, with as many columns in each as can be the same.
        bool Fit(int[][] parts) => parts.All(part => Span(stubs) + Span(part) <= pageWidth || part.Length == 1);
        var parts = Enumerable.Range(1, figures.Length).Select(count => figures.Chunk((figures.Length + count - 1) / count).ToArray());
        Parts = [.. parts.FirstOrDefault(Fit, [[]]).Select(part => (int[])[.. stubs, .. part])];
    }

    /// <summary>Each column's width, in characters.</summary>
    public int[] Widths { get; } = [];

    /// <summary>The columns of each part, every part with the stubs.</summary>
    public int[][] Parts { get; }

    /// <summary>Some text of a column in lines that fit it. A word is cut only if it is longer than a line.</summary>
    public List<string> Lines(string text, int column)
    {
        int width = Widths[column];
        List<string> lines = [];
        foreach (string word in text.Split(' ').SelectMany(word => word.EnumerateRunes().Chunk(width), (_, piece) => string.Concat(piece)))
        {
            if (lines is [.., var last] && last.Length + word.Length < width)
                lines[^1] += $" {word}";
            else
                lines.Add(word);
        }
        return lines;
    }
}
