using OxyPlot;

namespace Quintum.Reporting;

/// <summary>A surface for OxyPlot to draw on, which keeps what is drawn as shapes that Word and LibreOffice can both show.</summary>
internal sealed class ShapeRecorder : ClippingRenderContext
{
    /// <summary>The pixels to leave free above a panel, where the title of its vertical axis needs a line of its own.</summary>
    public const int Headroom = 16;

    private readonly List<ChartShape> _shapes = [];
    private readonly ScreenVector _offset;
    private readonly bool _hasTitle;
    private OxyRect? _clip;

    // OxyPlot's SVG exporter measures text with this class too, so a chart is laid out alike in both formats.
    private readonly PdfRenderContext _textMeasurer = new(1, 1, OxyColors.Undefined);

    private ShapeRecorder(ScreenVector offset, bool hasTitle)
    {
        _offset = offset;
        _hasTitle = hasTitle;
    }

    /// <summary>The shapes of a plot whose top left corner is at the given point.</summary>
    public static List<ChartShape> Record(SizedPlot plot, double left, double top)
    {
        var recorder = new ShapeRecorder(new ScreenVector(left, top), hasTitle: !string.IsNullOrEmpty(plot.Model.Title));
        plot.Render(recorder);
        return recorder._shapes;
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => Add(new ChartOutline(OutlineKind.Line, Placed(points), OxyColors.Undefined, stroke, thickness) { Dashes = dashArray });

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => Add(new ChartOutline(OutlineKind.Polygon, Placed(points), fill, stroke, thickness) { Dashes = dashArray });

    public override void DrawRectangle(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        ScreenPoint[] corners = [rect.TopLeft, rect.TopRight, rect.BottomRight, rect.BottomLeft];
        Add(new ChartOutline(OutlineKind.Polygon, Placed(corners), fill, stroke, thickness));
    }

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Add(new ChartOutline(OutlineKind.Ellipse, Placed([rect.TopLeft, rect.BottomRight]), fill, stroke, thickness));

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        if (string.IsNullOrWhiteSpace(text))
            return;
        var label = new ChartLabel(text, p.X + _offset.X, p.Y + _offset.Y, fontSize)
        {
            ShareLeft = horizontalAlignment switch
            {
                HorizontalAlignment.Left => 0,
                HorizontalAlignment.Center => 0.5,
                _ => 1,
            },
            ShareAbove = verticalAlignment switch
            {
                VerticalAlignment.Top => 0.1,
                VerticalAlignment.Middle => 0.5,
                _ => ChartLabel.OnBaseline,
            },
            IsBold = fontWeight > FontWeights.Normal,
        };

        // Only a panel's title is bold. It moves up into the headroom, which frees the line below it for the title of the axis.
        if (label.IsBold)
            _shapes.Add(label with { Y = label.Y - Headroom });
        else
            _shapes.Add(rotate == 0 ? label : Levelled(label));
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : _textMeasurer.MeasureText(text, fontFamily, fontSize, fontWeight);

    protected override void SetClip(OxyRect clippingRectangle) => _clip = clippingRectangle;

    protected override void ResetClip() => _clip = null;

    /// <summary>
    /// LibreOffice cannot rotate text within a group of shapes, so vertical text is laid flat. The title of the vertical axis, which
    /// is the only such text that is centred, goes above the axis. The name of a vertical line goes to the left of the line.
    /// </summary>
    private ChartLabel Levelled(ChartLabel label) =>
        label.ShareLeft == 0.5
            ? label with { Y = _offset.Y + (_hasTitle ? Headroom : 0), ShareLeft = 0, ShareAbove = ChartLabel.OnBaseline }
            : label with { ShareLeft = 1, ShareAbove = 1 };

    /// <summary>Word cannot clip, so a point outside the plot, such as the end of a very wide interval, is moved to its edge.</summary>
    private ScreenPoint[] Placed(IEnumerable<ScreenPoint> points)
    {
        if (_clip is { } clip)
            points = points.Select(p => new ScreenPoint(Math.Clamp(p.X, clip.Left, clip.Right), Math.Clamp(p.Y, clip.Top, clip.Bottom)));
        return [.. points.Select(point => point + _offset)];
    }

    private void Add(ChartOutline outline)
    {
        if (outline.StrokeWidth <= 0)
            outline = outline with { Stroke = OxyColors.Undefined };
        bool hasColour = outline.Fill.IsVisible() || outline.Stroke.IsVisible();
        if (hasColour && outline.Points.Distinct().Count() > 1)
            _shapes.Add(outline);
    }
}
