using System.Runtime.InteropServices;

namespace Quintum.Cli;

/// <summary>
/// Asks Linux to back the heap with 2 MB pages. A large survey fills its memory once, and with small pages a third of the run goes on
/// faulting them in. It is only advice: where the system declines, nothing changes.
/// </summary>
internal static partial class HugePages
{
    private const int AdviseHugePages = 14;
    private const long PageBytes = 2 << 20;
    private const long AdvisedBytes = 16L << 30;

    public static void Request()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
            return;

        // The collector reserves one range of addresses and fills it from the start, so any object shows where that is.
        byte[] probe = GC.AllocateArray<byte>(1, pinned: true);
        long start = Marshal.UnsafeAddrOfPinnedArrayElement(probe, 0) / PageBytes * PageBytes;
        _ = Advise(start, AdvisedBytes, AdviseHugePages);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(long address, long length, int advice);
}
