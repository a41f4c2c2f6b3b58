namespace Quintum;

public static partial class Measure
{
    /// <summary>Total fertility without the effect of a change in the timing of births.</summary>
    public const string AdjustedTfr = "adjusted_tfr";
}
