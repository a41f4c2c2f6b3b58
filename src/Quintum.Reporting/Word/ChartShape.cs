using OxyPlot;

namespace Quintum.Reporting;

/// <summary>Something drawn in a chart. Positions and sizes are in pixels, measured from the top left corner.</summary>
internal abstract record ChartShape;

/// <summary>A line or a filled figure. An ellipse is given by two opposite corners of its box.</summary>
internal sealed record ChartOutline(OutlineKind Kind, ScreenPoint[] Points, OxyColor Fill, OxyColor Stroke, double StrokeWidth) : ChartShape
{
    /// <summary>The lengths of the dashes and gaps in turn, or null for a solid line.</summary>
    public double[]? Dashes { get; init; }
}

internal enum OutlineKind
{
    Line,
    Polygon,
    Ellipse,
}

/// <summary>A horizontal line of text, attached to a point.</summary>
internal sealed record ChartLabel(string Text, double X, double Y, double FontSize) : ChartShape
{
    /// <summary>The value of <see cref="ShareAbove"/> at which the letters stand on the point.</summary>
    public const double OnBaseline = 0.75;

    /// <summary>The share of the text's length that lies left of the point: 0, 0.5 or 1.</summary>
    public double ShareLeft { get; init; }

    /// <summary>The share of the line's height that lies above the point.</summary>
    public double ShareAbove { get; init; } = OnBaseline;

    public bool IsBold { get; init; }
}
