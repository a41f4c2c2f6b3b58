using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>decompose</c> is offered, run and shown.</summary>
internal sealed class DecomposeEntry() : MethodEntry<DecompositionOptions>(Decomposition.Estimate)
{
    public override string Name => "decompose";

    public override string Purpose => "A difference in total fertility, split by parity";

    public override string Question => "Which parities made a difference?";

    public override IReadOnlyList<(string Option, string Value)> Example => [("by", "v025")];

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            MeasureInfo.Children(Measure.Tfr),
            MeasureInfo.Children(Measure.Difference),
            MeasureInfo.Children(Measure.Contribution),
        ];

    internal override Method[] Results => [Method.Decomposition];

    protected override MethodOption[] OwnOptions =>
        [
            MethodOption.Of(
                nameof(DecompositionOptions.Reference),
                OptionKind.Text,
                "GROUP",
                "The group that the others are compared with, if not the first"
            ),
            .. SharedOptions.OfComparison,
            MethodOption.Choice(nameof(DecompositionOptions.Method), "period|model", "Compare period ratios, or those of the trend model"),
            .. SharedOptions.OfChain,
            .. SharedOptions.OfPeriod,
        ];

    internal override MethodOption[] UnlistedOptions =>
        [MethodOption.Of(nameof(DecompositionOptions.OnlyGroup), OptionKind.Text, "GROUP", "Compare only this group")];

    /// <summary>Given several surveys and no Against option, compares each later one with the first.</summary>
    protected override Result Estimate(IReadOnlyList<Survey> surveys, DecompositionOptions options) =>
        surveys.Count > 1 && options.Against is null
            ? base.Estimate([.. surveys.Skip(1)], options with { Against = surveys[0] })
            : base.Estimate(surveys, options);

    internal override IEnumerable<PrintedTable?> Tables(View view) =>
        [
            view.Across(
                "Total fertility compared",
                view.Rows(Measure.Tfr),
                [
                    new Stub("Period", row =>
                        row.Period ?? (view.Result.Estimates.Any(other => other.Period is not null) ? "before the survey" : "")
                    ),
                ],
                View.StepOf
            ),
            view.ListOrAcross(
                    view.Result.Title,
                    [.. view.Rows(Measure.Contribution), .. view.Rows(Measure.Difference)],
                    new Stub("Transition", row => row.Transition?.ToString() ?? "Total"),
                    "Women",
                    new Stub("Periods", row =>
                        view.Rows(Measure.Difference).Any(other => other.Period != row.Period) ? $"{row.Period} against {row.At}" : ""
                    )
                )
                .Remarking("Children per woman, split by Shapley's rule so that the parts add up."),
        ];

    internal override IEnumerable<Panel> Panels(View view) =>
        new Facets(view, view.Rows(Measure.Contribution), Look.Bars, "Transition", RatioCharts.Children)
            .Panels(view.SeriesOf, _ => "")
            .Select(panel => panel with { Baseline = 0 });
}
