using Quintum.Results;

namespace Quintum.Methods;

/// <summary>The tables of hazard ratios that papers print: a row per term and a column per transition.</summary>
internal static class CoxTables
{
    public static string VariableOf(Estimate row) => row.At?.Split('=', 2)[0] ?? "";

    public static string LevelOf(Estimate row) => row.At?.Split('=', 2) is [_, var level] ? level : "";

    public static string LabelOf(View view, Estimate row) =>
        view.Result.CovariateLabels.GetValueOrDefault(VariableOf(row), VariableOf(row));

    public static Stub[] TermStubs(View view) => [new("Variable", row => LabelOf(view, row)), new("Level", LevelOf)];

    public static PrintedTable?[] Of(View view)
    {
        var pValues = view.Rows(Measure.PValue).ToDictionary(row => (view.SeriesOf(row), row.Transition, row.At), row => row.Value);
        var references = new ReferenceLevels(view);
        string MarkOf(Estimate row) => references.IsUnusual(row) ? ReferenceLevels.Mark : "";
        PrintedCell CellOf(Estimate row) =>
            row.Measure switch
            {
                Measure.Reference => new("ref.") { Marks = MarkOf(row) },
                Measure.Events or Measure.Spells => PrintedCell.Count((int?)row.Value),
                _ => view.Cell(row) is var cell && cell.Number is not null
                    ? cell with { Marks = Stars(pValues[(view.SeriesOf(row), row.Transition, row.At)]) + MarkOf(row) + cell.Marks }
                    : cell,
            };

        var events = view.Rows(Measure.Events);
        var rows = InOrder(
            view,
            [
                .. view.Rows(Measure.HazardRatio, Measure.Reference),
                .. events.Select(row => row with { Measure = Measure.Spells, Value = row.N }),
                .. events,
            ]
        );
        var stubs = TermStubs(view);
        Stub variable = stubs[0] with { Text = row => row.At is null ? SafeText.Capitalised(row.Measure) : stubs[0].Text(row) };
        return
        [
            Pivot
                .Across(
                    view.Result.Title,
                    rows,
                    [.. view.SeriesStubs, variable, stubs[1]],
                    View.StepOf,
                    CellOf,
                    Tidy.Of(
                        view.Result,
                        view.Rows(
                            Measure.Coefficient,
                            Measure.HazardRatio,
                            Measure.PValue,
                            Measure.Reference,
                            Measure.Spells,
                            Measure.Events
                        )
                    )
                )
                .Remarking(
                    "A ratio above 1 means sooner or more often than the reference (ref.). Stars after a value: * p < 0.05, ** p < 0.01, "
                        + "*** p < 0.001.",
                    references.Remark is { } remark ? $"{ReferenceLevels.Mark}: against another reference. {remark}" : null,
                    RatioTables.StepsRemark(events)
                ),
            view.Across("Wald test of each variable: p-values", InOrder(view, view.Rows(Measure.WaldPValue)), [stubs[0]], View.StepOf)
                .Remarking("F tests on the design's degrees of freedom. They leave out any comparison with a level of under 25 spells."),
            view.Across(
                    "Test of proportional hazards: p-values",
                    InOrder(view, view.Rows(Measure.ProportionalityPValue)),
                    [stubs[0] with { Text = row => row.At is null ? "All together" : stubs[0].Text(row) }],
                    View.StepOf
                )
                .Remarking(
                    "From Schoenfeld residuals. A small value means that the effect changes with duration, so that its hazard ratio "
                        + "is an average."
                ),
        ];
    }

    /// <summary>Sorts rows by term, keeping a covariate's terms together even if the first transitions lack some of them.</summary>
    public static Estimate[] InOrder(View view, Estimate[] rows)
    {
        var terms = Pivot.MergedOrder(
            rows.GroupBy(row => (view.SeriesOf(row), row.Transition)).Select(model => model.Select(row => row.At ?? row.Measure))
        );
        return
        [
            .. rows.GroupBy(view.SeriesOf)
                .SelectMany(series => series.OrderBy(row => row.At is null).ThenBy(row => terms.IndexOf(row.At ?? row.Measure))),
        ];
    }

    private static string Stars(double? p) =>
        p < 0.001 ? "***"
        : p < 0.01 ? "**"
        : p < 0.05 ? "*"
        : "";
}
