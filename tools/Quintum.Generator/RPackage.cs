using Quintum.Cli;

namespace Quintum.Generator;

/// <summary>The R package's functions and help pages, as the catalogue and the commands define them.</summary>
internal static class RPackage
{
    private const string Origin = GeneratedFiles.Origin;
    private const int LineWidth = 90;

    private static readonly Verb[] Verbs = [.. App.Verbs.Where(verb => verb.Operand == Operand.Surveys)];

    /// <summary>The text of each generated file, by its path in the package.</summary>
    public static Dictionary<string, string> Files()
    {
        var files = Verbs.ToDictionary(verb => $"man/{NameOf(verb.Name)}.Rd", HelpPage);
        files["man/quintum-reading.Rd"] = ReadingPage();
        files["R/methods.R"] = $"# {Origin}\n\n{Constants()}{string.Concat(Verbs.Select(Function))}";
        files["NAMESPACE"] =
            $"# {Origin}\n{string.Concat(Verbs.Select(verb => $"export({NameOf(verb.Name)})\n"))}S3method(plot, quintum_result)\n";
        return files;
    }

    private static string NameOf(string name) => name.TrimStart('-').Replace('-', '_');

    /// <summary>The options that a function names. Those for reading files are common to all, and are passed through R's `...`.</summary>
    private static Flag[] OwnFlags(Verb verb) =>
        [.. verb.Flags.Except(Flags.OfFiles).Except(Flags.OfOutput).OrderBy(flag => flag.Name != "--by"), Flags.Output];

    /// <summary>R matches arguments after `...` only by full name, so a new option cannot change the meaning of an old call.</summary>
    private static List<string> Parameters(Verb verb)
    {
        List<string> parameters = [.. OwnFlags(verb).Select(flag => $"{NameOf(flag.Name)} = {(flag.Value is null ? "FALSE" : "NULL")}")];
        parameters.Insert(1, "...");
        return ["x = NULL", .. parameters];
    }

    private static string Wrapped(IEnumerable<string> items, string indent)
    {
        List<string> lines = [];
        foreach (string item in items)
        {
            if (lines is [.., var last] && indent.Length + last.Length + item.Length < LineWidth)
                lines[^1] += $", {item}";
            else
                lines.Add(item);
        }
        return string.Join($",\n{indent}", lines);
    }

    private static string Function(Verb verb)
    {
        string opening = $"{NameOf(verb.Name)} <- function(";
        var passed = OwnFlags(verb).Select(flag => $"{NameOf(flag.Name)} = {NameOf(flag.Name)}").Append("...");
        return $$"""

            {{opening}}{{Wrapped(Parameters(verb), new string(' ', opening.Length))}}) {
              run_command("{{verb.Name}}", x, substitute(x), list(
                {{Wrapped(passed, "    ")}}
              ))
            }

            """;
    }

    private static string Constants()
    {
        static string Vector(string name, IEnumerable<string> names) =>
            $"{name} <- c(\n  {Wrapped(names.Distinct().Select(item => $"\"{NameOf(item)}\""), "  ")}\n)\n";
        static IEnumerable<string> OfKind(OptionKind kind) =>
            Catalogue.Methods.SelectMany(entry => entry.Options).Where(option => option.Kind == kind).Select(option => option.Name);
        var files = Verbs.SelectMany(verb => verb.Flags).Where(flag => flag.Value is "FILE" or "SURVEY" && flag != Flags.Output);
        var sizes = Catalogue.Methods.SelectMany(entry => entry.Measures).Where(measure => measure.IsFamilySize);
        return Vector("file_options", files.Select(flag => flag.Name))
            + Vector("table_options", [Flags.Table.Name, Flags.Groups.Name, .. OfKind(OptionKind.Table)])
            + Vector("year_options", OfKind(OptionKind.Years))
            + Vector("pair_options", [Flags.Map.Name, .. OfKind(OptionKind.Pairs)])
            + Vector("family_sizes", sizes.Select(measure => measure.Name));
    }

    private static string Escaped(string text) =>
        string.Concat(
            text.Replace('–', '-').Select(letter => @"\%{}".Contains(letter, StringComparison.Ordinal) ? $@"\{letter}" : $"{letter}")
        );

    private static string Item(Flag flag)
    {
        string form = flag.Value switch
        {
            _ when flag == Flags.Output => " Then the path is returned, in place of the rows.",
            null => " TRUE or FALSE.",
            "FILE" or "SURVEY" when flag != Flags.Dictionary => " A path or a data frame.",
            "A-B" => " As in 2010:2014.",
            var pairs when pairs.Contains('=', StringComparison.Ordinal) => $" A named vector: {pairs}.",
            var choices when choices.Contains('|', StringComparison.Ordinal) =>
                $" One of {choices.Replace("|", ", ", StringComparison.Ordinal)}.",
            _ => "",
        };
        return $"  \\item{{{NameOf(flag.Name)}}}{{{Escaped($"{flag.Help}.{form}")}}}\n";
    }

    private static string HelpPage(Verb verb)
    {
        string name = NameOf(verb.Name);
        var entry = Catalogue.Find(verb.Name);
        var example = (entry?.Example ?? []).Select(use =>
            $",\n    {NameOf(use.Option)} = {(use.Value.Length > 0 ? $"\"{use.Value}\"" : "TRUE")}"
        );
        var byUnit = entry?.Measures.GroupBy(measure => measure.Unit, measure => $"\\code{{{measure.Name}}}");
        string measures = byUnit is null
            ? ""
            : $"\nMeasures: {string.Join("; ", byUnit.Select(unit => $"{string.Join(", ", unit)} ({Escaped(unit.Key)})"))}.";
        string rows =
            verb.Name == "spells"
                ? "A data frame with a row per spell."
                : "A data frame with a row per estimate: \\code{survey}, the groups, \\code{period}, \\code{transition}, \\code{measure}, "
                    + "\\code{at}, \\code{estimate}, \\code{se}, the 95\\% interval as \\code{lower} and \\code{upper}, "
                    + "the unweighted \\code{n}, and \\code{flag}. It holds even the estimates that the program's tables withhold, "
                    + "so read \\code{flag} before you quote one.";
        string purpose = verb.Name == "report" ? "The whole analysis, as rows or as a document" : Escaped(verb.Summary);
        return $$"""
            % {{Origin}}
            \name{{{name}}}
            \alias{{{name}}}
            \title{{{purpose}}}
            \description{{{(entry is null ? "" : $"{Escaped(entry.Question)} ")}}{{purpose}}.}
            \usage{
            {{name}}({{Wrapped(Parameters(verb), "  ")}})
            }
            \arguments{
              \item{x}{A survey, as a path or a data frame; or a list of several.}
            {{string.Concat(OwnFlags(verb).Select(Item))}}  \item{...}{How to read the survey: see \link{quintum-reading}.}
            }
            \value{
            {{rows}}{{measures}}
            }
            \examples{
            if (nzchar(Sys.getenv("QUINTUM", Sys.which("quintum")))) {
              result <- {{name}}(example = TRUE{{string.Concat(example)}})
              {{(entry is null ? "head" : "plot")}}(result)
            }
            }

            """;
    }

    private static string ReadingPage() =>
        $$"""
        % {{Origin}}
        \name{quintum-reading}
        \alias{quintum-reading}
        \alias{quintum}
        \title{How surveys are read}
        \description{
        Every function runs the quintum program, which it finds through the environment variable \code{QUINTUM} or the \code{PATH}.
        Its notes become messages, and its refusals errors of class \code{quintum_error}.

        A data frame may have labelled columns and factors.
        It goes to the program as a temporary file, which is then removed; a path is faster.
        A factor has lost the survey's codes, so name its levels by their labels; numbers are refused.
        }
        \section{Options of every function}{
        \describe{
        {{string.Concat(Flags.OfFiles.Select(Item))}}}
        }

        """;
}
