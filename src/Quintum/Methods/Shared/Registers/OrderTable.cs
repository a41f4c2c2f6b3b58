using Quintum.Data;

namespace Quintum.Methods;

/// <summary>The rates of one class of ages, from the first order to the last, which is open. A rate that is missing is 0.</summary>
internal sealed record AgeRates(TableRow Row, ClassLabel Age, double?[] AsPrinted)
{
    public double[] ByOrder { get; } = Array.ConvertAll(AsPrinted, rate => rate ?? 0);

    public int Width => Age.Last!.Value - Age.First + 1;

    /// <summary>The exact age at which the class begins, on average.</summary>
    public double Start => Age.First - (Row.Table.Source.GivesAgeReached(Row) ? 0.5 : 0);
}

/// <summary>The rates of one year or period, in order of age.</summary>
/// <param name="Period">Null if the table has no years.</param>
/// <param name="Ages">The rates.</param>
/// <param name="Hole">The first row that lacks a rate where there must have been births; null if there is none.</param>
internal sealed record YearRates(YearRange? Period, AgeRates[] Ages, TableRow? Hole);

/// <summary>One population's rates by year, age and birth order.</summary>
internal sealed class OrderTable
{
    /// <summary>A missing rate is a real gap if the same age in the nearest year, or an older age, has a rate at least this high.</summary>
    private const double FewestBirths = 0.005;

    private readonly Table _table;
    private readonly OrderColumns _columns;

    public OrderTable(Table table, OrderColumns columns, YearRange? wanted)
    {
        _table = table;
        _columns = columns;
        var read = new RateCells(table, columns);
        ClassLabel[] orders = OrdersAmong(read.All);
        Orders = orders.Length;
        RateCell[] cells = [.. read.All.Where(cell => orders.Contains(cell.Order))];
        var periods = cells.GroupBy(cell => cell.Period).OrderBy(period => period.Key?.First).ToArray();
        foreach (var (before, after) in periods.Zip(periods.Skip(1)).Where(pair => pair.First.Key?.Last >= pair.Second.Key?.First))
            throw after.First().Row.Fault(columns.Year!, $"the period {after.Key} overlaps {before.Key}. Choose among them with `Where`");

        AgeRates[][] ages = Array.ConvertAll(periods, AgesOf);
        bool IsWanted(YearRange? period) =>
            period is not { } own || wanted is not { } range || (range.Contains(own.First) && range.Contains(own.Last));
        Years =
        [
            .. periods
                .Index()
                .Where(period => IsWanted(period.Item.Key))
                .Select(period => new YearRates(period.Item.Key, ages[period.Index], HoleIn(ages, period.Index))),
        ];
        if (Years.Length == 0)
            throw new BadDataException($"{table.Name}: it has none of the years {wanted}.");
        Array.ForEach(Years, RequireRightKind);
        string[] onTotals = [.. Years.Select(NoteOnTotal).OfType<string>()];
        Notes = [.. NotesOn(read, orders[^1]), .. onTotals.Take(1)];
    }

    /// <summary>The number of birth orders, the last of them open.</summary>
    public int Orders { get; }

    public YearRates[] Years { get; }

    /// <summary>Whether the table starts after age 15 or stops before 44, so that every total is too low.</summary>
    public bool LacksAges => Years.All(year => ClassOf(year.Ages[0]).First > 15)
        || Years.All(year => ClassOf(year.Ages[^1]).Last is not null && year.Ages[^1].Age.Last < 44);

    /// <summary>Notes on what the rates lack and on how they were read.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>
    /// The birth orders, which must run from 1 without a gap. Subtotals, and empty orders that others cover, are dropped.
    /// </summary>
    private ClassLabel[] OrdersAmong(List<RateCell> cells)
    {
        ClassLabel[] all = [.. cells.Select(cell => cell.Order).Distinct()];
        ClassLabel[] filled = [.. cells.Where(cell => cell.Rate is not null).Select(cell => cell.Order).Distinct()];
        bool IsCovered(ClassLabel order) => !filled.Contains(order) && Array.Exists(filled, order.Overlaps);
        ClassLabel[] orders = [.. all.Where(order => !IsCovered(order) && !order.IsSubtotalOf(filled)).OrderBy(order => order.First)];
        if (cells.Find(cell => cell.Order.IsGrouped && orders.Contains(cell.Order)) is { } grouped)
            throw grouped.Row.Fault(
                _columns.Order ?? grouped.Source.Column,
                $"the orders {grouped.Order} are grouped. Add them and all later ones up to a last order {grouped.Order.First}+"
            );
        bool runOn =
            orders.Index().All(order => order.Item.First == order.Index + 1) && orders.SkipLast(1).All(order => order.Last is not null);
        return orders.Length >= 2 && runOn ? orders : throw _columns.LacksOrders();
    }

    private AgeRates[] AgesOf(IEnumerable<RateCell> ofPeriod)
    {
        var ofAges = ofPeriod.GroupBy(cell => cell.Age).ToArray();
        ClassLabel[] classes = Array.ConvertAll(ofAges, ofAge => ofAge.Key);
        AgeRates RatesOf(IGrouping<ClassLabel, RateCell> ofAge)
        {
            if (ofAge.GroupBy(cell => cell.Order).FirstOrDefault(same => same.Count() > 1) is { } repeated)
                throw repeated.Last().Row.Fault(
                    _columns.Age,
                    $"this age is already in row {repeated.First().Row.Line}. If the table has several populations, give it a column that "
                        + "names them"
                );
            var rates = new double?[Orders];
            foreach (var cell in ofAge)
                rates[cell.Order.First - 1] = cell.Rate;
            return new AgeRates(ofAge.First().Row, ofAge.Key, rates);
        }
        return Contiguous([.. ofAges.Where(ofAge => !ofAge.Key.IsSubtotalOf(classes)).Select(RatesOf).OrderBy(rates => rates.Age.First)]);
    }

    /// <summary>
    /// Makes the age classes contiguous, so that 15, 20, 25 are read as five-year groups. An open class at either end gets the width of its
    /// neighbour, since statistical offices divide its births by the women of that many ages.
    /// </summary>
    private AgeRates[] Contiguous(AgeRates[] ages)
    {
        ClassLabel[] classes = Array.ConvertAll(ages, rates => rates.Age);
        if (classes.Length > 1 && classes.All(age => age.First % 5 == 0 && !(age.IsGrouped && age.First > 0)))
            classes = Array.ConvertAll(classes, age => age.Last == age.First ? age with { Last = age.First + 4 } : age);
        int WidthAt(int place) => classes.ElementAtOrDefault(place) is { Last: { } last, First: > 0 and var first } ? last - first + 1 : 1;
        if (classes[0] is { First: 0, Last: { } end })
            classes[0] = new ClassLabel(end + 1 - WidthAt(1), end);
        if (classes[^1].Last is null)
            classes[^1] = classes[^1] with { Last = classes[^1].First + WidthAt(classes.Length - 2) - 1 };
        for (int i = 1; i < ages.Length; i++)
        {
            if (classes[i - 1].Last + 1 != classes[i].First)
                throw ages[i].Row.Fault(_columns.Age, $"the ages do not run on from those of row {ages[i - 1].Row.Line}");
        }
        return [.. ages.Zip(classes, (rates, age) => rates with { Age = age })];
    }

    /// <summary>
    /// The first row of a year that lacks a rate where there must have been births. Blanks are normal at the youngest ages of an order,
    /// where no woman is at risk, and at the oldest, where none gives birth.
    /// </summary>
    private TableRow? HoleIn(AgeRates[][] years, int year)
    {
        var ages = years[year];
        double InNearestYear(ClassLabel age, int order) =>
            Keys.Upto(years.Length)
                .OrderBy(other => Math.Abs(other - year))
                .Select(other => Array.Find(years[other], rates => rates.Age.Overlaps(age))?.AsPrinted[order])
                .FirstOrDefault(rate => rate is not null) ?? 0;
        bool IsHole(int place, int order)
        {
            if (ages[place].AsPrinted[order] is not null || ages[place].Age.Last < 18 + (2 * order))
                return false;
            bool isBetweenBirths =
                Array.Exists(ages[..place], rates => rates.ByOrder[order] > 0)
                && Array.Exists(ages[place..], rates => rates.ByOrder[order] >= FewestBirths);
            bool endsAbruptly =
                place > 0 && ages[place].Width == 1 && ages[place].Age.First < 45 && ages[place - 1].ByOrder[order] >= 4 * FewestBirths;
            return isBetweenBirths || endsAbruptly || InNearestYear(ages[place].Age, order) >= FewestBirths;
        }

        bool LacksOrder(int order) => Array.TrueForAll(ages, rates => rates.AsPrinted[order] is null);
        if (Keys.Upto(Orders).Any(LacksOrder) || Array.TrueForAll(ages, rates => rates.ByOrder.Sum() == 0))
            return ages[0].Row;
        return ages.Where((_, place) => Keys.Upto(Orders).Any(order => IsHole(place, order))).FirstOrDefault()?.Row;
    }

    private ClassLabel ClassOf(AgeRates rates) => ClassLabel.Parse(rates.Row.Text(_columns.Age))!.Value;

    /// <summary>
    /// Rejects rates with the wrong denominator. Summed over age, an order's rates per woman give about the share who have such a birth;
    /// rates per woman at the previous parity sum to far more for first and second births.
    /// </summary>
    private void RequireRightKind(YearRates year)
    {
        double Sum(int order) => year.Ages.Sum(age => age.Width * age.ByOrder[order]);
        if (!_columns.IsConditional && Keys.Upto(Orders - 1).Select(Sum).Max() is > 1.6 and var high)
            throw new BadDataException(
                Invariant(
                    $"{_table.Name}: in {year.Period} the rates of one order add up to {high:0.0} births a woman, so they seem to be "
                ) + "over the women of each parity. This method needs rates over all women; a fertility table takes these."
            );
        bool isNamedSo = _columns.Rates[0] is { Exposure: not null } or { Column: ['m' or 'M', ..] };
        if (_columns.IsConditional && !isNamedSo && year is { Hole: null, Ages.Length: >= 25 } && Math.Max(Sum(0), Sum(1)) < 1.05)
            throw new BadDataException(
                $"{_table.Name}: the rates of first and of second births each add up to about one birth a woman or less, so they seem to "
                    + "be over all women. A fertility table needs rates over the women of each parity; if these are, head their "
                    + "column 'mi'."
            );
    }

    private IEnumerable<string> NotesOn(RateCells read, ClassLabel lastOrder)
    {
        if (LacksAges)
            yield return $"The rates cover only the ages {Years.Min(year => year.Ages[0].Age.First)} to "
                + $"{Years.Max(year => year.Ages[^1].Age.Last)}, so the totals lack the births at other ages.";
        if (Array.FindAll(Years, year => year.Hole is not null) is [var first, ..] holed)
        {
            string which = first.Period is null ? "" : $"{Wording.List(holed.Select(year => year.Period.ToString()!))}; ";
            yield return $"In {Wording.Count(holed.Length, "year")} a rate is missing at an age with births ({which}first in row "
                + $"{first.Hole!.Line}). Such a year has no values, since its totals would be too low.";
        }
        if (lastOrder.Last is not null)
            yield return $"The last order is taken as {Orders}+. If it is order {Orders} alone, the totals lack all later births.";
        if (read.NotStated is [var unknown, ..])
            yield return $"Left out {Wording.Count(read.NotStated.Count, "row")} with births of unknown age or order (first in row "
                + $"{unknown.Line}), so the totals lack those births.";
        if (!_columns.IsConditional && Years.Any(year => _table.Source.GivesAgeReached(year.Ages[0].Row)))
            yield return "Where ages are those reached during the year (vertical parallelograms), a birth at x counts at the exact age x, "
                + "not x + 0.5.";
    }

    /// <summary>The rate of all orders together shows whether any order is left out, or counted twice.</summary>
    private string? NoteOnTotal(YearRates year)
    {
        if (
            _columns.Total is not { } column
            || year.Hole is not null
            || year.Ages.Any(age => age.Row.Amount(column) is null && age.ByOrder.Sum() > 0)
        )
            return null;
        double share = year.Ages.Sum(age => age.ByOrder.Sum()) / year.Ages.Sum(age => age.Row.Amount(column) ?? 0);
        string found = Invariant(
            $"in {year.Period} the orders hold {(share < 1 ? "only " : "")}{100 * share:0.0}% of the column '{column}'"
        );
        if (share < 0.98)
            throw new BadDataException(
                $"{_table.Name}: {found}. Add the higher orders to the last column; or remove that one, if the rest are births of unknown "
                    + "order."
            );
        return share is < 0.995 or > 1.005 ? $"Check the table: {found}." : null;
    }
}
