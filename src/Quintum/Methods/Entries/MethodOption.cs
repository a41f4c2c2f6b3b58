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
    private MethodOption(string property, OptionKind kind, string? valueName, string summary, Setter set)
    {
        Property = property;
        Name = Wording.Hyphenated(property);
        Kind = kind;
        ValueName = valueName;
        Summary = summary;
        Set = set;
    }

    internal delegate AnalysisOptions Setter(AnalysisOptions options, OptionValue value, IOptionFiles? files);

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

    internal Setter Set { get; }

    internal MethodOption AlsoForTable => this with { SuitsTable = true };

    internal MethodOption OnlyForTable => this with { SuitsTable = true, SuitsSurvey = false };

    internal MethodOption Usually(string value) => this with { Default = value };

    internal static MethodOption Switch<T>(string property, string summary, Func<T, T> set)
        where T : AnalysisOptions =>
        Of<T>(property, OptionKind.Switch, null, summary, (options, value) => value.IsOn ? set(options) : options);

    internal static MethodOption Whole<T>(string property, string valueName, string summary, Func<T, int, T> set)
        where T : AnalysisOptions =>
        Of<T>(property, OptionKind.WholeNumber, valueName, summary, (options, value) => set(options, value.Whole));

    internal static MethodOption Number<T>(string property, string valueName, string summary, Func<T, double, T> set)
        where T : AnalysisOptions => Of<T>(property, OptionKind.Number, valueName, summary, (options, value) => set(options, value.Number));

    internal static MethodOption Numbers<T>(string property, string summary, Func<T, double[], T> set)
        where T : AnalysisOptions => Of<T>(property, OptionKind.Numbers, "LIST", summary, (options, value) => set(options, value.Numbers));

    internal static MethodOption Years<T>(string property, string summary, Func<T, YearRange, T> set)
        where T : AnalysisOptions =>
        Of<T>(property, OptionKind.Years, "A-B", summary, (options, value) => set(options, value.Parsed(YearRange.Parse)));

    /// <summary><paramref name="choices"/> has the members of the enumeration in their order, with bars between them.</summary>
    internal static MethodOption Choice<T, TChoice>(string property, string choices, string summary, Func<T, TChoice, T> set)
        where T : AnalysisOptions
        where TChoice : struct, Enum =>
        Of<T>(property, OptionKind.Choice, choices, summary, (options, value) => set(options, value.Choice<TChoice>()))
            .Usually(choices.Split('|')[0]);

    internal static MethodOption Of<T>(string property, OptionKind kind, string? valueName, string summary, Func<T, OptionValue, T> set)
        where T : AnalysisOptions => new(property, kind, valueName, summary, (options, value, _) => set((T)options, value));

    internal static MethodOption File<T>(string property, OptionKind kind, string summary, Func<T, string, IOptionFiles, T> set)
        where T : AnalysisOptions =>
        new(property, kind, kind == OptionKind.Survey ? "SURVEY" : "FILE", summary, (options, value, files) =>
            set(
                (T)options,
                value.Text,
                files ?? throw new BadCallException($"`{property}` names a file, and Bind was given no {nameof(IOptionFiles)} to read it.")
            )
        );
}

/// <summary>Reads the files that options name.</summary>
public interface IOptionFiles
{
    /// <summary>A small table.</summary>
    Table ReadTable(string path);

    /// <summary>A survey, for an analysis with these options.</summary>
    Survey ReadSurvey(string path, AnalysisOptions options);
}
