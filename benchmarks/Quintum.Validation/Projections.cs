using Quintum.Data;

namespace Quintum.Validation;

/// <summary>
/// How far the ratios that <c>cohorts --project</c> gives for a population in 1995 fall from what its cohorts do by age 45.
/// </summary>
internal static class Projections
{
    private const int MonthsBack = 25 * 12;
    private static readonly string[] Steps = ["0-1", "1-2", "2-3", "3-4", "4-5"];

    public static void Print()
    {
        Console.WriteLine("### Projected ratios less those that the cohorts reach\n");
        Console.WriteLine($"| Fertility afterwards | Ages | {string.Join(" | ", Steps)} |");
        Console.WriteLine($"| --- | --- |{string.Concat(Steps.Select(_ => " ---: |"))}");
        Print("constant", 0);
        Print("falling", 1);
        Console.WriteLine();
    }

    private static void Print(string name, double decline)
    {
        var options = new SimulationOptions { Women = Study.Population, Seed = 0, Decline = decline };
        Woman[] women = [.. new SimulatedSample(options, stream: 3, oldest: 75).Women.Where(woman => AgeThen(woman) >= 15)];
        var projected = Cohorts.Estimate(Survey.From("then", women.Select(AsThen)), new() { Project = true, Variance = Variance.None });
        var reached = Cohorts.Estimate(Survey.From("now", women), new() { Variance = Variance.None });
        for (int age = 20; age < 40; age += 5)
        {
            string ages = $"{age}-{age + 4}";
            string later = $"{age + 25}-{age + 29}";
            var misses = Steps.Select(step =>
                projected.Get(Measure.ProjectedPpr, step, group: ages).Value - reached.Get(Measure.Ppr, step, group: later).Value
            );
            Console.WriteLine(
                $"| {name} | {ages} | {string.Join(" | ", misses.Select(miss => Invariant($"{Math.Round(miss!.Value, 3) + 0.0:0.000}")))} |"
            );
        }
    }

    private static int AgeThen(Woman woman) => (woman.Interview.CenturyMonth - MonthsBack - woman.Born.CenturyMonth) / 12;

    private static Woman AsThen(Woman woman)
    {
        int then = woman.Interview.CenturyMonth - MonthsBack;
        return woman with
        {
            Interview = new(then),
            Married = null,
            Children = [.. woman.Children.Where(child => child.Born.CenturyMonth <= then).Select(child => new Child(child.Born))],
        };
    }
}
