namespace Quintum;

/// <summary>How <c>rates</c> is offered, run and shown.</summary>
internal sealed class RatesEntry : MethodEntry<RateOptions>
{
    public override string Name => "rates";

    public override string Purpose => "Direct age-specific and total fertility rates, as in DHS reports";

    public override string Question => "What is the usual fertility rate?";

    public override IReadOnlyList<(string Option, string Value)> Example => [("by", "v025"), ("variance", "jk1")];

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            new(Measure.Asfr, "births per woman-year", 0) { Factor = 1000 },
            MeasureInfo.Children(Measure.Tfr),
        ];

    internal override Method[] Results => [Method.Rates];

    protected override MethodOption[] OwnOptions =>
        [
            MethodOption
                .Whole<RateOptions>(nameof(RateOptions.Window), "MONTHS", SharedOptions.WindowSummary, (options, value) =>
                    options with
                    {
                        Window = value,
                    }
                )
                .Usually("36"),
            MethodOption.Years<RateOptions>(nameof(RateOptions.Years), SharedOptions.YearsSummary, (options, value) =>
                options with
                {
                    Years = value,
                }
            ),
        ];

    protected override Result Estimate(Survey survey, RateOptions options) => FertilityRates.Estimate(survey, options);

    internal override IEnumerable<PrintedTable?> Tables(View view) =>
        [
            view.ListOrAcross(view.Result.Title, view.Result.Estimates, new Stub("Age", row => row.At ?? "TFR"), "Women")
                .Remarking($"Rates are births per 1,000 woman-years. TFR: {AgesOfTotal(view)}"),
        ];

    internal override IEnumerable<Panel> Panels(View view) =>
        new Facets(view, view.Rows(Measure.Asfr), Look.JoinedPoints, "Age (years)", "Births per 1,000 woman-years")
        {
            Category = row => row.At!,
        }.BySeries();

    /// <summary>What a direct total stands for: an age at which nobody was observed adds nothing to it.</summary>
    public static string AgesOfTotal(View view)
    {
        var rates = view.Rows(Measure.Asfr);
        if (rates.All(row => row.Value is not null))
            return "total fertility per woman, ages 15 to 49.";
        var observed = rates.GroupBy(view.SeriesOf).Select(series => series.Where(row => row.Value is not null).Select(row => row.At!));
        return observed.DistinctBy(ages => string.Concat(ages)).ToArray() is [var same] && same.Any()
            ? $"births per woman from age {same.First()[..2]} to {same.Last()[^2..]} only, since no woman was observed at the other ages."
            : "total fertility per woman; where it has a gap, it lacks the ages at which no woman was observed, and is too low.";
    }
}
