using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Quintum.Reporting;

internal abstract record SvgShape;

/// <summary>A line or a filled shape. An ellipse is given by two corners of its box. Colours are RRGGBB, or null for none.</summary>
internal sealed record SvgOutline((double X, double Y)[] Points, bool IsClosed, bool IsEllipse) : SvgShape
{
    public string? Fill { get; init; }

    public double Opacity { get; init; }

    public string? Stroke { get; init; }

    public double StrokeWidth { get; init; }

    /// <summary>How many lengths its pattern of dashes has.</summary>
    public int Dashes { get; init; }
}

/// <summary>A label. Its anchor is the part of its length before its point, and its baseline the part of its height above that.</summary>
internal sealed record SvgText(string Text, double X, double Y, double Size, double Anchor, double Baseline, bool IsBold) : SvgShape;

/// <summary>Reads back the few elements that our own charts are drawn with.</summary>
internal static partial class SvgShapes
{
    /// <summary>The height of a line for the title of the vertical axis, in pixels.</summary>
    public const int Headroom = 16;

    private static readonly Dictionary<string, double> Anchors = new() { ["middle"] = 0.5, ["end"] = 1 };
    private static readonly Dictionary<string, double> Baselines = new() { ["hanging"] = 0.1, ["middle"] = 0.5 };

    /// <summary>The shapes, lowered by some pixels to make room above the plots.</summary>
    public static IEnumerable<SvgShape> Of(XElement svg, int headroom) => Within(svg, new Place(0, headroom, null));

    private static IEnumerable<SvgShape> Within(XElement parent, Place place) =>
        parent.Elements().SelectMany<XElement, SvgShape>(element =>
            element.Name.LocalName switch
            {
                "svg" => Within(element, new Place(place.X + Number(element, "x"), place.Y + Number(element, "y"), null)),
                "g" => Within(element, place with { Clip = ClipOf(element) ?? place.Clip }),
                "text" when element.Value.Length > 0 => [Text(element, place)],
                "polyline" or "polygon" or "rect" or "ellipse" => Outline(element, place) is { } visible ? [visible] : [],
                _ => [],
            }
        );

    private static double Number(XElement element, string name) => (double?)element.Attribute(name) ?? 0;

    private static double[] Numbers(string? text) =>
        [.. AnyNumber().Matches(text ?? "").Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture))];

    /// <summary>The plotting library puts each clip's rectangle just before its group.</summary>
    private static XElement? ClipOf(XElement group) =>
        group
            .ElementsBeforeSelf()
            .LastOrDefault()
            ?.Descendants()
            .FirstOrDefault(rect => rect.Name.LocalName == "rect" && rect.Parent!.Name.LocalName == "clipPath");

    private static string? Colour(string? css) =>
        css switch
        {
            null or "none" => null,
            "black" => "000000",
            _ => Convert.ToHexString([.. Numbers(css).Take(3).Select(part => (byte)part)]),
        };

    private static SvgText Text(XElement text, Place place)
    {
        double[] moves = Numbers((string?)text.Attribute("transform"));
        var label = new SvgText(
            text.Value,
            place.X + Number(text, "x") + moves.ElementAtOrDefault(0),
            place.Y + Number(text, "y") + moves.ElementAtOrDefault(1),
            Number(text, "font-size"),
            Anchor: (string?)text.Attribute("text-anchor") is { } anchor ? Anchors.GetValueOrDefault(anchor) : 0,
            Baseline: Baselines.GetValueOrDefault((string?)text.Attribute("dominant-baseline") ?? "", 0.75),
            IsBold: IsTitle(text)
        );
        if (label.IsBold)
            return label with { Y = label.Y - Headroom };
        if (moves.ElementAtOrDefault(2) == 0)
            return label;

        // LibreOffice cannot turn text within a group. So a line's label lies beside it, and the axis has its title above it.
        bool isAxisTitle = label.Anchor == 0.5;
        if (!isAxisTitle)
            return label with { Anchor = 1, Baseline = 1 };
        bool hasTitle = text.Ancestors().First(above => above.Name.LocalName == "svg").Descendants().Any(IsTitle);
        return label with { Y = place.Y + (hasTitle ? Headroom : 0), Anchor = 0, Baseline = 0.75 };
    }

    private static bool IsTitle(XElement text) => Number(text, "font-weight") > 400;

    private static SvgOutline? Outline(XElement element, Place place)
    {
        double Of(string name) => Number(element, name);
        string kind = element.Name.LocalName;
        (double X, double Y)[] points = kind switch
        {
            "ellipse" => [(Of("cx") - Of("rx"), Of("cy") - Of("ry")), (Of("cx") + Of("rx"), Of("cy") + Of("ry"))],
            "rect" =>
            [
                (Of("x"), Of("y")),
                (Of("x") + Of("width"), Of("y")),
                (Of("x") + Of("width"), Of("y") + Of("height")),
                (Of("x"), Of("y") + Of("height")),
            ],
            _ => [.. Numbers((string?)element.Attribute("points")).Chunk(2).Select(pair => (pair[0], pair[1]))],
        };
        var style = ((string?)element.Attribute("style") ?? "")
            .Split(';', StringSplitOptions.RemoveEmptyEntries)
            .Select(rule => rule.Split(':'))
            .ToDictionary(rule => rule[0], rule => rule[1]);
        double strokeWidth = Numbers(style.GetValueOrDefault("stroke-width")).FirstOrDefault(1);
        var outline = new SvgOutline(Array.ConvertAll(points, place.Moved), kind != "polyline", kind == "ellipse")
        {
            Fill = Colour(style.GetValueOrDefault("fill")),
            Opacity = Numbers(style.GetValueOrDefault("fill-opacity")).FirstOrDefault(1),
            Stroke = strokeWidth > 0 ? Colour(style.GetValueOrDefault("stroke")) : null,
            StrokeWidth = strokeWidth,
            Dashes = Numbers(style.GetValueOrDefault("stroke-dasharray")).Length,
        };
        return (outline.Fill ?? outline.Stroke) is not null && outline.Points.Distinct().Count() > 1 ? outline : null;
    }

    [GeneratedRegex(@"-?[0-9]+(\.[0-9]+)?(E[-+]?[0-9]+)?")]
    private static partial Regex AnyNumber();

    private sealed record Place(double X, double Y, XElement? Clip)
    {
        /// <summary>Word cannot clip, so a point beyond the plot, such as the end of a wild interval, is brought to its edge.</summary>
        public (double X, double Y) Moved((double X, double Y) point)
        {
            double Within(double value, string start, string length) =>
                Clip is null ? value : Math.Clamp(value, Number(Clip, start), Number(Clip, start) + Number(Clip, length));
            return (X + Within(point.X, "x", "width"), Y + Within(point.Y, "y", "height"));
        }
    }
}
