namespace Quintum.Cli;

/// <summary>The program's memory as a whole, which a library should leave alone.</summary>
internal static class Heap
{
    private const long LargeBytes = 600 << 20;

    /// <summary>
    /// Gives back what reading a large file took. The collector would keep it for small arrays, and the estimates need large ones.
    /// </summary>
    public static void TrimIfLarge()
    {
        if (GC.GetGCMemoryInfo().TotalCommittedBytes > LargeBytes)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
    }
}
