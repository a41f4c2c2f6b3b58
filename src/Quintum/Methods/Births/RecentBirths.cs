using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;

namespace Quintum;

/// <summary>The options of <see cref="RecentBirths"/>. The horizon plays no part.</summary>
public sealed record BirthOptions : SpellOptions
{
    /// <summary>The period as a number of months up to each interview, whose own month is one of them. The default is 60.</summary>
    public int? Window { get; init; }

    /// <summary>The period as calendar years, in place of <see cref="Window"/>.</summary>
    public YearRange? Years { get; init; }

    /// <summary>The month at which each band of intervals but the first begins. The default is that of DHS reports.</summary>
    public IReadOnlyList<int> Bands { get; init; } = [18, 24, 36, 48, 60];

    internal Period Period => new(Years is null ? Window ?? 60 : null, Years);

    internal override Scope TimeCovered(Survey survey, int[] women) =>
        Period is { Window: { } window } period ? Scope.BeforeInterviews(survey, period.Time, window - 1, 0) : new Scope();

    internal override void Validate()
    {
        base.Validate();
        new Period(Window, Years).Validate();
        Require.That(
            Bands.Count > 0 && Bands.Prepend(0).Zip(Bands).All(pair => pair.First < pair.Second && pair.Second <= BirthTally.Longest),
            $"`Bands` must be rising months up to {BirthTally.Longest}, at which bands begin, such as 18,24,36."
        );
        Require.That(!Transitions.Any(transition => transition.NeedsUnion), "`Transitions`: births are classed by parity, from 0-1 on.");
    }
}

/// <summary>The births of a period by the interval that they ended, as in DHS reports, and their sex ratio.</summary>
public static class RecentBirths
{
    /// <summary>
    /// The <c>share</c> in each band of intervals, the <c>median</c> and the <c>sex_ratio</c>, for each transition and for all births.
    /// </summary>
    public static Result Estimate(Survey survey, BirthOptions? options = null)
    {
        options ??= new BirthOptions();
        var sample = new Sample(survey, options, followsSpells: true);
        if (TransitionChoice.MissingBirths(sample.Survey) is { } cause)
            throw new BadDataException($"{survey.Name}: the intervals before births are unknown, because {cause}.");
        sample.Notes.AddRange(new BirthTiming(survey.Histories, options.Period).Notes(sample.Survey.Rounds, sample.Whole.Women));
        if (survey.Histories.Sex is null)
            sample.Notes.Add("There is no sex ratio, since the children's sexes were not read.");
        else if (survey.Histories.Sex.Count(Sex.Unknown) is > 0 and int unknown)
            sample.Notes.Add($"Sex ratios leave out the births of unknown sex, of which the histories hold {Invariant($"{unknown:N0}")}.");
        if (sample.Survey.Coverage == Coverage.EverMarried || sample.Survey.Coverage == Coverage.EverMarriedWithFactors)
            sample.Notes.Add("These are the births of ever-married women.");

        Transition[] chosen =
            options.Transitions.Count > 0
                ? [.. options.Transitions.Distinct().OrderBy(transition => transition.Order)]
                : StoppingChain.Transitions(Chain.Birth, options.MaxParity);
        var result = sample.Run(
            Method.Births,
            $"Births by the interval since the birth before, {options.Period.Description}",
            domain => new BirthTally(domain, chosen, options),
            tally => new BirthRows(tally, options).Estimator
        );
        return result.Estimates.Any(row => row.N > 0)
            ? result
            : throw new BadDataException(
                $"{survey.Name}: it has no such births in {options.Period.Description}. Its fieldwork ended in {survey.LastInterview}."
            );
    }
}
