namespace Quintum.Data;

/// <summary>Clusters within strata, both numbered from 0 in order of code. Without clusters, each woman is a cluster.</summary>
internal sealed record SampleDesign
{
    public required int[] ClusterOfWoman { get; init; }

    public required int[] StratumOfCluster { get; init; }

    /// <summary>Each stratum's first cluster, and then the number of clusters.</summary>
    public required int[] FirstCluster { get; init; }

    /// <summary>All women, cluster by cluster.</summary>
    public required int[] Women { get; init; }

    /// <summary>How many strata had one cluster and were joined to a neighbour.</summary>
    public int JoinedStrata { get; init; }

    /// <summary>Whether a group's errors ignore the clusters that hold none of it, as those of DHS reports do.</summary>
    public bool CountsOnlyClustersOfGroup { get; init; }

    public int Clusters => StratumOfCluster.Length;

    public int Strata => FirstCluster.Length - 1;

    public int Size(int stratum) => FirstCluster[stratum + 1] - FirstCluster[stratum];

    public static SampleDesign Of(Respondents women, IReadOnlyList<SurveyRound> rounds)
    {
        var (clusters, clusterOfWoman) = Keys.Rank<(double Stratum, double Cluster)>(women.Count, i =>
            (women.Stratum?[i] ?? 0, women.Cluster?[i] ?? i)
        );
        HashSet<int> roundEnds = [.. rounds.SkipLast(1).Select(round => 1 + clusterOfWoman[round.FirstWoman..round.EndOfWomen].Max())];

        List<int> first = [0];
        int coded = 0;
        int roundStart = 0;
        for (int c = 1; c <= clusters.Length; c++)
        {
            if (c < clusters.Length && clusters[c].Stratum == clusters[c - 1].Stratum)
                continue;
            coded++;
            if (c - first[^1] > 1)
                first.Add(c);
            if (!roundEnds.Contains(c))
                continue;

            // A lone cluster at the end of a survey has no next stratum, so it joins the one before.
            if (first[^1] > roundStart)
                first[^1] = c;
            roundStart = c;
        }
        if (first.Count == 1)
            first.Add(clusters.Length);
        first[^1] = clusters.Length;

        var stratumOfCluster = new int[clusters.Length];
        for (int h = 0; h < first.Count - 1; h++)
            stratumOfCluster.AsSpan(first[h]..first[h + 1]).Fill(h);
        return new SampleDesign
        {
            ClusterOfWoman = clusterOfWoman,
            StratumOfCluster = stratumOfCluster,
            FirstCluster = [.. first],
            Women = Keys.Sort(Keys.Upto(women.Count), clusterOfWoman, clusters.Length),
            JoinedStrata = coded - (first.Count - 1),
        };
    }

    public SampleDesign AsInDhsReports() =>
        this with
        {
            StratumOfCluster = new int[Clusters],
            FirstCluster = [0, Clusters],
            JoinedStrata = 0,
            CountsOnlyClustersOfGroup = true,
        };
}
