using System.Diagnostics;
using System.IO.Packaging;
using System.Xml.Linq;
using Quintum.Results;
using static Quintum.Reporting.Wml;

namespace Quintum.Reporting;

/// <summary>A document as a .docx file, with Word's own headings, captions, lists, tables and shapes.</summary>
internal sealed class WordFile
{
    private const string PartTypes = "application/vnd.openxmlformats-officedocument.wordprocessingml";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private readonly WordChart _charts = new();
    private int _tableCount;
    private int _figureCount;

    public static void Write(Stream stream, Document document)
    {
        // A package needs a stream that can seek.
        using var packed = new MemoryStream();
        using (var package = Package.Open(packed, FileMode.Create))
        {
            var main = AddPart(package, "document", "document.main", part =>
                new WordFile().Body(document).Save(part, SaveOptions.DisableFormatting)
            );
            package.CreateRelationship(main.Uri, TargetMode.Internal, $"{Relations}/officeDocument", "document");
            foreach (string name in (string[])["styles", "numbering"])
            {
                using var resource = typeof(WordFile).Assembly.GetManifestResourceStream($"word-{name}.xml")!;
                AddPart(package, name, name, resource.CopyTo);
                main.CreateRelationship(new Uri($"{name}.xml", UriKind.Relative), TargetMode.Internal, $"{Relations}/{name}", name);
            }

            // Without this Word opens the file in the mode for old documents.
            var mode = Tag(
                "compatSetting",
                Attribute("name", "compatibilityMode"),
                Attribute("uri", "http://schemas.microsoft.com/office/word"),
                Attribute("val", 15)
            );
            AddPart(package, "settings", "settings", Tag("settings", DeclareNamespace("w", W), Tag("compat", mode)).Save);
            main.CreateRelationship(new Uri("settings.xml", UriKind.Relative), TargetMode.Internal, $"{Relations}/settings", "settings");
        }
        packed.WriteTo(stream);
    }

    private static XAttribute DeclareNamespace(string prefix, XNamespace space) => new(XNamespace.Xmlns + prefix, space);

    private static PackagePart AddPart(Package package, string name, string type, Action<Stream> write)
    {
        var part = package.CreatePart(new Uri($"/word/{name}.xml", UriKind.Relative), $"{PartTypes}.{type}+xml", CompressionOption.Normal);
        using var content = part.GetStream();
        write(content);
        return part;
    }

    /// <summary>The number is a Word field, so that a table or figure is renumbered when it is pasted into another document.</summary>
    private static XElement Caption(string kind, int number, string title) =>
        Styled(
            "Caption",
            Run($"{kind} "),
            Tag("fldSimple", Attribute("instr", $@" SEQ {kind} \* ARABIC "), Run(Wording.Number(number))),
            Run($". {title}")
        );

    private XElement Body(Document document)
    {
        const int PageWidth = 11906;
        const int Margin = (PageWidth - TextWidth) / 2;
        string[] sides = ["top", "right", "bottom", "left"];
        string[] others = ["header", "footer", "gutter"];
        var page = Tag(
            "sectPr",
            Tag("pgSz", Attribute("w", PageWidth), Attribute("h", 16838)),
            Tag("pgMar", sides.Select(side => Attribute(side, Margin)), others.Select(other => Attribute(other, 0)))
        );
        var sections = document.Sections.SelectMany(section =>
            section.Blocks.SelectMany(Elements).Prepend(document.Sections.Count > 1 ? Styled("Heading1", Run(section.Title)) : null)
        );
        return Tag(
            "document",
            DeclareNamespace("w", W),
            WordChart.Namespaces.Select(space => DeclareNamespace(space.Prefix, space.Name)),
            Tag(
                "body",
                Styled(document.Sections.Count > 1 ? "Title" : "Heading1", Run(document.Title)),
                Styled("Subtitle", Run(document.Subtitle)),
                sections,
                document.NoteOnOmittedTables is { } note ? Styled("TableNote", Run(note)) : null,
                page
            )
        );
    }

    private IEnumerable<XElement?> Elements(Block block) =>
        block switch
        {
            Paragraph paragraph => [Tag("p", Run(paragraph.Text))],
            Bullets list => list.Items.Select(item => Styled("ListBullet", Run(item))),
            Facts facts => facts.Items.Select(fact => Tag("p", Run($"{fact.Name}. ", Tag("b")), Run(fact.Text))),
            Cards cards => Elements(cards.AsTable()),
            PrintedTable table =>
            [
                Caption("Table", ++_tableCount, table.Title),
                .. WordTable.Of(table),
                Styled("TableNote", Run(table.Legend("Under"))),
            ],
            Chart chart =>
            [
                Caption("Figure", ++_figureCount, chart.Title),
                .. _charts.Paragraphs(chart),
                Styled("TableNote", Run(chart.Remark ?? "")),
            ],
            Fold => [],
            _ => throw new UnreachableException($"Word cannot show a {block.GetType().Name}."),
        };
}
