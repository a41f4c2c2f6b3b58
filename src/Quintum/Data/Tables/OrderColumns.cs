using System.Text.RegularExpressions;

namespace Quintum.Data;

/// <summary>Where the rate of one birth order stands: in a column of rates, or in one of births and one of woman-years.</summary>
/// <param name="Order">The order; null where the column <c>order</c> gives it for each row.</param>
/// <param name="Column">The rates, or the births.</param>
/// <param name="Exposure">The woman-years, if <paramref name="Column"/> holds births.</param>
internal sealed record RateColumn(ClassLabel? Order, string Column, string? Exposure = null);

/// <summary>
/// Finds the columns of a table of rates by year, age and birth order: a column for each order, as the Human Fertility Database prints
/// them, or a row for each and the column <c>order</c>.
/// </summary>
internal sealed partial class OrderColumns
{
    public const string LastYear = "last_year";
    private const string AllOrders = "asfr";
    private static readonly string[] ExposureNames = ["women", "woman_years", "exposure"];
    private readonly Table _table;

    /// <param name="table">The table.</param>
    /// <param name="isConditional">Whether each order's rate is over the women at the parity before it, and not over all women.</param>
    public OrderColumns(Table table, bool isConditional)
    {
        _table = table;
        IsConditional = isConditional;
        Year = table.Find("year", "period", "time");
        Age = table.Find("age", "x", "age group", "age of mother") ?? "age";
        Order = table.Find("order", "birth order");
        Rates = Order is null ? OneForEachOrder() : [OneForAllOrders()];
        if (Rates.Length == 0)
            throw LacksOrders();
        Total = Order is null && !isConditional && Rates[0].Exposure is null && table.Has(AllOrders) ? AllOrders : null;
        _ = table.IndexOf(Age);
    }

    public bool IsConditional { get; }

    public string? Year { get; }

    public string Age { get; }

    /// <summary>Null where each order has a column.</summary>
    public string? Order { get; }

    public RateColumn[] Rates { get; }

    /// <summary>The rate of all orders together, which shows whether any is left out.</summary>
    public string? Total { get; }

    public TableLayout Layout =>
        new(
            IsConditional ? "rates by age and parity" : "rates by age and birth order",
            [.. new[] { Year, LastYear, Age, Order }.OfType<string>()],
            [
                .. Rates.SelectMany(rate => new[] { rate.Column, rate.Exposure }).Append(Total).OfType<string>(),
                .. _table.Source.OtherColumns,
            ]
        )
        {
            Roles = ["year", LastYear, "age", "order", "rate", "births", .. ExposureNames],
            PopulationHeadings = ["country", "code", "region"],
        };

    /// <summary>The columns of either kind of rates, by their headings; null if the table has neither.</summary>
    public static OrderColumns? Of(Table table)
    {
        if (table.Has("m1x") || table.Has("E0x") || table.Has("mi") || table.Has("m"))
            return new OrderColumns(table, isConditional: true);
        bool hasOrders = table.Has("order") || table.Has("birth order") || table.Has("ASFR1") || table.Has("B1") || table.Has("f1");
        return hasOrders ? new OrderColumns(table, isConditional: false) : null;
    }

    public BadDataException LacksOrders() =>
        new(
            $"{_table.Name}: it needs rates for every order from the first: in the columns "
                + $"{(IsConditional ? "m1x, m2x … m5px" : "ASFR1, ASFR2 … ASFR5p")}, or in the columns order and rate. Its columns are "
                + $"{Wording.List(_table.Headings, 20)}. Name yours with `Map` order=COLUMN and rate=COLUMN, or births=COLUMN,women=COLUMN."
        );

    private RateColumn OneForAllOrders()
    {
        string? rate = _table.Declared("births") is null
            ? _table.Find(IsConditional ? ["rate", "m", "mi"] : ["rate", AllOrders, "f"])
            : null;
        if (rate is not null)
            return new RateColumn(null, rate);
        if (_table.Declared("births") is null && (IsConditional ? _table.Find(AllOrders) : _table.Find("m", "mi")) is { } other)
            throw new BadDataException(
                $"{_table.Name}: the column '{other}' is named for rates over {(IsConditional ? "all women" : "the women of one parity")}, "
                    + $"and this method needs rates over {(IsConditional ? "the women at the parity before each order" : "all women")}. If "
                    + $"it holds those, give `Map` rate={other}."
            );
        var found = _table.Find(ExposureNames) is { } exposure ? new RateColumn(null, "births", exposure) : new RateColumn(null, "rate");
        _ = _table.IndexOf(found.Column);
        return found;
    }

    private RateColumn[] OneForEachOrder()
    {
        if (Numbered(IsConditional ? ["m", "rate"] : [AllOrders, "f", "rate", ""]) is [_, ..] rates)
            return [.. rates.Where(rate => rate.Order?.First > 0)];

        var ofParities = Numbered("e", "exposure");
        string ExposureOf(int order) =>
            IsConditional
                ? Array.Find(ofParities, parity => parity.Order?.First == order - 1)?.Column ?? Invariant($"E{order - 1}x")
                : _table.Find(ExposureNames) ?? ExposureNames[0];
        return [.. Numbered("b", "births").Select(births => births with { Exposure = ExposureOf(births.Order!.Value.First) })];
    }

    /// <summary>
    /// The columns headed by one of some stems and a class of orders, as in ASFR5p, or by the class alone, as in "Fifth or later".
    /// </summary>
    private RateColumn[] Numbered(params string[] stems)
    {
        ClassLabel? OrderOf(string heading) =>
            Stem().Match(heading) is { Success: true } match && stems.Contains(match.Groups["stem"].Value, StringComparer.OrdinalIgnoreCase)
                ? ClassLabel.Parse(match.Groups["order"].Value)
            : stems.Contains("") ? ClassLabel.Parse(heading)
            : null;
        RateColumn[] found =
        [
            .. _table.Headings.Select(heading => new RateColumn(OrderOf(heading), heading)).Where(rate => rate.Order is not null),
        ];

        // Two sets of columns, such as ASFR1 and f1, would count each order twice.
        string StemOf(RateColumn rate) =>
            Stem().Match(rate.Column).Groups["stem"].Value.ToLowerInvariant() is var stem && stems.Contains(stem) ? stem : "";
        return [.. found.GroupBy(StemOf).MinBy(set => Array.IndexOf(stems, set.Key))?.AsEnumerable() ?? []];
    }

    [GeneratedRegex(@"^(?<stem>[a-z]+)[_ ]?(?<order>[0-9].*?)x?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Stem();
}
