using System.Runtime.CompilerServices;

namespace Quintum.Support;

/// <summary>
/// Choices for inner loops. There <see cref="Math.Min(int, int)"/> and a conditional compile to a branch, which dates in no order make
/// the processor mispredict.
/// </summary>
internal static class Branchless
{
    public static int Min(int a, int b) => b + ((a - b) & ((a - b) >> 31));

    public static int Max(int a, int b) => a - ((a - b) & ((a - b) >> 31));

    public static int OneIf(bool condition) => Unsafe.BitCast<bool, byte>(condition);
}
