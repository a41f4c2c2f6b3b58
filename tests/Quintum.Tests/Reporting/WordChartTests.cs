namespace Quintum.Tests;

public class WordChartTests
{
    private static readonly Panel Ratios = new(
        "Rural",
        "Transition",
        "Ratio",
        [new Trace("", 0, Look.Points, [new Mark(0, 0.5, 0.4, 0.6), new Mark(1, 0.7, 0.1, 500)])]
    )
    {
        Categories = ["1-2", "2-3"],
    };

    private static SizedPlot Plot() => new ChartLayout(new Chart("Ratios", [Ratios])).Panels[0].Plot();

    [Fact]
    public void An_interval_that_runs_off_the_axis_ends_at_the_edge_of_the_plot()
    {
        var plot = Plot();
        var whiskers = ShapeRecorder
            .Record(plot, left: 100, top: 50)
            .OfType<ChartOutline>()
            .Where(outline => outline.Kind == OutlineKind.Line && outline.Stroke == OxyPlot.OxyColor.Parse("#0072B2"))
            .ToArray();
        Assert.Equal(2, whiskers.Length);
        Assert.Equal(100 + plot.Model.DefaultXAxis.Transform(1), whiskers[1].Points[0].X, 1e-9);
        Assert.Equal(50 + plot.Model.DefaultYAxis.Transform(0.1), whiskers[1].Points[0].Y, 1e-9);
        Assert.Equal(50 + plot.Model.PlotArea.Top, whiskers[1].Points[1].Y, 1e-9);
    }

    [Fact]
    public void The_title_of_the_vertical_axis_lies_between_the_panels_title_and_the_plot()
    {
        var plot = Plot();
        var labels = ShapeRecorder.Record(plot, 0, ShapeRecorder.Headroom).OfType<ChartLabel>().ToDictionary(label => label.Text);
        Assert.True(labels["Rural"].IsBold);
        Assert.InRange(labels["Ratio"].Y, labels["Rural"].Y + labels["Rural"].FontSize, ShapeRecorder.Headroom + plot.Model.PlotArea.Top);
        Assert.Equal(0, labels["Ratio"].ShareLeft);
    }
}
