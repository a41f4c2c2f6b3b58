using System.Collections;

namespace Quintum.Data;

/// <summary>A survey as one analysis sees it: the women that it selects, whole and in their groups.</summary>
internal sealed class Sample
{
    private const int MostGroups = 5000;

    /// <summary>With more groups than this, adding up their tallies takes much memory and is no faster than counting again.</summary>
    private const int MostGroupsSummed = 200;

    private readonly SpellVariables? _spells;
    private readonly SampleDesign? _design;
    private readonly Scope _scope;

    /// <param name="survey">The survey.</param>
    /// <param name="options">What selects and groups its women.</param>
    /// <param name="covariates">A model's covariates. In an ever-married sample, their all-women factor is preferred to any other.</param>
    /// <param name="followsSpells">Whether the method can select and group spells as well as women, as by the sons so far.</param>
    public Sample(Survey survey, AnalysisOptions options, Variable[]? covariates = null, bool followsSpells = false)
    {
        options.Validate();
        Options = options;
        Survey = survey;
        GroupColumns = [.. options.By];
        Notes = [.. options.NotesOnUnusedOptions()];
        Outcomes = new OutcomeShares(survey);

        var filter = options.Where is null ? null : FilterParser.Parse(options.Where);
        string[] inFilter = [.. filter?.Variables ?? []];
        bool IsOfSpells(string name) => SpellVariables.IsSpellVariable(survey, name);
        Variable[] OfWomen(IEnumerable<string> names) => [.. names.Where(name => !IsOfSpells(name)).Select(name => survey.Variables[name])];
        var by = OfWomen(options.By);
        var filteredOn = OfWomen(inFilter);
        if (options.By.Concat(inFilter).FirstOrDefault(IsOfSpells) is { } ofSpells)
            _spells = followsSpells ? new SpellVariables(survey) : throw NotForSpells(ofSpells);

        int[]? births = inFilter.Any(IsOfSpells) ? Select(filter!, _spells!.Store, _spells.BirthsOf(survey.Design.Women)) : null;
        int[] women =
            births is not null ? _spells!.MothersOf(births)
            : filter is not null ? Select(filter, survey.Variables, survey.Design.Women)
            : survey.Design.Women;
        Survey = survey.NarrowedTo(women);
        Notes.InsertRange(0, Survey.Notes);
        NoteRenumbered(filteredOn);
        _design = ChooseDesign(options.Variance);
        _scope = Scope.Of(Survey, options, women);

        double[]? FactorsFor(Variable[] selectedOn) => AllWomenFactors.For(Survey, selectedOn, covariates ?? [], Notes);
        string[] all = [.. options.By.Select(_ => Domain.WholeSample)];
        Whole = births is null ? GroupOfWomen(all, women, FactorsFor(filteredOn), filteredOn) : GroupOfSpells(all, births);
        if (options.By.Count == 0)
            Groups = [];
        else if (_spells is not null)
            Groups = Split(_spells.Store, births ?? _spells.BirthsOf(women), GroupOfSpells);
        else
            Groups = SplitWomen([.. filteredOn, .. by], FactorsFor([.. filteredOn, .. by]));
        Domains = [Whole, .. Groups];
        NoteDomains();
    }

    public Survey Survey { get; }

    public AnalysisOptions Options { get; }

    public SampleKey Key => new(Options.Where, string.Join('\0', Options.By), Options.Variance, Options.KeepCovariances);

    /// <summary>The selected women who are in no group, because a variable is missing.</summary>
    public int[] Ungrouped { get; private set; } = [];

    public IReadOnlyList<string> GroupColumns { get; }

    public OutcomeShares Outcomes { get; }

    public Domain Whole { get; }

    public IReadOnlyList<Domain> Groups { get; }

    public IReadOnlyList<Domain> Domains { get; }

    /// <summary>Whether the whole sample's tally can be had by adding up those of its groups.</summary>
    public bool GroupsAddUp => Groups.Count is > 0 and <= MostGroupsSummed && _spells is null && Groups[0].Factors == Whole.Factors;

    public List<string> Notes { get; }

    public IEnumerable<string> AllNotes =>
        [.. Notes, .. Domains.SelectMany(domain => domain.Notes.Select(note => domain == Whole ? note : $"{domain.Name}: {note}"))];

    /// <summary>Finds a group by its name, which may come from another survey and differ in case or in how accents are stored.</summary>
    public Domain? Named(string name) =>
        Domains.FirstOrDefault(domain => domain.Name == name)
        ?? Domains.FirstOrDefault(domain => domain.Name.Equals(UnicodeForm.Composed(name), StringComparison.OrdinalIgnoreCase));

    public static BadCallException NotForSpells(string name) =>
        new(
            $"{name} belongs to a spell and not to a woman, so it makes groups only for period ratios, life tables, births, the "
                + "hazard model and the synthetic trend."
        );

    /// <summary>The women, or the births that open spells, that meet the condition.</summary>
    private int[] Select(Filter filter, VariableStore variables, int[] rows)
    {
        var (selected, undecided) = CacheFor(variables).Get(new SelectionKey(Options.Where), () =>
        {
            var holds = filter.Bind(variables);
            return (Array.FindAll(rows, row => holds(row) == true), rows.Count(row => holds(row) is null));
        });
        string all = variables == Survey.Variables ? Wording.Women(rows.Length) : Wording.Count(rows.Length, "birth");
        if (selected.Length == 0)
            throw new BadDataException(
                $"{Survey.Name}: `Where` '{Options.Where}' leaves nobody of its {all}. Check the codes with `FindVariables`."
            );

        Notes.Add(
            Invariant($"The condition '{Options.Where}' selects {selected.Length:N0} of {all}")
                + (undecided == 0 ? "." : Invariant($"; it leaves out {undecided:N0} for a missing value."))
        );
        return selected;
    }

    private void NoteRenumbered(IEnumerable<Variable> variables)
    {
        foreach (var variable in variables.Where(variable => !variable.IsText))
        {
            if (LabelText.Renumbered(variable.Labels) is { } code)
                Notes.Add(
                    Invariant($"The condition compares the codes of {variable.Name}, which are not the numbers in its labels: ")
                        + Invariant($"code {code} is labelled {Wording.Quote(variable.Labels[code])}.")
                );
        }
    }

    private void NoteDomains()
    {
        string Names(IEnumerable<Domain> domains) =>
            domains.Contains(Whole) ? "the selection" : Wording.List(domains.Select(domain => Wording.Quote(domain.Name)));

        foreach (var alike in Domains.Where(domain => domain.Lacks != KindOfWoman.None).GroupBy(domain => domain.Lacks))
            Notes.Add(OutcomeShares.NoteOn(Names(alike), alike.Key));
        if (Domains.Where(domain => domain is { Design: not null, Runs.Length: 1 }).ToArray() is [_, ..] inOneCluster)
            Notes.Add($"There are no sampling errors for {Names(inOneCluster)}, whose women live in a single cluster.");
    }

    private SampleDesign? ChooseDesign(Variance variance)
    {
        if (variance == Variance.None)
            return null;
        var design = variance == Variance.Jk1 ? Survey.Design.AsInDhsReports() : Survey.Design;
        if (design.Clusters < 2)
        {
            Notes.Add("The sample is a single cluster, so it has no sampling errors.");
            return null;
        }
        if (design.JoinedStrata > 0)
            Notes.Add($"Joined {Wording.Count(design.JoinedStrata, "stratum", "strata")} with one cluster to a neighbouring stratum.");
        if (Survey.ClusterCount is null)
            Notes.Add(
                "The survey names no clusters, so the errors treat women as sampled one by one; they are too small if the sample "
                    + "was clustered."
            );
        return design;
    }

    private Domain GroupOfWomen(string[] names, int[] women, double[]? factors, Variable[] chosenOn) =>
        new(Survey, Options, _design, _scope, names, women, factors, Outcomes.LackedBy(women, chosenOn));

    private Domain GroupOfSpells(string[] names, int[] births)
    {
        var startingBirths = new BitArray(Survey.BirthCount);
        foreach (int birth in births)
            startingBirths[birth] = true;
        return new Domain(Survey, Options, _design, _scope, names, _spells!.MothersOf(births), null, KindOfWoman.None, startingBirths);
    }

    private Domain[] SplitWomen(Variable[] chosenOn, double[]? factors) =>
        Split(Survey.Variables, Whole.Women, (names, women) => GroupOfWomen(names, women, factors, chosenOn));

    /// <summary>Sorts women, or the births that open spells, into the groups that have any.</summary>
    private Domain[] Split(VariableStore variables, int[] rows, Func<string[], int[], Domain> domainOf)
    {
        Variable[] by = [.. Options.By.Select(name => variables[name])];
        Require.That(by.Distinct().Count() == by.Length, "`By` names a variable twice.");
        var (present, ungrouped) = CacheFor(variables).Get(new PartitionKey(Key.Where, Key.By), () => Partition.Of(rows, by));
        Ungrouped = ungrouped;
        string names = string.Join(" or ", by.Select(variable => variable.Name));
        if (present.Length == 0)
            throw new BadDataException($"{Survey.Name}: {names} is missing for every woman, so `By` makes no groups.");
        Require.That(
            present.Length <= MostGroups,
            Invariant($"`By` makes {present.Length:N0} groups, and the limit is {MostGroups:N0}. Combine values with `WithGroups`.")
        );
        if (ungrouped.Length is > 0 and int missing)
            Notes.Add(
                $"{(_spells is null ? Wording.Women(missing) : Wording.Count(missing, "spell"))} with a missing {names} count in "
                    + $"'{Domain.WholeSample}' but in no group."
            );

        string[] NamesAt(int row) => Array.ConvertAll(by, variable => variable.LevelNames[variable.LevelOf[row]]);
        return Array.ConvertAll(present, group => domainOf(NamesAt(group[0]), group));
    }

    /// <summary>The cache to use. Selections of spells are not cached, since each sample builds its spell variables afresh.</summary>
    private WorkCache CacheFor(VariableStore variables) => variables == _spells?.Store ? WorkCache.None : Survey.Cache;

    private sealed record SelectionKey(string? Where);

    private sealed record PartitionKey(string? Where, string By);
}

/// <summary>All that decides which women a sample of a survey holds, how they are grouped and how their errors are computed.</summary>
internal sealed record SampleKey(string? Where, string By, Variance Variance, bool KeepCovariances);
