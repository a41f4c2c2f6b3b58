using Quintum.Results;
using Quintum.Studies;

namespace Quintum.Reporting;

/// <summary>One survey's findings in words. Figures are quoted with their caveats, and those unfit to quote are left out.</summary>
internal sealed class Sentences(Findings findings, Survey survey)
{
    private static readonly string[] Ordinals = ["first", "second", "third", "fourth"];
    private readonly FullAnalysisOptions _options = findings.Analysis.Options;

    public string Level() => Joined(Total(), Progression(), Spacing());

    public string GroupsAndCourse() => Joined(Groups(), ChangeOverTime(), WhatTotalsMeasure());

    private static string Joined(params string?[] sentences) => string.Join(" ", sentences.OfType<string>());

    private static string Number(double? value, int decimals = 2) => View.Format(value!.Value, decimals).Replace('-', '−');

    /// <summary>A whole percentage, unless rounding would turn nearly all into all, or a few into none.</summary>
    private static string Percent(double share) => Number(100 * share, share is (> 0 and < 0.005) or (>= 0.995 and < 1) ? 1 : 0) + "%";

    /// <summary>The parentheses after a figure: the given details, then the estimate's caveats. Empty if there are neither.</summary>
    private static string Aside(Estimate row, params string?[] details)
    {
        string[] flags = [.. CaveatWords.InBrief(row.Caveats)];
        string?[] parts = [.. details, flags.Length == 0 ? null : $"flagged: {string.Join(", ", flags)}"];
        return string.Join("; ", parts.OfType<string>()) is { Length: > 0 } aside ? $" ({aside})" : "";
    }

    private static string? Interval(Estimate row, int decimals = 2) =>
        row.Lower is null ? null : $"95% interval {Number(row.Lower, decimals)} to {Number(row.Upper, decimals)}";

    private static bool IsWithinError(Estimate difference) => difference.Lower <= 0 && difference.Upper >= 0;

    private Estimate[] All(Topic topic, string measure) =>
        findings[topic] is { } view ? [.. view.Rows(measure).Where(row => row.Survey == survey.Name)] : [];

    private Estimate[] Quotable(Topic topic, string measure) => Array.FindAll(All(topic, measure), row => findings[topic]!.CanQuote(row));

    private Estimate[] Overall(Topic topic, string measure) => Array.FindAll(Quotable(topic, measure), View.IsWhole);

    private string? Total()
    {
        if (Overall(Topic.PeriodRatios, Measure.Tfr) is [var total])
            return $"At the rates of progression in {_options.PeriodOfRatios.Description}{_options.HorizonWords}, a woman would have "
                + $"{Number(total.Value)} {(_options.Twins == Twins.Together ? "deliveries" : "children")}{Aside(total, Interval(total))}.";
        if (Array.Find(All(Topic.PeriodRatios, Measure.Tfr), View.IsWhole) is not { } withheld)
            return null;
        bool modelHelps =
            withheld.Caveats.HasFlag(Caveats.AgeTruncated) && _options.Years is not null
            && Overall(Topic.ModelTrend, Measure.Tfr).Length > 0;
        return Joined(
            $"The ratios of {_options.PeriodOfRatios.Description} give no total fertility that can be quoted{Aside(withheld)}.",
            modelHelps ? "For past years use the model under 'The trend', which takes the older ages from later years." : null
        );
    }

    private string? Progression()
    {
        string Step(Estimate row) =>
            $"{Percent(row.Value!.Value)} go from a {Ordinals[row.Transition!.Value.Order - 1]} birth to a "
            + $"{Ordinals[row.Transition.Value.Order]}{Aside(row)}";
        string[] steps =
        [
            .. Overall(Topic.PeriodRatios, Measure.Ppr)
                .Where(row => row.Transition is { IsPooled: false, Order: >= 1 and <= 3 })
                .Select(Step),
        ];
        string rates = Total() is null ? $"the rates of {_options.PeriodOfRatios.Time}" : "those rates";
        return steps.Length == 0
            ? null
            : $"At {rates}, within {_options.Horizon} months{(_options.MaxAge is { } age ? $" and before age {age}" : "")}, "
                + $"{string.Join(", ", steps[..^1])}{(steps.Length > 1 ? " and " : "")}{steps[^1]}.";
    }

    private string? Spacing() =>
        Array.Find(Overall(Topic.RecentIntervals, Measure.Median), row => row.Transition == Transition.From(1)) is { } median
            ? $"At the pace of {_options.PeriodOfRatios.Time}, half of the mothers of one child have a second "
                + $"within {Number(median.Value, 1)} months{Aside(median, Interval(median, 1))}."
            : null;

    private string? Groups()
    {
        var view = findings[Topic.PeriodRatios]!.Only(row => row.Survey == survey.Name);
        var groups = GroupTotals.Ranked(view);
        if (groups is not [var lowest, .., var highest])
            return null;
        string Named(Estimate row) => Number(row.Value) + Aside(row, string.Join(", ", view.NamesOf(row)));
        int all = view.Rows(Measure.Tfr).Count(row => !View.IsWhole(row));
        string which = groups.Length < all ? $"the {groups.Length} of {all} groups whose total can be quoted" : "the groups";
        return Joined($"Among {which}, total fertility runs from {Named(lowest)} to {Named(highest)}.", Gap(groups.Length));
    }

    /// <summary>Tests the highest group against the lowest by the interval of their difference, not by overlap of intervals.</summary>
    private string? Gap(int groups)
    {
        if (Quotable(Topic.WidestGap, Measure.Difference) is not [{ Lower: not null } gap])
            return null;
        string verdict =
            IsWithinError(gap) ? ", which is within sampling error"
            : groups == 2 ? ", which is more than sampling error"
            : $"; the interval does not allow for their being picked as the extremes of {groups} groups";
        return $"The two differ by {Number(gap.Value)}{Aside(gap, Interval(gap))}{verdict}.";
    }

    private string? ChangeOverTime()
    {
        if (Array.Find(All(Topic.Change, Measure.Difference), View.IsWhole) is not { } change)
            return null;
        if (change.Caveats.HasFlag(Caveats.AgeTruncated))
            return "No change over time is quoted, since the earlier periods lack the older women.";
        if (!findings[Topic.Change]!.CanQuote(change) || Overall(Topic.Change, Measure.Tfr) is not [var before, var after])
            return null;
        int[] heaped = findings.Analysis.UnevenYears[survey];
        if (heaped.Any(before.Years!.Value.Contains))
            return "No change over time is quoted, since each earlier period that could serve holds a year whose births look heaped "
                + "or displaced.";

        string? unevenEnd = heaped.Any(after.Years!.Value.Contains) ? "its dates look heaped or displaced" : null;
        string course =
            $"The trend model puts total fertility at {Number(before.Value)} in {before.Period}{Aside(before)} and "
            + $"{Number(after.Value)} in {after.Period}{Aside(after, unevenEnd)}, "
            + $"a change of {Number(change.Value)}{Aside(change, Interval(change))}";
        if (IsWithinError(change))
            return $"{course}, which is within sampling error.";
        // The transition that contributes most in the direction of the change.
        var largest = All(Topic.Change, Measure.Contribution).Where(View.IsWhole).MaxBy(row => row.Value * change.Value);
        return largest is not null && findings[Topic.Change]!.CanQuote(largest)
            ? $"{course}; the largest part, {Number(largest.Value)}{Aside(largest.Without(change.Caveats))}, comes from the transition "
                + $"{largest.Transition}."
            : $"{course}.";
    }

    private string? WhatTotalsMeasure()
    {
        string? direct = Overall(Topic.Rates, Measure.Tfr) is [var rate]
            ? $"The direct rate, {Number(rate.Value)}{Aside(rate)}, counts every child by the mother's age alone, in "
                + $"{_options.PeriodOfRates.Description}."
            : null;
        string? model = Overall(Topic.ModelTrend, Measure.Tfr) is [.., var latest]
            ? $"The model's {Number(latest.Value)}{Aside(latest)} is for {latest.Period}, and allows for age as well as parity "
                + "and duration."
            : null;
        return Overall(Topic.PeriodRatios, Measure.Tfr) is [var total] && (direct ?? model) is not null
            ? Joined(
                $"The totals measure different things, and need not agree. The {Number(total.Value)} from the ratios goes by parity and "
                    + "the time since the last birth, and takes no account of the age at which women reach each parity.",
                direct,
                model
            )
            : null;
    }
}
