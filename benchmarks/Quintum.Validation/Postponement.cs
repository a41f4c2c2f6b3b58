using Quintum.Data;
using Quintum.Support;

namespace Quintum.Validation;

/// <summary>
/// Whether <c>tempo</c> recovers a known quantum. Fertility is constant, but from 2008 every birth is put off at a steady pace.
/// </summary>
internal static class Postponement
{
    private static readonly int Start = Months.Of(2008, 1);
    private static readonly double[] Paces = [0, 0.1, 0.2];
    private static readonly SimulationOptions Constant = new() { Decline = 0 };

    /// <summary>Where childbearing ends at 35, no birth is put off past 40, the age at which a survey's rates stop.</summary>
    private static readonly int[] LastAges = [35, 50];

    public static void Print(int surveys)
    {
        Console.WriteLine("### Postponement\n");
        Console.WriteLine(
            "| Childbearing ends at | Years put off each year | Quantum | Mean `tfr` | Mean `adjusted_tfr` | RMSE | Coverage |"
        );
        Console.WriteLine("| ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach (int lastAge in LastAges)
            Print(surveys, lastAge);
        Console.WriteLine();
    }

    private static void Print(int surveys, int lastAge)
    {
        Survey Postponed(IEnumerable<Woman> women, double pace, int seed)
        {
            var random = new Random(seed);
            return Survey.From("postponed", women.Select(woman => WithLaterBirths(woman, lastAge, pace, random)));
        }
        double Observed(Result result) => result.Get(Measure.Tfr, period: "2014-2016").Value!.Value;

        var population = new SimulatedSample(Constant with { Women = Study.Population, Seed = 0 }, stream: 1).Women;
        double quantum = Observed(Tempo.Estimate(Postponed(population, 0, 0), new() { Variance = Variance.None }));
        var draws = Work.Map(surveys, seed =>
        {
            var women = new SimulatedSample(Constant with { Seed = seed + 1 }).Women;
            return Array.ConvertAll(Paces, pace => Tempo.Estimate(Postponed(women, pace, seed)));
        });
        foreach (var (index, pace) in Paces.Index())
        {
            var adjusted = Array.ConvertAll(draws, draw => draw[index].Get(Measure.AdjustedTfr));
            double error = Math.Sqrt(adjusted.Average(row => Math.Pow(row.Value!.Value - quantum, 2)));
            double coverage = 100.0 * adjusted.Count(row => row.Lower <= quantum && quantum <= row.Upper) / surveys;
            Console.WriteLine(
                Invariant($"| {lastAge} | {pace} | {quantum:0.00} | {draws.Average(draw => Observed(draw[index])):0.00} | ")
                    + Invariant($"{adjusted.Average(row => row.Value):0.00} | {error:0.00} | {coverage:0.0}% |")
            );
        }
    }

    /// <summary>
    /// A birth that is d years late in year t after the start has d = pace × t, as Bongaarts and Feeney assume. It is given a time within
    /// its month, or whole months would be stretched unevenly over the periods.
    /// </summary>
    private static Woman WithLaterBirths(Woman woman, int lastAge, double pace, Random random)
    {
        double withinMonth = random.NextDouble();
        int Later(int month) => month < Start ? month : Start + (int)((month + withinMonth - Start) / (1 - pace));
        var months = woman
            .Children.Select(child => child.Born.CenturyMonth)
            .Where(month => month < woman.Born.CenturyMonth + (12 * lastAge))
            .Select(Later)
            .Where(month => month <= woman.Interview.CenturyMonth);
        return woman with { Children = [.. months.Select(month => new Child(new YearMonth(month)))] };
    }
}
