namespace Quintum.Results;

/// <summary>How a trace is drawn. Points and bars have whiskers for their intervals.</summary>
internal enum Look
{
    Line,
    LineWithBand,
    JoinedPoints,
    Points,
    PointsWithoutIntervals,
    Bars,
}

/// <summary>A value at a position, which on an axis of categories is the category's index. A flagged one is hollow.</summary>
internal readonly record struct Mark(
    double Position,
    double Value,
    double? Lower = null,
    double? Upper = null,
    Caveats Caveats = Caveats.None
);

/// <summary>
/// One series in one panel. Traces with the same name share a legend entry, and <paramref name="Colour"/> picks colour, shape and dash.
/// </summary>
internal sealed record Trace(string Name, int Colour, Look Look, Mark[] Marks);

/// <summary>One plot of values against positions.</summary>
internal sealed record Panel(string Title, string PositionLabel, string ValueLabel, Trace[] Traces)
{
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>Whether the categories run down the side, as long names need.</summary>
    public bool IsHorizontal { get; init; }

    /// <summary>Whether some of its values were withheld, and so are not drawn.</summary>
    public bool LacksWithheld { get; init; }

    /// <summary>What a reader must know about it, said once under the whole chart.</summary>
    public string? Remark { get; init; }

    public bool IsLogarithmic { get; init; }

    /// <summary>The value that means no effect.</summary>
    public double? Baseline { get; init; }

    /// <summary>Named positions, such as the date of a survey.</summary>
    public IReadOnlyList<(double Position, string Name)> Landmarks { get; init; } = [];
}

/// <summary>A figure of small panels with one legend. Panels with the same value label share their scale.</summary>
internal sealed record Chart(string Title, Panel[] Panels) : Block
{
    public string? Remark { get; init; }

    public Chart Remarking(string? remark) => this with { Remark = $"{Remark} {remark}".Trim() };

    /// <summary>What it shows, for a reader who cannot see it.</summary>
    public static string Describe(Panel panel)
    {
        string Where(Mark mark) => panel.Categories?[(int)mark.Position] ?? Invariant($"{mark.Position:0.#}");
        string Course(Trace trace) =>
            trace.Marks is [var first, .., var last]
                ? Invariant($"from {first.Value:0.##} at {Where(first)} to {last.Value:0.##} at {Where(last)}")
                : Invariant($"{trace.Marks[0].Value:0.##} at {Where(trace.Marks[0])}");
        return $"{panel.Title}{(panel.Title.Length > 0 ? ": " : "")}{panel.ValueLabel}. "
            + string.Join("; ", panel.Traces.Select(trace => $"{trace.Name} {Course(trace)}".Trim()))
            + ".";
    }
}
