using Quintum.Data;
using Quintum.Support;

namespace Quintum.Validation;

/// <summary>The coverage of the intervals that readable output shows for a small group, or one in few clusters.</summary>
internal static class SmallSamples
{
    private const int Clusters = 320;
    private const int Women = 8000;
    private const string Group = "group";

    /// <summary>Each group is drawn at random, so that its truth is the population's.</summary>
    private static readonly (string Name, int Clusters, double Share)[] Groups =
    [
        ("5% of women, anywhere", Clusters, 0.05),
        ("40 clusters", 40, 1),
        ("20 clusters", 20, 1),
        ("10 clusters", 10, 1),
    ];

    private static readonly (string Name, Pick Pick)[] Estimates =
    [
        ("`ppr` 1-2", new("ppr", "ppr", "1-2")),
        ("`ppr` 3-4", new("ppr", "ppr", "3-4")),
        ("`ppr` tfr, pooled from 4", new("ppr", "tfr")),
        ("`rates` tfr", new("rates", "tfr")),
        ("`intervals --window 60` median, 1-2", new("intervals", "median", "1-2")),
    ];

    public static void Print(int surveys)
    {
        var population = new SimulatedSample(new SimulationOptions { Women = Study.Population, Seed = 0 }, stream: 1).ToSurvey(
            "population"
        );
        var truths = EstimatesOf(population, null, Variance.None);
        var draws = Work.Map(surveys, seed => Draw(seed + 1));
        Console.WriteLine("### Coverage in small groups\n");
        Console.WriteLine($"| Estimate | {string.Join(" | ", Groups.Select(group => group.Name))} |");
        Console.WriteLine($"| --- |{string.Concat(Groups.Select(_ => " ---: |"))}");
        foreach (var (index, estimate) in Estimates.Index())
        {
            var cells = Groups.Select((_, group) => Coverage([.. draws.Select(draw => draw[group][index])], truths[index].Value!.Value));
            Console.WriteLine($"| {estimate.Name} | {string.Join(" | ", cells)} |");
        }
        Console.WriteLine();
    }

    private static string Coverage(Estimate[] rows, double truth)
    {
        const Caveats Distrusted = Caveats.TooFew | Caveats.UnstableTail | Caveats.Thin;
        Estimate[] shown = Array.FindAll(rows, row => row.Lower is not null && (row.Caveats & Distrusted) == 0);
        return shown.Length == 0
            ? "all flagged"
            : Invariant($"{100.0 * shown.Count(row => row.Lower <= truth && truth <= row.Upper) / shown.Length:0.0}% of {shown.Length:N0}");
    }

    private static Estimate[][] Draw(int seed)
    {
        var survey = Simulator.Draw(new SimulationOptions { Seed = seed, Women = Women, Clusters = Clusters });
        var random = new Random(seed);
        return Array.ConvertAll(Groups, group =>
        {
            int[] rank = Keys.Upto(Clusters);
            random.Shuffle(rank);
            double[] isMember = Array.ConvertAll(survey.Design.ClusterOfWoman, cluster =>
                rank[cluster] < group.Clusters && random.NextDouble() < group.Share ? 1.0 : 0
            );
            return EstimatesOf(
                survey.With(new Variable(Group, "", isMember, new Dictionary<double, string>())),
                $"{Group}==1",
                Variance.Jackknife
            );
        });
    }

    private static Estimate[] EstimatesOf(Survey survey, string? condition, Variance variance)
    {
        var results = new Dictionary<string, Result>
        {
            ["ppr"] = PeriodRatios.Estimate(survey, new() { Where = condition, Variance = variance, MaxParity = 4 }),
            ["rates"] = FertilityRates.Estimate(survey, new() { Where = condition, Variance = variance }),
            ["intervals"] = BirthIntervals.Estimate(
                survey,
                new() { Where = condition, Variance = variance, Window = 60, Transitions = [Transition.From(1)] }
            ),
        };
        return Array.ConvertAll(Estimates, estimate => estimate.Pick.From(results[estimate.Pick.Command]));
    }
}
