namespace Quintum;

/// <summary>The kinds of value that an option takes.</summary>
public enum OptionKind
{
    /// <summary>None, or true or false.</summary>
    Switch,

    /// <summary>A whole number.</summary>
    WholeNumber,

    /// <summary>A number.</summary>
    Number,

    /// <summary>Numbers, with commas between them.</summary>
    Numbers,

    /// <summary>A year or a range of years.</summary>
    Years,

    /// <summary>One of <see cref="MethodOption.Choices"/>.</summary>
    Choice,

    /// <summary>The name of a variable.</summary>
    Variable,

    /// <summary>Names of variables, with commas between them.</summary>
    Variables,

    /// <summary>Transitions, with commas between them.</summary>
    Transitions,

    /// <summary>Items of the form NAME=VALUE.</summary>
    Pairs,

    /// <summary>A condition on variables.</summary>
    Condition,

    /// <summary>Any text.</summary>
    Text,

    /// <summary>The path of a table.</summary>
    Table,

    /// <summary>The path of another survey.</summary>
    Survey,
}

/// <summary>An option of a method.</summary>
public sealed record MethodOption
{
    private MethodOption(string property, OptionKind kind, string? valueName, string summary)
    {
        Property = property;
        Name = Wording.Hyphenated(property);
        Kind = kind;
        ValueName = valueName;
        Summary = summary;
        StoredIn = property;
    }

    /// <summary>Its name as users type it, such as <c>max-age</c>.</summary>
    public string Name { get; internal init; }

    /// <summary>Its name in C#, by which messages call it, between backticks.</summary>
    public string Property { get; }

    /// <summary>The kind of its value.</summary>
    public OptionKind Kind { get; }

    /// <summary>A word that stands for its value in help, such as MONTHS; null for a switch.</summary>
    public string? ValueName { get; }

    /// <summary>What it does, in a line.</summary>
    public string Summary { get; internal init; }

    /// <summary>What holds if it is not given; null if that is nothing.</summary>
    public string? Default { get; internal init; }

    /// <summary>The values of a <see cref="OptionKind.Choice"/>.</summary>
    public IReadOnlyList<string> Choices => Kind == OptionKind.Choice ? ValueName!.Split('|') : [];

    /// <summary>Whether it applies to a survey.</summary>
    public bool SuitsSurvey { get; internal init; } = true;

    /// <summary>Whether it applies to a published table.</summary>
    public bool SuitsTable { get; internal init; }

    /// <summary>The property of the options record that holds its value.</summary>
    internal string StoredIn { get; init; }

    /// <summary>Reads its text, if that takes more than the usual rule for its <see cref="Kind"/>.</summary>
    internal Func<OptionValue, object>? Reader { get; init; }

    internal bool NamesFile => Kind is OptionKind.Table or OptionKind.Survey;

    internal MethodOption AlsoForTable => this with { SuitsTable = true };

    internal MethodOption OnlyForTable => this with { SuitsTable = true, SuitsSurvey = false };

    internal MethodOption Usually(string value) => this with { Default = value };

    internal static MethodOption Switch(string property, string summary) => new(property, OptionKind.Switch, null, summary);

    internal static MethodOption Whole(string property, string valueName, string summary) =>
        new(property, OptionKind.WholeNumber, valueName, summary);

    internal static MethodOption Number(string property, string valueName, string summary) =>
        new(property, OptionKind.Number, valueName, summary);

    internal static MethodOption Numbers(string property, string summary) => new(property, OptionKind.Numbers, "LIST", summary);

    internal static MethodOption Years(string property, string summary) => new(property, OptionKind.Years, "A-B", summary);

    /// <summary><paramref name="choices"/> has the members of the enumeration in their order, with bars between them.</summary>
    internal static MethodOption Choice(string property, string choices, string summary) =>
        Of(property, OptionKind.Choice, choices, summary).Usually(choices.Split('|')[0]);

    internal static MethodOption Of(string property, OptionKind kind, string? valueName, string summary) =>
        new(property, kind, valueName, summary);
}

/// <summary>Reads the files that options name.</summary>
public interface IOptionFiles
{
    /// <summary>A small table.</summary>
    Table ReadTable(string path);

    /// <summary>A survey, for an analysis with these options.</summary>
    Survey ReadSurvey(string path, AnalysisOptions options);
}
