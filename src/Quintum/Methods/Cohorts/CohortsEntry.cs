using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>cohorts</c> is offered, run and shown.</summary>
internal sealed class CohortsEntry() : MethodEntry<CohortOptions>(Cohorts.Estimate, ofTable: Cohorts.Estimate)
{
    public override string Name => "cohorts";

    public override string Purpose => "Ratios of age groups from children ever born, for censuses too";

    public override string Question => "What does a census say, with no histories?";

    public override IReadOnlyList<(string Option, string Value)> Example => [("project", "")];

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            MeasureInfo.Ratio,
            MeasureInfo.Percent(Measure.Share) with { IsFamilySize = true },
            MeasureInfo.Children(Measure.Mean),
            MeasureInfo.Share(Measure.ProjectedPpr),
            MeasureInfo.Percent(Measure.ProjectedPart),
            MeasureInfo.Percent(Measure.NotStated) with { Heading = "Truly unknown, %" },
        ];

    internal override Method[] Results => [Method.Cohorts];

    protected override MethodOption[] OwnOptions =>
        [
            SharedOptions.MaxParity.AlsoForTable with { Summary = "Pool transitions and shares from this parity on" },
            MethodOption.Switch(
                nameof(CohortOptions.ElBadry),
                "Count as childless those women without a stated number whom el-Badry's correction finds to be so"
            ).AlsoForTable,
            MethodOption.Switch(
                nameof(CohortOptions.Project), "Add the ratios that women of 20 to 44 would end with at last year's rates"
            ).AlsoForTable,
        ];

    internal override IEnumerable<PrintedTable?> Tables(View view) =>
        [
            view.Across(view.Result.Title, view.Rows(Measure.Ppr), [], View.StepOf)
                .Remarking(
                    "Of the women who have had a number of children, the share who have had another. Below age 40 they are incomplete."
                ),
            view.Across(
                    "Women by children ever born",
                    Array.FindAll(view.Rows(Measure.Share, Measure.Mean), row => !row.Caveats.HasFlag(Caveats.Selected)),
                    [],
                    row => row.At ?? view.Heading(row),
                    "Women"
                )
                .Remarking("Per cent of the women of each age, and their mean number of children."),
            view.Across("Projected ratios", view.Rows(Measure.ProjectedPpr), [], View.StepOf)
                .Remarking("The ratios that each cohort would end with, if it went on at last year's rates by age and birth order."),
            view.Across("How much of each ratio is projection", view.Rows(Measure.ProjectedPart), [], View.StepOf)
                .Remarking("Per cent of the cohort's births of that order that are yet to come."),
            view.Across("El-Badry's correction", view.Rows(Measure.NotStated), [], view.Heading),
        ];

    /// <summary>A line for each of the cohorts from age 20, as many as can be told apart.</summary>
    internal override IEnumerable<Panel> Panels(View view)
    {
        static string Ages(Estimate row) => row.Group[^1];
        string Population(Estimate row) => view.SeriesOf(row with { Group = [.. row.Group.SkipLast(1)] });
        Panel[] Of(Estimate[] rows, string what) =>
            new Facets(view, rows, Look.JoinedPoints, "Transition", RatioCharts.Ratio).Panels(
                row => $"{Population(row)} {what}".Trim(),
                Ages
            );

        var projected = view.Rows(Measure.ProjectedPpr);
        var ratios = view.Rows(Measure.Ppr);
        string[] shown = [.. ratios.Select(Ages).Distinct().Where(ages => string.CompareOrdinal(ages, "20") >= 0).Take(8)];
        var observed = shown.Length == 0 ? ratios : Array.FindAll(ratios, row => shown.Contains(Ages(row)));
        return Facets.SameColours([.. Of(observed, projected.Length > 0 ? "so far" : ""), .. Of(projected, "projected")]);
    }
}
