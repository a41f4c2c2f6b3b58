namespace Quintum.Reporting;

/// <summary>The findings of one survey in words. A figure keeps its flags, and one that a table would withhold is left out.</summary>
internal sealed class Sentences(Findings findings, Survey survey)
{
    private static readonly string[] Ordinals = ["first", "second", "third", "fourth"];
    private readonly FullAnalysisOptions _options = findings.Analysis.Options;

    public string Level() => Joined(Total(), Progression(), Spacing());

    public string GroupsAndCourse() => Joined(Groups(), Course(), WhyTotalsDiffer());

    private static string Joined(params string?[] sentences) => string.Join(" ", sentences.OfType<string>());

    private static string Number(double? value, int decimals = 2) => View.Format(value!.Value, decimals).Replace('-', '−');

    /// <summary>What follows a figure in parentheses: anything given, and then its flags.</summary>
    private static string Aside(Estimate row, params string?[] first)
    {
        string[] flags = [.. CaveatWords.InBrief(row.Caveats)];
        string?[] parts = [.. first, flags.Length == 0 ? null : $"flagged: {string.Join(", ", flags)}"];
        return string.Join("; ", parts.OfType<string>()) is { Length: > 0 } aside ? $" ({aside})" : "";
    }

    private static string? Interval(Estimate row, int decimals = 2) =>
        row.Lower is null ? null : $"95% interval {Number(row.Lower, decimals)} to {Number(row.Upper, decimals)}";

    private Estimate[] All(Topic topic, string measure) =>
        findings[topic] is { } view ? [.. view.Rows(measure).Where(row => row.Survey == survey.Name)] : [];

    private Estimate[] Shown(Topic topic, string measure) =>
        Array.FindAll(All(topic, measure), row => row.Value is not null && !findings[topic]!.Withholds(row));

    private Estimate[] Whole(Topic topic, string measure) => Array.FindAll(Shown(topic, measure), View.IsWhole);

    private string? Total()
    {
        if (Whole(Topic.PeriodRatios, Measure.Tfr) is [var total])
            return $"At the rates of progression in {_options.Period.Description}, a woman would have {Number(total.Value)} "
                + $"{(_options.Twins == Twins.Together ? "deliveries" : "children")}{Aside(total, Interval(total))}.";
        return Array.Find(All(Topic.PeriodRatios, Measure.Tfr), View.IsWhole) is { } withheld
            ? $"These ratios give no total fertility that can be quoted{Aside(withheld)}."
            : null;
    }

    private string? Progression()
    {
        string Step(Estimate row) =>
            Invariant($"{100 * row.Value:0}% go from a {Ordinals[row.Transition!.Value.Order - 1]} birth to a ")
            + $"{Ordinals[row.Transition.Value.Order]}{Aside(row)}";
        string[] steps =
        [
            .. Whole(Topic.PeriodRatios, Measure.Ppr)
                .Where(row => row.Transition is { IsPooled: false, Order: >= 1 and <= 3 })
                .Select(Step),
        ];
        return steps.Length == 0
            ? null
            : $"Within {_options.Horizon} months{(_options.MaxAge is { } age ? $" and before age {age}" : "")}, "
                + $"{string.Join(", ", steps[..^1])}{(steps.Length > 1 ? " and " : "")}{steps[^1]}.";
    }

    private string? Spacing() =>
        Array.Find(Whole(Topic.RecentIntervals, Measure.Median), row => row.Transition == Transition.From(1)) is { } median
            ? $"At the pace of {(_options.Period with { MaxAge = null }).Description}, half of the mothers of one child have a second "
                + $"within {Number(median.Value, 1)} months{Aside(median, Interval(median, 1))}."
            : null;

    private string? Groups()
    {
        Estimate[] groups = [.. Shown(Topic.PeriodRatios, Measure.Tfr).Where(row => !View.IsWhole(row)).OrderBy(row => row.Value)];
        if (groups is not [var lowest, .., var highest])
            return null;
        string Named(Estimate row) => Number(row.Value) + Aside(row, string.Join(", ", findings[Topic.PeriodRatios]!.NamesOf(row)));
        int all = All(Topic.PeriodRatios, Measure.Tfr).Count(row => !View.IsWhole(row));
        string which = groups.Length < all ? $"the {groups.Length} of {all} groups that have a total" : "the groups";
        string overlap = lowest.Upper >= highest.Lower ? "; their intervals overlap" : "";
        return $"Among {which}, total fertility runs from {Named(lowest)} to {Named(highest)}{overlap}.";
    }

    private string? Course()
    {
        if (Whole(Topic.Change, Measure.Difference) is not [var change] || Whole(Topic.Change, Measure.Tfr) is not [var before, var after])
            return null;
        int[] heaped = findings.Analysis.UnevenYears[survey];
        if (heaped.Any(YearRange.Parse(before.Period!).Contains))
            return "No change over time is quoted, since every earlier period holds a year whose births look heaped or displaced.";

        string? unevenEnd = heaped.Any(YearRange.Parse(after.Period!).Contains) ? "its dates look heaped or displaced" : null;
        string course =
            $"The trend model puts total fertility at {Number(before.Value)} in {before.Period}{Aside(before)} and "
                + $"{Number(after.Value)} in "
            + $"{after.Period}{Aside(after, unevenEnd)}, a change of {Number(change.Value)}{Aside(change, Interval(change))}";
        if (change.Lower <= 0 && change.Upper >= 0)
            return $"{course}, which is within sampling error.";
        return Whole(Topic.Change, Measure.Contribution).MaxBy(row => row.Value * change.Value) is { } largest
            ? $"{course}; the largest part, {Number(largest.Value)}{Aside(largest.Without(change.Caveats))}, comes from the transition "
                + $"{largest.Transition}."
            : $"{course}.";
    }

    private string? WhyTotalsDiffer()
    {
        string? direct = Whole(Topic.Rates, Measure.Tfr) is [var rate]
            ? $"The direct rate, {Number(rate.Value)}{Aside(rate)}, counts every child by the mother's age alone, in "
                + $"{_options.ForRates.Period.Description}."
            : null;
        string? model = Whole(Topic.ModelTrend, Measure.Tfr) is [.., var latest]
            ? $"The model's {Number(latest.Value)}{Aside(latest)} is for {latest.Period}, and allows for age as well as parity "
                + "and duration."
            : null;
        return Whole(Topic.PeriodRatios, Measure.Tfr) is [var total] && (direct ?? model) is not null
            ? Joined(
                $"The totals differ because they measure different things. The {Number(total.Value)} from the ratios goes by "
                    + "parity and the "
                    + "time since the last birth, and takes no account of the age at which women reach each parity.",
                direct,
                model
            )
            : null;
    }
}
