namespace Quintum.Data.Formats;

/// <summary>
/// Reports the progress of the first reading of a file, and stops it if the user cancels. Later passes for more variables do neither.
/// </summary>
internal sealed class ReadWatch : IProgress<long>
{
    private volatile FormatOptions? _options;

    /// <summary>
    /// Runs a reading with progress and cancellation. A parser may mistake being cancelled for a damaged file, so cancellation is reported
    /// in place of any error.
    /// </summary>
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
