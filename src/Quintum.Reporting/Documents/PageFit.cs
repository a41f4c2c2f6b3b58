using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>
/// Fits a table to the width of a page. The stubs, the columns on the left that name the rows, are narrowed first, so that long names
/// wrap. If the columns of figures still do not fit, they are shared out among several tables, each of which repeats the stubs.
/// </summary>
internal sealed class PageFit
{
    private const double MinShareOfPageForStubs = 0.38;

    /// <param name="table">The table.</param>
    /// <param name="pageWidth">The width of the page, in characters.</param>
    /// <param name="gap">The characters between two columns.</param>
    public PageFit(PrintedTable table, int pageWidth, int gap)
    {
        // Intervals are set smaller than their estimates.
        static int WidthOf(PrintedCell cell) => Math.Max(cell.Text.Length + cell.Marks.Length, 5 * (cell.Interval?.Length ?? 0) / 6);
        int WidthNeeded(string header, int column) =>
            table.Rows.Select(row => WidthOf(row[column])).Append(header.Split(' ').Max(word => word.Length) + 1).Max();
        int TotalWidth(IEnumerable<int> columns) => columns.Sum(column => Widths[column] + gap);

        Widths = [.. table.Header.Select(WidthNeeded)];
        int[] stubs = Keys.Upto(table.Stubs);
        int[] figures = Keys.Upto(Widths.Length)[table.Stubs..];
        double roomForStubs = Math.Max(pageWidth - TotalWidth(figures), MinShareOfPageForStubs * pageWidth);
        while (TotalWidth(stubs) > roomForStubs && stubs.MaxBy(stub => Widths[stub]) is var widest && Widths[widest] > 4)
            Widths[widest]--;

        // Takes the fewest tables that fit, with the columns shared out about evenly among them.
        bool Fits(int[][] sets) => sets.All(set => TotalWidth(stubs) + TotalWidth(set) <= pageWidth || set.Length == 1);
        var splits = Enumerable.Range(1, figures.Length).Select(count => figures.Chunk((figures.Length + count - 1) / count).ToArray());
        ColumnSets = [.. splits.FirstOrDefault(Fits, [[]]).Select(set => (int[])[.. stubs, .. set])];
    }

    /// <summary>Each column's width, in characters.</summary>
    public int[] Widths { get; } = [];

    /// <summary>The columns of each of the tables to print. Every set starts with the stubs.</summary>
    public int[][] ColumnSets { get; }

    /// <summary>Wraps a text to the width of a column. A word is cut only if it is longer than a line.</summary>
    public List<string> Wrap(string text, int column)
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
