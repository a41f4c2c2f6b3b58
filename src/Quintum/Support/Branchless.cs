namespace Quintum;

/// <summary>
/// The lesser and greater of two months, for inner loops. There <see cref="Math.Min(int, int)"/> compiles to a branch,
/// which dates in no order make the processor mispredict.
/// </summary>
internal static class Branchless
{
    public static int Min(int a, int b) => b + ((a - b) & ((a - b) >> 31));

    public static int Max(int a, int b) => a - ((a - b) & ((a - b) >> 31));
}
