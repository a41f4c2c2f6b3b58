namespace Quintum.Data.Options;

internal static class SampleKinds
{
    /// <summary>Whom a declared sample stands for, if it has no all-women factors.</summary>
    public static Coverage? AsCoverage(this SampleKind? kind) =>
        kind switch
        {
            null => null,
            SampleKind.All => Coverage.AllWomen,
            SampleKind.EverMarried => Coverage.EverMarried,
            _ => Coverage.Mothers,
        };
}
