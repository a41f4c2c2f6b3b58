namespace Quintum;

/// <summary>The options of <see cref="Simulator"/>.</summary>
public sealed record SimulationOptions
{
    /// <summary>The same seed gives the same survey.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The number of women, aged 15 to 49.</summary>
    public int Women { get; init; } = 8000;

    /// <summary>The number of clusters. The default is one for every 25 women.</summary>
    public int? Clusters { get; init; }

    /// <summary>The year of the fieldwork.</summary>
    public int Year { get; init; } = 2020;

    /// <summary>
    /// The pace of the fertility decline over the last 25 years: 0 for constant fertility, 1 for a fall from about 5.3 children to 3.7.
    /// </summary>
    public double Decline { get; init; } = 1;

    internal int ClusterCount => Clusters ?? Math.Max(1, Women / 25);

    internal void Validate()
    {
        Require.Between(Women, 1, 10_000_000, "`Women`");
        Require.Between(Clusters, 1, Women, "`Clusters`");
        Require.Between(Year, 1960, 2100, "`Year`");
        Require.Between(Decline, 0, 3, "`Decline`");
    }
}
