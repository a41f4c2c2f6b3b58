namespace Quintum.Reporting;

/// <summary>
/// The main figures of one survey, and sentences that state them. A figure that a table would withhold is left out of the sentences.
/// </summary>
internal sealed class Headlines(Findings findings, Survey survey)
{
    private static readonly string[] Ordinals = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh"];

    public IEnumerable<object?> Blocks()
    {
        (string Label, Topic Topic, string Measure, Transition? Transition)[] wanted =
        [
            ("Total fertility, from the ratios", Topic.PeriodRatios, Totals.ByBirth, null),
            ("Total fertility, direct rate", Topic.Rates, Totals.ByBirth, null),
            ("Share going from two children to three", Topic.PeriodRatios, "ppr", Transition.From(2)),
            ("Median age at first birth, years", Topic.Intervals, "median", Transition.FirstBirth),
            ("Median months from first birth to second", Topic.Intervals, "median", Transition.From(1)),
        ];
        var cards = wanted
            .SelectMany(card =>
                Whole(card.Topic, card.Measure)
                    .Where(row => row.Transition == card.Transition)
                    .Select(row => (card.Label, findings[card.Topic]!.Cell(row)))
            )
            .ToArray();
        return
        [
            findings.Analysis.Surveys.Count > 1 ? $"{survey.Name}, {survey.LastInterview.Year}:" : null,
            new Cards(cards),
            string.Join(
                " ",
                new[]
                {
                    Level(),
                    Progression(),
                    Groups(),
                    Course(),
                    Caution(wanted.SelectMany(card => Whole(card.Topic, card.Measure).Where(row => row.Transition == card.Transition))),
                }.OfType<string>()
            ),
        ];
    }

    private static string Two(double? value) => View.Format(value!.Value, 2).Replace('-', '−');

    private static string Range(Estimate row) => row.Lower is null ? "" : $" (95% interval {Two(row.Lower)} to {Two(row.Upper)})";

    private static string? Caution(IEnumerable<Estimate> rows) =>
        View.FootnotesOf(rows).ToArray() is [_, ..] marks ? $"Marks on the figures above: {string.Join(" ", marks)}" : null;

    private Estimate[] Shown(Topic topic, string measure) =>
        findings[topic] is { } view
            ? [.. view.Rows(measure).Where(row => row.Survey == survey.Name && row.Value is not null && !view.Withholds(row))]
            : [];

    private Estimate[] Whole(Topic topic, string measure) => Array.FindAll(Shown(topic, measure), View.IsWhole);

    private string? Level() =>
        Whole(Topic.PeriodRatios, Totals.ByBirth) is [var total]
            ? $"At the rates of progression in {findings.Analysis.Options.Period.Description}, a woman would have {Two(total.Value)} "
                + $"deliveries{Range(total)}."
                + (
                    Whole(Topic.Rates, Totals.ByBirth) is [var direct]
                        ? $" The direct rate, which counts by age and includes twins, is {Two(direct.Value)}."
                        : ""
                )
            : null;

    private string? Progression()
    {
        string[] steps =
        [
            .. Whole(Topic.PeriodRatios, "ppr")
                .Where(row => row.Transition is { IsPooled: false, Order: >= 1 and <= 3 })
                .Select(row =>
                    Invariant($"{100 * row.Value:0}% go from a {Ordinals[row.Transition!.Value.Order - 1]} birth to a ")
                        + Invariant($"{Ordinals[row.Transition.Value.Order]}")
                ),
        ];
        return steps.Length == 0
            ? null
            : $"Within {findings.Analysis.Options.Horizon} months, "
                + $"{string.Join(", ", steps[..^1])}{(steps.Length > 1 ? " and " : "")}{steps[^1]}.";
    }

    private string? Groups()
    {
        Estimate[] groups = [.. Shown(Topic.PeriodRatios, Totals.ByBirth).Where(row => !View.IsWhole(row)).OrderBy(row => row.Value)];
        string NameOf(Estimate row) => string.Join(", ", findings[Topic.PeriodRatios]!.NamesOf(row));
        return groups is [var lowest, .., var highest]
            ? "Among the "
                + $"groups{(groups.Length < findings[Topic.PeriodRatios]!.Rows(Totals.ByBirth).Count(row => row.Survey == survey.Name) - 1 ? " that have a total" : "")}, "
                + $"total fertility runs from {Two(lowest.Value)} ({NameOf(lowest)}) to {Two(highest.Value)} ({NameOf(highest)})."
            : null;
    }

    private string? Course()
    {
        if (Whole(Topic.Change, "difference") is not [var change] || Whole(Topic.Change, Totals.ByBirth) is not [var before, var after])
            return null;
        string course =
            $"The model puts total fertility at {Two(before.Value)} in {before.Period} and {Two(after.Value)} in {after.Period}, a change "
                + $"of {Two(change.Value)}{Range(change)}";
        return change.Lower <= 0 && change.Upper >= 0 ? course + ", which is within sampling error."
            : Whole(Topic.Change, "contribution").MaxBy(row => row.Value * change.Value) is { } largest
                ? $"{course}; the largest part, {Two(largest.Value)}, comes from the transition {largest.Transition}."
            : course + ".";
    }
}
