using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>hazard</c> is offered, run and shown.</summary>
internal sealed class HazardEntry() : MethodEntry<HazardOptions>(HazardModel.Estimate, ofTable: HazardModel.Estimate)
{
    public override string Name => "hazard";

    public override string Purpose => "A piecewise constant hazard of the next birth";

    public override string Question => "How does the chance of a birth vary with the time since the last?";

    public override IReadOnlyList<(string Option, string Value)> Example => [("transition", "2-3"), ("knots", "18,30,48")];

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            MeasureInfo.Months(Measure.Knot),
            new(Measure.Hazard, "per month", 4),
            MeasureInfo.Months(Measure.ObservedMean),
            MeasureInfo.Months(Measure.ObservedSd) with { Heading = "Observed SD" },
            MeasureInfo.Months(Measure.Mean),
            MeasureInfo.Months(Measure.Sd) with { Heading = "Expected SD" },
            MeasureInfo.Ratio,
            MeasureInfo.Share(Measure.Progression),
            new(Measure.ActuarialHazard, "per month", 4),
        ];

    internal override Method[] Results => [Method.Hazard];

    protected override MethodOption[] OwnOptions =>
        [
            .. SharedOptions.OfSpells,
            MethodOption.Numbers(
                nameof(HazardOptions.Knots), "Where the hazard changes, if not at the 50th, 75th and 90th percentiles of closed intervals"
            ).AlsoForTable,
            MethodOption.Numbers(nameof(HazardOptions.Hazards), "Set the hazard of each piece in place of fitting it").AlsoForTable,
            MethodOption.Switch(nameof(HazardOptions.ClosedOnly), "Use closed intervals only, which overstates progression").AlsoForTable,
            MethodOption.Number(nameof(HazardOptions.Amenorrhoea), "WEEKS", "A dead time after each birth").AlsoForTable,
            MethodOption.Choice(nameof(HazardOptions.Unit), "years|months", "The unit of a table's durations").OnlyForTable,
            MethodOption.Of(
                nameof(HazardOptions.Ages),
                OptionKind.Table,
                "FILE",
                "For a table's ppr: women by age at entry, in the columns from, to, women"
            ).OnlyForTable,
        ];

    internal override MethodOption[] UnlistedOptions =>
        [MethodOption.Switch(nameof(HazardOptions.RatiosOnly), "Give only the ratios")];

    /// <summary>A table's durations are usually in years, which need more decimals.</summary>
    internal override MeasureInfo Refine(MeasureInfo measure, Estimate row) =>
        row.Transition is null && measure.Unit == MeasureInfo.Median.Unit ? measure with { Decimals = 3 } : measure;

    internal override IEnumerable<PrintedTable?> Tables(View view) =>
        [
            view.Across(
                view.Result.Title,
                view.Rows(Measure.Knot, Measure.Hazard),
                [Stub.Transition],
                row => $"{view.Heading(row)} {row.At}",
                "Spells"
            ),
            view.Across(
                    "Observed and expected intervals",
                    [
                        .. view.Rows(Measure.ObservedMean),
                        .. view.Rows(Measure.Mean),
                        .. view.Rows(Measure.ObservedSd, Measure.Sd),
                        .. view.Rows(Measure.Ppr),
                    ],
                    [Stub.Transition],
                    row => row.Measure == Measure.Mean ? "Expected mean" : view.Heading(row)
                )
                .Remarking("Observed: closed intervals only, which lack the long ones that the interview cut short."),
            view.Across("Chance of the next birth by age on entering the parity", view.Rows(Measure.Progression), [Stub.Transition], row =>
                $"Age {row.At}"
            )
                .Remarking(
                    "The hazard has no effect of age. These chances differ only by the time left before 45, so they are too high for "
                        + "older women."
                ),
            view.Across("Actuarial hazards", view.Rows(Measure.ActuarialHazard), [new Stub("Duration", row => row.At!)], _ => "Hazard"),
        ];

    internal override IEnumerable<Panel> Panels(View view)
    {
        var knots = view.Rows(Measure.Knot).ToLookup(row => (view.SeriesOf(row), row.Transition), row => row.Value!.Value);
        IEnumerable<Estimate> Steps(Estimate piece)
        {
            double[] edges = [0, .. knots[(view.SeriesOf(piece), piece.Transition)]];
            int index = int.Parse(piece.At!, CultureInfo.InvariantCulture);
            return new[] { edges[index - 1], index < edges.Length ? edges[index] : Math.Max(1, 1.5 * edges[^1]) }.Select(edge =>
                piece with { At = Wording.Number(edge) }
            );
        }
        string unit = view.Result.Title.EndsWith("years", StringComparison.Ordinal) ? "year" : "month";
        var facets = new Facets(
            view,
            [.. view.Rows(Measure.Hazard).SelectMany(Steps)],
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
}
