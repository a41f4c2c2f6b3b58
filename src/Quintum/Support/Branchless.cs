using System.Runtime.CompilerServices;

namespace Quintum.Support;

/// <summary>
/// Arithmetic without branches, for inner loops. Dates come in no order, so the processor would often mispredict a branch on them.
/// </summary>
internal static class Branchless
{
    public static int Min(int a, int b) => b + ((a - b) & ((a - b) >> 31));

    public static int Max(int a, int b) => a - ((a - b) & ((a - b) >> 31));

    public static int OneIf(bool condition) => Unsafe.BitCast<bool, byte>(condition);
}
