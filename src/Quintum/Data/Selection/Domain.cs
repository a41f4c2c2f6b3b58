using System.Collections;
using System.Runtime.CompilerServices;

namespace Quintum.Data;

/// <summary>The women of one cluster within a domain: a range of <see cref="Domain.Women"/>.</summary>
internal readonly record struct ClusterRun(int Cluster, int Stratum, int From, int To);

/// <summary>The women that one set of estimates is about: the selected sample, or one group of it.</summary>
internal sealed class Domain
{
    public const string WholeSample = "all";
    public const int MostBlocks = 16;
    private const int RunsPerBlock = 200;

    public Domain(
        Survey survey,
        AnalysisOptions options,
        SampleDesign? design,
        Scope scope,
        IReadOnlyList<string> group,
        int[] women,
        double[]? factors,
        KindOfWoman lacks,
        BitArray? startingBirths = null
    )
    {
        Survey = survey.NarrowedTo(women);
        Options = options;
        Design = design;
        Women = women;
        Factors = factors;
        var clusters = design ?? survey.Design;
        var kept = startingBirths is null ? survey.Cache : WorkCache.None;
        Runs = kept.Get(new RunsKey(women, options.Variance), () => FindRuns(clusters, women));
        StartingBirths = startingBirths;
        Blocks = Work.Pieces(Runs.Length, RunsPerBlock, MostBlocks);
        Lacks = lacks;
        Group = group;
        Scope = scope;
        Degrees = design is null ? 0 : DegreesOfFreedom();
    }

    public Survey Survey { get; }

    public AnalysisOptions Options { get; }

    /// <summary>The design behind the errors, with all its clusters whoever is selected; null for no errors.</summary>
    public SampleDesign? Design { get; }

    /// <summary>The women, cluster by cluster.</summary>
    public int[] Women { get; }

    public ClusterRun[] Runs { get; }

    /// <summary>Ranges of the runs, to be worked on in parallel.</summary>
    public (int From, int To)[] Blocks { get; }

    /// <summary>Each woman's all-women factor in per cent, in an ever-married sample.</summary>
    public double[]? Factors { get; }

    /// <summary>The kinds of women, such as the childless, that the selection has excluded.</summary>
    public KindOfWoman Lacks { get; }

    /// <summary>Its level of each variable that makes the groups.</summary>
    public IReadOnlyList<string> Group { get; }

    public Scope Scope { get; }

    /// <summary>The degrees of freedom of its sampling errors.</summary>
    public int Degrees { get; }

    /// <summary>For a group of spells, flags the births of the survey that start those spells; null for a group of women.</summary>
    public BitArray? StartingBirths { get; }

    /// <summary>Notes about this domain alone.</summary>
    public List<string> Notes { get; } = [];

    public string Name => string.Join(", ", Group);

    public ReadOnlySpan<int> WomenOf(int run) => Women.AsSpan(Runs[run].From..Runs[run].To);

    /// <summary>Whether the domain includes the spell that a woman began when she had this many children.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HoldsSpell(int woman, int children) =>
        StartingBirths is null || (children > 0 && StartingBirths[Survey.Histories.FirstBirth[woman] + children - 1]);

    /// <summary>In an ever-married sample, the weight of the never-married, childless women whom this woman also represents.</summary>
    public double StandInWeight(int woman) =>
        Factors is null ? 0 : Survey.Weights.Round(Survey.Women.Weight[woman] * ((Factors[woman] / 100) - 1));

    /// <summary>The number of clusters in a stratum, as the variance formula counts them.</summary>
    public int ClustersIn(int stratum) => Design!.CountsOnlyClustersOfGroup ? Math.Max(2, Runs.Length) : Design.Size(stratum);

    /// <summary>The clusters of a stratum that count in the variance although they hold none of the domain's women.</summary>
    public int[] EmptyClustersOf(int stratum) =>
        Design!.CountsOnlyClustersOfGroup
            ? []
            : [.. Enumerable.Range(Design.FirstCluster[stratum], Design.Size(stratum)).Where(cluster => RunOf(cluster) < 0)];

    /// <summary>The index of a cluster in <see cref="Runs"/>; negative if it holds none of the domain's women.</summary>
    public int RunOf(int cluster) => Runs.AsSpan().BinarySearch(new SoughtCluster(cluster));

    /// <summary>The index just past the last run that is in the same stratum as the given run.</summary>
    public int EndOfStratum(int run)
    {
        int end = run + 1;
        while (end < Runs.Length && Runs[end].Stratum == Runs[run].Stratum)
            end++;
        return end;
    }

    /// <summary>The number of clusters less that of strata, and at least 1. A single cluster shows no variation, and gives 0.</summary>
    private int DegreesOfFreedom()
    {
        int strata = 1;
        for (int run = 1; run < Runs.Length; run++)
            strata += Runs[run].Stratum == Runs[run - 1].Stratum ? 0 : 1;
        return Runs.Length == 1 ? 0 : Math.Max(1, Runs.Length - strata);
    }

    private static ClusterRun[] FindRuns(SampleDesign design, int[] women)
    {
        var runs = new List<ClusterRun>();
        for (int from = 0, to; from < women.Length; from = to)
        {
            int cluster = design.ClusterOfWoman[women[from]];
            to = Keys.EndOfRun(women, design.ClusterOfWoman, from);
            runs.Add(new ClusterRun(cluster, design.StratumOfCluster[cluster], from, to));
        }
        return [.. runs];
    }

    private sealed record RunsKey(int[] Women, Variance Variance);

    private readonly struct SoughtCluster(int cluster) : IComparable<ClusterRun>
    {
        public int CompareTo(ClusterRun other) => cluster - other.Cluster;
    }
}
