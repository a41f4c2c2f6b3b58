using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>rates</c> is offered, run and shown.</summary>
internal sealed class RatesEntry() : MethodEntry<RateOptions>(FertilityRates.Estimate)
{
    public override string Name => "rates";

    public override string Purpose => "Direct age-specific and total fertility rates, as in DHS reports";

    public override string Question => "What is the usual fertility rate?";

    public override IReadOnlyList<(string Option, string Value)> Example => [("by", "v025"), ("variance", "jk1")];

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            new(Measure.Asfr, "births per woman-year", 0) { Factor = 1000 },
            MeasureInfo.Children(Measure.Tfr),
            MeasureInfo.Count(Measure.Births, 1),
            MeasureInfo.Count(Measure.WomanYears, 1) with { Heading = "Woman-years" },
            MeasureInfo.Count(Measure.UnweightedWomanYears, 1) with { Heading = "Unweighted" },
            new(Measure.Gfr, "births per woman-year", 0) { Factor = 1000, IsFamilySize = true },
            MeasureInfo.MeanAge,
            MeasureInfo.Number(Measure.Deft),
        ];

    internal override Method[] Results => [Method.Rates];

    protected override MethodOption[] OwnOptions =>
        [
            SharedOptions.Window.Usually("36"),
            SharedOptions.Years,
            MethodOption.Whole(nameof(RateOptions.Periods), "N", "Give this many windows, going back from the interview"),
            MethodOption.Whole(nameof(RateOptions.Step), "YEARS", "Split the calendar years into periods of this length"),
            MethodOption.Whole(nameof(RateOptions.AgeStep), "YEARS", "The width of the age groups: 5, or 1 for single ages").Usually("5"),
            MethodOption.Switch(
                nameof(RateOptions.Full), "Add births, woman-years, the general fertility rate, the mean age and design effects"
            ),
        ];

    internal override IEnumerable<PrintedTable?> Tables(View view)
    {
        var rates = view.Rows(Measure.Asfr, Measure.Tfr, Measure.Gfr, Measure.MeanAgeYears);
        var age = new Stub("Age", row =>
            row.At ?? (row.Measure == Measure.MeanAgeYears ? view.Heading(row) : row.Measure.ToUpperInvariant())
        );
        Stub[] period = HasPeriods(view) ? [Stub.Period] : [];
        string? general = view.Rows(Measure.Gfr).Length > 0 ? "GFR: all births per 1,000 woman-years at ages 15 to 44." : null;
        var counts = view.Rows(Measure.Births, Measure.WomanYears, Measure.UnweightedWomanYears);
        return
        [
            (
                period.Length > 0
                    ? view.Across(view.Result.Title, rates, period, age.Text, "Women")
                    : view.ListOrAcross(view.Result.Title, rates, age, "Women")
            ).Remarking($"Rates are births per 1,000 woman-years. TFR: {RatioTables.AgesOfTotal(view)}", general),
            view.Across("Births and woman-years", counts, [.. period, age], view.Heading),
            view.Across("Design effects", view.Rows(Measure.Deft), period, row => row.At!.ToUpperInvariant())
                .Remarking("The standard error over that of as many women drawn singly, with equal chances."),
        ];
    }

    internal override IEnumerable<Panel> Panels(View view)
    {
        var rates = view.Rows(Measure.Asfr);
        var facets = new Facets(view, rates, Look.JoinedPoints, "Age (years)", "Births per 1,000 woman-years")
        {
            Category = row => row.At!,
            Position = rates[0].At!.Length > 2 ? null : row => double.Parse(row.At!, CultureInfo.InvariantCulture),
        };
        return HasPeriods(view) ? facets.Panels(view.SeriesOf, row => row.Period!) : facets.BySeries();
    }

    private static bool HasPeriods(View view) =>
        view.Result.Estimates.GroupBy(row => row.Survey).Any(survey => survey.DistinctBy(row => row.Period).Skip(1).Any());
}
