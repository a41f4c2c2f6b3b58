using System.Xml.Linq;
using Quintum.Results;
using static Quintum.Reporting.Wml;

namespace Quintum.Reporting;

/// <summary>A printed table as Word tables: one, or several if it is too wide for the page.</summary>
internal static class WordTable
{
    /// <summary>The width of a character of the tables' text, in twentieths of a point.</summary>
    private const int CharacterWidth = 80;

    /// <summary>A table with no more rows than this is kept on one page.</summary>
    private const int MaxRowsKeptTogether = 16;

    public static IEnumerable<XElement> Of(PrintedTable table)
    {
        var fit = new PageFit(table, TextWidth / CharacterWidth, gap: 1);
        foreach (var (index, columns) in fit.ColumnSets.Index())
        {
            if (index > 0)
                yield return Styled("TableNote", Run("Continued"));
            double scale = Math.Min(1.25 * CharacterWidth, (double)TextWidth / columns.Sum(column => fit.Widths[column] + 1));
            yield return Table(table, columns, Array.ConvertAll(fit.Widths, width => (int)(scale * (width + 1))));
        }
    }

    private static XElement Table(PrintedTable table, int[] columns, int[] widths)
    {
        XElement Width(string name, int width) => Tag(name, Attribute("w", width), Attribute("type", "dxa"));
        XElement Cell(int column, bool keepsWithNext, params object?[] content) =>
            Tag(
                "tc",
                Tag("tcPr", Width("tcW", widths[column])),
                Tag(
                    "p",
                    Tag(
                        "pPr",
                        Setting("pStyle", "TableText"),
                        keepsWithNext ? Tag("keepNext") : null,
                        column < table.Stubs ? null : Setting("jc", "right")
                    ),
                    content
                )
            );
        XElement Row(PrintedCell[] cells, int row) =>
            Tag(
                "tr",
                Tag("trPr", Tag("cantSplit")),
                columns.Select(column =>
                    Cell(
                        column,
                        table.Rows.Count <= MaxRowsKeptTogether,
                        column >= table.Stubs ? Value(cells[column]) : Run(table.Repeats(row, column) ? "" : cells[column].Text)
                    )
                )
            );

        return Tag(
            "tbl",
            Tag(
                "tblPr",
                Setting("tblStyle", "Ruled"),
                Width("tblW", columns.Sum(column => widths[column])),
                Tag("tblLayout", Attribute("type", "fixed")),
                Setting("tblLook", "0020")
            ),
            Tag("tblGrid", columns.Select(column => Tag("gridCol", Attribute("w", widths[column])))),
            Tag(
                "tr",
                Tag("trPr", Tag("cantSplit"), Tag("tblHeader")),
                columns.Select(column => Cell(column, true, Run(table.Header[column])))
            ),
            table.Rows.Select(Row)
        );
    }

    private static XElement?[] Value(PrintedCell cell) =>
        [
            Run(cell.Text.Replace('-', '−')),
            cell.Marks.Length == 0 ? null : Run(cell.Marks, Setting("vertAlign", "superscript")),
            cell.Interval is null ? null : Tag("r", Tag("br")),
            cell.Interval is null ? null : Run(cell.Interval.Replace('-', '−'), Setting("rStyle", "Interval")),
        ];
}
