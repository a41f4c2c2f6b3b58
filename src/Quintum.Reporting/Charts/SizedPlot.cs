using OxyPlot;

namespace Quintum.Reporting;

/// <summary>An OxyPlot model and its size in pixels, ready to be drawn.</summary>
internal sealed record SizedPlot(PlotModel Model, int Width, int Height)
{
    public string ToSvg()
    {
        string svg = SvgExporter.ExportToString(Model, Width, Height, isDocument: false);
        ThrowIfFailed();
        return svg;
    }

    public void Render(IRenderContext surface)
    {
        IPlotModel model = Model;
        model.Update(updateData: true);
        model.Render(surface, new OxyRect(0, 0, Width, Height));
        ThrowIfFailed();
    }

    /// <summary>OxyPlot catches its own exceptions and draws their text in place of the chart, which must not reach a reader.</summary>
    private void ThrowIfFailed()
    {
        if (Model.GetLastPlotException() is { } fault)
            throw new InvalidOperationException("A chart could not be drawn.", fault);
    }
}
