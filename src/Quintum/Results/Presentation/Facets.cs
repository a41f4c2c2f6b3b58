namespace Quintum.Results;

/// <summary>Sorts estimates into panels and traces. Values that a table would withhold are not drawn.</summary>
internal sealed record Facets(View View, IReadOnlyList<Estimate> Rows, Look Look, string PositionLabel, string ValueLabel)
{
    /// <summary>More series than this in one panel cannot be told apart.</summary>
    public const int MostSeries = 5;

    private const int MostPanels = 120;

    /// <summary>A row's position on a numeric axis; else <see cref="Category"/> places it.</summary>
    public Func<Estimate, double>? Position { get; init; }

    public Func<Estimate, string> Category { get; init; } = View.StepOf;

    public bool HasManySeries => Rows.Select(View.SeriesOf).Distinct().Count() > MostSeries;

    /// <summary>The series together in one panel, or if there are many, a panel for each.</summary>
    public Panel[] BySeries() => HasManySeries ? Panels(View.SeriesOf, _ => "") : Panels(_ => "", View.SeriesOf);

    public Panel[] Panels(Func<Estimate, string> panelOf, Func<Estimate, string> traceOf)
    {
        Estimate[] shown = [.. Rows.Where(row => row.Value is not null && !View.Withholds(row))];
        bool lacksWithheld = Rows.Any(row => row.Value is not null && View.Withholds(row));
        List<string> traces = [.. shown.Select(traceOf).Distinct()];
        var categories = Position is null
            ? Pivot.MergedOrder(Rows.GroupBy(row => (panelOf(row), traceOf(row))).Select(trace => trace.Select(Category)))
            : null;
        categories?.RemoveAll(category => !shown.Any(row => Category(row) == category));
        Mark MarkOf(Estimate row)
        {
            double factor = View.UnitOf(row).Factor;
            return new Mark(
                Position?.Invoke(row) ?? categories!.IndexOf(Category(row)),
                factor * row.Value!.Value,
                factor * row.Lower,
                factor * row.Upper,
                row.Caveats
            );
        }
        return
        [
            .. shown
                .GroupBy(panelOf)
                .Take(MostPanels)
                .Select(panel => new Panel(
                    panel.Key,
                    PositionLabel,
                    ValueLabel,
                    [
                        .. panel
                            .GroupBy(traceOf)
                            .Select(trace => new Trace(
                                trace.Key,
                                traces.IndexOf(trace.Key),
                                Look,
                                [.. trace.Select(MarkOf).OrderBy(mark => mark.Position)]
                            )),
                    ]
                )
                {
                    Categories = categories,
                    LacksWithheld = lacksWithheld,
                }),
        ];
    }

    /// <summary>
    /// A chart of some panels, or null if there are none. Its caption describes the view's rows, or <paramref name="rows"/> if the panels
    /// draw on several results.
    /// </summary>
    public static Chart? ChartOf(View view, string title, IEnumerable<Panel> panels, IEnumerable<Estimate>? rows = null)
    {
        Panel[] all = [.. panels];
        if (all.Length == 0)
            return null;
        bool isSimulated = view.Result.Notes.Any(note => note.EndsWith(Survey.SimulatedNote, StringComparison.Ordinal));
        bool hasIntervals = all.SelectMany(panel => panel.Traces)
            .Any(trace => trace.Look is not (Look.Line or Look.PointsWithoutIntervals) && trace.Marks.Any(mark => mark.Lower is not null));
        string?[] remarks =
        [
            hasIntervals ? "With 95% intervals." : null,
            .. all.Select(panel => panel.Remark).Distinct(),
            FlagsRemark(all),
            all.Any(panel => panel.LacksWithheld) ? "Values that the table withholds are not drawn." : null,
            all.Length >= MostPanels ? $"Only the first {MostPanels} panels are drawn." : null,
        ];
        return new Chart(Caption.Of(title, rows ?? view.Result.Estimates) + (isSimulated ? " (simulated data)" : ""), all)
        {
            Remark = string.Join(" ", remarks.OfType<string>()),
        };
    }

    /// <summary>Gives traces with the same name the same colour, in panels that were built separately.</summary>
    public static IEnumerable<Panel> SameColours(Panel[] panels)
    {
        List<string> names = [.. panels.Reverse().SelectMany(panel => panel.Traces).Select(trace => trace.Name).Distinct()];
        return panels.Select(panel =>
            panel with { Traces = [.. panel.Traces.Select(trace => trace with { Colour = names.IndexOf(trace.Name) })] }
        );
    }

    private static string? FlagsRemark(Panel[] panels)
    {
        var marks = panels.SelectMany(panel => panel.Traces).SelectMany(trace => trace.Marks);
        var used = marks.Aggregate(Caveats.None, (all, mark) => all | mark.Caveats);
        string pointer = used.HasFlag(Caveats.AgeTruncated) ? $" {CaveatWords.PointerToModel}" : "";
        return used == Caveats.None ? null : $"Hollow marks are flagged: {string.Join("; ", CaveatWords.InBrief(used))}.{pointer}";
    }
}
