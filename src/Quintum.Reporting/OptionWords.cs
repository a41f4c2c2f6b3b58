using System.Text.RegularExpressions;

namespace Quintum.Reporting;

/// <summary>
/// The library's messages and notes name an option as C# does, between backticks: <c>`MaxAge`</c>. This puts it in a front end's words.
/// </summary>
public static partial class OptionWords
{
    /// <summary>
    /// The options that no method has, and the members that are commands; each with its words, unless those follow the rule.
    /// </summary>
    private static readonly Dictionary<string, string?> Others = new()
    {
        ["AllowInvalid"] = null,
        ["Births"] = null,
        ["Calendar"] = null,
        ["ChildCodes"] = null,
        ["Clusters"] = null,
        ["Dates"] = null,
        ["Decline"] = null,
        ["Dictionary"] = null,
        ["Encoding"] = null,
        ["ImputeMonths"] = null,
        ["Interview"] = null,
        ["LastClass"] = null,
        ["Map"] = null,
        ["Member"] = null,
        ["NotAsked"] = null,
        ["Sample"] = null,
        ["Sheet"] = null,
        ["Table"] = null,
        ["Women"] = null,
        ["Year"] = null,
        ["DecimalMark"] = "--decimal",
        ["ReadEach"] = "--split",
        ["WithGroups"] = "--groups",
        ["Describe"] = "'quintum inspect'",
        ["FindVariables"] = "'quintum inspect --find'",
        ["Cohorts"] = "'quintum cohorts'",
        ["FertilityRates"] = "'quintum rates'",
        ["TrendMethod.Model"] = "'trend --method model'",
    };

    /// <summary>The text in the words of the command line, which documents use too.</summary>
    public static string AsFlags(string text) => Respell(text, (_, flag) => flag);

    /// <summary>
    /// The text with each option replaced by what <paramref name="spell"/> makes of its name in C# and on the command line.
    /// </summary>
    public static string Respell(string text, Func<string, string, string> spell) =>
        !text.Contains('`', StringComparison.Ordinal)
            ? text
            : Named().Replace(text, match => FlagOf(match.Groups[1].Value) is { } flag ? spell(match.Groups[1].Value, flag) : match.Value);

    /// <summary>Null for what is no option, such as a user's own text between backticks.</summary>
    private static string? FlagOf(string name)
    {
        if (Others.TryGetValue(name, out string? words))
            return words ?? $"--{Wording.Hyphenated(name)}";
        var option = Catalogue.Methods.SelectMany(entry => entry.Options).FirstOrDefault(option => option.Property == name);
        return option is null ? null : $"--{option.Name}";
    }

    [GeneratedRegex(@"`([A-Z][A-Za-z.]+)`")]
    private static partial Regex Named();
}
