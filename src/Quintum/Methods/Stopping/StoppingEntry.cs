using Quintum.Results;

namespace Quintum.Methods;

/// <summary>How <c>stopping</c> is offered, run and shown.</summary>
internal sealed class StoppingEntry()
    : MethodEntry<StoppingOptions>(Stopping.Estimate, ofTable: (table, options) => Stopping.Estimate(table, options.GivenChain))
{
    public override string Name => "stopping";

    public override string Purpose => "The shares of women who stop at each parity";

    public override string Question => "What family sizes result?";

    public override IReadOnlyList<(string Option, string Value)> Example => [("against-years", "2010-2014")];

    public override IReadOnlyList<MeasureInfo> Measures =>
        [
            MeasureInfo.Percent(Measure.Stopped) with { IsFamilySize = true },
            MeasureInfo.Percent(Measure.NeverMarried),
            new(Measure.Pr1, "per cent", 1) { Heading = Measure.Pr1, IsFamilySize = true },
            MeasureInfo.Children(Measure.Pr2) with { Heading = Measure.Pr2 },
            MeasureInfo.Percent(Measure.Change) with { IsFamilySize = true },
        ];

    internal override Method[] Results => [Method.Stopping];

    protected override MethodOption[] OwnOptions =>
        [
            .. SharedOptions.OfChain,
            .. SharedOptions.OfPeriod,
            SharedOptions.Chain.AlsoForTable with { StoredIn = nameof(StoppingOptions.GivenChain) },
            .. SharedOptions.OfComparison,
        ];

    /// <summary>A change is in the unit of what changed.</summary>
    internal override MeasureInfo Refine(MeasureInfo measure, Estimate row) =>
        row is { Measure: Measure.Change, At: Measure.Pr1 or Measure.Pr2 } ? Measures.First(other => other.Name == row.At) : measure;

    internal override IEnumerable<PrintedTable?> Tables(View view) => [Shares(view)];

    internal override IEnumerable<Panel> Panels(View view)
    {
        string Label(Estimate row) => string.Join(", ", new[] { view.SeriesOf(row), row.Period }.Where(part => part is { Length: > 0 }));
        var facets = new Facets(view, view.Rows(Measure.NeverMarried, Measure.Stopped), Look.Bars, "Children", "Per cent of women")
        {
            Category = row => row.At ?? "No union",
        };
        return facets.Rows.Where(row => !view.Withholds(row)).Select(Label).Distinct().Count() <= 3
            ? facets.Panels(_ => "", Label)
            : facets.Panels(Label, _ => "");
    }

    private static PrintedTable? Shares(View view)
    {
        static string Share(Estimate row) =>
            (row.At ?? row.Measure) is var name && name == Measure.NeverMarried ? "Never married" : name;
        return (
            view.Rows(Measure.Change).Length == 0
                ? view.ListOrAcross(view.Result.Title, view.Result.Estimates, new Stub("Children", Share), "Women")
                : view.Across(
                    view.Result.Title,
                    view.Result.Estimates,
                    [new Stub("Period", row => row.Measure == Measure.Change ? Measure.Change : row.Period ?? "before the survey")],
                    Share
                )
        ).Remarking(
            "Per cent of all women who stop at each number of children. pr1: per cent with at most three. pr2: mean number, "
                + "counting 7+ as 8."
        );
    }
}
