using Quintum.Data;
using Quintum.Reporting;

namespace Quintum.Cli;

/// <summary>Where a command runs: in a terminal, or behind the web page of 'quintum serve'.</summary>
internal abstract class Host : IProgress<long>
{
    /// <summary>Names the stage that the command has reached, for the progress display.</summary>
    public abstract void Enter(string stage);

    /// <summary>Receives the size in bytes of each block read from a file.</summary>
    public abstract void Report(long value);

    public abstract void Deliver(Destination destination, IEnumerable<string> notes, Action<Stream, OutputFormat> write);

    /// <summary>Adds this host's progress reporting and cancellation, if any, to the options.</summary>
    public virtual T WithProgress<T>(T options)
        where T : AnalysisOptions => options;

    /// <summary>The surveys of a file, or the simulated one if there is no path.</summary>
    public virtual IReadOnlyList<Survey> Read(string? path, ReadOptions options, bool split) =>
        path is null ? [Simulator.Draw()]
        : split ? SurveyFile.ReadEach(path, options)
        : [SurveyFile.Read(path, options)];
}

/// <summary>Results go to standard output or a file, and notes and progress to standard error.</summary>
internal sealed class TerminalHost(Terminal terminal) : Host, IDisposable
{
    private readonly Progress _progress = new(terminal);

    public Terminal Terminal => terminal;

    public override void Enter(string stage) => _progress.Stage = stage;

    public override void Report(long value) => _progress.Report(value);

    public override void Deliver(Destination destination, IEnumerable<string> notes, Action<Stream, OutputFormat> write)
    {
        Enter("Writing");
        if (destination.Path is null)
            _progress.Dispose();
        destination.Write(terminal.Output, stream => write(stream, destination.Format));
        _progress.Dispose();
        foreach (string note in notes)
            terminal.Say($"note: {OptionWords.AsFlags(note)}");
        if (destination.Path is not null)
            terminal.Say($"Wrote {destination.Path}");
    }

    public void Dispose() => _progress.Dispose();
}
