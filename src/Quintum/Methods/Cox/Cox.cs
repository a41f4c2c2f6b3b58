using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;

namespace Quintum;

/// <summary>Proportional hazards for each transition (Cox, 1972), as in Narayan and Pandey (2021) and Kafle (2016).</summary>
public static class Cox
{
    /// <summary>A fit holds an episode for each woman, so in a large sample only some transitions are fitted at once.</summary>
    private const int MostEpisodesAtOnce = 12_000_000;

    /// <summary>
    /// Each term's <c>coefficient</c>, <c>hazard_ratio</c> and <c>p_value</c>, and each variable's Wald and proportionality tests; or, with
    /// <see cref="CoxOptions.Adjusted"/>, each level's <c>ppr</c>, <c>median</c> and totals. A transition that cannot be fitted is noted
    /// and flagged.
    /// </summary>
    /// <exception cref="BadDataException">No transition can be fitted.</exception>
    public static Result Estimate(Survey survey, CoxOptions options) =>
        options.Adjusted is { } name
            ? Fit(survey, options, withRatios: false, _ => [name]).Adjusted
            : Fit(survey, options, withRatios: true, _ => []).Ratios;

    /// <summary>The hazard ratios and some covariates' adjusted tables, from one fit of each transition.</summary>
    internal static (Result Ratios, Result Adjusted) Fit(
        Survey survey,
        CoxOptions options,
        bool withRatios,
        Func<Covariate[], IEnumerable<string>> chooseAdjusted
    )
    {
        options.Validate();
        var covariates = new CovariateSet(survey, options);
        Covariate[] adjusted =
        [
            .. chooseAdjusted(covariates.All).Select(name => covariates.All.First(covariate => Covariate.SameName(covariate.Name, name))),
        ];
        bool needsNeverMarried = options.Transitions.Count == 0 || options.Transitions.Any(transition => transition.IsByAge);
        Variable[] compared = [.. adjusted.Union(covariates.All).Select(covariate => covariate.Variable).OfType<Variable>()];
        var sample = new Sample(survey, options, needsNeverMarried ? compared : []);
        var plan = new SpellPlan(sample, options);
        if (adjusted.Length > 0)
            Totals.AddNotes(plan, sample);
        foreach (var covariate in adjusted)
            Require.That(
                covariate.IsCategorical,
                $"`Adjusted` needs a covariate with levels, and {covariate.Name} is a number. Cut it into levels, as in "
                    + $"{covariate.Name}:20:30; or, if it has few values, write i.{covariate.Name}."
            );
        NoteData(sample, covariates);

        var lacks = covariates.All.ToDictionary(covariate => covariate, covariate => LevelsChosenByOutcome(sample, covariate));
        var fits = options.InSteps(sample.Domains.Count, i =>
        {
            var domain = sample.Domains[i];
            var tables = Array.ConvertAll(adjusted, covariate => new AdjustedTable(domain, plan, covariate, lacks[covariate]));
            return FitDomain(domain, plan, covariates, options, withRatios, tables);
        });
        if (!fits.Any(fit => fit.HasTerms))
            throw new BadDataException($"{survey.Name}: no transition can be fitted. {string.Join(" ", sample.Whole.Notes)}");
        string period = options.Exposure is { } exposure ? $", {exposure.Description}" : "";
        period += options.HorizonWords;
        var labels = CovariateLabels.Of(covariates, sample.Whole.Row.Scope!);
        string adjustedOn = string.Join("; ", covariates.All.Concat(covariates.Interactions).Select(covariate => labels[covariate.Name]));
        Estimate[] ofLevels = [.. fits.SelectMany(fit => fit.Adjusted)];
        Estimate[] ratios = [.. fits.SelectMany(fit => fit.Ratios)];
        Result Labelled(Method method, string title, Estimate[] rows, string[] notes) =>
            new(method, title + period, options.By, rows, [.. sample.AllNotes, .. notes]) { CovariateLabels = labels };
        string[] truncation = AgeTruncation.Notes(Method.Adjusted, ofLevels);
        return (
            Labelled(Method.Cox, "Hazard ratios of the next event, by proportional hazards", ratios, []),
            Labelled(Method.Adjusted, $"Parity progression adjusted by proportional hazards ({adjustedOn})", ofLevels, truncation)
        );
    }

    private static (Estimate[] Ratios, Estimate[] Adjusted, bool HasTerms) FitDomain(
        Domain domain,
        SpellPlan plan,
        CovariateSet covariates,
        CoxOptions options,
        bool withRatios,
        AdjustedTable[] tables
    )
    {
        var group = domain.Row with { Period = options.Exposure?.Label, N = domain.Women.Length };
        var ofRatios = tables.Length > 0 ? options.Exposure?.RowOfRatios(domain) ?? group : group;
        var clusters = new LevelClusters(domain, covariates.All);
        (IEnumerable<Estimate> Rows, List<string> Notes, bool HasTerms) FitTransition(int slot)
        {
            var fit = new CoxFit(
                new Episodes(domain, plan, slot, covariates, options.Exposure, withPaths: tables.Length > 0),
                [.. covariates.All, .. covariates.Interactions],
                options.Ties
            );
            Estimate RowOf(Estimate whole) =>
                whole.For(plan.Transitions[slot]).Counting(fit.Matrix.Spells).Flagged(Caveats.NotConverged, fit.Peak is null);
            foreach (var table in tables)
                table.Add(slot, fit, RowOf(ofRatios));
            var row = RowOf(group);
            return (withRatios ? new CoxInference(fit, row, clusters).Rows() : [], fit.Notes, fit.Peak is { Coefficients.Length: > 0 });
        }

        var transitions = Work.Map(plan.Count, FitTransition, mostAtOnce: Math.Max(2, MostEpisodesAtOnce / domain.Women.Length));
        domain.Notes.AddRange(
            from slot in Enumerable.Range(0, plan.Count)
            from note in transitions[slot].Notes
            group plan.Transitions[slot] by note into same
            select $"In {string.Join(", ", same)}, {same.Key}"
        );
        return (
            [.. transitions.SelectMany(transition => transition.Rows)],
            [.. tables.SelectMany(table => table.Rows(ofRatios))],
            transitions.Any(transition => transition.HasTerms)
        );
    }

    /// <summary>The kinds of women that each level excludes, when the covariate is itself an outcome, such as marital status.</summary>
    private static Dictionary<double, KindOfWoman> LevelsChosenByOutcome(Sample sample, Covariate covariate)
    {
        if (covariate is not { IsCategorical: true, Variable: { } variable })
            return [];
        int[][] ofLevel = Keys.Split(sample.Whole.Women, variable.LevelOf, variable.Levels.Length);
        KindOfWoman LackedAt(int level) => sample.Outcomes.LackedBy(ofLevel[level], [variable]) & ~sample.Whole.Lacks;
        var lacks = variable.Levels.Index().ToDictionary(level => level.Item, level => LackedAt(level.Index));
        foreach (var alike in lacks.Where(level => level.Value != KindOfWoman.None).GroupBy(level => level.Value, level => level.Key))
            sample.Notes.Add(OutcomeShares.NoteOn(Wording.List(alike.Select(code => covariate.TermName(code))), alike.Key));
        return lacks;
    }

    private static void NoteData(Sample sample, CovariateSet covariates)
    {
        var survey = sample.Survey;
        foreach (var (first, second) in covariates.Interactions.Select(interaction => interaction.Parts!.Value))
            sample.Notes.Add(
                $"With their interaction, the ratios of {first.Name} and of {second.Name} hold at the other's reference level, "
                    + "or at 0 of a number. A ratio of the interaction multiplies them."
            );
        if (covariates.Uses(Derived.ChildDied | Derived.LivingSons) && survey.Histories.DeathNote is { } deaths)
            sample.Notes.Add(deaths);
        foreach (var covariate in covariates.All.Where(covariate => covariate.Variable is null && survey.Variables.Has(covariate.Name)))
            sample.Notes.Add($"The covariate {covariate.Name} is the one derived from the history, not the file's variable of that name.");
    }
}
