using System.Xml.Linq;
using OxyPlot;
using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>
/// Charts as groups of Word's own shapes, which stay sharp and can be edited. An SVG picture would need a bitmap beside it, and would show
/// only that in many programs.
/// </summary>
internal sealed class WordChart
{
    private const int EmuPerTwip = 635;
    private const int EmuPerHalfPoint = 6350;
    private const int MaxEmuPerPixel = 7600;
    private const int PanelsAcross = 3;
    private static readonly XNamespace A = "http://schemas.openxmlformats.org/drawingml/2006/main";
    private static readonly XNamespace Wp = "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing";
    private static readonly XNamespace Wpg = "http://schemas.microsoft.com/office/word/2010/wordprocessingGroup";
    private static readonly XNamespace Wps = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape";
    private int _lastId;

    /// <summary>The scale of the current chart. Word measures shapes in English metric units (EMU), 914,400 to the inch.</summary>
    private double _emuPerPixel;

    public static (string Prefix, XNamespace Name)[] Namespaces => [("a", A), ("wp", Wp), ("wpg", Wpg), ("wps", Wps)];

    /// <summary>A paragraph for the legend and one for each row of panels, so that a page can end between the rows.</summary>
    public IEnumerable<XElement> Paragraphs(Chart chart)
    {
        var layout = new ChartLayout(chart);
        var rows = Keys.Upto(chart.Panels.Length).Chunk(PanelsAcross).Select(panels => Row(chart, layout, panels)).ToList();
        _emuPerPixel = Math.Min(MaxEmuPerPixel, EmuPerTwip * Wml.TextWidth / rows[0].Width);
        if (layout.Legend.Length > 0)
            yield return Paragraph(Legend(layout, (int)(EmuPerTwip * Wml.TextWidth / _emuPerPixel)), chart.Title, keepsWithNext: true);
        foreach (var (index, row) in rows.Index())
            yield return Paragraph(row, chart.Title, keepsWithNext: rows.Count <= 2 || index == rows.Count - 1);
    }

    private static Picture Row(Chart chart, ChartLayout layout, int[] panels)
    {
        SizedPlot[] plots = Array.ConvertAll(panels, panel => layout.Panels[panel].Plot());
        var shapes = Work.Map(plots.Length, i => ShapeRecorder.Record(plots[i], i * plots[i].Width, ShapeRecorder.Headroom));
        return new Picture(
            plots.Sum(plot => plot.Width),
            ShapeRecorder.Headroom + plots.Max(plot => plot.Height),
            [.. shapes.SelectMany(ofPanel => ofPanel)],
            string.Join(" ", panels.Select(panel => SafeText.Of(Chart.Describe(chart.Panels[panel]))))
        );
    }

    private static Picture Legend(ChartLayout layout, int width)
    {
        const int BelowBaseline = 6;
        var positions = layout.PlaceLegend(width, ChartLayout.LineHeight - BelowBaseline);
        List<ChartShape> shapes = [];
        foreach (var ((name, swatch), position) in layout.Legend.Zip(positions))
        {
            shapes.AddRange(ShapeRecorder.Record(swatch, position.Left, position.SwatchTop));
            shapes.Add(new ChartLabel(name, position.NameLeft, position.Baseline, ChartLayout.LegendFontSize));
        }
        return new Picture(width, positions[^1].Baseline + BelowBaseline, shapes, Description: "");
    }

    private static XElement Tag(XName name, params object?[] content) => new(name, content);

    private static XAttribute Attribute(string name, object value) => new(name, value);

    private static XElement NoFill() => Tag(A + "noFill");

    private static XElement Fill(OxyColor colour)
    {
        if (!colour.IsVisible())
            return NoFill();
        var opacity = colour.A < 255 ? Tag(A + "alpha", Attribute("val", 100_000 * colour.A / 255)) : null;
        return Tag(A + "solidFill", Tag(A + "srgbClr", Attribute("val", Convert.ToHexString([colour.R, colour.G, colour.B])), opacity));
    }

    private static XElement[] InvisibleBox() => [Preset("rect"), NoFill(), Tag(A + "ln", NoFill())];

    private static XElement Preset(string name) => Tag(A + "prstGeom", Attribute("prst", name), Tag(A + "avLst"));

    private long Emu(double pixels) => (long)Math.Round(pixels * _emuPerPixel);

    private XElement Point(string name, double x, double y) => Tag(A + name, Attribute("x", Emu(x)), Attribute("y", Emu(y)));

    private XElement Extent(XName name, double width, double height) =>
        Tag(name, Attribute("cx", Emu(width)), Attribute("cy", Emu(height)));

    private XElement Paragraph(Picture picture, string title, bool keepsWithNext)
    {
        var (width, height, shapes, description) = picture;
        var frame = Tag(
            A + "xfrm",
            Point("off", 0, 0),
            Extent(A + "ext", width, height),
            Point("chOff", 0, 0),
            Extent(A + "chExt", width, height)
        );

        // An empty rectangle holds the group to its full size, whatever is drawn in it.
        var bounds = Shape(0, 0, width, height, InvisibleBox());
        var group = Tag(Wpg + "wgp", Tag(Wpg + "cNvGrpSpPr"), Tag(Wpg + "grpSpPr", frame), bounds, shapes.Select(Element));
        var inline = Tag(
            Wp + "inline",
            Extent(Wp + "extent", width, height),
            Tag(
                Wp + "docPr",
                Attribute("id", ++_lastId),
                Attribute("name", SafeText.Shortened(SafeText.Of(title), 80)),
                Attribute("descr", description)
            ),
            Tag(A + "graphic", Tag(A + "graphicData", Attribute("uri", Wpg.NamespaceName), group))
        );
        var format = Wml.Tag("pPr", Wml.Setting("pStyle", "TableText"), keepsWithNext ? Wml.Tag("keepNext") : null);
        return Wml.Tag("p", format, Wml.Tag("r", Wml.Tag("drawing", inline)));
    }

    private XElement Element(ChartShape shape) => shape is ChartLabel label ? Label(label) : Outline((ChartOutline)shape);

    private XElement Shape(double x, double y, double width, double height, XElement[] appearance, params XElement[] text) =>
        Tag(
            Wps + "wsp",
            Tag(Wps + "cNvPr", Attribute("id", ++_lastId), Attribute("name", Invariant($"Shape {_lastId}"))),
            Tag(Wps + "cNvSpPr"),
            Tag(Wps + "spPr", Tag(A + "xfrm", Point("off", x, y), Extent(A + "ext", width, height)), appearance),
            text.Length > 0 ? text : Tag(Wps + "bodyPr")
        );

    private XElement Outline(ChartOutline outline)
    {
        double left = outline.Points.Min(point => point.X);
        double top = outline.Points.Min(point => point.Y);
        double width = Math.Max(0.01, outline.Points.Max(point => point.X) - left);
        double height = Math.Max(0.01, outline.Points.Max(point => point.Y) - top);
        var steps = outline.Points.Select((point, i) => Tag(A + (i == 0 ? "moveTo" : "lnTo"), Point("pt", point.X - left, point.Y - top)));
        var close = outline.Kind == OutlineKind.Polygon ? Tag(A + "close") : null;
        var path = Tag(A + "path", Attribute("w", Emu(width)), Attribute("h", Emu(height)), steps, close);
        var line = Tag(
            A + "ln",
            Attribute("w", Emu(outline.StrokeWidth)),
            Fill(outline.Stroke),
            outline.Dashes is [_, ..] dashes ? Tag(A + "prstDash", Attribute("val", dashes.Length > 2 ? "sysDashDot" : "sysDash")) : null
        );
        var geometry = outline.Kind == OutlineKind.Ellipse ? Preset("ellipse") : Tag(A + "custGeom", Tag(A + "pathLst", path));
        return Shape(left, top, width, height, [geometry, Fill(outline.Fill), line]);
    }

    private XElement Label(ChartLabel label)
    {
        // The box is larger than the text, since the reader's font is unknown. Aligning the text within it keeps it at its point.
        double length = (label.Text.Length + 1) * label.FontSize * 0.64;
        double lineHeight = 1.3 * label.FontSize;
        double before = label.ShareLeft * length;
        double above = label.ShareAbove * lineHeight;
        int halfPoints = (int)Math.Round(Emu(label.FontSize) / (double)EmuPerHalfPoint);
        var format = new[] { label.IsBold ? Wml.Tag("b") : null, Wml.Setting("sz", halfPoints) };
        var paragraph = Wml.Tag(
            "p",
            Wml.Tag(
                "pPr",
                Wml.Tag("spacing", Wml.Attribute("after", 0), Wml.Attribute("line", 240), Wml.Attribute("lineRule", "auto")),
                Wml.Setting("jc", label.ShareLeft == 0 ? "left" : label.ShareLeft == 1 ? "right" : "center")
            ),
            Wml.Run(label.Text, format)
        );
        string[] insets = ["lIns", "tIns", "rIns", "bIns"];
        XElement[] content =
        [
            Tag(Wps + "txbx", Wml.Tag("txbxContent", paragraph)),
            Tag(Wps + "bodyPr", insets.Select(inset => Attribute(inset, 0))),
        ];

        // A box must not stick out on the left of the picture. A centred one is trimmed on both sides, to keep its centre.
        double overhang = Math.Max(0, before - label.X);
        length -= label.ShareLeft == 0.5 ? 2 * overhang : overhang;
        return Shape(label.X - before + overhang, label.Y - above, length, lineHeight, InvisibleBox(), content);
    }

    /// <summary>Shapes that stay together on a page. The description is for readers who cannot see them.</summary>
    private sealed record Picture(double Width, double Height, List<ChartShape> Shapes, string Description);
}
