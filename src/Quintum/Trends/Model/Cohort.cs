using System.Numerics;

namespace Quintum;

/// <summary>Carries a cohort month by month, from age 10, through one period's rates. Its values are each parity's ratio and then each median.</summary>
internal sealed class Cohort(RateGrid grid, int period)
{
    private const double HighestChance = 0.99;
    private readonly int _months = grid.EndAge - RateGrid.FirstAge;

    public int Count => 2 * Parities;

    private int Parities => grid.MaxParity + 1;

    /// <summary>Follows it from a parity on, given how it entered each: <paramref name="entries"/> by parity and month, which this overwrites for later parities.</summary>
    public void Project(double[] factors, int fromParity, double[][] entries, double[] values)
    {
        for (int parity = fromParity; parity < Parities; parity++)
        {
            double[] births = entries[parity + 1] = new double[_months], curve = new double[_months + 1];
            if (parity == 0)
                FirstBirths(factors, births, curve.AsSpan(1));
            else
                LaterBirths(factors, parity, entries[parity], births, curve.AsSpan(1));

            double entered = parity == 0 ? 1 : Vectors.Sum(entries[parity]) + (parity == grid.MaxParity ? Vectors.Sum(births) : 0);
            Vectors.Cumulate(curve);
            values[parity] = entered > 0 ? Math.Min(1, curve[^1] / entered) : 0;
            values[Parities + parity] = Curves.Reaches(curve, entered / 2) + (parity == 0 ? RateGrid.FirstAge : 0);
        }
    }

    private void FirstBirths(double[] factors, double[] births, Span<double> byDuration)
    {
        double waiting = 1;
        for (int month = 0, age = RateGrid.FirstAge; month < _months; month++, age++)
        {
            double chance = factors[grid.FirstBirthAges.Of(age)] * factors[grid.Constant] * factors[grid.FirstBirthLevel(age, period)];
            waiting -= births[month] = byDuration[month] = waiting * Math.Min(HighestChance, chance);
        }
    }

    private void LaterBirths(double[] factors, int parity, double[] entries, double[] births, Span<double> byDuration)
    {
        // Those who entered in month m are kept at the m-th place from the end, so that in any month they lie in order of duration.
        double[] waiting = new double[_months], shape = new double[_months];
        for (int duration = 0; duration < _months; duration++)
            shape[duration] = factors[grid.DurationFactor(grid.Durations.Of(duration), parity)];
        for (int month = 0; month < _months; month++)
        {
            double level = factors[grid.AgeFactor(grid.Ages.Of(RateGrid.FirstAge + month))] * factors[grid.Level(parity, period)];
            var present = waiting.AsSpan(_months - 1 - month);
            present[0] = entries[month];
            births[month] = Deplete(present, shape, level, byDuration);
            if (parity < grid.MaxParity)
                continue;

            // Births at the pooled parity enter it again, and with twins counted apart some of those have another at once.
            double again = (births[month] / (1 - Math.Min(HighestChance, level * shape[0]))) - births[month];
            (present[0], births[month], byDuration[0]) = (present[0] + births[month], births[month] + again, byDuration[0] + again);
        }
    }

    /// <summary>Takes one month's births from those waiting, adds them to the count by duration, and gives their sum.</summary>
    private static double Deplete(Span<double> waiting, ReadOnlySpan<double> shape, double level, Span<double> byDuration)
    {
        var sums = Vector<double>.Zero;
        int duration = 0;
        for (; duration <= waiting.Length - Vector<double>.Count; duration += Vector<double>.Count)
        {
            var present = new Vector<double>(waiting[duration..]);
            var births = present * Vector.MinNative(level * new Vector<double>(shape[duration..]), new Vector<double>(HighestChance));
            (present - births).CopyTo(waiting[duration..]);
            (new Vector<double>(byDuration[duration..]) + births).CopyTo(byDuration[duration..]);
            sums += births;
        }

        double sum = Vector.Sum(sums);
        for (; duration < waiting.Length; duration++)
        {
            double births = waiting[duration] * Math.Min(HighestChance, level * shape[duration]);
            (waiting[duration], byDuration[duration], sum) = (waiting[duration] - births, byDuration[duration] + births, sum + births);
        }
        return sum;
    }
}
