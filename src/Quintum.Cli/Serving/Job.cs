using System.Text.Json.Nodes;
using Quintum.Data;
using Quintum.Reporting;

namespace Quintum.Cli;

/// <summary>A command run for the web page on a separate thread. The result is kept for download in any format.</summary>
internal sealed class Job : Host, IProgress<double>, IDisposable
{
    private readonly CancellationTokenSource _cancellation = new();
    private readonly CancellationToken _token;
    private readonly PageRequest _request;
    private readonly RecentSurveys _recent;
    private readonly Call _call;
    private readonly Lock _writing = new();
    private Action<Stream, OutputFormat>? _write;
    private byte[] _page = [];
    private string _stage = "Starting";
    private long _bytes;
    private double? _fractionDone;

    public Job(PageRequest asked, RecentSurveys recent)
    {
        _token = _cancellation.Token;
        _request = asked;
        _recent = recent;
        _call = new Call(asked.Verb, asked.Values, asked.Paths, asked.Arguments, this);
        Work = Task.Factory.StartNew(() => asked.Verb.Run(_call), _token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public Task Work { get; }

    public PageRequest Request => _request;

    /// <summary>The first survey that the command read.</summary>
    public Survey? Survey { get; private set; }

    public JsonObject State() =>
        new()
        {
            ["done"] = Work.IsCompleted,
            ["cancelled"] = _token.IsCancellationRequested,
            ["stage"] = _bytes >= 1 << 20 ? Invariant($"{_stage}: {_bytes >> 20:N0} MB") : _stage,
            ["share"] = _fractionDone,
            ["command"] = _call.CommandLine,
        };

    public byte[] Written(OutputFormat format)
    {
        if (format == OutputFormat.Html)
            return _page;
        using var stream = new MemoryStream();
        lock (_writing)
            _write!(stream, format);
        return stream.ToArray();
    }

    public override void Enter(string stage)
    {
        _stage = stage;
        _bytes = 0;
        _fractionDone = null;
    }

    public override void Report(long value) => Interlocked.Add(ref _bytes, value);

    public void Report(double value) => _fractionDone = value;

    public override T WithProgress<T>(T options) => (T)((AnalysisOptions)options with { Cancellation = _token, Progress = this });

    /// <summary>Reads through the cache. AllowInvalid follows the request even for 'inspect', so one read serves both uses.</summary>
    public override IReadOnlyList<Survey> Read(string? path, ReadOptions options, bool split)
    {
        options = options with { Cancellation = _token, AllowInvalid = _request.Values.Has(Flags.AllowInvalid) };
        var surveys = _recent.Get(path, options, $"{split} {_request.Reading}", chosen => base.Read(path, chosen, split));
        Survey ??= surveys[0];
        return surveys;
    }

    public override void Deliver(Destination destination, IEnumerable<string> notes, Action<Stream, OutputFormat> write)
    {
        _token.ThrowIfCancellationRequested();
        Enter("Drawing");
        using var page = new MemoryStream();
        write(page, OutputFormat.Html);
        _page = page.ToArray();
        _write = write;
    }

    /// <summary>Cancels the job. The token source is not disposed: it holds no resources, and this may be called twice.</summary>
    public void Dispose() => _cancellation.Cancel();
}
