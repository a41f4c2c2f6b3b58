using Quintum.Data.Formats;

namespace Quintum.Data.Reading;

/// <summary>Keeps down the peak memory of reading a large census.</summary>
internal static class CensusMemory
{
    private const long LargeHeap = 200 << 20;
    private const long LargeFile = 20 << 20;

    /// <summary>
    /// Frees unused memory at once. Each step of reading a large census leaves hundreds of megabytes behind, which the runtime would keep
    /// until memory ran short.
    /// </summary>
    public static void Reclaim(DataFile file)
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > LargeHeap && file.Source.Length is null or > LargeFile)
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

}
