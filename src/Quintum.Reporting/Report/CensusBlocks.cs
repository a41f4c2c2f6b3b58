using Quintum.Data;
using Quintum.Results;
using Quintum.Studies;

namespace Quintum.Reporting;

/// <summary>The text, tables and charts of a report on a census.</summary>
internal sealed class CensusBlocks(Findings findings)
{
    private readonly View _view = findings[Topic.Cohorts]!;

    /// <summary>The whole population by age group, leaving out the rows for any other grouping.</summary>
    private View Whole => _view.Only(row => row.Group.SkipLast(1).All(name => name == Estimate.WholeSample)).ByLastGroup();

    /// <summary>The oldest age group that starts between 40 and 45, when childbearing is nearly complete. Null if none does.</summary>
    private string? CompletedAges =>
        field ??= _view
            .Result.Estimates.Select(row => row.Group[^1])
            .Distinct()
            .Where(ages => StartOf(ages) is >= 40 and <= 45)
            .MaxBy(StartOf);

    public Block?[] Headlines()
    {
        var whole = Whole;
        Estimate[] oldest = [.. whole.Result.Estimates.Where(row => row.Group[0] == CompletedAges)];
        (string Label, Func<Estimate, bool> Is)[] figures =
        [
            ("Mean children ever born", row => row.Measure == Measure.Mean),
            ("Per cent childless", row => row is { Measure: Measure.Share, At: "0" }),
            ("Share going from two children to three", row => row.Measure == Measure.Ppr && row.Transition == Transition.From(2)),
        ];
        string Of(Estimate row) => findings.Analysis.Surveys.Count > 1 ? $"{row.Survey}, women" : "women";
        var cards = figures.SelectMany(
            figure => oldest.Where(row => figure.Is(row) && whole.CanQuote(row)),
            (figure, row) => ($"{figure.Label}: {Of(row)} of {CompletedAges}", whole.Cell(row))
        );
        return
        [
            "A parity progression ratio is the share of the women with a given number of children who go on to have another. Here it "
                + "describes what the women of each age have done in their lives so far, and no single period.",
            cards.Any() ? new Cards([.. cards]) : null,
            whole.Tables()[0],
            findings.Notes(ListKind.Warnings, Topic.Cohorts),
        ];
    }

    public Block?[] Ratios()
    {
        var whole = Whole;
        bool hasGroups = findings.Analysis.Options.By.Count > 0;
        var ofOldest = _view.Only(row => row.Group[^1] == CompletedAges && row.Measure is Measure.Ppr or Measure.Mean);
        string Heading(Estimate row) => row.Transition?.ToString() ?? "Mean children";
        return
        [
            whole.Chart(),
            .. whole.Only(row => row.Measure is Measure.ProjectedPpr or Measure.ProjectedPart).Tables(),
            hasGroups ? ofOldest.Across($"Ratios of the women of {CompletedAges}, by group", ofOldest.Result.Estimates, [], Heading) : null,
            hasGroups ? Fold.Of("Every age group of every group", _view.Tables()) : null,
        ];
    }

    public Block?[] FamilySize() =>
        Whole.Only(row => row.Measure is Measure.Share or Measure.Mean).Tables() is [_, ..] tables
            ? [.. tables]
            : ["No family sizes are given, since the women who were asked are not all women."];

    private static int? StartOf(string ages) => ClassLabel.Parse(ages)?.First;
}
