namespace Quintum.Data;

/// <summary>Decides which transitions a survey can support, and says why it cannot support the others.</summary>
internal static class TransitionChoice
{
    public static Transition[] Choose(Sample sample, SpellOptions options, Func<Transition, bool> suits)
    {
        var survey = sample.Survey;
        Transition[] chosen;
        if (options.Transitions.Count > 0)
        {
            chosen = [.. options.Transitions.Distinct().OrderBy(t => t.Order).ThenBy(t => !t.IsPooled)];
            if (chosen.SkipLast(1).Any(t => t.IsPooled))
                throw new BadCallException(
                    $"`Transitions`: {chosen.First(t => t.IsPooled)} already holds {chosen[^1]}. Ask for them in separate runs."
                );
            foreach (var transition in chosen)
            {
                Require.That(suits(transition), $"`Transitions`: this method does not apply to {transition}.");
                if (Obstacle(survey, transition) is { } reason)
                    throw new BadDataException($"{survey.Name}: {transition} cannot be estimated, because {reason}.");
            }
        }
        else if (MissingBirths(survey) is { } cause)
        {
            throw new BadDataException(
                $"{survey.Name}: this method needs the order of every birth, which is unknown because {cause}. "
                    + "`FertilityRates` needs no order, and works within the months that the histories cover."
            );
        }
        else
        {
            Transition[] all = [.. Transition.Standard(options.MaxParity).Where(suits)];
            chosen = [.. all.Where(t => Obstacle(survey, t) is null)];
            foreach (var missing in all.Except(chosen).GroupBy(t => Obstacle(survey, t)))
                sample.Notes.Add(
                    $"No {string.Join(" or ", missing)}, nor any total built on {(missing.Count() == 1 ? "it" : "them")}: {missing.Key}."
                );
        }

        if (chosen.Any(t => t.NeedsUnion))
            NoteUnions(sample, chosen);
        return chosen;
    }

    /// <summary>Why the women who have had no birth or no union are missing, if they are.</summary>
    public static string? MissingWomen(Survey survey) => survey.Obstacle(round => round.Sampled.WhoIsMissing);

    public static string? Obstacle(Survey survey, Transition transition)
    {
        if (transition != Transition.FirstUnion && MissingBirths(survey) is { } cause)
            return cause;
        if (transition.NeedsUnion && !survey.Rounds.Any(round => round.HasUnionDates))
            return "the survey has no dates of first union";
        if (transition == Transition.UnionToFirstBirth && survey.Coverage == Coverage.EverMarried)
            return null;
        return transition.Order <= 0 ? MissingWomen(survey) : null;
    }

    /// <summary>Why the order of births is unknown, if it is.</summary>
    public static string? MissingBirths(Survey survey) => survey.Obstacle(round => round.Truncation?.Cause);

    /// <summary>Notes that a summary built on B-M and M-1 omits first births to unmarried women, if they are over 10%.</summary>
    public static void NoteUnmarriedBirths(Sample sample, Transition[] chosen, string summary)
    {
        if (!chosen.Contains(Transition.FirstUnion) || !chosen.Contains(Transition.UnionToFirstBirth))
            return;
        var women = sample.Survey.Histories;
        double mothers = 0;
        double unmarried = 0;
        foreach (int woman in sample.Whole.Women)
        {
            mothers += women.Births(woman).IsEmpty ? 0 : women.Weight[woman];
            unmarried += women.GaveBirthUnmarried(woman) ? women.Weight[woman] : 0;
        }
        if (unmarried > 0.1 * mothers)
            sample.Notes.Add(
                Invariant($"{100 * unmarried / mothers:0}% of first births were to unmarried women; {summary} leaves them out.")
            );
    }

    private static void NoteUnions(Sample sample, Transition[] chosen)
    {
        var women = sample.Survey.Histories;
        int unknown = 0;
        int bornFirst = 0;
        foreach (int woman in sample.Whole.Women)
        {
            unknown += women.Married![woman] == Months.Unknown ? 1 : 0;
            bornFirst += women.GaveBirthUnmarried(woman) && Months.IsDate(women.Married[woman]) ? 1 : 0;
        }
        if (unknown > 0)
            sample.Notes.Add($"B-M and M-1 leave out {Wording.Women(unknown)} whose date of first union is unknown.");
        if (bornFirst > 0 && chosen.Contains(Transition.UnionToFirstBirth))
            sample.Notes.Add($"M-1 leaves out {Wording.Women(bornFirst)} with a birth before the month of first union.");
    }
}
