namespace Quintum.Reporting;

/// <summary>The chart of each method.</summary>
internal static class MethodCharts
{
    public const string Ratio = "Share who progress",
        Children = "Children per woman";

    public static Chart? Of(View view) =>
        Facets.ChartOf(
            view,
            view.Result.Title,
            view.Result.Method switch
            {
                Method.PeriodRatios => new Facets(view, view.Rows("ppr"), Look.JoinedPoints, "Transition", Ratio).BySeries(),
                Method.Moments => new Facets(
                    view,
                    view.Rows("ppr") is [_, ..] ratios ? ratios : view.Rows("ippr"),
                    Look.JoinedPoints,
                    "Transition",
                    Ratio
                ).BySeries(),
                Method.Rates => new Facets(view, view.Rows("asfr"), Look.JoinedPoints, "Age (years)", "Births per 1,000 woman-years")
                {
                    Category = row => row.At!,
                }.BySeries(),
                Method.Intervals => [.. Curves(view, byAge: false), .. Curves(view, byAge: true)],
                Method.SyntheticTrend or Method.ModelTrend => Trend(view, view.RatiosAndTotals()),
                Method.Stopping => Stopping(view),
                Method.Indirect => Indirect(view),
                Method.Hazard => Hazards(view),
                Method.Amenorrhoea => Amenorrhoea(view),
                Method.ParityTable => new Facets(view, view.Rows("lx"), Look.JoinedPoints, "Parity", "Women per 1,000 who reach it")
                {
                    Category = row => row.At!,
                }.BySeries(),
                Method.Cox => Forest(view),
                Method.Adjusted => Adjusted(view),
                Method.Decomposition => new Facets(view, view.Rows("contribution"), Look.Bars, "Transition", Children)
                    .Panels(view.SeriesOf, _ => "")
                    .Select(panel => panel with { Baseline = 0 }),
                _ => new Facets(view, view.Rows("births"), Look.JoinedPoints, "Year", "Births reported")
                {
                    Position = row => YearRange.Parse(row.Period!).First,
                }.BySeries(),
            }
        );

    public static Panel[] Curves(View view, bool byAge)
    {
        var facets = CurveFacets(view, view.Rows("progressed"), byAge, Look.LineWithBand);
        int series = facets.Rows.Select(view.SeriesOf).Distinct().Count();
        return series == 1 ? (facets with { Look = byAge ? Look.LineWithBand : Look.Line }).Panels(_ => "", View.StepOf)
            : series <= Facets.MostSeries ? facets.Panels(View.StepOf, view.SeriesOf)
            : byAge && series <= 9 ? (facets with { Look = Look.Line }).Panels(View.StepOf, view.SeriesOf)
            : (facets with { Look = Look.Line }).Panels(view.SeriesOf, View.StepOf);
    }

    public static Facets CurveFacets(View view, Estimate[] rows, bool byAge, Look look)
    {
        double Position(Estimate row) => double.Parse(row.At!, CultureInfo.InvariantCulture) / (byAge ? 12 : 1);
        Estimate[] shown = [.. rows.Where(row => row.Transition!.Value.IsByAge == byAge && (!byAge || Position(row) >= 12))];
        return new Facets(view, shown, look, byAge ? "Age (years)" : "Months since the birth or union", "Share who have progressed")
        {
            Position = Position,
        };
    }

    /// <summary>A panel for total fertility and each transition; with many series, one for each series' total.</summary>
    public static IEnumerable<Panel> Trend(View view, Estimate[] rows)
    {
        var ratios = new Facets(view, [.. rows.Where(row => row.Measure == "ppr")], Look.LineWithBand, "Year", Ratio)
        {
            Position = MiddleYear,
        };
        var totals = ratios with { Rows = [.. rows.Where(row => row.Measure == Totals.ByBirth)], ValueLabel = Children };
        return !ratios.HasManySeries && !totals.HasManySeries
                ? SameColours([.. totals.Panels(_ => "Total fertility", view.SeriesOf), .. ratios.Panels(View.StepOf, view.SeriesOf)])
            : totals.Rows.Count > 0 ? totals.BySeries()
            : (ratios with { Look = Look.Line }).Panels(view.SeriesOf, View.StepOf);
    }

    public static double MiddleYear(Estimate row) => YearRange.Parse(row.Period!) is var years ? (years.First + years.Last) / 2.0 : 0;

    /// <summary>Gives traces of one name one colour, across panels that were sorted apart.</summary>
    private static IEnumerable<Panel> SameColours(Panel[] panels)
    {
        List<string> names = [.. panels.Reverse().SelectMany(panel => panel.Traces).Select(trace => trace.Name).Distinct()];
        return panels.Select(panel =>
            panel with
            {
                Traces = [.. panel.Traces.Select(trace => trace with { Colour = names.IndexOf(trace.Name) })],
            }
        );
    }

    private static Panel[] Stopping(View view)
    {
        string Side(Estimate row) => string.Join(", ", new[] { view.SeriesOf(row), row.Period }.Where(part => part is { Length: > 0 }));
        var facets = new Facets(view, view.Rows(StoppingChain.NeverMarried, "stopped"), Look.Bars, "Children", "Per cent of women")
        {
            Category = row => row.At ?? "No union",
        };
        return facets.Rows.Where(row => !view.Withholds(row)).Select(Side).Distinct().Count() <= 3
            ? facets.Panels(_ => "", Side)
            : facets.Panels(Side, _ => "");
    }

    private static IEnumerable<Panel> Indirect(View view) =>
        new Facets(
            view,
            [.. view.Rows("observed_tfr", Totals.ByBirth).Where(row => row.At is null or "pr1" or "pr2")],
            Look.Points,
            "",
            Children
        )
        {
            Category = view.SeriesOf,
        }
            .Panels(_ => "", row => row.At is null ? "observed" : $"from {row.At}")
            .Select(panel => panel with { IsHorizontal = true });

    private static Panel[] Hazards(View view)
    {
        var knots = view.Rows("knot").ToLookup(row => (view.SeriesOf(row), row.Transition), row => row.Value!.Value);
        IEnumerable<Estimate> Steps(Estimate piece)
        {
            double[] edges = [0, .. knots[(view.SeriesOf(piece), piece.Transition)]];
            int index = int.Parse(piece.At!, CultureInfo.InvariantCulture);
            return new[] { edges[index - 1], index < edges.Length ? edges[index] : Math.Max(1, 1.5 * edges[^1]) }.Select(edge =>
                piece with
                {
                    At = Wording.Number(edge),
                }
            );
        }
        string unit = view.Result.Title.EndsWith("years", StringComparison.Ordinal) ? "year" : "month";
        var facets = new Facets(
            view,
            [.. view.Rows("hazard").SelectMany(Steps)],
            Look.LineWithBand,
            $"Duration ({unit}s)",
            $"Hazard per {unit}"
        )
        {
            Position = row => double.Parse(row.At!, CultureInfo.InvariantCulture),
        };
        return facets.HasManySeries
            ? (facets with { Look = Look.Line }).Panels(view.SeriesOf, View.StepOf)
            : facets.Panels(View.StepOf, view.SeriesOf);
    }

    private static Panel[] Amenorrhoea(View view) =>
        view.Rows("observed", "expected") is [_, ..] counts
            ? new Facets(view, counts, Look.JoinedPoints, "Start of the bin of duration", "Women")
            {
                Position = row => double.Parse(row.At!.Split('-', '+')[0], CultureInfo.InvariantCulture),
            }.Panels(_ => "", row => row.Measure)
            : new Facets(view, view.Rows("mean"), Look.Points, "Component", "Mean (months)")
            {
                Category = row => row.At == "1" ? "shorter" : "longer",
            }.BySeries();

    private static IEnumerable<Panel> Forest(View view)
    {
        var facets = new Facets(
            view,
            RegressionLayouts.InOrder(view, view.Rows("hazard_ratio")),
            Look.Points,
            "",
            "Hazard ratio (log scale)"
        )
        {
            Category = TermNames(view.Rows("hazard_ratio")),
        };
        List<string> order = [.. view.Rows("events").Select(View.StepOf).Distinct()];
        return (
            facets.HasManySeries
                ? facets.Panels(row => $"{view.SeriesOf(row)}: {View.StepOf(row)}", _ => "")
                : [.. facets.Panels(View.StepOf, view.SeriesOf).OrderBy(panel => order.IndexOf(panel.Title))]
        ).Select(panel => panel with { IsHorizontal = true, IsLogarithmic = true, Baseline = 1 });
    }

    private static IEnumerable<Panel> Adjusted(View view) =>
        view.Rows(Totals.ByBirth) is [_, ..] totals
            ? new Facets(view, totals, Look.Points, "", Children) { Category = TermNames(totals) }
                .BySeries()
                .Select(panel => panel with { IsHorizontal = true })
            : new Facets(view, view.Rows("ppr"), Look.JoinedPoints, "Transition", Ratio).Panels(view.SeriesOf, row => row.At!);

    /// <summary>A level alone, where that is a word that no other variable has.</summary>
    private static Func<Estimate, string> TermNames(Estimate[] rows)
    {
        var uses = rows.DistinctBy(row => row.At).CountBy(RegressionLayouts.LevelOf).ToDictionary();
        return row => RegressionLayouts.LevelOf(row) is var level && level.Count(char.IsLetter) > 3 && uses[level] == 1 ? level : row.At!;
    }
}
