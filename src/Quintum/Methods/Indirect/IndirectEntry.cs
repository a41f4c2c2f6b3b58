using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>indirect</c> is offered, run and shown.</summary>
internal sealed class IndirectEntry() : MethodEntry<IndirectOptions>(IndirectFertility.Estimate, ofTable: IndirectFertility.Estimate)
{
    public override string Name => "indirect";

    public override string Purpose => "Total fertility predicted from stopping";

    public override string Question => "What total does a distribution of family size suggest?";

    public override IReadOnlyList<(string Option, string Value)> Example => [("by", "v024"), ("fit", "")];

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            new(Measure.Pr1, "per cent", 1) { Heading = Measure.Pr1, IsFamilySize = true },
            MeasureInfo.Children(Measure.Pr2) with { Heading = Measure.Pr2 },
            MeasureInfo.Number(Measure.P3SquaredOverP2) with { Heading = "P3²/P2" },
            MeasureInfo.Number(Measure.P4SquaredOverP3) with { Heading = "P4²/P3" },
            MeasureInfo.Percent(Measure.Open60) with { Heading = "Open 60+ months, %" },
            MeasureInfo.Children(Measure.ObservedTfr) with { Heading = "Observed TFR" },
            MeasureInfo.Children(Measure.Tfr),
            new(Measure.PercentDifference, "per cent", 1) { IsFamilySize = true },
            MeasureInfo.Number(Measure.Intercept, 4),
            MeasureInfo.Number(Measure.Slope, 4),
            MeasureInfo.Share(Measure.RSquared) with { Heading = "R²" },
            MeasureInfo.Number(Measure.LooRmse, 3) with { Heading = "Leave-one-out RMSE" },
        ];

    internal override Method[] Results => [Method.Indirect];

    protected override MethodOption[] OwnOptions =>
        [
            .. SharedOptions.OfChain,
            .. SharedOptions.OfPeriod,
            SharedOptions.Chain,
            MethodOption.Choice(nameof(IndirectOptions.Calibration), "india-1991|india-2014", "The published lines to apply").AlsoForTable,
            MethodOption.Switch(nameof(IndirectOptions.Fit), "Fit the lines to the groups' direct rates, or the table's tfr").AlsoForTable,
        ];

    internal override IEnumerable<PrintedTable?> Tables(View view)
    {
        var statistics = view.Rows(Measure.Intercept, Measure.Slope, Measure.RSquared, Measure.LooRmse);
        return
        [
            view.Across(
                    view.Result.Title,
                    [.. view.Result.Estimates.Except(statistics).Where(row => row.At is null or Measure.Pr1 or Measure.Pr2)],
                    [],
                    row =>
                        row.Measure switch
                        {
                            Measure.Tfr => $"TFR from {row.At}",
                            Measure.PercentDifference => $"% diff. {row.At}",
                            _ => view.Heading(row),
                        }
                )
                .Remarking(
                    "pr1: per cent with at most three children. pr2: mean number of children. The difference from the observed rate is in "
                        + "per cent of the prediction."
                ),
            view.Across(
                "Regressions of observed total fertility on each predictor",
                statistics,
                [new Stub("Predictor", row => row.At == Measure.Open60 ? "Open 60+ months, share" : view.InfoOf(row.At!).Heading)],
                view.Heading,
                "Populations"
            ),
        ];
    }

    internal override IEnumerable<Panel> Panels(View view) =>
        new Facets(
            view,
            [.. view.Rows(Measure.ObservedTfr, Measure.Tfr).Where(row => row.At is null or Measure.Pr1 or Measure.Pr2)],
            Look.Points,
            "",
            RatioCharts.Children
        )
        {
            Category = view.SeriesOf,
        }
            .Panels(_ => "", row => row.At is null ? Measure.Observed : $"from {row.At}")
            .Select(panel => panel with { IsHorizontal = true });
}
