using Quintum.Data;
using Quintum.Support;

namespace Quintum.Validation;

/// <summary>How often the 5% tests of <c>cox</c> reject when a covariate has no effect.</summary>
internal static class TestSizes
{
    private const string Noise = "noise";
    private static readonly (string Name, int Clusters, Func<Woman, Woman> Redesign)[] Designs =
    [
        ("20 clusters, equal weights", 20, woman => woman with { Stratum = null, Weight = 1 }),
        ("20, weighted", 20, woman => woman with { Stratum = null }),
        ("20, weighted, 8 strata", 20, woman => woman),
        ("60, the same", 60, woman => woman),
        ("320, the same", 320, woman => woman),
    ];

    private static readonly (string Name, int Levels, bool IsOfCluster, string Measure, string At)[] Tests =
    [
        ("One term, drawn for each woman", 2, false, "p_value", $"{Noise}=1"),
        ("One term, drawn for each cluster", 2, true, "p_value", $"{Noise}=1"),
        ("Wald, 9 terms, drawn for each woman", 10, false, "wald_p_value", Noise),
        ("Wald, 9 terms, drawn for each cluster", 10, true, "wald_p_value", Noise),
        ("Proportionality, 9 terms, drawn for each woman", 10, false, "proportionality_p_value", Noise),
    ];

    public static void Print(int surveys)
    {
        Console.WriteLine("### Size of the 5% tests\n");
        Console.WriteLine($"| Test | {string.Join(" | ", Designs.Select(design => design.Name))} |");
        Console.WriteLine($"| --- |{string.Concat(Designs.Select(_ => " ---: |"))}");
        var pValues = Array.ConvertAll(Designs, design => Work.Map(surveys, seed => PValues(design.Clusters, design.Redesign, seed + 1)));
        foreach (var (index, test) in Tests.Index())
            Console.WriteLine(
                $"| {test.Name} | {string.Join(" | ", pValues.Select(draws => Rejected(draws.Select(draw => draw[index]))))} |"
            );
        Console.WriteLine();
    }

    private static string Rejected(IEnumerable<Estimate?> pValues)
    {
        Estimate[] given = [.. pValues.OfType<Estimate>().Where(row => row.Value is not null)];
        double Percent(Func<Estimate, bool> holds) => 100.0 * given.Count(holds) / given.Length;
        double flagged = Percent(row => row.Caveats.HasFlag(Caveats.FewClusters));
        return Invariant($"{Percent(row => row.Value < 0.05):0.0}%") + (flagged > 0 ? Invariant($" ({flagged:0}% flagged)") : "");
    }

    private static Estimate?[] PValues(int clusters, Func<Woman, Woman> redesign, int seed)
    {
        var women = new SimulatedSample(new SimulationOptions { Seed = seed, Women = 50 * clusters, Clusters = clusters }).Women;
        var survey = Survey.From("null", women.Select(redesign));
        var random = new Random(seed);
        return Array.ConvertAll(Tests, test =>
        {
            int[] ofCluster = [.. Enumerable.Range(0, clusters).Select(cluster => cluster % test.Levels)];
            random.Shuffle(ofCluster);
            double[] values = Array.ConvertAll(survey.Design.ClusterOfWoman, cluster =>
                (double)(test.IsOfCluster ? ofCluster[cluster] : random.Next(test.Levels))
            );
            var withNoise = survey.With(new Variable(Noise, "", values, new Dictionary<double, string>()));
            var rows = Cox.Estimate(withNoise, new() { Covariates = [Noise], Transitions = [Transition.From(1)] }).Estimates;
            return rows.FirstOrDefault(row => row.Measure == test.Measure && row.At == test.At);
        });
    }
}
