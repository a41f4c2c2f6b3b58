using System.CommandLine;
using Quintum.Reporting;

namespace Quintum.Cli;

/// <summary>One run of a command: its options, its inputs, and the way out for its results and notes.</summary>
internal sealed class Call : IDisposable
{
    private readonly Terminal _terminal;
    private readonly Progress _progress;

    public Call(Verb verb, ParseResult parsed, string[] paths, string[] arguments, Terminal terminal)
    {
        if (Array.Find(paths, path => path is ['-', _, ..] && !File.Exists(path)) is { } unknown)
            throw new BadCallException(
                $"'{verb.Name}' has no option "
                    + $"{unknown.Split('=')[0]}.{Spelling.Suggest(unknown.Split('=')[0], verb.Flags.Select(flag => flag.Name))} See "
                    + $"'quintum {verb.Name} --help'."
            );
        _terminal = terminal;
        _progress = new Progress(terminal);
        Verb = verb;
        Values = new Values(verb, parsed);
        CommandLine = string.Join(' ', arguments.Select(Quoted).Prepend("quintum"));
        Inputs = new Inputs(verb, Values, paths, _progress);
    }

    public Verb Verb { get; }

    public Values Values { get; }

    public Inputs Inputs { get; }

    /// <summary>The command as a shell would take it.</summary>
    public string CommandLine { get; }

    /// <summary>Where the results go. Ask before the work, so that a bad path stops the run at once.</summary>
    public Destination Destination(string? defaultPath = null, OutputFormat defaultFormat = OutputFormat.Table) =>
        DestinationAt(
            Values.Text(Flags.Output) ?? (Values.Has(Flags.Format) ? null : defaultPath),
            Values.Choice<OutputFormat>(Flags.Format),
            defaultFormat
        );

    public Destination DestinationAt(string? path, OutputFormat? chosen, OutputFormat defaultFormat) =>
        new(path, chosen, defaultFormat, Inputs.Files);

    public void Deliver(Destination destination, IEnumerable<string> notes, Action<Stream, OutputFormat> write)
    {
        _progress.Stage = "Writing";
        if (destination.Path is null)
            _progress.Dispose();
        destination.Write(_terminal.Output, stream => write(stream, destination.Format));
        _progress.Dispose();
        foreach (string note in Inputs.Notes.Concat(notes).Distinct())
            _terminal.Say($"note: {OptionWords.AsFlags(note)}");
        if (destination.Path is not null)
            _terminal.Say($"Wrote {destination.Path}");
    }

    public void Dispose() => _progress.Dispose();

    private static string Quoted(string argument) =>
        argument.Length > 0 && argument.All(letter => char.IsLetterOrDigit(letter) || "-_./,=+:".Contains(letter, StringComparison.Ordinal))
            ? argument
        : OperatingSystem.IsWindows() ? $"\"{argument}\""
        : $"'{argument.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
