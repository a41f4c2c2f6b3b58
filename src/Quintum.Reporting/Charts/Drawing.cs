using System.Text.RegularExpressions;
using System.Xml.Linq;
using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>A chart as SVG: either its panels and legend separately, for an HTML page to lay out, or all in one file.</summary>
internal sealed partial class Drawing
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private readonly Chart _chart;
    private readonly ChartLayout _layout;

    /// <summary>The ids in the SVG start with <paramref name="id"/>, which must differ between the charts of one page.</summary>
    public Drawing(Chart chart, string id)
    {
        _chart = chart;
        _layout = new ChartLayout(chart);
        Panels = Work.Map(chart.Panels.Length, i => Embeddable(_layout.Panels[i].Plot(), $"{id}-{i}-", Chart.Describe(chart.Panels[i])));
        Legend = [.. _layout.Legend.Select((entry, i) => (entry.Name, Embeddable(entry.Swatch, $"{id}-key{i}-", null)))];
    }

    public XElement[] Panels { get; }

    public (string Name, XElement Swatch)[] Legend { get; }

    /// <summary>The whole chart as an SVG document, with its title and legend.</summary>
    public string Document()
    {
        int columns = Panels.Length switch
        {
            4 => 2,
            > 12 => 5,
            _ => Math.Min(Panels.Length, 3),
        };
        int width = columns * _layout.Panels[0].Width;
        int y = 0;
        List<XElement> parts = [];
        foreach (string line in Wrapped($"{_chart.Title}. {_chart.Remark}".Trim(), (width - 16) / ChartLayout.CharacterWidth))
            parts.Add(Text(line, 8, y += ChartLayout.LineHeight, 13));
        foreach (var ((name, swatch), position) in Legend.Zip(_layout.PlaceLegend(width, y + ChartLayout.LineHeight)))
        {
            y = position.Baseline;
            parts.Add(Placed(swatch, position.Left, position.SwatchTop));
            parts.Add(Text(name, position.NameLeft, y, ChartLayout.LegendFontSize));
        }
        y += 8;
        foreach (int[] row in Keys.Upto(Panels.Length).Chunk(columns))
        {
            parts.AddRange(row.Select((panel, column) => Placed(Panels[panel], column * _layout.Panels[0].Width, y)));
            y += row.Max(panel => _layout.Panels[panel].Height);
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

    /// <summary>A plot as SVG that can stand in a page beside others. Without a description, screen readers skip it.</summary>
    private static XElement Embeddable(SizedPlot plot, string idPrefix, string? description)
    {
        var root = XElement.Parse(plot.ToSvg());
        root.Descendants().Attributes("font-family").Remove();
        foreach (var attribute in root.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName switch
            {
                "id" => idPrefix + attribute.Value,
                "clip-path" => attribute.Value.Replace("url(#", $"url(#{idPrefix}", StringComparison.Ordinal),
                _ => DecimalsPastTheSecond().Replace(attribute.Value, ""),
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
    private static partial Regex DecimalsPastTheSecond();
}
