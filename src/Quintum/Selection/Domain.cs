namespace Quintum;

/// <summary>The women of one cluster within a domain: a range of <see cref="Domain.Women"/>.</summary>
internal readonly record struct ClusterRun(int Cluster, int Stratum, int From, int To);

/// <summary>The women that one set of estimates is about: the selected sample, or one group of it.</summary>
internal sealed class Domain
{
    public Domain(Survey survey, SampleDesign? design, IReadOnlyList<string> group, int[] women, double[]? factors)
    {
        (Survey, Design, Women, Factors) = (survey.NarrowedTo(women), design, women, factors);
        Row = new Estimate { Survey = survey.Name, Group = group };
        Runs = FindRuns(design ?? survey.Design, women);
    }

    public Survey Survey { get; }

    /// <summary>The design behind the errors, with all its clusters whoever is selected; null for no errors.</summary>
    public SampleDesign? Design { get; }

    /// <summary>The women, cluster by cluster.</summary>
    public int[] Women { get; }

    public ClusterRun[] Runs { get; }

    /// <summary>Each woman's all-women factor in per cent, in an ever-married sample.</summary>
    public double[]? Factors { get; }

    /// <summary>An estimate with only the survey and group filled in.</summary>
    public Estimate Row { get; }

    /// <summary>Notes about this domain alone.</summary>
    public List<string> Notes { get; } = [];

    public string Name => string.Join(", ", Row.Group);

    public ReadOnlySpan<int> WomenOf(int run) => Women.AsSpan(Runs[run].From..Runs[run].To);

    /// <summary>The weight of the never-married, childless women that she also stands for.</summary>
    public double StandInWeight(int woman) =>
        Factors is null ? 0 : Survey.Weights.Round(Survey.Histories.Weight[woman] * ((Factors[woman] / 100) - 1));

    /// <summary>Whether even the oldest woman was under 40 in the middle of a period.</summary>
    public Caveats AgeTruncation(Func<int, double> middleFor)
    {
        foreach (int woman in Women)
        {
            if (middleFor(woman) - Survey.Histories.Born[woman] >= 40 * 12)
                return Caveats.None;
        }
        return Caveats.AgeTruncated;
    }

    private static ClusterRun[] FindRuns(SampleDesign design, int[] women)
    {
        var runs = new List<ClusterRun>();
        for (int from = 0, to = 0; from < women.Length; from = to)
        {
            int cluster = design.ClusterOfWoman[women[from]];
            while (to < women.Length && design.ClusterOfWoman[women[to]] == cluster)
                to++;
            runs.Add(new ClusterRun(cluster, design.StratumOfCluster[cluster], from, to));
        }
        return [.. runs];
    }
}
