using Quintum.Data;

namespace Quintum.Methods;

/// <summary>The rate of one period, age and birth order; it is null where the table gives none.</summary>
internal sealed record RateCell(TableRow Row, RateColumn Source, YearRange? Period, ClassLabel Age, ClassLabel Order, double? Rate);

/// <summary>Reads one population's table of rates, skipping totals and rejecting mistakes that would pass as rates.</summary>
internal sealed class RateCells
{
    private readonly Table _table;
    private readonly OrderColumns _columns;

    public RateCells(Table table, OrderColumns columns)
    {
        _table = table;
        _columns = columns;
        foreach (var row in table.Rows)
            Read(row);
        if (All.Find(cell => cell.Rate > (columns.IsConditional ? 2 : 1)) is { } high)
            throw high.Row.Fault(high.Source.Column, "this is too high for births per woman-year. Divide rates per 1,000 by 1,000");
        RequireRightExposure();
    }

    public List<RateCell> All { get; } = [];

    /// <summary>The rows that hold births of an unknown age or order.</summary>
    public List<TableRow> NotStated { get; } = [];

    private void Read(TableRow row)
    {
        string?[] labels = [row.Text(_columns.Age), _columns.Order is null ? null : row.Text(_columns.Order)];
        string[] unread = [.. labels.OfType<string>().Where(label => ClassLabel.Parse(label) is null)];
        if (unread.Any(ClassLabel.IsTotal))
            return;
        if (unread.Any(ClassLabel.IsNotStated))
        {
            if (_columns.Rates.Any(rate => row.Amount(rate.Column) > 0))
                NotStated.Add(row);
            return;
        }

        var period = PeriodOf(row);
        var age = ClassLabel.Parse(labels[0]!) ?? throw row.Fault(_columns.Age, $"{Wording.Quote(labels[0]!)} is not an age");
        if (_table.Source.WidthOfAge(row) is { } width)
            age = age with { Last = age.First + width - 1 };
        foreach (var rate in _columns.Rates)
        {
            var order = (rate.Order ?? ClassLabel.Parse(labels[1]!)) is { First: >= 1 and <= Transition.MostParity } known
                ? known
                : throw row.Fault(_columns.Order ?? rate.Column, $"{Wording.Quote(labels[1] ?? rate.Column)} is not a birth order");
            All.Add(new RateCell(row, rate, period, age, order, RateIn(row, rate)));
        }
    }

    /// <summary>No births over no woman-years is a rate of 0, but some births over none is no rate.</summary>
    private static double? RateIn(TableRow row, RateColumn rate)
    {
        double? amount = row.Amount(rate.Column);
        return rate.Exposure is null || amount is null or 0 ? amount
            : row.Amount(rate.Exposure) is > 0 and var years ? amount / years
            : null;
    }

    private YearRange? PeriodOf(TableRow row)
    {
        if (_columns.Year is not { } column)
            return null;
        double?[] ends = [.. row.Text(column).Split('-', '–').Select(TableRow.AsNumber)];
        if (ends.Length == 1 && _table.Has(OrderColumns.LastYear))
            ends = [ends[0], TableRow.AsNumber(row.OptionalText(OrderColumns.LastYear)) ?? ends[0]];
        return ends.Length <= 2 && ends.All(year => year is >= 1700 and <= 2300 && double.IsInteger(year.Value)) && ends[0] <= ends[^1]
            ? new YearRange((int)ends[0]!.Value, (int)ends[^1]!.Value)
            : throw row.Fault(column, $"{Wording.Quote(row.Text(column))} is not a year from 1700 to 2300, or a period such as 2005-2009");
    }

    /// <summary>
    /// Checks the denominators: all women's years are equal for every order at an age, and parity-specific years are not.
    /// </summary>
    private void RequireRightExposure()
    {
        if (_columns is not { Order: not null, Rates: [{ Exposure: { } exposure }] })
            return;
        var ofAges = All.GroupBy(cell => (cell.Period, cell.Age)).Where(ofAge => ofAge.Count() > 1).ToArray();
        var differing = Array.Find(ofAges, ofAge =>
            ofAge.Select(cell => cell.Row.Amount(exposure)).OfType<double>().Distinct().Count() > 1
        );
        if (_columns.IsConditional && differing is null && ofAges is [var first, ..])
            throw first.First().Row.Fault(
                exposure,
                "every order of an age has the same woman-years, so they are those of all women. A fertility table needs those at the "
                    + "parity before each order"
            );
        if (!_columns.IsConditional && differing is not null && differing.DistinctBy(cell => cell.Order).Count() == differing.Count())
            throw differing
                .First()
                .Row.Fault(
                    exposure,
                    "the orders of this age have different woman-years, as if they were those of each parity. This method needs those of "
                        + "all women"
                );
    }
}
