using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>amenorrhoea</c> is offered, run and shown.</summary>
internal sealed class AmenorrhoeaEntry() : MethodEntry<AmenorrhoeaOptions>(Amenorrhoea.Estimate, ofTable: Amenorrhoea.Estimate)
{
    public override string Name => "amenorrhoea";

    public override string Purpose => "Postpartum amenorrhoea as a mixture of two gamma distributions";

    public override string Question => "How long does postpartum amenorrhoea last?";

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            MeasureInfo.Share(Measure.Share),
            MeasureInfo.Months(Measure.Mean, 2),
            MeasureInfo.Number(Measure.Shape),
            MeasureInfo.Months(Measure.Scale, 2),
            MeasureInfo.Months(Measure.OverallMean, 2),
            MeasureInfo.Number(Measure.LogLikelihood, 3),
            MeasureInfo.Count(Measure.Observed),
            MeasureInfo.Count(Measure.Expected, 1),
            MeasureInfo.Number(Measure.ChiSquare) with { Heading = "χ²" },
        ];

    internal override Method[] Results => [Method.Amenorrhoea];

    protected override MethodOption[] OwnOptions =>
        [
            MethodOption.Number(nameof(AmenorrhoeaOptions.Scale), "NUMBER", "Fix the scale of both components").AlsoForTable,
            MethodOption.Of(
                nameof(AmenorrhoeaOptions.Duration), OptionKind.Variable, "VAR", "The variable with the months of amenorrhoea"
            ).Usually(AmenorrhoeaOptions.DefaultDuration),
        ];

    internal override IEnumerable<PrintedTable?> Tables(View view) =>
        [
            view.Across(
                view.Result.Title,
                [
                    .. view.Rows(Measure.Share, Measure.Mean, Measure.Shape, Measure.Scale)
                        .Where(row => row.At == "1" || !IsAlone(view, row)),
                ],
                [new Stub("Component", row => IsAlone(view, row) ? "only"
                        : row.At == "1" ? "shorter"
                        : "longer")],
                view.Heading
            ),
            view.Across(
                "The mixture and its fit",
                view.Rows(Measure.OverallMean, Measure.LogLikelihood, Measure.ChiSquare),
                [],
                view.Heading,
                "Women"
            ),
            view.Across(
                "Observed and expected women",
                view.Rows(Measure.Observed, Measure.Expected),
                [new Stub("Duration", row => row.At!)],
                view.Heading
            ),
        ];

    internal override IEnumerable<Panel> Panels(View view) =>
        view.Rows(Measure.Observed, Measure.Expected) is [_, ..] counts
            ? new Facets(view, counts, Look.JoinedPoints, "Start of the bin of duration", "Women")
            {
                Position = row => double.Parse(row.At!.Split('-', '+')[0], CultureInfo.InvariantCulture),
            }.Panels(_ => "", row => row.Measure)
            : new Facets(view, view.Rows(Measure.Mean), Look.Points, "Component", "Mean (months)")
            {
                Category = row => row.At == "1" ? "shorter" : "longer",
            }.BySeries();

    /// <summary>Whether a row belongs to a fit of one gamma distribution.</summary>
    private static bool IsAlone(View view, Estimate row) =>
        view.Rows(Measure.Mean).Count(mean => mean.Value is not null && view.SeriesOf(mean) == view.SeriesOf(row)) == 1;
}
