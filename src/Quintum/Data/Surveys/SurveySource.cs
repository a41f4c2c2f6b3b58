using Quintum.Data;

namespace Quintum;

/// <summary>Where a survey came from, and what reading it found.</summary>
public sealed record SurveySource
{
    internal SurveySource() { }

    /// <summary>The paths of the files on disk that were read, the main one first.</summary>
    public IReadOnlyList<string> Files { get; internal init; } = [];

    /// <summary>The file format, such as "Stata 118".</summary>
    public string Format { get; internal init; } = "in memory";

    /// <summary>The layout of the columns, such as "DHS women's file".</summary>
    public string Layout { get; internal init; } = "histories given in code";

    /// <summary>Each role (interview, born, birth and so on) with the column that plays it.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Roles { get; internal init; } = [];

    /// <summary>The women left out, by reason.</summary>
    public IReadOnlyList<LeftOut> LeftOut { get; internal init; } = [];

    /// <summary>What else a user should know, such as a converted calendar or births that match no woman.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Whether the women were simulated.</summary>
    public bool IsSimulated { get; internal init; }

    /// <summary>What Quintum takes the file to be, with the evidence: who was sampled, how far back the histories go, and so on.</summary>
    public IReadOnlyList<Belief> Beliefs { get; internal init; } = [];

    /// <summary>For each of the <see cref="Notes"/> that concerns only some pooled surveys, the names of those surveys.</summary>
    internal ILookup<string, string>? RoundsOfNote { get; init; }

    /// <summary>The entry of <see cref="Notes"/> that tells the user that surveys are pooled.</summary>
    internal string? PoolingNote { get; init; }

    /// <summary>The state of each of <see cref="Files"/> when it was read.</summary>
    internal IReadOnlyList<FileStamp> Stamps { get; init; } = [];

    /// <summary>The country codes found in the file, each with the variable that holds it.</summary>
    internal IReadOnlyList<(string Variable, string Code)> Countries { get; init; } = [];

    /// <summary>The variable that gives each woman's number of children ever born, apart from her history.</summary>
    internal string? ChildrenEverBorn { get; init; }

    /// <summary>Given a variable of months of amenorrhoea, how the pregnancy before it ended; null if the file does not say.</summary>
    internal Func<string, PregnancyOutcomes?>? OutcomesBefore { get; init; }

    /// <summary>In a survey that was read without its birth histories, the file that would hold them; else null.</summary>
    internal string? HistoriesAreIn { get; init; }

    /// <summary>The label of each column, so that variables can be listed without reading their values.</summary>
    internal ILookup<string, string>? Labels { get; init; }

    /// <summary>The column that each of <see cref="StandardVariables.OfProgrammes"/> stands for, where the file has one.</summary>
    internal IReadOnlyDictionary<string, string> StandardColumns { get; init; } = new Dictionary<string, string>();

    /// <summary>The variables for residence and education that the file has.</summary>
    internal IReadOnlyList<string> UsualCovariates => CovariatesAmong(StandardColumns);

    internal static string[] CovariatesAmong(IReadOnlyDictionary<string, string> standardColumns) =>
        [.. StandardVariables.OfProgrammes.Take(2).Select(standardColumns.GetValueOrDefault).OfType<string>()];
}

/// <summary>Something that decides how a file is analysed, and that a user can check.</summary>
/// <param name="Subject">What it is about, such as "Who was sampled".</param>
/// <param name="Finding">What is taken to be so.</param>
/// <param name="Evidence">What in the file, or which option, shows it.</param>
public sealed record Belief(string Subject, string Finding, string Evidence)
{
    internal const string Surveys = "Surveys";
    internal const string Sampled = "Who was sampled";
    internal const string Source = "Source";
    internal const string Children = "Children ever born";
    internal const string Asked = "Who was asked";
    internal const string LastClass = "Highest number of children";
    internal const string Depth = "Birth histories";
    internal const string Codes = "Codes";
    internal const string Strata = "Strata";
    internal const string Calendar = "Calendar";

    /// <summary>The survey that it is about, in a file that holds several; else null.</summary>
    public string? Survey { get; init; }
}

/// <summary>The women left out for one reason.</summary>
/// <param name="Reason">Words that follow "women", such as "with a birth after the interview".</param>
/// <param name="Count">How many.</param>
/// <param name="FirstPlace">Where the first of them stands in the file.</param>
public sealed record LeftOut(string Reason, int Count, string FirstPlace)
{
    /// <summary>The reason given for people in a census who are male or of unknown sex.</summary>
    internal const string NotFemale = "not recorded as female";

    internal string Who => $"{(Reason == NotFemale ? Wording.Count(Count, "person", "people") : Wording.Women(Count))} {Reason}";
}

/// <summary>Which women a sample stands for.</summary>
public enum Coverage
{
    /// <summary>All women.</summary>
    AllWomen,

    /// <summary>Ever-married women, with factors that stand in for the never-married.</summary>
    EverMarriedWithFactors,

    /// <summary>Ever-married women only.</summary>
    EverMarried,

    /// <summary>Mothers only, as in a file with a row per birth.</summary>
    Mothers,
}
