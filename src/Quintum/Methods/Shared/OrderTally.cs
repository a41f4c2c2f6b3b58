using Quintum.Data;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>
/// Births by order and woman-months by parity, for each period and single age. Twins count separately, and the last order and parity are
/// open-ended. Each period's block ends with unweighted counts of women and of births by order.
/// </summary>
internal sealed class OrderTally(Domain domain, Period[] periods, int firstAge, int ages) : Tally(domain)
{
    public const int Orders = 5;
    private const int AgeWidth = 2 * Orders;
    private readonly int _periodWidth = (ages * AgeWidth) + 1 + Orders;

    public Period[] Periods => periods;

    public override int Cells => periods.Length * _periodWidth;

    /// <summary>Fails unless the survey has all women and the order of every birth.</summary>
    public static void Require(Survey survey)
    {
        RateTally.RequireAllWomen(survey);
        if (TransitionChoice.MissingBirths(survey) is { } cause)
            throw new BadDataException($"{survey.Name}: this method needs the order of every birth, which is unknown because {cause}.");
    }

    public ReadOnlySpan<double> Births(ReadOnlySpan<double> cells, int period, int age) => cells.Slice(Start(period, age), Orders);

    public ReadOnlySpan<double> Months(ReadOnlySpan<double> cells, int period, int age) => cells.Slice(Start(period, age) + Orders, Orders);

    public double Women(double[] cells, int period) => cells[Start(period, ages)];

    /// <summary>The unweighted births of an order, counted from 0.</summary>
    public double Cases(double[] cells, int period, int order) => cells[Start(period, ages) + 1 + order];

    /// <summary>Whether any age in [from, before) has no exposure. Ages are offsets from firstAge.</summary>
    public bool LacksAges(double[] cells, int period, int from, int before) =>
        Enumerable.Range(from, before - from).Any(age => Vectors.Sum(Months(cells, period, age)) == 0);

    protected override void Add(ReadOnlySpan<int> women, Span<double> cells)
    {
        foreach (int woman in women)
        {
            for (int period = 0; period < periods.Length; period++)
                Add(woman, periods[period], cells.Slice(period * _periodWidth, _periodWidth));
        }
    }

    private void Add(int woman, Period period, Span<double> cells)
    {
        var histories = Domain.Survey.Histories;
        int origin = histories.Born[woman] + (12 * firstAge);
        var (first, last) = period.MonthsOf(histories.Born[woman], histories.Interview[woman]);
        first = Math.Max(first, origin);
        int end = Math.Min(last + 1, origin + (12 * ages));
        if (first >= end)
            return;

        double weight = Domain.Survey.Weights.Values[woman];
        var counts = cells[(ages * AgeWidth)..];
        var births = histories.Births(woman);
        counts[0]++;
        AddMonths(cells, first - origin, end - origin, 0, Domain.StandInWeight(woman));
        int from = first;
        for (int parity = 0; parity <= births.Length && from < end; parity++)
        {
            // She is at a parity up to and including the month of the birth that ends it.
            int to = parity < births.Length ? Math.Min(end, births[parity] + 1) : end;
            int order = Math.Min(parity, Orders - 1);
            AddMonths(cells, from - origin, to - origin, order, weight);
            from = Math.Max(from, to);
        }
        for (int child = 0; child < births.Length; child++)
        {
            if (births[child] < first || births[child] >= end)
                continue;
            cells[((births[child] - origin) / 12 * AgeWidth) + Math.Min(child, Orders - 1)] += weight;
            counts[1 + Math.Min(child, Orders - 1)]++;
        }
    }

    private static void AddMonths(Span<double> cells, int from, int to, int parity, double weight)
    {
        for (int age = from / 12; weight > 0 && from < to; age++)
        {
            int next = Math.Min(to, 12 * (age + 1));
            cells[(age * AgeWidth) + Orders + parity] += weight * (next - from);
            from = next;
        }
    }

    private int Start(int period, int age) => (period * _periodWidth) + (age * AgeWidth);
}
