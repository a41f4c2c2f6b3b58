using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>moments</c> is offered, run and shown.</summary>
internal sealed class MomentsEntry() : MethodEntry<MomentOptions>(IntervalMoments.Estimate, ofTable: IntervalMoments.Estimate)
{
    public override string Name => "moments";

    public override string Purpose => "Ratios from the mean closed and open intervals";

    public override string Question => "What do mean intervals imply?";

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            MeasureInfo.Months(Measure.ClosedMean),
            new(Measure.ClosedSquare, "months²", 0),
            MeasureInfo.Months(Measure.OpenMean),
            MeasureInfo.Months(Measure.StoppedMean),
            new(Measure.StoppedSquare, "months²", 0),
            MeasureInfo.Share(Measure.Ippr) with { Heading = "Instantaneous" },
            MeasureInfo.Ratio,
            .. MeasureInfo.Totals,
        ];

    internal override Method[] Results => [Method.Moments];

    protected override MethodOption[] OwnOptions =>
        [
            SharedOptions.Transitions,
            SharedOptions.Horizon.AlsoForTable,
            SharedOptions.MaxParity,
            SharedOptions.Twins,
            MethodOption.Choice(
                nameof(MomentOptions.Method), "truncated|srinivasan", "Intervals truncated at the horizon, or Srinivasan's model"
            ).AlsoForTable,
        ];

    internal override IEnumerable<PrintedTable?> Tables(View view) =>
        [
            view.Across(
                    view.Result.Title,
                    [.. view.Result.Estimates.Where(row => row.Transition is not null)],
                    [Stub.Transition],
                    view.Heading,
                    "Spells"
                )
                .Remarking("Means and mean squares of intervals in months. The model assumes a steady flow into each parity."),
            RatioTables.TotalsOf(view),
        ];

    internal override IEnumerable<Panel> Panels(View view) =>
        RatioCharts.ByTransition(view, view.Rows(Measure.Ppr) is [_, ..] ratios ? ratios : view.Rows(Measure.Ippr));
}
