using System.CommandLine;
using System.CommandLine.Help;
using Quintum.Reporting;

namespace Quintum.Cli;

/// <summary>Where results and messages go, and whether a person is watching the messages.</summary>
internal sealed record Terminal(Stream Output, TextWriter Messages, bool IsInteractive = false)
{
    /// <summary>Writes a message with control characters blanked, so that text from a file cannot send escape codes.</summary>
    public void Say(string message) => Messages.WriteLine(string.Concat(message.Select(letter => char.IsControl(letter) ? ' ' : letter)));
}

/// <summary>What a command takes besides its options.</summary>
internal enum Operand
{
    Surveys,
    Folder,
    None,
}

/// <summary>A command: its name, its help, its options, and what it does.</summary>
internal sealed record Verb(string Name, string Summary, string Example, Func<Flag[]> ListFlags, Action<Call> Run)
{
    public Operand Operand { get; init; }

    /// <summary>The options, built on first use so that the program starts sooner.</summary>
    public Flag[] Flags => field ??= ListFlags();
}

/// <summary>Parses a command line, runs it, and turns every fault into a message and an exit code.</summary>
internal static class App
{
    private const int BadData = 1;
    private const int BadCall = 2;
    private const int Bug = 3;

    public static Verb[] Verbs => [ServeCommand.Verb, .. FileCommands.Leading, .. MethodCommands.All, .. FileCommands.Trailing];

    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            return Dispatch(arguments, terminal);
        }
        catch (QuintumException fault)
        {
            terminal.Say($"error: {OptionWords.AsFlags(fault.Message)}");
            return fault is BadCallException ? BadCall : BadData;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            terminal.Say($"error: {fault.Message}");
            return BadData;
        }
        catch (Exception fault)
        {
            terminal.Say(
                $"error: this is a fault in Quintum, not in your data. Please report it with the command. ({fault.GetType().Name}: "
                    + $"{fault.Message})"
            );
            return Bug;
        }
    }

    private static int Dispatch(string[] arguments, Terminal terminal)
    {
        var verbs = Verbs;
        var root = new Command(
            "quintum",
            "Parity progression analysis of birth histories, with design-based sampling errors.\n\nExample:\n  quintum report "
                + "ZZIR62FL.DTA --by v025"
        )
        {
            new HelpOption(),
            new VersionOption(),
        };
        var surveys = new Argument<string[]>("SURVEY")
        {
            Description = "Survey files: Stata, SPSS, fixed-width, CSV, Excel or Parquet, also in .zip or .gz",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var folder = new Argument<string[]>("FOLDER")
        {
            Description = "The folder of survey files (default: this one)",
            Arity = ArgumentArity.ZeroOrMore,
        };
        foreach (var verb in verbs)
            root.Add(CommandFor(verb, surveys, folder, isChosen: arguments.FirstOrDefault() == verb.Name));

        var parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        var chosen = Array.Find(verbs, verb => verb.Name == parsed.CommandResult.Command.Name);
        if (chosen is null && arguments is [not ['-', ..] and var word, ..])
            throw new BadCallException(
                $"'{word}' is not a command.{Spelling.Suggest(word, verbs.Select(verb => verb.Name))} 'quintum --help' lists the commands."
            );
        if (parsed.Errors is [var error, ..])
            throw new BadCallException($"{error.Message} See 'quintum {chosen?.Name}{(chosen is null ? "" : " ")}--help'.");
        if (parsed.Action is not null || chosen is null)
        {
            using var writer = new StreamWriter(terminal.Output, leaveOpen: true);
            parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = writer,
                    Error = terminal.Messages,
                    ProcessTerminationTimeout = null,
                    EnableDefaultExceptionHandler = false,
                }
            );
            return arguments.Length == 0 ? BadCall : 0;
        }

        string[] paths = parsed.GetValue(chosen.Operand == Operand.Folder ? folder : surveys) ?? [];
        if (Array.Find(paths, path => path is ['-', _, ..] && !File.Exists(path))?.Split('=')[0] is { } unknown)
            throw new BadCallException(
                $"'{chosen.Name}' has no option {unknown}.{Spelling.Suggest(unknown, chosen.Flags.Select(flag => flag.Name))} See "
                    + $"'quintum {chosen.Name} --help'."
            );
        using var host = new TerminalHost(chosen.Operand == Operand.Folder ? terminal with { IsInteractive = false } : terminal);
        chosen.Run(new Call(chosen, Values.Of(chosen, parsed), paths, arguments, host));
        return 0;
    }

    /// <summary>The list of commands shows each summary; a command's own help adds its example.</summary>
    private static Command CommandFor(Verb verb, Argument<string[]> surveys, Argument<string[]> folder, bool isChosen)
    {
        var command = new Command(verb.Name, isChosen ? $"{verb.Summary}\n\nExample:\n  quintum {verb.Name} {verb.Example}" : verb.Summary);
        if (verb.Operand != Operand.None)
            command.Add(verb.Operand == Operand.Folder ? folder : surveys);
        foreach (var flag in isChosen ? verb.Flags : [])
            command.Add(flag.ToOption());
        return command;
    }
}
