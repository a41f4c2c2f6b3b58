namespace Quintum.Data;

/// <summary>Passes on the progress of a first reading, and ends it on request. Later passes for more variables go unwatched.</summary>
internal sealed class ReadWatch : IProgress<long>
{
    private volatile FormatOptions? _options;

    /// <summary>Reads under watch. A reader may take a cancellation for damage, so that comes before any fault.</summary>
    public static T Over<T>(FormatOptions options, Func<IProgress<long>?, T> read)
    {
        if (!options.Cancellation.CanBeCanceled)
            return read(options.Progress);
        var watch = new ReadWatch { _options = options };
        try
        {
            options.Cancellation.ThrowIfCancellationRequested();
            return read(watch);
        }
        catch (Exception) when (options.Cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(options.Cancellation);
        }
        finally
        {
            watch._options = null;
        }
    }

    public void Report(long value)
    {
        var options = _options;
        options?.Progress?.Report(value);
        options?.Cancellation.ThrowIfCancellationRequested();
    }
}
