using System.Collections;

namespace Quintum;

/// <summary>A survey as one analysis sees it: the women that it selects, whole and in their groups.</summary>
internal sealed class Sample
{
    private const int MostGroups = 5000;

    /// <summary>The totals of more groups than this would take much memory to keep, and as long to add up as to count.</summary>
    private const int MostGroupsSummed = 200;

    private readonly AnalysisOptions _options;
    private readonly SpellVariables? _spells;
    private readonly SampleDesign? _design;
    private readonly Scope _scope;
    private int[] _ungrouped = [];

    /// <param name="survey">The survey.</param>
    /// <param name="options">What selects and groups its women.</param>
    /// <param name="covariates">Variables whose all-women factor, in an ever-married sample, comes before any other.</param>
    /// <param name="followsSpells">Whether the method can take groups of spells, as by the sons so far.</param>
    public Sample(Survey survey, AnalysisOptions options, Variable[]? covariates = null, bool followsSpells = false)
    {
        options.Validate();
        _options = options;
        Survey = survey;
        GroupColumns = [.. options.By];
        Notes = [.. options.IdleOptions()];
        Outcomes = new OutcomeShares(survey);

        var filter = options.Where is null ? null : FilterParser.Parse(options.Where);
        string[] inFilter = [.. filter?.Variables ?? []];
        bool IsOfSpells(string name) => SpellVariables.Means(survey, name);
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
        _scope = Scopes.Of(Survey, options, women);

        double[]? FactorsFor(Variable[] selectedOn) => AllWomenFactors.For(Survey, selectedOn, covariates ?? [], Notes);
        string[] all = [.. options.By.Select(_ => Estimate.WholeSample)];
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

    public IReadOnlyList<string> GroupColumns { get; }

    public OutcomeShares Outcomes { get; }

    public Domain Whole { get; }

    public IReadOnlyList<Domain> Groups { get; }

    public IReadOnlyList<Domain> Domains { get; }

    /// <summary>Whether a woman counts the same in her group as in the whole sample, and the groups are few enough to use that.</summary>
    private bool GroupsAddUp => Groups.Count is > 0 and <= MostGroupsSummed && _spells is null && Groups[0].Factors == Whole.Factors;

    public List<string> Notes { get; }

    public IEnumerable<string> AllNotes =>
        [.. Notes, .. Domains.SelectMany(domain => domain.Notes.Select(note => domain == Whole ? note : $"{domain.Name}: {note}"))];

    /// <summary>The domain that has the name of one in another survey.</summary>
    public Domain? Named(string name) =>
        Domains.FirstOrDefault(domain => domain.Name == name)
        ?? Domains.FirstOrDefault(domain => domain.Name.Equals(UnicodeForm.Composed(name), StringComparison.OrdinalIgnoreCase));

    /// <summary>Estimates for the whole sample and for each group.</summary>
    public Result Run(Method method, string title, Func<Domain, IEnumerable<Estimate>> estimate)
    {
        var domains = Domains;
        var rows = _options.InSteps(domains.Count, d => domains[d].Meaningful(estimate(domains[d])).ToArray());
        Estimate[] all = [.. rows.SelectMany(row => row)];
        return new Result(method, title, GroupColumns, all, [.. AllNotes, .. AgeTruncation.Notes(method, all)]);
    }

    /// <summary>The same from a formula of a tally of each, with errors by the jackknife.</summary>
    public Result Run<T>(Method method, string title, Func<Domain, T> tallyOf, Func<T, Estimator> estimatorOf)
        where T : Tally
    {
        static IEnumerable<Estimate> Alone(Estimator own) => own.Rows(Jackknife.Run(own.Part.Tally, own.Part.Count, own.Part.Formula));
        var tallies = Tallies(tallyOf);
        if (Nesting() is not { } nested)
            return Run(method, title, domain => Alone(estimatorOf(tallies(domain))));

        var estimators = Work.Map(Domains.Count, d => estimatorOf(tallies(Domains[d])));
        var found = nested.Run(Array.ConvertAll(estimators, estimator => estimator.Part));
        var placeOf = Domains.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        return Run(method, title, domain => estimators[placeOf[domain]].Rows(found[placeOf[domain]]));
    }

    /// <summary>The jackknife of all its domains together; null unless that saves counting.</summary>
    public NestedJackknife? Nesting() => GroupsAddUp && _design is not null ? NestedJackknife.Of(Domains) : null;

    /// <summary>Gives each domain's tally. Where the groups add up, the whole's is summed from theirs.</summary>
    public Func<Domain, T> Tallies<T>(Func<Domain, T> tallyOf)
        where T : Tally
    {
        if (!GroupsAddUp)
            return tallyOf;
        var tallies = Domains.ToDictionary(domain => domain, tallyOf);
        tallies[Whole].SumUp([.. Groups.Select(group => tallies[group])], _ungrouped);
        return domain => tallies[domain];
    }

    public static BadCallException NotForSpells(string name) =>
        new(
            $"{name} belongs to a spell and not to a woman, so it makes groups only for period ratios, life tables, births, the "
                + "hazard model and the synthetic trend."
        );

    /// <summary>The women, or the births that open spells, that meet the condition.</summary>
    private int[] Select(Filter filter, VariableStore variables, int[] rows)
    {
        var (selected, undecided) = SharedWork.Once(SharedFor(variables), (_options.Where, rows), () =>
        {
            var holds = filter.Bind(variables);
            return (Array.FindAll(rows, row => holds(row) == true), rows.Count(row => holds(row) is null));
        });
        string all = variables == Survey.Variables ? Wording.Women(rows.Length) : Wording.Count(rows.Length, "birth");
        if (selected.Length == 0)
            throw new BadDataException(
                $"{Survey.Name}: `Where` '{_options.Where}' leaves nobody of its {all}. Check the codes with `FindVariables`."
            );

        Notes.Add(
            Invariant($"The condition '{_options.Where}' selects {selected.Length:N0} of {all}")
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

        foreach (var alike in Domains.Where(domain => domain.Lacks != Standing.None).GroupBy(domain => domain.Lacks))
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
        new(Survey, _options, _design, _scope, names, women, factors, Outcomes.LackedBy(women, chosenOn));

    private Domain GroupOfSpells(string[] names, int[] births)
    {
        var openers = new BitArray(Survey.BirthCount);
        foreach (int birth in births)
            openers[birth] = true;
        return new Domain(Survey, _options, _design, _scope, names, _spells!.MothersOf(births), null, Standing.None, openers);
    }

    private Domain[] SplitWomen(Variable[] chosenOn, double[]? factors) =>
        Split(Survey.Variables, Whole.Women, (names, women) => GroupOfWomen(names, women, factors, chosenOn));

    /// <summary>Sorts women, or the births that open spells, into the groups that have any.</summary>
    private Domain[] Split(VariableStore variables, int[] rows, Func<string[], int[], Domain> domainOf)
    {
        Variable[] by = [.. _options.By.Select(name => variables[name])];
        Require.That(by.Distinct().Count() == by.Length, "`By` names a variable twice.");
        var (present, ungrouped) = SharedWork.Once(SharedFor(variables), (_options.By, rows), () => Partition.Of(rows, by));
        _ungrouped = ungrouped;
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
                    + $"'{Estimate.WholeSample}' but in no group."
            );

        string[] NamesAt(int row) => Array.ConvertAll(by, variable => variable.LevelNames[variable.LevelOf[row]]);
        return Array.ConvertAll(present, group => domainOf(NamesAt(group[0]), group));
    }

    /// <summary>Selections of spells are not shared, since each has variables of its own.</summary>
    private SharedWork? SharedFor(VariableStore variables) => variables == _spells?.Store ? null : _options.Shared;
}
