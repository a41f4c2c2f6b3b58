using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>cox</c> is offered, run and shown.</summary>
internal sealed class CoxEntry() : MethodEntry<CoxOptions>(Cox.Estimate)
{
    private const int MostDecimals = 9;

    public override string Name => "cox";

    public override string Purpose => "Proportional hazards for each transition";

    public override string Question => "What goes with a sooner birth?";

    public override IReadOnlyList<(string Option, string Value)> Example => [("covariates", "v025,v106,age")];

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            MeasureInfo.Number(Measure.Coefficient),
            MeasureInfo.Number(Measure.HazardRatio),
            MeasureInfo.Share(Measure.PValue),
            MeasureInfo.Number(Measure.Reference),
            MeasureInfo.Count(Measure.Spells),
            MeasureInfo.Count(Measure.Events),
            MeasureInfo.Number(Measure.WaldChiSquare),
            MeasureInfo.Count(Measure.WaldDf),
            MeasureInfo.Share(Measure.WaldPValue),
            MeasureInfo.Number(Measure.ProportionalityChiSquare),
            MeasureInfo.Count(Measure.ProportionalityDf),
            MeasureInfo.Share(Measure.ProportionalityPValue),
            MeasureInfo.Ratio,
            MeasureInfo.Median,
            .. MeasureInfo.Totals,
        ];

    internal override Method[] Results => [Method.Cox, Method.Adjusted];

    protected override MethodOption[] OwnOptions =>
        [
            SharedOptions.Covariates,
            SharedOptions.Reference,
            MethodOption.Choice(nameof(CoxOptions.Ties), "efron|breslow", "The rule for ties: Efron's, as in R, or Breslow's, as in Stata"),
            MethodOption.Of(
                nameof(CoxOptions.Adjusted),
                OptionKind.Variable,
                "VAR",
                "Give adjusted ratios, medians and totals for each level of this covariate"
            ),
            .. SharedOptions.OfSpells,
            SharedOptions.Window with { Default = null },
            SharedOptions.Years,
            SharedOptions.MaxAge,
        ];

    public override bool NeedsChildDetails(AnalysisOptions options) => ((CoxOptions)options).NeedsChildDetails;

    /// <summary>The effect of one unit of a number may be so small that it takes more decimals to show its error.</summary>
    internal override MeasureInfo Refine(MeasureInfo measure, Estimate row) =>
        row is { Measure: Measure.HazardRatio, StandardError: > 0 and < 0.01 and double error }
            ? measure with { Decimals = Math.Min(MostDecimals, 1 + (int)Math.Ceiling(-Math.Log10(error))) }
            : measure;

    internal override IEnumerable<PrintedTable?> Tables(View view) =>
        view.Result.Method == Method.Adjusted ? RatioTables.RatiosAndMedians(view, CoxTables.TermStubs(view)) : CoxTables.Of(view);

    internal override IEnumerable<Panel> Panels(View view) => view.Result.Method == Method.Adjusted ? Adjusted(view) : Forest(view);

    private static IEnumerable<Panel> Forest(View view)
    {
        var facets = new Facets(
            view,
            CoxTables.InOrder(view, view.Rows(Measure.HazardRatio)),
            Look.Points,
            "",
            "Hazard ratio (log scale)"
        )
        {
            Category = TermNames(view, view.Rows(Measure.HazardRatio)),
        };

        // The axis has room for only the start of a long name.
        string remark = $"Covariates: {string.Join("; ", view.Result.CovariateLabels.Values)}. {new ReferenceLevels(view).Remark}".Trim();
        List<string> order = [.. view.Rows(Measure.Events).Select(View.StepOf).Distinct()];
        return (
            facets.HasManySeries
                ? facets.Panels(row => $"{view.SeriesOf(row)}: {View.StepOf(row)}", _ => "")
                : [.. facets.Panels(View.StepOf, view.SeriesOf).OrderBy(panel => order.IndexOf(panel.Title))]
        ).Select(panel => panel with { IsHorizontal = true, IsLogarithmic = true, Baseline = 1, Remark = remark });
    }

    private static IEnumerable<Panel> Adjusted(View view) =>
        view.Rows(Measure.Tfr) is [_, ..] totals
            ? new Facets(view, totals, Look.Points, "", RatioCharts.Children) { Category = TermNames(view, totals) }
                .BySeries()
                .Select(panel => panel with { IsHorizontal = true })
            : new Facets(view, view.Rows(Measure.Ppr), Look.JoinedPoints, "Transition", RatioCharts.Ratio).Panels(
                view.SeriesOf,
                TermNames(view, view.Rows(Measure.Ppr))
            );

    /// <summary>A level alone, where that is a word that no other variable has; else followed by the label of its variable.</summary>
    private static Func<Estimate, string> TermNames(View view, Estimate[] rows)
    {
        var uses = rows.DistinctBy(row => row.At).CountBy(CoxTables.LevelOf).ToDictionary();
        bool SpeaksForItself(string level) => level.Count(char.IsLetter) > 3 && !level.Any(char.IsDigit) && uses[level] == 1;
        return row =>
            CoxTables.LevelOf(row) switch
            {
                "" => CoxTables.LabelOf(view, row),
                var level => SpeaksForItself(level) ? level : $"{level}: {CoxTables.LabelOf(view, row)}",
            };
    }
}
