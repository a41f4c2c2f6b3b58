using Quintum.Data;

namespace Quintum;

/// <summary>
/// A sample of women, with its design and any birth histories. It is safe to share between threads. A survey from a file reads each other
/// variable when that is first used, and refuses to if the file has changed.
/// </summary>
public sealed class Survey
{
    internal const string SimulatedNote = "The data are simulated and describe no real population.";
    private readonly Lazy<long> _fingerprint;
    private readonly Lazy<byte[]> _deliveries;

    /// <summary>A survey of all women with whole histories.</summary>
    internal Survey(string name, Respondents women, SurveySource source, VariableStore variables, Func<int, string> idOf)
        : this(name, women, [SurveyRound.Of(women, SampledWomen.All)], source, variables, idOf) { }

    internal Survey(
        string name,
        Respondents women,
        IReadOnlyList<SurveyRound> rounds,
        SurveySource source,
        VariableStore variables,
        Func<int, string> idOf
    )
    {
        Name = name;
        // Drop the raw codes: Design holds the clusters and strata in a quarter of the memory.
        var kept = women with { Cluster = null, Stratum = null };
        Women = kept;
        Rounds = rounds;
        Source = source;
        Variables = variables.Deriving((variable, store) => StandardVariables.Find(variable, store, kept, source));
        IdOf = idOf;
        _fingerprint = new Lazy<long>(FindFingerprint);
        _deliveries = new Lazy<byte[]>(() => Histories.NumberDeliveries());
        Weights = new ExactWeights(women, isEverMarriedSample: rounds.Any(round => round.Sampled.Factors is not null));
        Design = SampleDesign.Of(women, rounds);
        ClusterCount = women.Cluster is null ? null : Design.Clusters;
        StratumCount = women.Stratum is null ? null : Design.Strata;
    }

    /// <summary>The name in the <c>survey</c> column of every result.</summary>
    public string Name { get; private set; }

    /// <summary>The cache of the <see cref="Analysis"/> that is using this survey. Outside an analysis nothing is cached.</summary>
    internal WorkCache Cache { get; private set; } = WorkCache.None;

    /// <summary>The number of women, after those left out.</summary>
    public int WomenCount => Women.Count;

    /// <summary>Whether it has the dates of their births, which a census has not.</summary>
    public bool HasHistories => Women is Histories;

    /// <summary>The number of live births in their histories.</summary>
    public int BirthCount => HasHistories ? Histories.BirthMonth.Length : 0;

    /// <summary>The number of clusters, or null if the sample has none.</summary>
    public int? ClusterCount { get; }

    /// <summary>The number of strata, after those with one cluster are joined, or null if the sample has none.</summary>
    public int? StratumCount { get; }

    /// <summary>The first month of fieldwork.</summary>
    public YearMonth FirstInterview => new(DatedRounds.Min(round => round.FirstInterview));

    /// <summary>The last month of fieldwork.</summary>
    public YearMonth LastInterview => new(DatedRounds.Max(round => round.LastInterview));

    /// <summary>Which women the sample stands for. For pooled surveys, this is the narrowest coverage among them.</summary>
    public Coverage Coverage => Rounds.Max(round => round.Sampled.Coverage);

    /// <summary>What was read, and what was left out.</summary>
    public SurveySource Source { get; }

    internal Respondents Women { get; }

    internal Histories Histories => Women as Histories ?? throw NoHistories();

    /// <summary>The surveys that its women come from: one, unless a file holds several.</summary>
    internal IReadOnlyList<SurveyRound> Rounds { get; private set; }

    internal SampleDesign Design { get; }

    internal ExactWeights Weights { get; }

    /// <summary>For each birth, which of its mother's deliveries it came in, counted from 1.</summary>
    internal byte[] DeliveryOfBirth => _deliveries.Value;

    /// <summary>A hash of the women and the design, which recognises a survey that was read twice.</summary>
    internal long Fingerprint => _fingerprint.Value;

    internal VariableStore Variables { get; private set; }

    internal Func<int, string> IdOf { get; }

    internal IEnumerable<string> NotesOnLeftOut => Source.LeftOut.Select(left => $"Left out {left.Who}.");

    /// <summary>What every result from this survey must say about it.</summary>
    internal IEnumerable<string> Notes =>
        [
            .. Source.IsSimulated ? [SimulatedNote] : Array.Empty<string>(),
            .. NotesOnLeftOut,
            .. Source.Notes.Where(IsAboutItsRounds),
            .. Weights.Note is { } tiny ? [tiny] : Array.Empty<string>(),
            .. Variables.Notes,
        ];

    /// <summary>
    /// A survey of all women from histories held in memory, which it copies. Impossible histories are left out and counted.
    /// </summary>
    /// <exception cref="BadDataException">There are no women, or over 5% have an impossible history.</exception>
    public static Survey From(string name, IEnumerable<Woman> women) => WomenInMemory.ToSurvey(name, [.. women], new SurveySource());

    /// <summary>The same survey under another name.</summary>
    public Survey WithName(string name) => Changed(copy => copy.Name = name);

    /// <summary>
    /// The same survey with one more variable, such as zone from state. The table's first column is named for a variable
    /// of the survey and lists its codes or labels; the second is named for the new variable and gives the group of each.
    /// </summary>
    public Survey WithGroups(Table groups) => Changed(copy => copy.Variables = GroupTable.Derive(groups, Variables));

    /// <summary>The number of women who meet a condition, written as <see cref="AnalysisOptions.Where"/> is.</summary>
    /// <exception cref="BadCallException">The condition cannot be read, or names what the survey lacks.</exception>
    public int CountWhere(string condition) => WomenWhere(condition).Length;

    /// <summary>The names and labels of its variables, the standard ones first. It reads no values, and leaves them empty.</summary>
    public IReadOnlyList<VariableInfo> ListVariables()
    {
        string LabelOf(string name) => Source.Labels is { } labels ? labels[name].FirstOrDefault("") : Variables[name].Label;
        VariableInfo[] standard =
        [
            .. Source.StandardColumns.Select(known => new VariableInfo(
                known.Key,
                LabelOf(known.Value) is [_, ..] label ? label : known.Value,
                ""
            )),
            new(StandardVariables.AgeGroup, $"Age{(HasHistories ? " at interview," : "")} in groups of five years", ""),
            .. HasHistories ? [new(StandardVariables.BirthCohort, "Year of birth, in groups of five", "")] : Array.Empty<VariableInfo>(),
        ];
        return
        [
            .. standard.Where(variable => !Variables.Has(variable.Name)),
            .. Variables.Names.Where(name => name.Length > 0).Distinct().Select(name => new VariableInfo(name, LabelOf(name), "")),
        ];
    }

    /// <summary>The values of a variable in order, named as groups are. A condition may name them so too.</summary>
    /// <exception cref="BadCallException">The survey has no such variable.</exception>
    public IReadOnlyList<string> ValuesOf(string variable) => [.. Variables[variable].LevelNames];

    internal Survey With(Variable variable) => Changed(copy => copy.Variables = Variables.With(variable, []));

    /// <summary>A copy whose selections and tallies are kept in <paramref name="work"/>.</summary>
    internal Survey Keeping(WorkCache work) => Changed(copy => copy.Cache = work);

    /// <summary>A copy that takes its fieldwork dates and limitations from only the pooled surveys that have selected women.</summary>
    internal Survey NarrowedTo(string? condition) => condition is null || Rounds.Count == 1 ? this : NarrowedTo(WomenWhere(condition));

    /// <inheritdoc cref="NarrowedTo(string?)"/>
    internal Survey NarrowedTo(int[] women)
    {
        if (Rounds.Count == 1)
            return this;
        SurveyRound[] used = [.. Rounds.Where(round => women.AsSpan().ContainsAnyInRange(round.FirstWoman, round.EndOfWomen - 1))];
        return used.Length == 0 || used.Length == Rounds.Count ? this : Changed(copy => (copy.Rounds, copy.Cache) = (used, Cache));
    }

    /// <summary>The first reason that any pooled survey gives against an estimate, naming that survey unless all agree.</summary>
    internal string? Obstacle(Func<SurveyRound, string?> obstacleOf)
    {
        if (Rounds.FirstOrDefault(round => obstacleOf(round) is not null) is not { } first)
            return null;
        return Rounds.All(round => obstacleOf(round) == obstacleOf(first))
            ? obstacleOf(first)
            : $"in {first.Name} {obstacleOf(first)}; `ReadEach` takes each survey on its own";
    }

    private IReadOnlyList<SurveyRound> DatedRounds => HasHistories ? Rounds : throw NoHistories();

    private BadDataException NoHistories() =>
        new(
            $"{Name}: this needs birth histories, and the file has only ages and numbers of children, which serve `Cohorts`. "
                + (
                    Source.HistoriesAreIn is { } file
                        ? $"If the survey took histories, add {file} with `Births`."
                        : "If it does have dates, name them with `Map` interview=COLUMN,born=COLUMN,birth=COLUMN."
                )
        );

    private long FindFingerprint()
    {
        const long Prime = 1_099_511_628_211;
        long hash = Design.Strata;
        for (int woman = 0; woman < WomenCount; woman++)
        {
            int births = HasHistories ? HashCode.Combine(Histories.Born[woman], Histories.Births(woman).Length) : 0;
            hash = (hash * Prime) ^ HashCode.Combine(Women.AgeOf(woman), Women.Weight[woman], Design.ClusterOfWoman[woman], births);
        }
        return hash;
    }

    private bool IsAboutItsRounds(string note) =>
        note == Source.PoolingNote
            ? Rounds.Count > 1
            : Source.RoundsOfNote?.Contains(note) != true || Rounds.Any(round => Source.RoundsOfNote[note].Contains(round.Name));

    private int[] WomenWhere(string condition)
    {
        var filter = FilterParser.Parse(condition);
        var spells = filter.Variables.Any(name => SpellVariables.IsSpellVariable(this, name)) ? new SpellVariables(this) : null;
        var holds = filter.Bind(spells?.Store ?? Variables);
        int[] rows = Array.FindAll(spells?.BirthsOf(Design.Women) ?? Design.Women, row => holds(row) == true);
        return spells?.MothersOf(rows) ?? rows;
    }

    private Survey Changed(Action<Survey> change)
    {
        var copy = (Survey)MemberwiseClone();
        // What was kept for the original may not hold for the copy, whose variables or name differ.
        copy.Cache = WorkCache.None;
        change(copy);
        return copy;
    }
}
