using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Quintum.Reporting;

/// <summary>A chart as SVG: its panels and legend apart, for a page to lay out, and together as one file.</summary>
internal sealed partial class Drawing
{
    private const int LineHeight = 20;
    private const int CharacterWidth = 7;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private readonly Chart _chart;
    private readonly PanelPlot[] _plots;

    /// <summary><paramref name="id"/> keeps its clip paths apart from those of other charts on the page.</summary>
    public Drawing(Chart chart, string id)
    {
        _chart = chart;
        var ranges = chart.Panels.GroupBy(panel => panel.ValueLabel).ToDictionary(same => same.Key, RangeOf);
        _plots = Array.ConvertAll(chart.Panels, panel => new PanelPlot(panel, ranges[panel.ValueLabel], chart.Panels.Length == 1));
        Panels = Work.Map(_plots.Length, i => Element(_plots[i].Svg(), $"{id}-{i}-", Chart.Describe(chart.Panels[i])));
        Trace[] named =
        [
            .. chart
                .Panels.SelectMany(panel => panel.Traces)
                .Where(trace => trace.Name.Length > 0)
                .DistinctBy(trace => (trace.Name, trace.Colour)),
        ];
        Legend = [.. named.Select((trace, i) => (SafeText.Of(trace.Name), Element(PanelPlot.Swatch(trace), $"{id}-key{i}-", null)))];
    }

    public XElement[] Panels { get; }

    public (string Name, XElement Swatch)[] Legend { get; }

    /// <summary>The whole chart as an SVG document, with its title and legend.</summary>
    public string Document()
    {
        int columns = Math.Min(
                Panels.Length,
                Panels.Length is 4 ? 2
                    : Panels.Length > 12 ? 5
                    : 3
            );
        int width = columns * _plots[0].Width;
        int y = 0;
        List<XElement> parts = [];
        foreach (string line in Wrapped($"{_chart.Title}. {_chart.Remark}".Trim(), (width - 16) / CharacterWidth))
            parts.Add(Text(line, 8, y += LineHeight, 13));
        y = PlaceLegend(parts, width, y);
        y += 8;
        foreach (int[] row in Keys.Upto(Panels.Length).Chunk(columns))
        {
            parts.AddRange(row.Select((panel, column) => Placed(Panels[panel], column * _plots[0].Width, y)));
            y += row.Max(panel => _plots[panel].Height);
        }
        return new XElement(
            Svg + "svg",
            new XAttribute("width", width),
            new XAttribute("height", y),
            new XAttribute("viewBox", Invariant($"0 0 {width} {y}")),
            new XAttribute("font-family", "Helvetica, Arial, sans-serif"),
            new XElement(Svg + "title", SafeText.Of(_chart.Title)),
            new XElement(Svg + "rect", new XAttribute("width", "100%"), new XAttribute("height", "100%"), new XAttribute("fill", "white")),
            parts
        ).ToString(SaveOptions.DisableFormatting);
    }

    /// <summary>Some of the panels side by side.</summary>
    public XElement Row(XElement[] panels) =>
        Sized(
            panels.Length * _plots[0].Width,
            panels.Max(panel => (int)panel.Attribute("height")!),
            panels.Select((panel, i) => Placed(panel, i * _plots[0].Width, 0))
        );

    public XElement LegendAlone(int width)
    {
        List<XElement> parts = [];
        return Sized(width, PlaceLegend(parts, width, -6) + 6, parts);
    }

    private static XElement Sized(int width, int height, IEnumerable<XElement> parts) =>
        new(Svg + "svg", new XAttribute("width", width), new XAttribute("height", height), parts);

    /// <summary>Adds the legend in lines below a height, and gives the height of the last.</summary>
    private int PlaceLegend(List<XElement> parts, int width, int y)
    {
        const int Margin = 8;
        int x = Margin;
        y += Legend.Length > 0 ? LineHeight : 0;
        foreach (var (name, swatch) in Legend)
        {
            int length = 44 + (CharacterWidth * name.Length);
            if (x > Margin && x + length > width)
            {
                x = Margin;
                y += LineHeight;
            }
            parts.AddRange(Placed(swatch, x, y - 11), Text(name, x + 32, y, 12));
            x += length;
        }
        return y;
    }

    /// <summary>Room for every value, and for the intervals unless one wild interval would flatten the rest.</summary>
    private static (double Least, double Most) RangeOf(IEnumerable<Panel> panels)
    {
        var first = panels.First();
        Mark[] marks = [.. panels.SelectMany(panel => panel.Traces).SelectMany(trace => trace.Marks)];
        double Scaled(double value) => first.IsLogarithmic ? Math.Log(Math.Max(value, 1e-9)) : value;
        double[] values = [.. marks.Select(mark => Scaled(mark.Value)), Scaled(first.Baseline ?? 0)];
        double slack = first.IsLogarithmic ? 0.7 : Math.Max(1e-9, 0.5 * (values.Max() - values.Min()));
        double least = Math.Max(values.Min() - slack, Math.Min(values.Min(), marks.Min(mark => Scaled(mark.Lower ?? mark.Value))));
        double most = Math.Min(values.Max() + slack, Math.Max(values.Max(), marks.Max(mark => Scaled(mark.Upper ?? mark.Value))));
        if (first.IsLogarithmic)
            return (Math.Min(0.48, Math.Exp(least - 0.05)), Math.Max(2.1, Math.Exp(most + 0.05)));
        double margin = most > least ? 0.04 * (most - least) : 1;
        bool isShare = first.ValueLabel.StartsWith("Share", StringComparison.Ordinal);
        return (least < 0 ? least - margin : 0, isShare ? Math.Max(1.03, most) : most + margin);
    }

    private static XElement Element(string svg, string idPrefix, string? description)
    {
        var root = XElement.Parse(svg);
        root.Descendants().Attributes("font-family").Remove();
        foreach (var attribute in root.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName switch
            {
                "id" => idPrefix + attribute.Value,
                "clip-path" => attribute.Value.Replace("url(#", $"url(#{idPrefix}", StringComparison.Ordinal),
                _ => SpareDigits().Replace(attribute.Value, ""),
            };
        }
        root.SetAttributeValue("viewBox", $"0 0 {root.Attribute("width")!.Value} {root.Attribute("height")!.Value}");
        root.Add(
            description is null
                ? [new XAttribute("aria-hidden", "true")]
                : new[] { new XAttribute("role", "img"), new XAttribute("aria-label", SafeText.Of(description)) }
        );
        return root;
    }

    private static XElement Placed(XElement svg, int x, int y) =>
        new(svg.Name, svg.Attributes().Where(a => !a.IsNamespaceDeclaration), new XAttribute("x", x), new XAttribute("y", y), svg.Nodes());

    private static XElement Text(string text, int x, int y, int size) =>
        new(Svg + "text", new XAttribute("x", x), new XAttribute("y", y), new XAttribute("font-size", size), SafeText.Of(text));

    private static List<string> Wrapped(string text, int width)
    {
        List<string> lines = [];
        foreach (string word in text.Split(' '))
        {
            if (lines is [.., var last] && last.Length + word.Length < width)
                lines[^1] += " " + word;
            else
                lines.Add(word);
        }
        return lines;
    }

    [GeneratedRegex(@"(?<=\.\d\d)\d+")]
    private static partial Regex SpareDigits();
}
