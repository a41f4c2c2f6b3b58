namespace Quintum.Validation;

/// <summary>
/// Whether <c>tempo</c> recovers a known quantum. Fertility is constant, but from 2008 every birth is put off at a steady pace.
/// </summary>
internal static class Postponement
{
    private static readonly int Start = Months.Of(2008, 1);
    private static readonly double[] Paces = [0, 0.05, 0.1, 0.2];
    private static readonly SimulationOptions Constant = new() { Decline = 0 };

    public static void Print(int surveys)
    {
        var population = new SimulatedSample(Constant with { Women = Study.Population, Seed = 0 }, stream: 1).ToSurvey("population");
        double quantum = Tempo.Estimate(population, new() { Variance = Variance.None }).Get(Measure.Tfr, period: "2014-2016").Value!.Value;
        var draws = Work.Map(surveys, seed =>
        {
            var women = new SimulatedSample(Constant with { Seed = seed + 1 }).Women;
            return Array.ConvertAll(Paces, pace => Tempo.Estimate(Survey.From("postponed", women.Select(woman => Postponed(woman, pace)))));
        });

        Console.WriteLine("### Postponement\n");
        Console.WriteLine("| Years put off each year | Quantum | Mean `tfr` | Mean `adjusted_tfr` | RMSE | Coverage |");
        Console.WriteLine("| ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach (var (index, pace) in Paces.Index())
        {
            double observed = draws.Average(draw => draw[index].Get(Measure.Tfr, period: "2014-2016").Value!.Value);
            var adjusted = Array.ConvertAll(draws, draw => draw[index].Get(Measure.AdjustedTfr));
            double error = Math.Sqrt(adjusted.Average(row => Math.Pow(row.Value!.Value - quantum, 2)));
            double coverage = 100.0 * adjusted.Count(row => row.Lower <= quantum && quantum <= row.Upper) / surveys;
            Console.WriteLine(
                Invariant($"| {pace} | {quantum:0.00} | {observed:0.00} | {adjusted.Average(row => row.Value):0.00} | {error:0.00} | ")
                    + Invariant($"{coverage:0.0}% |")
            );
        }
        Console.WriteLine();
    }

    /// <summary>A birth that is d years late in year t after the start has d = pace × t, as Bongaarts and Feeney assume.</summary>
    private static Woman Postponed(Woman woman, double pace)
    {
        int Later(int month) => month < Start ? month : Start + (int)((month + 0.5 - Start) / (1 - pace));
        var children = woman.Children.Select(child => new Child(new YearMonth(Later(child.Born.CenturyMonth))));
        return woman with { Children = [.. children.Where(child => child.Born.CenturyMonth <= woman.Interview.CenturyMonth)] };
    }
}
