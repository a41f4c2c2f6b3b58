using System.Text.RegularExpressions;

namespace Quintum.Reporting;

/// <summary>
/// The library's messages name an option by its C# name in backticks, such as <c>`MaxAge`</c>. This class replaces such names with the
/// spelling of a front end, such as <c>--max-age</c>.
/// </summary>
public static partial class OptionWords
{
    /// <summary>Names outside the Catalogue, with their command-line spelling. Null means the name hyphenated, as a flag.</summary>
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

    /// <summary>The text with options spelt as on the command line. Documents use this spelling too.</summary>
    public static string AsFlags(string text) => Respell(text, (_, flag) => flag);

    /// <summary>
    /// The text with each option replaced by what <paramref name="spell"/> makes of its name in C# and on the command line.
    /// </summary>
    public static string Respell(string text, Func<string, string, string> spell) =>
        !text.Contains('`', StringComparison.Ordinal)
            ? text
            : Named().Replace(text, match => FlagOf(match.Groups[1].Value) is { } flag ? spell(match.Groups[1].Value, flag) : match.Value);

    /// <summary>The command-line spelling of a name. Null if it is not an option, such as a user's text in backticks.</summary>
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
