using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum;

/// <summary>The options of <see cref="FertilityTable"/>. A table uses only <see cref="Years"/>.</summary>
public sealed record FertilityTableOptions : AnalysisOptions
{
    /// <summary>The period as a number of months before each interview. The default is 60.</summary>
    public int? Window { get; init; }

    /// <summary>The period as calendar years, in place of <see cref="Window"/>; or the years to take from a table.</summary>
    public YearRange? Years { get; init; }

    internal Period Period => new(Years is null ? Window ?? 60 : null, Years);

    internal override Scope TimeCovered(Survey survey, int[] women) => Scope.OfPeriod(Period, survey, women);

    internal override void Validate()
    {
        base.Validate();
        new Period(Window, Years).Validate();
    }
}

/// <summary>The period fertility table by age and parity, as the Human Fertility Database builds it.</summary>
public static class FertilityTable
{
    private const string Title = "Period fertility table by age and parity";
    private const int FirstAge = 12;
    private const int Ages = 50 - FirstAge;

    /// <summary><c>patfr</c> for each birth order, in <c>at</c>, and for all; and the <c>ppr</c> between successive orders.</summary>
    public static Result Estimate(Survey survey, FertilityTableOptions? options = null)
    {
        options ??= new FertilityTableOptions();
        var sample = new Sample(survey, options);
        OrderTally.Require(sample.Survey);
        var result = sample.Run(Method.FertilityTable, $"{Title}, {options.Period.Description}", domain =>
        {
            var tally = new OrderTally(domain, [options.Period], FirstAge, Ages);
            var found = Jackknife.Run(tally, ValuesFor(OrderTally.Orders), (cells, values) => Compute(tally, cells, values));
            var row = options
                .Period.RowOfRatios(domain)
                .Counting(tally.Women(found.Cells, 0))
                .Flagged(Caveats.Gap, tally.LacksAges(found.Cells, 0, 15 - FirstAge, 45 - FirstAge));
            Caveats SmallSampleFlag(int order) => Quintum.Estimate.SmallSampleFlag(tally.Cases(found.Cells, 0, order));
            return Rows(row, OrderTally.Orders, SmallSampleFlag, value => row.N > 0 ? found[value] : Figure.None);
        });
        return result.Estimates.Any(row => row.N > 0) ? result : throw options.Period.Empty(sample.Survey);
    }

    /// <summary>
    /// The same for each <c>year</c> of a table by single <c>age</c>: of the conditional rates <c>m1x</c> to <c>m5px</c>, or of the births
    /// <c>B1</c> to <c>B5p</c> and the woman-years <c>E0x</c> to <c>E4px</c>.
    /// </summary>
    public static Result Estimate(Table table, FertilityTableOptions? options = null)
    {
        options ??= new FertilityTableOptions();
        options.Validate();
        var columns = new OrderColumns(table, isConditional: true);
        return columns.Layout.Estimate(table, one => Estimate(one, new OrderTable(one, columns, options.Years)));
    }

    private static Result Estimate(Table table, OrderTable rates)
    {
        List<Estimate> rows = [];
        foreach (var (period, ages, hole) in rates.Years)
        {
            if (Array.Find(ages, age => age.Width > 1) is { } wide)
                throw new BadDataException($"{table.Name}, row {wide.Row.Line}: a fertility table needs single years of age.");

            var values = new double[ValuesFor(rates.Orders)];
            Compute([.. ages.SelectMany(age => age.ByOrder)], rates.Orders, values);
            bool lacksAges = ages[0].Age.First > 15 || ages[^1].Age.First < 44;
            var row = table.Row.Flagged(Caveats.Gap, lacksAges || hole is not null) with { Period = period?.ToString() };
            rows.AddRange(Rows(row, rates.Orders, _ => Caveats.None, value => hole is null ? values[value] : double.NaN));
        }
        return new Result(Method.FertilityTable, Title, [], rows, [.. table.Notes, .. rates.Notes]);
    }

    /// <summary>The values are each order's births, each ratio, and the total.</summary>
    private static int ValuesFor(int orders) => (2 * orders) + 1;

    private static void Compute(OrderTally tally, ReadOnlySpan<double> cells, Span<double> values)
    {
        Span<double> rates = stackalloc double[Ages * OrderTally.Orders];
        for (int age = 0; age < Ages; age++)
        {
            for (int order = 0; order < OrderTally.Orders; order++)
            {
                // Cap the rate at 2 a year: a month or two of exposure can give more, and the chance of a birth would then exceed 1.
                double years = tally.Months(cells, 0, age)[order] / 12;
                rates[(age * OrderTally.Orders) + order] = years > 0 ? Math.Min(2, tally.Births(cells, 0, age)[order] / years) : 0;
            }
        }
        Compute(rates, OrderTally.Orders, values);
    }

    /// <summary>Takes a cohort of childless women through the ages. The rates are laid out by age, and within an age by order.</summary>
    private static void Compute(ReadOnlySpan<double> rates, int orders, Span<double> values)
    {
        int last = orders - 1;
        Span<double> atParity = stackalloc double[orders];
        Span<double> born = stackalloc double[orders];
        values.Clear();
        atParity[0] = 1;
        for (; !rates.IsEmpty; rates = rates[orders..])
        {
            for (int parity = 0; parity < orders; parity++)
            {
                double leaving = parity < last ? atParity[parity] * Chance(rates[parity]) : 0;
                double entering = parity > 0 ? atParity[parity - 1] * Chance(rates[parity - 1]) : 0;
                born[parity] = (atParity[parity] - (leaving / 2) + (entering / 2)) * rates[parity];
            }
            for (int parity = 0; parity < orders; parity++)
                atParity[parity] += (parity > 0 ? born[parity - 1] : 0) - (parity < last ? born[parity] : 0);
            Vectors.Add(values[..orders], born);
        }

        for (int parity = 0; parity < orders; parity++)
        {
            double reached = parity == 0 ? 1 : values[parity - 1];
            values[orders + parity] = values[parity] / (parity < last ? reached : reached + values[parity]);
        }
        values[^1] = Vectors.Sum(values[..orders]);
    }

    private static double Chance(double rate) => rate / (1 + (rate / 2));

    private static IEnumerable<Estimate> Rows(Estimate row, int orders, Func<int, Caveats> fewness, Func<int, Figure> figureOf)
    {
        var ofTotal = Caveats.None;
        for (int order = 0; order < orders; order++)
        {
            ofTotal |= figureOf(order).Value >= 0.05 ? fewness(order) : Caveats.None;
            string at = $"{order + 1}{(order == orders - 1 ? "+" : "")}";
            var ofOrder = row.For(Transition.From(order)).Flagged(row.Caveats | fewness(order)) with { Transition = null };
            ofTotal |= ofOrder.Caveats & Caveats.AgeTruncated;
            yield return ofOrder.Of(Measure.Patfr, figureOf(order), Scale.NonNegative, at);
        }
        yield return row.Flagged(ofTotal).Of(Measure.Patfr, figureOf(2 * orders), Scale.NonNegative);
        for (int parity = 0; parity < orders; parity++)
        {
            var transition = parity < orders - 1 ? Transition.From(parity) : Transition.PooledFrom(parity);
            yield return row.For(transition).Flagged(fewness(parity)).Of(Measure.Ppr, figureOf(orders + parity), Scale.Proportion);
        }
    }
}
