namespace Quintum.Cli;

/// <summary>Limits the memory of the process. It forces garbage collections, so it belongs here and not in the library.</summary>
internal static class Heap
{
    private const long LargeBytes = 600 << 20;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>
    /// If the heap is large, frees unused memory now and, until disposed, each time the heap grows by a fifth of its present size. Left
    /// alone, the collector would let the heap double first. Returns null if the heap is small.
    /// </summary>
    public static IDisposable? KeepTrimIfLarge()
    {
        if (GC.GetGCMemoryInfo().TotalCommittedBytes <= LargeBytes)
            return null;
        long live = Trim();
        long slack = live / 5;
        var watch = new CancellationTokenSource();
        var stopped = watch.Token.WaitHandle;
        void Watch()
        {
            while (!stopped.WaitOne(Pause))
                live = GC.GetTotalMemory(forceFullCollection: false) > live + slack ? Trim() : live;
        }
        new Thread(Watch) { IsBackground = true }.Start();
        return new Stopper(watch);
    }

    private static long Trim()
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
        return GC.GetTotalMemory(forceFullCollection: false);
    }

    private sealed class Stopper(CancellationTokenSource watch) : IDisposable
    {
        public void Dispose() => watch.Cancel();
    }
}
