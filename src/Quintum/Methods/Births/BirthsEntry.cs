using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>births</c> is offered, run and shown.</summary>
internal sealed class BirthsEntry() : MethodEntry<BirthOptions>(RecentBirths.Estimate)
{
    private static readonly Stub Order = new("Transition", row => row.Transition?.ToString() ?? "All");

    public override string Name => "births";

    public override string Purpose => "The births of a period by the interval before them, as in DHS reports, and their sex ratio";

    public override string Question => "How long were the intervals that ended lately?";

    public override IReadOnlyList<(string Option, string Value)> Example => [("by", "v025")];

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            MeasureInfo.Percent(Measure.Share),
            MeasureInfo.Median,
            new(Measure.SexRatio, "boys per 100 girls", 1),
        ];

    internal override Method[] Results => [Method.Births];

    protected override MethodOption[] OwnOptions =>
        [
            SharedOptions.Transitions,
            SharedOptions.MaxParity,
            SharedOptions.Twins,
            MethodOption.Whole(nameof(BirthOptions.Window), "MONTHS", "The period as months up to each interview").Usually("60"),
            SharedOptions.Years,
            MethodOption.Of(
                nameof(BirthOptions.Bands),
                OptionKind.Numbers,
                "LIST",
                "The months at which bands of intervals begin, if not 18,24,36,48,60"
            ) with { Reader = value => value.ParsedItems(StartOfBand).SkipWhile(start => start == 0).ToArray() },
        ];

    public override bool NeedsChildDetails(AnalysisOptions options) => true;

    internal override IEnumerable<PrintedTable?> Tables(View view) =>
        [
            view.Across(view.Result.Title, view.Rows(Measure.Share, Measure.Median), [Order], row => row.At ?? view.Heading(row), "Births")
                .Remarking(
                    "Per cent of births by months since the delivery before, and the median. First births are left out. These are closed "
                        + "intervals only, so the median is shorter than a life table's."
                ),
            view.ListOrAcross("Boys born per 100 girls", view.Rows(Measure.SexRatio), Order, "Births"),
        ];

    internal override IEnumerable<Panel> Panels(View view)
    {
        var shares = view.Rows(Measure.Share);
        if (shares.Length == 0)
            return new Facets(view, view.Rows(Measure.SexRatio), Look.Points, "Transition", "Boys per 100 girls").BySeries();
        Estimate[] drawn = Array.FindAll(shares, row => row.Transition is null) is [_, ..] ofAll ? ofAll : shares;
        var facets = new Facets(view, drawn, Look.Bars, "Months since the birth before", "Per cent of births")
        {
            Category = row => row.At!,
        };
        return facets.HasManySeries
            ? facets.Panels(row => $"{view.SeriesOf(row)} {row.Transition}".TrimEnd(), _ => "")
            : facets.Panels(View.StepOf, view.SeriesOf);
    }

    /// <summary>A band is given by its first month, or as it is printed, such as 18-23 or 60+.</summary>
    private static int StartOfBand(string band) =>
        int.TryParse(band.Split('-', '+')[0], CultureInfo.InvariantCulture, out int month)
            ? month
            : throw new BadCallException($"{Wording.Quote(band)} is not a number of months.");
}
