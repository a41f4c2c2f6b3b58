using System.Runtime.InteropServices;

namespace Quintum.Cli;

/// <summary>
/// Asks Linux to back the heap with 2 MB pages. A large survey fills its memory once, and with small pages a third of the run goes on
/// faulting them in. It is only advice: where the system declines, nothing changes.
/// </summary>
internal static partial class HugePages
{
    private const int AdviseHugePages = 14;
    private const int AdviseDump = 17;
    private const int ReadAndWrite = 3;
    private const long PageBytes = 2 << 20;
    private const long MostBytes = 4L << 30;

    public static void Request()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
            return;

        // The collector reserves one range of addresses and fills it from the start, so a new object shows where that is.
        long reserved = GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") as long? ?? 0;
        byte[] probe = GC.AllocateArray<byte>(1, pinned: true);
        long start = Marshal.UnsafeAddrOfPinnedArrayElement(probe, 0) / PageBytes * PageBytes;
        long length = Math.Min(MostBytes, reserved / 4 / PageBytes * PageBytes);
        if (Advise(start, length, AdviseHugePages) != 0)
            return;

        // It would open the range in these two steps 64 kB at a time, which leaves no room for a larger page.
        _ = Protect(start, length, ReadAndWrite);
        _ = Advise(start, length, AdviseDump);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(long address, long length, int advice);

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(long address, long length, int access);
}
