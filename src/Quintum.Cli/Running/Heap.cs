namespace Quintum.Cli;

/// <summary>The program's memory as a whole, which a library should leave alone.</summary>
internal static class Heap
{
    private const long LargeBytes = 600 << 20;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>
    /// Gives back what reading a large file took and then, until disposed of, what each method leaves behind. The collector would let
    /// such a heap double first. Null if the heap is small.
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
