namespace Quintum;

/// <summary>A survey as one analysis sees it: the women that it selects, whole and in their groups.</summary>
internal sealed class Sample
{
    private const int MostGroups = 5000;
    private readonly AnalysisOptions _options;

    /// <summary>
    /// In an ever-married sample, the all-women factor of a <paramref name="covariates"/> variable comes before any other.
    /// </summary>
    public Sample(Survey survey, AnalysisOptions options, Variable[]? covariates = null)
    {
        options.Validate();
        _options = options;
        Survey = survey;
        Variable[] by = [.. options.By.Select(name => survey.Variables[name])];
        Require.That(by.Distinct().Count() == by.Length, "`By` names a variable twice.");
        GroupColumns = [.. options.By];
        Notes = [.. options.IdleOptions()];

        var filter = options.Where is null ? null : FilterParser.Parse(options.Where);
        Variable[] filteredOn = [.. filter?.Variables.Select(name => survey.Variables[name]) ?? []];
        int[] women = filter is null ? survey.Design.Women : Select(filter, options.Where!);
        Survey = survey.NarrowedTo(women);
        Notes.InsertRange(0, Survey.Notes);
        NoteRenumbered(filteredOn);
        var design = ChooseDesign(options.Variance);
        Outcomes = new OutcomeShares(survey);
        double[]? FactorsFor(Variable[] selectedOn) => AllWomenFactors.For(Survey, selectedOn, covariates ?? [], Notes);
        Whole = new Domain(
            Survey,
            _options,
            design,
            [.. by.Select(_ => Estimate.WholeSample)],
            women,
            FactorsFor(filteredOn),
            Outcomes.LackedBy(women, filteredOn)
        );
        Groups = by.Length == 0 ? [] : Split(by, design, FactorsFor([.. filteredOn, .. by]), filteredOn);
        Domains = [Whole, .. Groups];
        NoteDomains();
    }

    public Survey Survey { get; }

    public IReadOnlyList<string> GroupColumns { get; }

    public OutcomeShares Outcomes { get; }

    public Domain Whole { get; }

    public IReadOnlyList<Domain> Groups { get; }

    public IReadOnlyList<Domain> Domains { get; }

    public List<string> Notes { get; }

    public IEnumerable<string> AllNotes =>
        [.. Notes, .. Domains.SelectMany(domain => domain.Notes.Select(note => domain == Whole ? note : $"{domain.Name}: {note}"))];

    /// <summary>The domain that has the name of one in another survey.</summary>
    public Domain? Named(string name) =>
        Domains.FirstOrDefault(domain => domain.Name == name)
        ?? Domains.FirstOrDefault(domain => domain.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Estimates for the whole sample and for each group.</summary>
    public Result Run(Method method, string title, Func<Domain, IEnumerable<Estimate>> estimate)
    {
        var domains = Domains;
        var rows = _options.InSteps(domains.Count, d => estimate(domains[d]).ToArray());
        return new Result(method, title, GroupColumns, [.. rows.SelectMany(row => row)], AllNotes);
    }

    private int[] Select(Filter filter, string text)
    {
        var holds = filter.Bind(Survey.Variables);
        int[] women = Array.FindAll(Survey.Design.Women, woman => holds(woman) == true);
        if (women.Length == 0)
            throw new BadDataException(
                $"{Survey.Name}: `Where` '{text}' leaves nobody of its {Wording.Women(Survey.WomenCount)}. Check the codes with "
                    + "`FindVariables`."
            );
        int undecided = Survey.Design.Women.Count(woman => holds(woman) is null);
        Notes.Add(
            Invariant($"The condition '{text}' selects {women.Length:N0} of {Wording.Women(Survey.WomenCount)}")
                + (undecided == 0 ? "." : Invariant($"; it leaves out {undecided:N0} for a missing value."))
        );
        return women;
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

    private Domain[] Split(Variable[] by, SampleDesign? design, double[]? factors, Variable[] filteredOn)
    {
        var groupOf = by[0].LevelOf;
        var count = by[0].Levels.Length;
        foreach (var variable in by.Skip(1))
        {
            var outer = groupOf;
            var inner = variable.LevelOf;
            (var pairs, groupOf) = Keys.Rank<(int, int)>(Survey.WomenCount, w =>
                outer[w] < 0 || inner[w] < 0 ? null : (outer[w], inner[w])
            );
            count = pairs.Length;
        }

        var (sorted, start) = Keys.Sort(Whole.Women, groupOf, count);
        int[] present = [.. Enumerable.Range(0, count).Where(g => start[g + 1] > start[g])];
        string names = string.Join(" or ", by.Select(variable => variable.Name));
        if (present.Length == 0)
            throw new BadDataException($"{Survey.Name}: {names} is missing for every woman, so `By` makes no groups.");
        Require.That(
            present.Length <= MostGroups,
            Invariant($"`By` makes {present.Length:N0} groups, and the limit is {MostGroups:N0}. Combine values with `WithGroups`.")
        );
        if (sorted.Length < Whole.Women.Length)
            Notes.Add(
                $"{Wording.Women(Whole.Women.Length - sorted.Length)} with a missing {names} count in '{Estimate.WholeSample}' but "
                    + "in no group."
            );

        return
        [
            .. present.Select(g => new Domain(
                Survey,
                _options,
                design,
                [.. by.Select(v => v.LevelNames[v.LevelOf[sorted[start[g]]]])],
                sorted[start[g]..start[g + 1]],
                factors,
                Outcomes.LackedBy(sorted[start[g]..start[g + 1]], [.. filteredOn, .. by])
            )),
        ];
    }
}
