using System.Text.RegularExpressions;

namespace Quintum;

/// <summary>The rates of one age in a table by birth order.</summary>
internal sealed record AgeRates(TableRow Row, ClassLabel Age, double[] ByOrder)
{
    /// <summary>Whether each order's rate was empty or absent, and so is 0.</summary>
    public required bool[] IsMissing { get; init; }
}

/// <summary>
/// Reads rates by year, age and birth order: with a column for each order, as the Human Fertility Database prints them, or with a row for
/// each and the column <c>order</c>. Births and woman-years may stand for the rates. The last order is open.
/// </summary>
internal static partial class OrderTable
{
    /// <summary>The rates of each year, in order of age. The year is null if the table has none.</summary>
    /// <param name="table">The table.</param>
    /// <param name="isConditional">Whether each order's rate is over the women at the parity before it, and not over all women.</param>
    public static (int? Year, AgeRates[] Ages)[] Read(Table table, bool isConditional)
    {
        string age = table.FirstOf("age", "x", "age group") ?? "age";
        TableRow[] rows = [.. table.Rows.Where(row => !ClassLabel.IsTotal(row.Text(age)))];
        var cells = table.Has("order") ? FromRows(table, rows) : FromColumns(table, rows, isConditional);
        int orders = cells.Length == 0 ? 0 : cells.Max(cell => cell.Order);
        if (orders < 2 || cells.DistinctBy(cell => cell.Order).Count() != orders)
            throw new BadDataException(
                $"{table.Name}: it needs rates for every order from the first: in the columns "
                    + $"{(isConditional ? "m1x, m2x … m5px" : "ASFR1, ASFR2 … ASFR5p")}, or in the columns order and rate. Its columns are "
                    + $"{Wording.List(table.Columns, 20)}."
            );
        if (Array.Find(cells, cell => cell.Rate > (isConditional ? 2 : 1)) is { Row: not null } high)
            throw high.Row.Fault(high.Column, "this is too high for births per woman-year. Divide rates per 1,000 by 1,000");

        if (!isConditional && !table.Has("order"))
            RequireEveryOrder(table, cells);

        int? YearOf(TableRow row) => table.Has("year") ? (int)row.Between("year", 1700, 2300) : null;
        ClassLabel AgeOf(TableRow row) =>
            ClassLabel.Parse(row.Text(age)) ?? throw row.Fault(age, $"{Wording.Quote(row.Text(age))} is not an age");
        AgeRates RatesOf(IGrouping<ClassLabel, Cell> ofAge)
        {
            if (ofAge.GroupBy(cell => cell.Order).FirstOrDefault(same => same.Count() > 1) is { } repeated)
                throw repeated
                    .Last()
                    .Row.Fault(age, $"this age is already in row {repeated.First().Row.Line}. Choose one population with `Where`");
            var rates = new double[orders];
            bool[] isMissing = [.. rates.Select(_ => true)];
            foreach (var cell in ofAge)
            {
                rates[cell.Order - 1] = cell.Rate;
                isMissing[cell.Order - 1] = cell.Row.OptionalText(cell.Column) is null or ".";
            }
            return new AgeRates(ofAge.First().Row, ofAge.Key, rates) { IsMissing = isMissing };
        }
        return
        [
            .. cells
                .GroupBy(cell => YearOf(cell.Row))
                .OrderBy(year => year.Key)
                .Select(year =>
                    (year.Key, Unbroken(age, [.. year.GroupBy(cell => AgeOf(cell.Row)).Select(RatesOf).OrderBy(rates => rates.Age.First)]))
                ),
        ];
    }

    /// <summary>
    /// A row whose rate is missing though the ages on both sides have births; null if there is none. At the youngest ages of each order
    /// a missing rate only means that no woman was at risk.
    /// </summary>
    public static TableRow? Hole(AgeRates[] ages)
    {
        bool IsHole(int place, int order) =>
            ages[place].IsMissing[order]
            && ages[place].Age.First >= 18 + (2 * order)
            && Array.Exists(ages[..place], rates => rates.ByOrder[order] > 0)
            && Array.Exists(ages[place..], rates => rates.ByOrder[order] >= 0.005);
        return ages.Where((rates, place) => Keys.Upto(rates.ByOrder.Length).Any(order => IsHole(place, order))).FirstOrDefault()?.Row;
    }

    /// <summary>What a reader must know of the rates of some years.</summary>
    public static IEnumerable<string> NotesOn(Table table, AgeRates[][] years)
    {
        if (years.Select(Hole).OfType<TableRow>().ToArray() is [var first, ..] holes)
            yield return $"In {Wording.Count(holes.Length, "year")} a rate is missing at an age with births (first in row {first.Line}). It "
                + "counts as 0, so the totals are too low.";
        bool hasOpenOrder = table.Has("order")
            ? table.Rows.Any(row => ClassLabel.Parse(row.OptionalText("order") ?? "") is { Last: null })
            : table.Columns.Any(name => NumberedColumn().Match(name).Groups[3].Success);
        int last = years[0][0].ByOrder.Length;
        if (!hasOpenOrder)
            yield return $"The last order is taken as {last}+. If it is order {last} alone, the totals lack all later births.";
    }

    /// <summary>A column for all orders together shows whether any is left out.</summary>
    private static void RequireEveryOrder(Table table, Cell[] cells)
    {
        if (table.FirstOf("asfr") is not { } all)
            return;
        double total = cells.Select(cell => cell.Row).Distinct().Sum(row => RateIn(row, all, null));
        double ofOrders = cells.Sum(cell => cell.Rate);
        if (ofOrders < 0.995 * total && cells.All(cell => cell.Row.OptionalText(cell.Column) is not (null or ".")))
            throw new BadDataException(
                Invariant($"{table.Name}: the orders hold only {100 * ofOrders / total:0.0}% of the column '{all}'. ")
                    + "Add the higher orders to the last column; or remove that one, if the rest are births of unknown order."
            );
    }

    /// <summary>Each class of age ends where the next begins, so that 15, 20, 25 are read as groups of five years.</summary>
    private static AgeRates[] Unbroken(string column, AgeRates[] ages)
    {
        bool inFives = ages.Length > 1 && ages.All(rates => rates.Age.First % 5 == 0 && rates.Age.Last == rates.Age.First);
        if (inFives)
            ages = Array.ConvertAll(ages, rates => rates with { Age = rates.Age with { Last = rates.Age.First + 4 } });
        foreach (var (before, after) in ages.Zip(ages.Skip(1)).Where(pair => pair.First.Age.Last + 1 != pair.Second.Age.First))
            throw after.Row.Fault(column, $"the ages do not run on from those of row {before.Row.Line}");
        return ages;
    }

    private static Cell[] FromRows(Table table, TableRow[] rows)
    {
        string? exposure = table.FirstOf("woman_years", "exposure", "women");
        string column = table.FirstOf("rate", "asfr", "m", "mi") ?? (exposure is null ? "rate" : "births");
        return
        [
            .. rows.Where(row => !ClassLabel.IsTotal(row.Text("order")))
                .Select(row =>
                {
                    int order = ClassLabel.Parse(row.Text("order")) is { First: >= 1 and <= Transition.MostParity } known
                        ? known.First
                        : throw row.Fault("order", $"{Wording.Quote(row.Text("order"))} is not a birth order");
                    return new Cell(row, column, order, RateIn(row, column, column == "births" ? exposure : null));
                }),
        ];
    }

    private static Cell[] FromColumns(Table table, TableRow[] rows, bool isConditional)
    {
        Dictionary<int, string> Numbered(params string[] stems) =>
            table
                .Columns.Select(name => NumberedColumn().Match(name))
                .Where(match => match.Success && stems.Contains(match.Groups[1].Value, StringComparer.OrdinalIgnoreCase))
                .DistinctBy(match => match.Groups[2].Value)
                .ToDictionary(match => int.Parse(match.Groups[2].ValueSpan, CultureInfo.InvariantCulture), match => match.Value);

        if (Numbered(isConditional ? ["m", "rate"] : ["asfr", "f", "rate", "order", ""]) is { Count: > 0 } rates)
            return [.. rows.SelectMany(_ => rates, (row, rate) => new Cell(row, rate.Value, rate.Key, RateIn(row, rate.Value, null)))];

        var ofParities = Numbered("e", "exposure");
        string ExposureOf(int order) =>
            isConditional ? ofParities.GetValueOrDefault(order - 1, $"E{order - 1}x") : table.FirstOf("woman_years", "women") ?? "exposure";
        var births = Numbered("b", "births");
        return
        [
            .. rows.SelectMany(
                _ => births,
                (row, order) => new Cell(row, order.Value, order.Key, RateIn(row, order.Value, ExposureOf(order.Key)))
            ),
        ];
    }

    /// <summary>An empty cell is a rate of 0, as are births over no woman-years.</summary>
    private static double RateIn(TableRow row, string column, string? exposure)
    {
        double Number(string name) => row.OptionalText(name) is null or "." or "-" ? 0 : row.NonNegative(name);
        return exposure is null ? Number(column)
            : Number(exposure) > 0 ? Number(column) / Number(exposure)
            : 0;
    }

    [GeneratedRegex(@"^([A-Za-z]*)[_ ]?([0-9]{1,2})(p|\+|plus)?x?$")]
    private static partial Regex NumberedColumn();

    private readonly record struct Cell(TableRow Row, string Column, int Order, double Rate);
}
