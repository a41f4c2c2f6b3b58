using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Quintum.Reporting;

namespace Quintum.Cli;

/// <summary>Describes the web page's form, built from the Catalogue, and rewords errors to use the form's labels.</summary>
internal static partial class Form
{
    /// <summary>A field that is not listed here is labelled with its option's name.</summary>
    private static readonly Dictionary<string, string> Labels = new()
    {
        ["--by"] = "Groups",
        ["--where"] = "Filter",
        ["--groups"] = "Table that joins values",
        ["--variance"] = "Sampling errors",
        ["--transition"] = "Transitions",
        ["--max-age"] = "Age limit",
        ["--max-parity"] = "Pool from parity",
        ["--window"] = "Months before the interview",
        ["--years"] = "Calendar years",
        ["--against"] = "Compare with survey",
        ["--against-years"] = "Compare with years",
        ["--against-births"] = "Births of that survey",
        ["--births"] = "File of births",
        ["--map"] = "Columns",
        ["--sample"] = "Who was sampled",
        ["--split"] = "Separate the surveys",
        ["--allow-invalid"] = "Go on without impossible histories",
        ["--interview"] = "Month of interview",
        ["--decimal"] = "Decimal mark",
        ["--member"] = "File in the zip",
        ["--table"] = "published table",
        ["--el-badry"] = "El-Badry's correction",
    };

    private static readonly Dictionary<string, string> Commands = new()
    {
        ["'quintum inspect --find'"] = "The box that finds variables",
        ["'quintum inspect'"] = "the checks of the file",
        ["'quintum rates'"] = "The question on the usual fertility rate",
        ["'quintum cohorts'"] = "the question on what a census says",
        ["'trend --method model'"] = "The model of the trend",
    };

    public static Verb[] Verbs => [.. FileCommands.Leading, .. MethodCommands.All];

    /// <summary>The flags that the page may send. It handles output and the search for variables by other means.</summary>
    public static IEnumerable<Flag> FlagsOf(Verb verb) => verb.Flags.Except(Flags.OfOutput).Where(flag => flag.Name != "--find");

    public static JsonObject Describe()
    {
        const string Purpose = "A report with every standard method, fit to send on";
        var report = Method("report", "What does this file say about fertility?", Purpose, false, Catalogue.FullAnalysis.Options);
        var methods = Catalogue.Methods.Select(entry => Method(entry.Name, entry.Question, entry.Purpose, entry.TakesTable, entry.Options));
        return new JsonObject
        {
            ["methods"] = new JsonArray([report, .. methods]),
            ["reading"] = new JsonArray([.. Flags.OfFiles.Where(flag => flag != Flags.Example).Select(Field)]),
        };
    }

    /// <summary>An error message with flags replaced by field labels, and the field to blame (null if none is found).</summary>
    public static JsonObject Fault(string message, PageRequest? asked)
    {
        message = OptionWords.AsFlags(message);
        foreach (var (command, words) in Commands)
            message = message.Replace(command, words, StringComparison.Ordinal);
        HashSet<string> known = [.. Verbs.SelectMany(verb => verb.Flags).Select(flag => flag.Name)];
        string[] named = [.. AnyFlag().Matches(message).Select(match => match.Value).Where(known.Contains)];
        var given = asked?.Given ?? [];
        bool IsQuoted(string word) => message.Contains($"'{word}'", StringComparison.OrdinalIgnoreCase);
        // Blame a given option that the message names, else one whose text it repeats, else any option that it names.
        string? field =
            named.FirstOrDefault(name => given.Exists(use => use.Flag.Name == name))
            ?? given.Find(use => AnyWord().Matches(use.Text).Any(word => IsQuoted(word.Value))).Flag?.Name
            ?? given.Find(use => use.Text.Length > 3 && message.Contains(use.Text, StringComparison.Ordinal)).Flag?.Name
            ?? named.FirstOrDefault();
        return new JsonObject
        {
            ["message"] = AnyFlag().Replace(message, match => known.Contains(match.Value) ? $"“{LabelOf(match.Value)}”" : match.Value),
            ["field"] = field?[2..],
        };
    }

    private static string LabelOf(string flag) =>
        Labels.GetValueOrDefault(flag) ?? char.ToUpperInvariant(flag[2]) + flag[3..].Replace('-', ' ');

    private static JsonObject Method(string name, string question, string purpose, bool takesTable, IEnumerable<MethodOption> options)
    {
        IEnumerable<JsonNode> FieldsOf(MethodOption option)
        {
            var field = Field(Flag.Of(option) with { Help = option.Summary });
            field["kind"] = option.Kind is OptionKind.Table or OptionKind.Survey ? "File" : option.Kind.ToString();
            field["default"] = option.Default;
            field["survey"] = option.SuitsSurvey;
            field["table"] = option.SuitsTable && option.Property != nameof(AnalysisOptions.Variance);
            return option.Kind switch
            {
                OptionKind.Condition => [field, Field(Flags.Groups)],
                OptionKind.Survey => [field, Field(Flags.AgainstBirths)],
                _ => [field],
            };
        }
        return new JsonObject
        {
            ["name"] = name,
            ["question"] = question,
            ["purpose"] = purpose,
            ["takesTable"] = takesTable,
            ["fields"] = new JsonArray([.. options.SelectMany(FieldsOf)]),
        };
    }

    private static JsonNode Field(Flag flag)
    {
        string[] choices = flag.Value?.Split('|') ?? [];
        return new JsonObject
        {
            ["name"] = flag.Name[2..],
            ["label"] = LabelOf(flag.Name),
            ["help"] = flag.Help.Replace(", which 'inspect' shows", "", StringComparison.Ordinal),
            ["kind"] = flag.Value is null ? "Switch" : choices.Length > 1 ? "Choice" : flag.Value == "FILE" ? "File" : "Text",
            ["choices"] = new JsonArray([.. choices.Select(choice => (JsonNode)choice)]),
            ["survey"] = true,
            ["table"] = !Flags.OfSurveysOnly.Contains(flag),
        };
    }

    [GeneratedRegex(@"(?<![\w-])--[a-z]+(-[a-z]+)*")]
    private static partial Regex AnyFlag();

    [GeneratedRegex(@"[\w-]+")]
    private static partial Regex AnyWord();
}
