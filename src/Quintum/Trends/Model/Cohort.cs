using System.Runtime.CompilerServices;

namespace Quintum;

/// <summary>Carries a cohort month by month, from age 10, through one period's rates. Its values are each parity's ratio and then each median.</summary>
internal sealed class Cohort(RateGrid grid, int period)
{
    /// <summary>Far above any real monthly chance of a birth, and low enough that 480 months of it do not underflow.</summary>
    private const double HighestChance = 0.5;

    private readonly int _months = grid.EndAge - RateGrid.FirstAge;

    public int Count => 2 * Parities;

    private int Parities => grid.MaxParity + 1;

    /// <summary>Follows it from a parity on, given how it entered each: <paramref name="entries"/> by parity and month, which this replaces for later parities.</summary>
    public void Project(double[] factors, int fromParity, double[][] entries, double[] values)
    {
        for (int parity = fromParity; parity < Parities; parity++)
        {
            double[] births = entries[parity + 1] = new double[_months];
            (values[parity], values[Parities + parity]) = parity == 0 ? FirstBirths(factors, births) : LaterBirths(factors, parity, entries[parity], births);
        }
    }

    private (double Ratio, double Median) FirstBirths(double[] factors, double[] births)
    {
        var curve = new double[_months + 1];
        for (int month = 0, age = RateGrid.FirstAge; month < _months; month++, age++)
        {
            double chance = factors[grid.FirstBirthAges.Of(age)] * factors[grid.Constant] * factors[grid.FirstBirthLevel(age, period)];
            births[month] = (1 - curve[month]) * Math.Min(HighestChance, chance);
            curve[month + 1] = curve[month] + births[month];
        }
        return (curve[^1], RateGrid.FirstAge + Curves.Reaches(curve, 0.5));
    }

    private (double Ratio, double Median) LaterBirths(double[] factors, int parity, double[] entries, double[] births)
    {
        Span<Stage> stages = stackalloc Stage[grid.Durations.Count];
        Span<double> queues = stackalloc double[grid.Durations.Start(stages.Length - 1) + 1];
        for (int i = 0; i < stages.Length; i++)
            stages[i] = new Stage(factors[grid.DurationFactor(i, parity)], grid.Durations.Start(i), i + 1 < stages.Length ? grid.Durations.End(i) : int.MaxValue);

        for (int month = Math.Max(0, entries.AsSpan().IndexOfAnyExcept(0)), first = month; month < _months; month++)
        {
            double level = factors[grid.AgeFactor(grid.Ages.Of(RateGrid.FirstAge + month))] * factors[grid.Level(parity, period)], arriving = entries[month], born = 0;
            foreach (ref var stage in stages[..(grid.Durations.Of(month - first) + 1)])
                born += stage.Pass(level, ref arriving, queues);
            births[month] = born;
            if (parity < grid.MaxParity)
                continue;

            // Births at the pooled parity enter it again, and with twins counted apart some of those have another at once.
            births[month] = born / (1 - Math.Min(HighestChance, level * stages[0].Shape));
            stages[0].Births += births[month] - born;
            stages[0].Leaving += born;
        }

        double entered = Vectors.Sum(entries) + (parity == grid.MaxParity ? Vectors.Sum(births) : 0);
        return entered > 0 ? (Math.Min(1, Vectors.Sum(births) / entered), Median(stages, entered)) : (0, double.NaN);
    }

    /// <summary>Within its class of duration, where the share still waiting falls exponentially. The open last class gives none.</summary>
    private double Median(ReadOnlySpan<Stage> stages, double entered)
    {
        double before = 1;
        for (int i = 0; i < stages.Length - 1; i++)
        {
            double after = before - (stages[i].Births / entered);
            if (after <= 0.5)
                return grid.Durations.Start(i) + ((grid.Durations.End(i) - grid.Durations.Start(i)) * Math.Log(0.5 / before) / Math.Log(after / before));
            before = after;
        }
        return double.NaN;
    }

    /// <summary>
    /// The women in one class of duration. All face the same chance in a month, so the class needs only their total and
    /// a queue of each month's arrivals, kept in units of the share that has survived so far.
    /// </summary>
    private struct Stage(double shape, int start, int end)
    {
        public double Births, Leaving;
        private readonly int _start = start;
        private double _waiting, _survived = 1;
        private int _place = start;

        public readonly double Shape => shape;

        /// <summary>Gives one month's births, and replaces <paramref name="arriving"/> by those who left for the next class last month.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Pass(double level, ref double arriving, Span<double> queues)
        {
            double chance = double.MinNative(HighestChance, level * shape), present = _waiting + arriving, births = present * chance;
            queues[_place] = arriving / _survived;
            (arriving, _survived, Births) = (Leaving, _survived * (1 - chance), Births + births);
            if (end != int.MaxValue)
            {
                _place = _place + 1 == end ? _start : _place + 1;
                Leaving = queues[_place] * _survived;
            }
            _waiting = present - births - Leaving;
            return births;
        }
    }
}
