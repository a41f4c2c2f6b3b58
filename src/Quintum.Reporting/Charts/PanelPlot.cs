using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>Builds the OxyPlot model of one panel of a chart. A chart's only panel is drawn larger than one of several.</summary>
internal sealed class PanelPlot(Panel panel, (double Least, double Most) range, bool isOnlyPanel)
{
    /// <summary>
    /// Okabe and Ito's palette, whose colours most colour-blind readers can tell apart. Its yellow is left out, as too faint in print.
    /// </summary>
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#777777"];
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];
    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.DashDot];
    private static readonly OxyColor TextColour = OxyColor.Parse("#222222");
    private static readonly OxyColor GridColour = OxyColor.Parse("#E4E4E4");

    public int Width => isOnlyPanel ? 460 : 310;

    public int Height =>
        panel.IsHorizontal ? 85 + (panel.Categories!.Count * Math.Max(20, 11 * panel.Traces.Length))
        : isOnlyPanel ? 300
        : 230;

    private int MaxNameLength => isOnlyPanel ? 30 : 20;

    public SizedPlot Plot()
    {
        var model = NewModel();
        model.Title = PlainText(panel.Title, Width / 8);
        model.TitleFontSize = 13;
        model.TitlePadding = 2;
        model.Padding = new OxyThickness(4, 8, 14, 4);
        model.PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1);
        // Fixed margins line the panels up, and leave room whatever font the reader has.
        model.PlotMargins = new OxyThickness(
            panel.IsHorizontal ? 12 + (6.6 * Math.Min(MaxNameLength, panel.Categories!.Max(name => name.Length)))
                : range.Most < 999 ? 52
                : range.Most < 99_999 ? 64
                : 76,
            2,
            0,
            40
        );
        model.Axes.Add(PositionAxis());
        model.Axes.Add(ValueAxis());
        if (panel.Baseline is { } baseline)
            model.Annotations.Add(ReferenceLine(baseline, vertical: panel.IsHorizontal, null));
        foreach (var (position, name) in panel.Landmarks)
            model.Annotations.Add(ReferenceLine(position, vertical: true, name));

        // The traces stand side by side within each category, so that their confidence intervals do not hide one another.
        double spacing = panel.Categories is null
            ? 0
            : Math.Min(
                panel.Traces[0].Look == Look.Bars ? 1
                    : panel.IsHorizontal ? 0.3
                    : 0.12,
                0.72 / panel.Traces.Length
            );
        double middle = (panel.Traces.Length - 1) / 2.0;
        foreach (var series in panel.Traces.SelectMany((trace, i) => SeriesOf(trace, (i - middle) * spacing, spacing)))
            model.Series.Add(series);
        return new SizedPlot(model, Width, Height);
    }

    /// <summary>A sample of a trace's line and marker, for a legend.</summary>
    public static SizedPlot Swatch(Trace trace)
    {
        var model = NewModel();
        model.Padding = default;
        model.PlotMargins = default(OxyThickness);
        model.PlotAreaBorderThickness = default;
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Minimum = 0.3,
                Maximum = 1.7,
                IsAxisVisible = false,
            }
        );
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Minimum = -1,
                Maximum = 2,
                IsAxisVisible = false,
            }
        );
        Mark[] marks = trace.Look == Look.Bars ? [new(1, 1.5)] : [new(0, 0.5), new(1, 0.5), new(2, 0.5)];
        foreach (var series in new PanelPlot(new Panel("", "", "", []), default, false).SeriesOf(trace with { Marks = marks }, 0, 1))
            model.Series.Add(series);
        return new SizedPlot(model, 28, 14);
    }

    private static PlotModel NewModel() =>
        new()
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Helvetica",
            DefaultFontSize = 12,
            TextColor = TextColour,
            PlotAreaBorderColor = TextColour,
        };

    /// <summary>Shortens a text, and breaks up ^{ and _{ with an invisible space, or OxyPlot would read them as markup.</summary>
    private static string PlainText(string text, int maxLength) =>
        SafeText
            .Shortened(SafeText.Of(text), maxLength)
            .Replace("^{", "^\u200B{", StringComparison.Ordinal)
            .Replace("_{", "_\u200B{", StringComparison.Ordinal);

    private static LineAnnotation ReferenceLine(double at, bool vertical, string? name) =>
        new()
        {
            Type = vertical ? LineAnnotationType.Vertical : LineAnnotationType.Horizontal,
            X = at,
            Y = at,
            Color = OxyColors.Gray,
            LineStyle = name is null ? LineStyle.Solid : LineStyle.Dot,
            Text = name is null ? null : PlainText(name, 20),
            FontSize = 10,
            TextLinePosition = 0,
            TextHorizontalAlignment = HorizontalAlignment.Left,
            TextVerticalAlignment = VerticalAlignment.Bottom,
            Layer = AnnotationLayer.BelowSeries,
        };

    private LinearAxis PositionAxis()
    {
        var axis = new LinearAxis
        {
            Position = panel.IsHorizontal ? AxisPosition.Left : AxisPosition.Bottom,
            Title = panel.PositionLabel is "" ? null : panel.PositionLabel,
            MinorTickSize = 0,
            MajorTickSize = 4,
            AxisTitleDistance = 10,
        };
        if (panel.Categories is { } names)
        {
            axis.Minimum = -0.5;
            axis.Maximum = names.Count - 0.5;
            axis.MajorStep = 1;
            axis.MinorStep = 1;
            axis.LabelFormatter = position => PlainText(names.ElementAtOrDefault((int)Math.Round(position)) ?? "", MaxNameLength);
            (axis.StartPosition, axis.EndPosition) = panel.IsHorizontal ? (1, 0) : (0, 1);
            axis.FontSize = panel.IsHorizontal || names.Count * names.Max(name => name.Length) * 7 < Width - 60 ? 12 : 10;
            return axis;
        }

        double[] positions =
        [
            .. panel.Traces.SelectMany(trace => trace.Marks).Select(mark => mark.Position),
            .. panel.Landmarks.Select(landmark => landmark.Position),
        ];
        double margin = positions.Min() == 0 && positions.Max() > 0 ? 0 : Math.Max(0.5, 0.03 * (positions.Max() - positions.Min()));
        axis.Minimum = positions.Min() - margin;
        axis.Maximum = positions.Max() + margin;
        axis.StringFormat = "0";
        axis.MinimumMajorStep = 1;
        axis.IntervalLength = 45;
        if (panel.PositionLabel.StartsWith("Months", StringComparison.Ordinal) && positions.Max() is >= 48 and <= 180)
            axis.MajorStep = axis.MinorStep = 24;
        return axis;
    }

    private Axis ValueAxis()
    {
        Axis axis = panel.IsLogarithmic
            ? new LogarithmicAxis { Base = range.Most / range.Least > 200 ? 10 : 2, StringFormat = "0.###" }
            : new LinearAxis { IntervalLength = panel.IsHorizontal ? 50 : 26 };
        axis.Position = panel.IsHorizontal ? AxisPosition.Bottom : AxisPosition.Left;
        axis.Title = panel.ValueLabel;
        axis.Minimum = range.Least;
        axis.Maximum = range.Most;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = GridColour;
        axis.MinorTickSize = 0;
        axis.MajorTickSize = 4;
        axis.AxisTitleDistance = panel.IsHorizontal ? 10 : 17;
        return axis;
    }

    /// <summary>
    /// A trace's bars, intervals, line and markers, each drawn over the last. A flagged estimate is hollow. The trace is moved
    /// along the axis of positions by <paramref name="shift"/>, and <paramref name="spacing"/> is the distance to the next trace.
    /// </summary>
    private IEnumerable<Series> SeriesOf(Trace trace, double shift, double spacing)
    {
        var colour = OxyColor.Parse(Colours[trace.Colour % Colours.Length]);
        DataPoint At(Mark mark, double value) => panel.IsHorizontal ? new(value, mark.Position + shift) : new(mark.Position + shift, value);
        Mark[] withIntervals = Array.FindAll(trace.Marks, mark => mark.Lower is not null);
        bool isLine = trace.Look is Look.Line or Look.LineWithBand && trace.Marks.Length > 1;
        if (trace.Look == Look.Bars)
        {
            var bars = new RectangleBarSeries
            {
                FillColor = colour,
                StrokeColor = colour,
                StrokeThickness = 1,
                LabelFormatString = null,
            };
            foreach (var mark in trace.Marks)
                bars.Items.Add(
                    new RectangleBarItem(mark.Position + shift - (0.46 * spacing), 0, mark.Position + shift + (0.46 * spacing), mark.Value)
                    {
                        Color = mark.Caveats == Caveats.None ? colour : OxyColors.White,
                    }
                );
            yield return bars;
        }

        if (isLine && trace.Look == Look.LineWithBand && withIntervals.Length > 0)
        {
            var band = new AreaSeries
            {
                Fill = OxyColor.FromAColor(50, colour),
                Color = OxyColors.Transparent,
                Color2 = OxyColors.Transparent,
                StrokeThickness = 0,
            };
            band.Points.AddRange(withIntervals.Select(mark => At(mark, mark.Upper!.Value)));
            band.Points2.AddRange(withIntervals.Select(mark => At(mark, mark.Lower!.Value)));
            yield return band;
        }
        else if (!isLine && trace.Look != Look.PointsWithoutIntervals)
        {
            var whiskers = new LineSeries
            {
                Color = trace.Look == Look.Bars ? TextColour : colour,
                StrokeThickness = 1,
                MinimumSegmentLength = 0,
            };
            whiskers.Points.AddRange(
                withIntervals.SelectMany(mark => new[] { At(mark, mark.Lower!.Value), At(mark, mark.Upper!.Value), DataPoint.Undefined })
            );
            yield return whiskers;
        }

        if (trace.Look == Look.Bars)
            yield break;
        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = isLine ? 1.8 : 1,
            LineStyle =
                isLine ? Dashes[trace.Colour % Dashes.Length]
                : trace.Look == Look.JoinedPoints ? LineStyle.Solid
                : LineStyle.None,
            MarkerType = isLine ? MarkerType.None : Markers[trace.Colour % Markers.Length],
            MarkerSize = 3.2,
            MarkerFill = colour,
            MarkerStroke = colour,
            MinimumSegmentLength = 0,
        };
        line.Points.AddRange(trace.Marks.Select(mark => At(mark, mark.Value)));
        yield return line;

        var hollow = new LineSeries
        {
            LineStyle = LineStyle.None,
            MarkerType = Markers[trace.Colour % Markers.Length],
            MarkerSize = isLine ? 2.4 : line.MarkerSize,
            MarkerFill = OxyColors.White,
            MarkerStroke = colour,
        };
        hollow.Points.AddRange(trace.Marks.Where(mark => mark.Caveats != Caveats.None).Select(mark => At(mark, mark.Value)));
        yield return hollow;
    }
}
