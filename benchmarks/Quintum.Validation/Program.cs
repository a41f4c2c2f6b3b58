using Quintum;
using Quintum.Validation;

// Prints the tables of docs/validation.md. The argument is the number of surveys under each scenario.
int surveys = args is [var count] ? int.Parse(count, CultureInfo.InvariantCulture) : 1000;
Study constant = new(new SimulationOptions { Decline = 0 }, surveys),
    falling = new(new SimulationOptions(), surveys);
foreach (var table in Quantities.All.GroupBy(quantity => quantity.Table))
{
    Console.WriteLine($"### {table.Key}\n");
    Console.WriteLine("| Estimate | Constant: truth | bias | RMSE | coverage | Falling: truth | bias | RMSE | coverage |");
    Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
    foreach (var quantity in table)
        Console.WriteLine($"| {quantity.Name} | {constant.Summary(quantity)} | {falling.Summary(quantity)} |");
    Console.WriteLine();
}
