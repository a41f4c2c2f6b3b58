namespace Quintum.Data;

/// <summary>Women with their weights, clusters and strata: the base of <see cref="Histories"/> and <see cref="Census"/>.</summary>
internal abstract record Respondents
{
    public required double[] Weight { get; init; }

    public double[]? Cluster { get; init; }

    public double[]? Stratum { get; init; }

    public int Count => Weight.Length;

    /// <summary>Her age in completed years.</summary>
    public abstract int AgeOf(int woman);

    /// <summary>The most times that a woman's weight can enter one cell of a tally.</summary>
    public virtual int MostTimesInCell(int woman) => 1;
}
