using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>Where an entry of a legend stands: its left edge and the baseline of its name, in pixels.</summary>
internal readonly record struct LegendPosition(int Left, int Baseline)
{
    public int SwatchTop => Baseline - 11;

    public int NameLeft => Left + 32;
}

/// <summary>What a chart has in common in every format: the scales and sizes of its panels, and the entries of its legend.</summary>
internal sealed class ChartLayout
{
    public const int LineHeight = 20;
    public const int LegendFontSize = 12;

    /// <summary>A generous mean width of a character in pixels, since the reader's font is unknown.</summary>
    public const int CharacterWidth = 7;

    public ChartLayout(Chart chart)
    {
        var ranges = chart.Panels.GroupBy(panel => panel.ValueLabel).ToDictionary(same => same.Key, RangeOf);
        Panels = Array.ConvertAll(chart.Panels, panel => new PanelPlot(panel, ranges[panel.ValueLabel], chart.Panels.Length == 1));
        Legend =
        [
            .. chart
                .Panels.SelectMany(panel => panel.Traces)
                .Where(trace => trace.Name.Length > 0)
                .DistinctBy(trace => (trace.Name, trace.Colour))
                .Select(trace => (SafeText.Of(trace.Name), PanelPlot.Swatch(trace))),
        ];
    }

    public PanelPlot[] Panels { get; }

    /// <summary>The name of each series, and a small sample of its line and marker.</summary>
    public (string Name, SizedPlot Swatch)[] Legend { get; }

    /// <summary>Sets the legend's entries from left to right, starting a new line when the next would not fit in the width.</summary>
    public List<LegendPosition> PlaceLegend(int width, int firstBaseline)
    {
        const int Margin = 8;
        List<LegendPosition> positions = [];
        var next = new LegendPosition(Margin, firstBaseline);
        foreach (var (name, _) in Legend)
        {
            int length = 44 + (CharacterWidth * name.Length);
            if (next.Left > Margin && next.Left + length > width)
                next = new LegendPosition(Margin, next.Baseline + LineHeight);
            positions.Add(next);
            next = next with { Left = next.Left + length };
        }
        return positions;
    }

    /// <summary>
    /// The ends of the value axis that some panels share. It holds every estimate, and their confidence intervals only up to a
    /// limit, so that one very wide interval does not squeeze all the rest together.
    /// </summary>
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
}
