namespace Quintum;

/// <summary>
/// The women of a survey or census as its design sees them. Their birth histories, if any, are a <see cref="Histories"/>.
/// </summary>
internal record Respondents
{
    public required double[] Weight { get; init; }

    public double[]? Cluster { get; init; }

    public double[]? Stratum { get; init; }

    public int Count => Weight.Length;

    /// <summary>The most times that a woman's weight can enter one cell of a tally.</summary>
    public virtual int MostUses(int woman) => 1;
}
