namespace Quintum;

/// <summary>The birth histories of a sample of women, with its design. Immutable, and safe to share between threads.</summary>
public sealed class Survey
{
    internal const string SimulatedNote = "The data are simulated and describe no real population.";

    internal Survey(string name, Histories women, Coverage coverage, SurveySource source, VariableStore variables, Func<int, string> idOf)
    {
        (Name, Histories, Coverage, Source, Variables, IdOf) = (name, women, coverage, source, variables, idOf);
        var design = Task.Run(() => SampleDesign.Of(women));
        (FirstInterview, LastInterview) = (new YearMonth(women.Interview.Min()), new YearMonth(women.Interview.Max()));
        (Weights, Design) = (new ExactWeights(women, coverage), design.GetAwaiter().GetResult());
    }

    private Survey(Survey other, string name, VariableStore variables)
    {
        (Name, Histories, Coverage, Source, Variables, IdOf) = (name, other.Histories, other.Coverage, other.Source, variables, other.IdOf);
        (Design, Weights, FirstInterview, LastInterview) = (other.Design, other.Weights, other.FirstInterview, other.LastInterview);
    }

    /// <summary>The name in the <c>survey</c> column of every result.</summary>
    public string Name { get; }

    /// <summary>The number of women, after those left out.</summary>
    public int WomenCount => Histories.Count;

    /// <summary>The number of their live births.</summary>
    public int BirthCount => Histories.BirthMonth.Length;

    /// <summary>The number of clusters, or null if the sample has none.</summary>
    public int? ClusterCount => Histories.Cluster is null ? null : Design.Clusters;

    /// <summary>The number of strata, after those with one cluster are joined, or null if the sample has none.</summary>
    public int? StratumCount => Histories.Stratum is null ? null : Design.Strata;

    /// <summary>The first month of fieldwork.</summary>
    public YearMonth FirstInterview { get; }

    /// <summary>The last month of fieldwork.</summary>
    public YearMonth LastInterview { get; }

    /// <summary>Which women the sample stands for.</summary>
    public Coverage Coverage { get; }

    /// <summary>What was read, and what was left out.</summary>
    public SurveySource Source { get; }

    internal Histories Histories { get; }

    internal SampleDesign Design { get; }

    internal ExactWeights Weights { get; }

    internal VariableStore Variables { get; }

    internal Func<int, string> IdOf { get; }

    /// <summary>What every result from this survey must say about it.</summary>
    internal IEnumerable<string> Notes =>
        [
            .. Source.IsSimulated ? [SimulatedNote] : Array.Empty<string>(),
            .. Source.LeftOut.Select(l => $"Left out {Wording.Women(l.Count)} {l.Reason}."),
            .. Source.Notes,
            .. Variables.Notes,
        ];

    /// <summary>A survey of all women from histories held in memory. Impossible histories are left out and counted.</summary>
    /// <exception cref="BadDataException">There are no women, or over 5% have an impossible history.</exception>
    public static Survey From(string name, IEnumerable<Woman> women) => WomenInMemory.ToSurvey(name, [.. women], new SurveySource());

    /// <summary>The same survey under another name.</summary>
    public Survey WithName(string name) => new(this, name, Variables);

    /// <summary>
    /// The same survey with one more variable, such as zone from state. The table's first column is named for a variable
    /// of the survey and lists its codes or labels; the second is named for the new variable and gives the group of each.
    /// </summary>
    public Survey WithGroups(Table groups) => new(this, Name, GroupTable.Derive(groups, Variables));

    internal Survey With(Variable variable) => new(this, Name, Variables.With(variable, []));
}
