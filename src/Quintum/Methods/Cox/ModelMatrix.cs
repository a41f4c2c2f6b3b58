namespace Quintum.Methods;

/// <summary>A level of a categorical covariate, with its unweighted counts in one transition.</summary>
internal sealed record Level(double Code, int Spells, int Events);

/// <summary>Decides which covariates, levels and spells one transition can use, and says why it cannot use the others.</summary>
internal sealed class ModelMatrix
{
    private readonly Episodes _episodes;
    private readonly (int Episodes, int Spells, int Events)[] _counts;

    public ModelMatrix(Episodes episodes, IEnumerable<Covariate> covariates)
    {
        _episodes = episodes;
        _counts = new (int, int, int)[episodes.Patterns.Length];
        foreach (ref readonly var episode in episodes.All)
        {
            ref var counts = ref _counts[episode.Pattern];
            counts = (
                counts.Episodes + 1,
                counts.Spells + (episode.OpensSpell && !episode.IsStandIn ? 1 : 0),
                counts.Events + Branchless.OneIf(episode.Event)
            );
        }
        InRiskSets = Array.ConvertAll(_counts, counts => counts.Episodes > 0);
        HasZeroHazard = new bool[_counts.Length];

        List<Covariate> kept = [.. covariates.Where(covariate => covariate.Parts is null)];
        Drop(kept, covariate => Values(covariate).All(double.IsNaN), "undefined");
        foreach (var covariate in kept)
            LeaveOut(pattern => double.IsNaN(ValueOf(covariate, pattern)), spells => $"left out {spells} with a missing {covariate.Name}.");
        InModel = [.. InRiskSets];
        foreach (var covariate in kept.Where(covariate => covariate.IsCategorical))
            Levels[covariate] = LevelsOf(covariate);
        foreach (var (covariate, levels) in Levels)
        {
            foreach (var level in levels.Where(level => level.Events == 0 && Events > 0))
                SetAside(covariate, level);
        }
        Drop(kept, covariate => Values(covariate).Distinct().Take(2).Count() < 2, "constant");
        Term[] main = [.. kept.SelectMany(TermsOf)];
        Terms =
        [
            .. main,
            .. covariates.Where(covariate => covariate.Parts is not null).SelectMany(interaction => ProductsOf(interaction, main)),
        ];
        Rows = RowsWith(ValueOf);
    }

    /// <summary>Whether each pattern (a distinct set of covariate values) is in the risk sets.</summary>
    public bool[] InRiskSets { get; }

    /// <summary>Whether spells that start with each pattern are in the model, even if they join the risk sets only later.</summary>
    public bool[] InModel { get; }

    /// <summary>Whether each pattern has a time-varying level without events, and so a hazard of 0.</summary>
    public bool[] HasZeroHazard { get; }

    public Term[] Terms { get; }

    /// <summary>Each pattern's value of each term.</summary>
    public double[][] Rows { get; }

    public Dictionary<Covariate, Level[]> Levels { get; } = [];

    /// <summary>The code of each categorical covariate's reference level.</summary>
    public Dictionary<Covariate, double> References { get; } = [];

    public List<string> Notes { get; } = [];

    public int Spells => _counts.Where((_, pattern) => InModel[pattern]).Sum(counts => counts.Spells);

    public int Events => UsedPatterns.Sum(pattern => _counts[pattern].Events);

    private IEnumerable<int> UsedPatterns => Enumerable.Range(0, InRiskSets.Length).Where(pattern => InRiskSets[pattern]);

    public double ValueOf(Covariate covariate, int pattern) => covariate.ValueOf(_episodes.Patterns[pattern]);

    /// <summary>Each pattern's value of each term, given its value of each covariate.</summary>
    public double[][] RowsWith(Func<Covariate, int, double> valueOf) =>
        Array.ConvertAll(Keys.Upto(InRiskSets.Length), pattern =>
        {
            _episodes.Cancellation.ThrowIfCancellationRequested();
            return Array.ConvertAll(Terms, term => term.Of(covariate => valueOf(covariate, pattern)));
        });

    private IEnumerable<double> Values(Covariate covariate) => UsedPatterns.Select(pattern => ValueOf(covariate, pattern));

    private void Drop(List<Covariate> kept, Predicate<Covariate> when, string because)
    {
        Notes.AddRange(kept.FindAll(when).Where(_ => Events > 0).Select(covariate => $"{covariate.Name} is {because}, and is dropped."));
        kept.RemoveAll(when);
    }

    private void LeaveOut(Func<int, bool> when, Func<string, string> note)
    {
        int[] patterns = [.. UsedPatterns.Where(when)];
        if (patterns.Length > 0)
            Notes.Add(note(Wording.Count(patterns.Sum(pattern => _counts[pattern].Spells), "spell")));
        foreach (int pattern in patterns)
            InRiskSets[pattern] = false;
    }

    /// <summary>A level without events has a coefficient of minus infinity, and in that limit it drops out of every risk set.</summary>
    private void SetAside(Covariate covariate, Level level)
    {
        bool IsAt(int pattern) => ValueOf(covariate, pattern) == level.Code;
        LeaveOut(IsAt, spells =>
            $"{covariate.TermName(level.Code)} has no events, so its hazard ratio has no finite estimate; "
            + (
                covariate.IsTimeVarying
                    ? "the months at that level are left out."
                    : $"left out {spells} at that level. Combine levels with `WithGroups`"
                        + (covariate.Variable is { IsText: false } ? $", or write c.{covariate.Name} if it is a number." : ".")
            )
        );
        foreach (int pattern in Enumerable.Range(0, InRiskSets.Length).Where(IsAt))
        {
            InModel[pattern] = InModel[pattern] && covariate.IsTimeVarying;
            HasZeroHazard[pattern] = HasZeroHazard[pattern] || covariate.IsTimeVarying;
        }
    }

    private Level[] LevelsOf(Covariate covariate)
    {
        Level[] levels =
        [
            .. UsedPatterns
                .GroupBy(pattern => ValueOf(covariate, pattern), pattern => _counts[pattern])
                .OrderBy(level => level.Key)
                .Select(level => new Level(
                    level.Key,
                    level.Sum(counts => covariate.IsTimeVarying ? counts.Episodes : counts.Spells),
                    level.Sum(counts => counts.Events)
                )),
        ];
        covariate.RequireFewLevels(levels.Length);
        return levels;
    }

    private IEnumerable<Term> TermsOf(Covariate covariate)
    {
        if (!covariate.IsCategorical)
        {
            double mean = Values(covariate).Average();
            return [new Term(covariate, null, mean, Math.Sqrt(Values(covariate).Average(value => (value - mean) * (value - mean))))];
        }

        double[] codes = [.. Values(covariate).Distinct().Order()];
        var reference = ReferenceAmong(covariate, Array.FindAll(Levels[covariate], level => codes.Contains(level.Code)));
        References[covariate] = reference.Code;
        if (reference.Events < 10 && Levels[covariate].Any(level => level.Events >= 50))
            Notes.Add(
                $"the reference level of {covariate.Name} has under 10 events, which makes all its ratios imprecise. Choose another with "
                    + "`Reference`."
            );
        return codes.Where(code => code != reference.Code).Select(code => new Term(covariate, code, 0, 1));
    }

    /// <summary>A term for each pair of the two covariates' terms that any spell has.</summary>
    private IEnumerable<Term> ProductsOf(Covariate interaction, Term[] main)
    {
        var (one, other) = interaction.Parts!.Value;
        double LevelAt(Covariate covariate, int pattern) => covariate.IsCategorical ? ValueOf(covariate, pattern) : 0;
        var spells = UsedPatterns
            .GroupBy(pattern => (LevelAt(one, pattern), LevelAt(other, pattern)))
            .ToDictionary(cell => cell.Key, cell => cell.Sum(pattern => _counts[pattern].Episodes));
        Require.That(
            spells.Count <= Covariate.MostLevels,
            Invariant($"`Covariates`: {interaction.Name} has {spells.Count:N0} combinations of levels in {_episodes.Transition}, and the ")
                + $"limit is {Covariate.MostLevels}. Write c.NAME for a part that is a number, or combine levels with `WithGroups`."
        );
        double[] Compared(Term term) => term.Level is { } level ? [level, References[term.Covariate]] : [0];

        foreach (var first in main.Where(term => term.Covariate == one))
        {
            foreach (var second in main.Where(term => term.Covariate == other))
            {
                int fewest = Compared(first).Min(row => Compared(second).Min(column => spells.GetValueOrDefault((row, column))));
                var product = Term.Product(interaction, first, second, fewest);
                if (spells.ContainsKey((first.Level ?? 0, second.Level ?? 0)))
                    yield return product;
                else
                    Notes.Add($"no spell has {product.Name}, so it has no term.");
            }
        }
    }

    /// <summary>The chosen level, else the lowest code unless it has too few spells; failing that, the largest level.</summary>
    private Level ReferenceAmong(Covariate covariate, Level[] levels)
    {
        double lowest = covariate.LowestCodeIn(_episodes.Domain) ?? Levels[covariate][0].Code;
        var wanted = Array.Find(levels, level =>
            covariate.HasChosenReference ? covariate.IsChosenReference(level.Code) : level.Code == lowest
        );
        if (wanted is not null && (covariate.HasChosenReference || Estimate.SmallSampleFlag(wanted.Spells) != Caveats.TooFew))
            return wanted;

        var fullest = levels.MaxBy(level => level.Spells)!;
        if (fullest != wanted)
            Notes.Add(
                $"the reference level of {covariate.Name} has {(wanted is null ? "no events" : "under 25 spells")}, "
                    + $"so {covariate.TermName(fullest.Code)} takes its place."
            );
        return fullest;
    }
}
