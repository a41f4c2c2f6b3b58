using System.Xml.Linq;

namespace Quintum.Reporting;

/// <summary>
/// Charts as groups of Word's own shapes, which stay sharp and can be edited. An SVG picture would need a bitmap beside it, and would show
/// only that in many programs.
/// </summary>
internal sealed class WordChart
{
    private const int EmuPerTwip = 635;
    private const int PanelsAcross = 3;
    private static readonly XNamespace A = "http://schemas.openxmlformats.org/drawingml/2006/main";
    private static readonly XNamespace Wp = "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing";
    private static readonly XNamespace Wpg = "http://schemas.microsoft.com/office/word/2010/wordprocessingGroup";
    private static readonly XNamespace Wps = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape";
    private int _lastId;

    /// <summary>English metric units, of which Word has 914,400 to the inch, for each pixel of the SVG.</summary>
    private double _scale;

    public static (string Prefix, XNamespace Name)[] Spaces => [("a", A), ("wp", Wp), ("wpg", Wpg), ("wps", Wps)];

    /// <summary>The legend, and then each row of panels, so that a page can end between them.</summary>
    public IEnumerable<XElement> Paragraphs(Chart chart)
    {
        var drawing = new Drawing(chart, "f");
        var rows = drawing.Panels.Chunk(PanelsAcross).Select(drawing.Row).ToList();
        double width = (double)rows[0].Attribute("width")!;
        _scale = Math.Min(7600, EmuPerTwip * Wml.TextWidth / width);
        if (drawing.Legend.Length > 0)
            yield return Paragraph(drawing.LegendAlone((int)(EmuPerTwip * Wml.TextWidth / _scale)), 0, chart.Title, keepsWithNext: true);
        foreach (var row in rows)
            yield return Paragraph(row, SvgShapes.Headroom, chart.Title, keepsWithNext: rows.Count <= 2 || row == rows[^1]);
    }

    private static XElement Tag(XName name, params object?[] content) => new(name, content);

    private static XAttribute Value(string name, object value) => new(name, value);

    private static XElement Fill(string? colour, double opacity = 1) =>
        colour is null
            ? Tag(A + "noFill")
            : Tag(
                A + "solidFill",
                Tag(A + "srgbClr", Value("val", colour), opacity < 1 ? Tag(A + "alpha", Value("val", (int)(100_000 * opacity))) : null)
            );

    private static XElement Preset(string name) => Tag(A + "prstGeom", Value("prst", name), Tag(A + "avLst"));

    private long Emu(double pixels) => (long)Math.Round(pixels * _scale);

    private XElement Point(string name, double x, double y) => Tag(A + name, Value("x", Emu(x)), Value("y", Emu(y)));

    private XElement Extent(XName name, double width, double height) => Tag(name, Value("cx", Emu(width)), Value("cy", Emu(height)));

    private XElement Paragraph(XElement svg, int headroom, string title, bool keepsWithNext)
    {
        double width = (double)svg.Attribute("width")!;
        double height = headroom + (double)svg.Attribute("height")!;
        var frame = Tag(
            A + "xfrm",
            Point("off", 0, 0),
            Extent(A + "ext", width, height),
            Point("chOff", 0, 0),
            Extent(A + "chExt", width, height)
        );

        // An empty rectangle holds the group to its full size, whatever is drawn in it.
        var bounds = Shape(0, 0, width, height, [Preset("rect"), Fill(null), Tag(A + "ln", Fill(null))]);
        var group = Tag(
            Wpg + "wgp",
            Tag(Wpg + "cNvGrpSpPr"),
            Tag(Wpg + "grpSpPr", frame),
            bounds,
            SvgShapes.Of(svg, headroom).Select(Drawn)
        );
        string description = string.Join(" ", svg.Elements().Attributes("aria-label").Select(label => label.Value));
        var inline = Tag(
            Wp + "inline",
            Extent(Wp + "extent", width, height),
            Tag(
                Wp + "docPr",
                Value("id", ++_lastId),
                Value("name", SafeText.Shortened(SafeText.Of(title), 80)),
                Value("descr", description)
            ),
            Tag(A + "graphic", Tag(A + "graphicData", Value("uri", Wpg.NamespaceName), group))
        );
        var format = Wml.Tag("pPr", Wml.Setting("pStyle", "TableText"), keepsWithNext ? Wml.Tag("keepNext") : null);
        return Wml.Tag("p", format, Wml.Tag("r", Wml.Tag("drawing", inline)));
    }

    private XElement Drawn(SvgShape shape) => shape is SvgText text ? Label(text) : Outline((SvgOutline)shape);

    private XElement Shape(double x, double y, double width, double height, XElement[] look, params XElement[] text) =>
        Tag(
            Wps + "wsp",
            Tag(Wps + "cNvPr", Value("id", ++_lastId), Value("name", Invariant($"Shape {_lastId}"))),
            Tag(Wps + "cNvSpPr"),
            Tag(Wps + "spPr", Tag(A + "xfrm", Point("off", x, y), Extent(A + "ext", width, height)), look),
            text.Length > 0 ? text : Tag(Wps + "bodyPr")
        );

    private XElement Outline(SvgOutline outline)
    {
        double left = outline.Points.Min(point => point.X);
        double top = outline.Points.Min(point => point.Y);
        double width = Math.Max(0.01, outline.Points.Max(point => point.X) - left);
        double height = Math.Max(0.01, outline.Points.Max(point => point.Y) - top);
        var steps = outline.Points.Select((point, i) => Tag(A + (i == 0 ? "moveTo" : "lnTo"), Point("pt", point.X - left, point.Y - top)));
        var path = Tag(A + "path", Value("w", Emu(width)), Value("h", Emu(height)), steps, outline.IsClosed ? Tag(A + "close") : null);
        var line = Tag(
            A + "ln",
            Value("w", Emu(outline.StrokeWidth)),
            Fill(outline.Stroke),
            outline.Dashes == 0 ? null : Tag(A + "prstDash", Value("val", outline.Dashes > 2 ? "sysDashDot" : "sysDash"))
        );
        var geometry = outline.IsEllipse ? Preset("ellipse") : Tag(A + "custGeom", Tag(A + "pathLst", path));
        return Shape(left, top, width, height, [geometry, Fill(outline.Fill, outline.Opacity), line]);
    }

    private XElement Label(SvgText text)
    {
        // The box is roomy, since the reader's font is unknown; the text keeps to the side of it that the anchor names.
        double length = (text.Text.Length + 1) * text.Size * 0.64;
        double thickness = 1.3 * text.Size;
        double before = text.Anchor * length;
        double above = text.Baseline * thickness;
        var format = new[] { text.IsBold ? Wml.Tag("b") : null, Wml.Setting("sz", (int)Math.Round(Emu(text.Size) / 6350.0)) };
        var paragraph = Wml.Tag(
            "p",
            Wml.Tag(
                "pPr",
                Wml.Tag("spacing", Wml.Attribute("after", 0), Wml.Attribute("line", 240), Wml.Attribute("lineRule", "auto")),
                Wml.Setting("jc", text.Anchor == 0 ? "left" : text.Anchor == 1 ? "right" : "center")
            ),
            Wml.Run(text.Text, format)
        );
        string[] insets = ["lIns", "tIns", "rIns", "bIns"];
        XElement[] content =
        [
            Tag(Wps + "txbx", Wml.Tag("txbxContent", paragraph)),
            Tag(Wps + "bodyPr", insets.Select(inset => Value(inset, 0))),
        ];
        XElement[] look = [Preset("rect"), Fill(null), Tag(A + "ln", Fill(null))];
        double overhang = Math.Max(0, before - text.X);
        length -= text.Anchor == 0.5 ? 2 * overhang : overhang;
        return Shape(text.X - before + overhang, text.Y - above, length, thickness, look, content);
    }
}
