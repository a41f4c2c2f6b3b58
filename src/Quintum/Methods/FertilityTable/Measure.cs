namespace Quintum;

public static partial class Measure
{
    /// <summary>Total fertility from rates by age and parity.</summary>
    public const string Patfr = "patfr";
}
