using System.Diagnostics;

namespace Quintum.Cli;

/// <summary>A line on the terminal that shows work going on, once it has taken a second. It writes nothing to a pipe or file.</summary>
internal sealed class Progress : IProgress<long>, IDisposable
{
    private readonly Terminal _terminal;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _gate = new();
    private long _bytes;
    private int _width;
    private bool _stopped;

    /// <summary>The line is drawn from a dedicated thread, because the analysis keeps the thread pool busy.</summary>
    public Progress(Terminal terminal, int quietMilliseconds = 1000)
    {
        _terminal = terminal;
        if (terminal.IsInteractive)
            new Thread(() => Show(quietMilliseconds)) { IsBackground = true }.Start();
    }

    public string Stage
    {
        get;
        set => (field, _bytes) = (value, 0);
    } = "Working";

    public void Report(long value) => Interlocked.Add(ref _bytes, value);

    public void Dispose()
    {
        lock (_gate)
        {
            if (_width > 0)
                _terminal.Messages.Write($"\r{new string(' ', _width)}\r");
            _stopped = true;
            _width = 0;
        }
    }

    private void Show(int quietMilliseconds)
    {
        for (Thread.Sleep(quietMilliseconds); ; Thread.Sleep(200))
        {
            lock (_gate)
            {
                if (_stopped)
                    return;
                string line = Invariant(
                    $"{Stage}…{(_bytes >= 1 << 20 ? Invariant($" {_bytes >> 20:N0} MB,") : "")} {_clock.Elapsed.TotalSeconds:0} s"
                );
                _terminal.Messages.Write($"\r{line.PadRight(_width = Math.Max(_width, line.Length))}");
            }
        }
    }
}
