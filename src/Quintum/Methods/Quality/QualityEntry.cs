using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>quality</c> is offered, run and shown.</summary>
internal sealed class QualityEntry() : MethodEntry<AnalysisOptions>((survey, _) => DataQuality.Check(survey))
{
    public override string Name => "quality";

    public override string Purpose => "Checks of the quality of birth histories";

    public override string Question => "Can the dates be trusted?";

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            MeasureInfo.Count(Measure.Births),
            MeasureInfo.Percent(Measure.NotStated) with { Heading = "Children ever born not stated, %" },
            MeasureInfo.Number(Measure.BirthRatio, 0),
            MeasureInfo.Number(Measure.SexRatio, 0) with { Heading = "Boys born per 100 girls" },
            MeasureInfo.Count(Measure.ShortIntervals) with { Heading = "Intervals under 7 months" },
            MeasureInfo.Count(Measure.BirthsBefore10) with { Heading = "Births before age 10" },
            MeasureInfo.Count(Measure.BirthsBeforeUnion) with { Heading = "First births before any union" },
            MeasureInfo.Count(Measure.DisagreeingHistories) with { Heading = "Histories that disagree with children ever born" },
        ];

    internal override Method[] Results => [Method.Quality];

    protected override MethodOption[] OwnOptions => [];

    internal override IEnumerable<PrintedTable?> Tables(View view) =>
        [
            view.Across(
                view.Result.Title,
                [.. view.Result.Estimates.Where(row => row.Period is null)],
                [new Stub("Check", view.Heading)],
                _ => "Value",
                "Cases checked"
            ),
            view.Across(
                    "Births by calendar year",
                    view.Rows(Measure.Births, Measure.BirthRatio),
                    [new Stub("Year", row => row.Period!)],
                    view.Heading
                )
                .Remarking("Unweighted. Birth ratio: 100 × the year's births over the mean of the years beside it."),
        ];

    internal override IEnumerable<Panel> Panels(View view) =>
        new Facets(view, view.Rows(Measure.Births), Look.JoinedPoints, "Year", "Births reported")
        {
            Position = row => YearRange.Parse(row.Period!).First,
        }.BySeries();
}
