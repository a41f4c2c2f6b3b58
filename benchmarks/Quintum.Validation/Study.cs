using Quintum.Data;
using Quintum.Support;

namespace Quintum.Validation;

/// <summary>Many simulated surveys of one population, and the truth about it.</summary>
internal sealed class Study
{
    public const int Population = 3_000_000;
    private readonly Dictionary<Quantity, double> _truth = [];
    private readonly Dictionary<Quantity, Estimate>[] _draws;

    public Study(SimulationOptions options, int surveys)
    {
        FindTruth(options with { Women = Population, Seed = 0 });
        _draws = Work.Map(surveys, seed =>
        {
            var survey = Simulator.Draw(options with { Seed = seed + 1 });
            var results = Quantities.Commands.ToDictionary(command => command.Key, command => command.Value(survey, Variance.Jackknife));
            return Quantities.All.ToDictionary(
                quantity => quantity,
                quantity => quantity.Estimate.From(results[quantity.Estimate.Command])
            );
        });
    }

    public static void Print(int surveys)
    {
        var constant = new Study(new SimulationOptions { Decline = 0 }, surveys);
        var falling = new Study(new SimulationOptions(), surveys);
        foreach (var table in Quantities.All.GroupBy(quantity => quantity.Table))
        {
            Console.WriteLine($"### {table.Key}\n");
            Console.WriteLine("| Estimate | Constant: truth | bias | RMSE | coverage | Falling: truth | bias | RMSE | coverage |");
            Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
            foreach (var quantity in table)
                Console.WriteLine($"| {quantity.Name} | {constant.Summary(quantity)} | {falling.Summary(quantity)} |");
            Console.WriteLine();
        }
    }

    /// <summary>
    /// The truth, the bias, the root mean square error, and the share of intervals that hold the truth, as cells of a table.
    /// </summary>
    public string Summary(Quantity quantity)
    {
        double truth = _truth[quantity];
        Estimate[] rows = [.. _draws.Select(draw => draw[quantity]).Where(row => row.Value is not null)];
        double bias = rows.Average(row => row.Value!.Value - truth);
        double error = Math.Sqrt(rows.Average(row => Math.Pow(row.Value!.Value - truth, 2)));
        string digits = Math.Abs(truth) < 1 ? "0.000" : "0.00";
        string Shown(double value) => (Math.Round(value, digits.Length - 2) + 0.0).ToString(digits, CultureInfo.InvariantCulture);
        return Invariant(
                $"{Shown(truth)} | {Shown(bias)} | {Shown(error)} | {100.0 * rows.Count(row => row.Lower <= truth && truth <= row.Upper) / rows.Length:0.0}%"
            ) + (rows.Length < _draws.Length ? $" of {rows.Length}" : "");
    }

    private void FindTruth(SimulationOptions options)
    {
        var population = new SimulatedSample(options, stream: 1).ToSurvey("population");
        foreach (
            var command in Quantities
                .All.Where(quantity => quantity.Table != Quantities.Trends)
                .GroupBy(quantity => (quantity.Truth ?? quantity.Estimate).Command)
        )
        {
            var result = Quantities.Commands[command.Key](population, Variance.None);
            foreach (var quantity in command)
                _truth[quantity] = (quantity.Truth ?? quantity.Estimate).From(result).Value!.Value;
        }

        // Women up to 66 at the survey show every age in every period of the trend.
        var untruncated = new SimulatedSample(options, stream: 2, oldest: 67).Women;
        foreach (
            var period in Quantities
                .All.Where(quantity => quantity.Table == Quantities.Trends)
                .GroupBy(quantity => quantity.Estimate.Period!)
        )
        {
            double[] reaching = FullLifeTable.SharesReaching(untruncated, YearRange.Parse(period.Key));
            foreach (var quantity in period)
                _truth[quantity] =
                    quantity.Estimate.Transition is { } step && Transition.Parse(step).Order is var parity
                        ? reaching[parity + 1] / reaching[parity]
                        : reaching.Skip(1).Sum();
        }
    }
}
