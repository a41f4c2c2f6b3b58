namespace Quintum.Data;

/// <summary>A column of all-women factors: for each woman of its survey, all women per 100 ever-married ones like her.</summary>
internal sealed record Factor(string Name, double[] Percent);

/// <summary>The factors that stand in for the never-married in one ever-married survey.</summary>
/// <param name="Total">The factor for the whole sample.</param>
/// <param name="OfVariable">The factor for the groups of a variable; null if the file has none.</param>
/// <param name="NeedsNone">Whether a variable needs no factor of its own, because all factors already vary by it, as by survey.</param>
internal sealed record AllWomenFactors(Factor Total, Func<string, Factor?> OfVariable, Func<string, bool> NeedsNone)
{
    /// <summary>The <see cref="Variable.Origin"/> of a variable that is derived from her date of birth.</summary>
    public const string Age = "(her age)";

    /// <summary>Each woman's factor in per cent for a selection on some variables; null if nobody has one.</summary>
    public static double[]? For(Survey survey, Variable[] selectedOn, Variable[] covariates, List<string> notes)
    {
        if (survey.Coverage != Coverage.EverMarriedWithFactors)
            return null;
        if (survey.Rounds is [var only] && only.Women == survey.WomenCount)
            return only.Sampled.Factors!.Choose(selectedOn, covariates, notes).Percent;

        double[] percent = [.. Enumerable.Repeat(100.0, survey.WomenCount)];
        foreach (var round in survey.Rounds)
            round.Sampled.Factors?.Choose(selectedOn, covariates, notes).Percent.CopyTo(percent, round.FirstWoman);
        return percent;
    }

    /// <summary>The factor specific to these variables; null unless all those that need a factor have the same one.</summary>
    public Factor? OwnFactorOf(IEnumerable<Variable> variables) =>
        Relevant(variables).Select(variable => OfVariable(variable.Origin)).DistinctBy(factor => factor?.Name).ToArray() is [{ } own]
            ? own
            : null;

    private IEnumerable<Variable> Relevant(IEnumerable<Variable> variables) =>
        variables.Where(variable => variable.Origin != Age && !NeedsNone(variable.Origin));

    private Factor Choose(Variable[] selectedOn, Variable[] covariates, List<string> notes)
    {
        var chosen = covariates.Select(covariate => OwnFactorOf([covariate])).FirstOrDefault(factor => factor is not null);
        chosen ??= OwnFactorOf(selectedOn) ?? Total;
        string[] Unserved(Variable[] variables) =>
            [.. Relevant(variables).Where(variable => OfVariable(variable.Origin)?.Name != chosen.Name).Select(v => v.Name).Distinct()];

        if (Unserved(covariates) is [_, ..] biased)
            notes.Add(
                $"B-M and 0-1 take the never-married from the all-women factor {chosen.Name}, so there the effects of "
                    + $"{Wording.List(biased)} leave out differences in who marries, and can be far off. Of the covariates that have a "
                    + "factor of their own, the first gets it."
            );
        if (Unserved(selectedOn) is [])
            return chosen;
        if (Relevant(selectedOn).Select(variable => variable.Name).Distinct().ToArray() is [_, ..] names)
        {
            notes.Add(
                $"The file has no all-women factor for {string.Join(" by ", names.Concat(chosen == Total ? [] : ["a covariate"]))}, "
                    + $"so {chosen.Name} is used: "
                    + "first unions, first births, totals and rates assume that these women marry at the same ages as the whole sample."
            );
        }
        return chosen;
    }
}
