using System.Diagnostics;
using System.Net;
using System.Text;
using System.Xml.Linq;
using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>One self-contained HTML file, without scripts. It is built as a tree, so that a user's text is never read as markup.</summary>
internal sealed class Page
{
    /// <summary>A table with more rows than this scrolls within its frame on a screen.</summary>
    private const int LongTable = 40;

    /// <summary>A table with no more rows than this is not split between printed pages.</summary>
    private const int ShortTable = 14;

    /// <summary>A chart with no more panels than this is not split between printed pages.</summary>
    private const int FewPanels = 9;

    /// <summary>A table with more columns than this gets narrower gaps between them.</summary>
    private const int WideTable = 10;

    private int _tableCount;
    private int _figureCount;
    private int _foldedTableCount;
    private int _foldedFigureCount;
    private bool _isInsideFold;

    public static void Write(TextWriter writer, string title, string subtitle, IReadOnlyList<Section> sections)
    {
        var page = new Page();
        var contents =
            sections.Count < 2
                ? null
                : Tag(
                    "nav",
                    Attribute("aria-label", "Contents"),
                    Tag("ol", sections.Select(section => Tag("li", Tag("a", Attribute("href", $"#{section.Id}"), section.Title))))
                );
        var body = Tag(
            "body",
            Tag("header", Tag("h1", title), Tag("p", subtitle)),
            contents,
            Tag(
                "main",
                sections.Select(
                    (section, i) =>
                        Tag(
                            "section",
                            Attribute("id", section.Id),
                            Tag("h2", sections.Count < 2 ? section.Title : $"{i + 1}. {section.Title}"),
                            section.Blocks.Select(page.Element)
                        )
                )
            )
        );

        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        writer.Write(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{WebUtility.HtmlEncode(SafeText.Of(title))}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>

            """
        );
        writer.Write(body.ToString(SaveOptions.DisableFormatting));
        writer.Write("\n</html>\n");
    }

    /// <summary>The empty string forces an end tag: HTML does not read &lt;td/&gt; as an empty element.</summary>
    private static XElement Tag(string name, params object?[] content) =>
        new(name, content.Select(part => part is string text ? SafeText.Of(text) : part), "");

    private static XAttribute Attribute(string name, string value) => new(name, SafeText.Of(value));

    private static XAttribute Class(string name) => new("class", name);

    private static XElement DownloadLink(string name, string type, string text, string label) =>
        Tag(
            "a",
            Class("download"),
            Attribute("download", name),
            Attribute("aria-label", $"Download {name}"),
            new XAttribute("href", $"data:{type};charset=utf-8;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(text))}"),
            label
        );

    private static XElement Value(string tag, PrintedCell cell) =>
        Tag(
            tag,
            cell.Text.Replace('-', '−'),
            cell.Marks.Length > 0 ? Tag("sup", cell.Marks) : null,
            cell.Interval is null ? null : Tag("small", cell.Interval.Replace('-', '−'))
        );

    private XElement Element(Block block) =>
        block switch
        {
            Paragraph paragraph => Tag("p", paragraph.Text),
            Bullets list => Tag("ul", Class(list.Kind.ToString().ToLowerInvariant()), list.Items.Select(item => Tag("li", item))),
            Cards cards => Tag("dl", Class("cards"), cards.Items.Select(card => Tag("div", Tag("dt", card.Label), Value("dd", card.Cell)))),
            Facts facts => Tag("dl", Class("facts"), facts.Items.Select(fact => Tag("div", Tag("dt", fact.Name), Tag("dd", fact.Text)))),
            Fold fold => Details(fold),
            PrintedTable table => Table(table, _isInsideFold ? $"A{++_foldedTableCount}" : $"{++_tableCount}"),
            Chart chart => Figure(chart, _isInsideFold ? $"A{++_foldedFigureCount}" : $"{++_figureCount}"),
            _ => throw new UnreachableException($"A page cannot show a {block.GetType().Name}."),
        };

    /// <summary>Collapsed tables and figures are numbered A1, A2 and so on, so that the numbers of the printed ones have no gaps.</summary>
    private XElement Details(Fold fold)
    {
        _isInsideFold = true;
        var details = Tag("details", Tag("summary", fold.Summary), fold.Blocks.Select(Element));
        _isInsideFold = false;
        return details;
    }

    private static XElement Table(PrintedTable table, string number)
    {
        using var csv = new StringWriter(CultureInfo.InvariantCulture);
        table.Data.WriteCsv(csv);
        XElement Cell(int row, int column) =>
            column >= table.Stubs ? Value("td", table.Rows[row][column])
            : table.Rows[row][column].Text.Length == 0 ? Tag("td", "")
            : column > 0 && table.Stubs == table.Header.Length ? Tag("td", Class("text"), table.Rows[row][column].Text)
            : Tag("th", Attribute("scope", "row"), table.Repeats(row, column) ? Class("again") : null, table.Rows[row][column].Text);
        return Tag(
            "figure",
            Class(table.Rows.Count > ShortTable ? "table" : "table short"),
            Tag(
                "figcaption",
                Attribute("id", $"table-{number}"),
                Tag("b", $"Table {number}. "),
                table.Title,
                " ",
                DownloadLink($"table-{number}.csv", "text/csv", csv.ToString(), "CSV")
            ),
            Tag(
                "div",
                Class(table.Rows.Count > LongTable ? "frame long" : "frame"),
                Attribute("tabindex", "0"),
                Tag(
                    "table",
                    table.Header.Length > WideTable ? Class("wide") : null,
                    Attribute("aria-labelledby", $"table-{number}"),
                    Tag(
                        "thead",
                        Tag(
                            "tr",
                            table.Header.Select(
                                (header, i) => Tag("th", Attribute("scope", "col"), i < table.Stubs ? null : Class("number"), header)
                            )
                        )
                    ),
                    Tag(
                        "tbody",
                        table.Rows.Select(
                            (cells, row) =>
                                Tag(
                                    "tr",
                                    table.Stubs > 1 && !table.Repeats(row, 0) ? Class("first") : null,
                                    cells.Select((_, column) => Cell(row, column))
                                )
                        )
                    )
                )
            ),
            table.Rows.Count > LongTable
                ? Tag("p", Class("remarks more"), $"Scroll within the table for all {table.Rows.Count} rows.")
                : null,
            Tag("p", Class("remarks"), table.Legend("Under"))
        );
    }

    private static XElement Figure(Chart chart, string number)
    {
        var drawing = new Drawing(chart, $"f{number}");
        return Tag(
            "figure",
            Class(chart.Panels.Length > FewPanels ? "chart" : "chart short"),
            Tag(
                "figcaption",
                Tag("b", $"Figure {number}. "),
                chart.Title,
                " ",
                DownloadLink($"figure-{number}.svg", "image/svg+xml", drawing.Document(), "SVG")
            ),
            drawing.Legend.Length == 0 ? null : Tag("ul", Class("legend"), drawing.Legend.Select(key => Tag("li", key.Swatch, key.Name))),
            Tag("div", Class(chart.Panels.Length == 1 ? "panels alone" : "panels"), drawing.Panels),
            Tag("p", Class("remarks"), chart.Remark)
        );
    }
}
