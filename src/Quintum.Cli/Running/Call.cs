using Quintum.Reporting;

namespace Quintum.Cli;

/// <summary>One run of a command: its options, its inputs, and the host that receives its results and notes.</summary>
internal sealed class Call
{
    public Call(Verb verb, Values values, string[] paths, string[] arguments, Host host)
    {
        Verb = verb;
        Values = values;
        Host = host;
        CommandLine = string.Join(' ', arguments.Select(Quoted).Prepend("quintum"));
        Inputs = new Inputs(verb, values, paths, host);
    }

    public Host Host { get; }

    public Verb Verb { get; }

    public Values Values { get; }

    public Inputs Inputs { get; }

    /// <summary>The command as a shell would take it.</summary>
    public string CommandLine { get; }

    /// <summary>Where the results go. Call this before the analysis, so that a bad path fails at once.</summary>
    public Destination Destination(string? defaultPath = null, OutputFormat defaultFormat = OutputFormat.Table) =>
        DestinationAt(
            Values.Text(Flags.Output) ?? (Values.Has(Flags.Format) ? null : defaultPath),
            Values.Choice<OutputFormat>(Flags.Format),
            defaultFormat
        );

    public Destination DestinationAt(string? path, OutputFormat? chosen, OutputFormat defaultFormat) =>
        new(path, chosen, defaultFormat, Inputs.Files);

    public void Deliver(Destination destination, IEnumerable<string> notes, Action<Stream, OutputFormat> write) =>
        Host.Deliver(destination, Inputs.Notes.Concat(notes).Distinct(), write);

    private static string Quoted(string argument) =>
        argument.Length > 0 && argument.All(letter => char.IsLetterOrDigit(letter) || "-_./,=+:".Contains(letter, StringComparison.Ordinal))
            ? argument
        : OperatingSystem.IsWindows() ? $"\"{argument}\""
        : $"'{argument.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
