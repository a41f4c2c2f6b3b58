using System.Numerics;
using System.Runtime.CompilerServices;

namespace Quintum.Methods;

/// <summary>
/// Projects a cohort month by month from age 10 at one period's rates, giving each parity's ratio and then each median. Standard errors
/// need one more projection for each factor of the model, so each SIMD lane projects a different set of factors.
/// </summary>
internal sealed class Cohort(RateGrid grid, int period)
{
    private readonly int _months = grid.EndAge - RateGrid.FirstAge;

    /// <summary>Far above any real monthly chance of a birth, and low enough that 480 months of it do not underflow.</summary>
    private static Vector<double> HighestChance => new(0.5);

    private int Parities => grid.MaxParity + 1;

    /// <summary>The ratios and medians for each set of factors.</summary>
    public double[][] Project(IEnumerable<double[]> factorSets) => [.. factorSets.Chunk(Vector<double>.Count).SelectMany(ProjectTogether)];

    private double[][] ProjectTogether(double[][] factorSets)
    {
        var factors = new Vector<double>[grid.FactorCount];
        for (int factor = 0; factor < factors.Length; factor++)
        {
            for (int lane = 0; lane < factorSets.Length; lane++)
                factors[factor] = factors[factor].WithElement(lane, factorSets[lane][factor]);
        }

        var values = Array.ConvertAll(factorSets, _ => new double[2 * Parities]);
        var births = new Vector<double>[_months];
        FirstBirths(factors, births, values);
        for (int parity = 1; parity < Parities; parity++)
            LaterBirths(factors, parity, births, values);
        return values;
    }

    private void FirstBirths(Vector<double>[] factors, Vector<double>[] births, double[][] values)
    {
        var waiting = Vector<double>.One;
        for (int month = 0; month < _months; month++)
        {
            int age = RateGrid.FirstAge + month;
            var chance = factors[grid.FirstBirthAges.Of(age)] * factors[grid.Constant] * factors[grid.FirstBirthLevel(age, period)];
            births[month] = waiting * Vector.MinNative(HighestChance, chance);
            waiting -= births[month];
        }

        var curve = new double[_months + 1];
        for (int lane = 0; lane < values.Length; lane++)
        {
            for (int month = 0; month < _months; month++)
                curve[month + 1] = curve[month] + births[month][lane];
            values[lane][0] = Math.Min(1, curve[^1]);
            values[lane][Parities] = RateGrid.FirstAge + Curves.Reaches(curve, 0.5);
        }
    }

    /// <summary>Replaces each month's entries to a parity, in <paramref name="flow"/>, by its births at that parity.</summary>
    private void LaterBirths(Vector<double>[] factors, int parity, Vector<double>[] flow, double[][] values)
    {
        Span<Stage> stages = stackalloc Stage[grid.Durations.Count];
        Span<Vector<double>> queues = stackalloc Vector<double>[grid.Durations.Start(stages.Length - 1) + 1];
        for (int i = 0; i < stages.Length; i++)
            stages[i] = new Stage(
                factors[grid.DurationFactor(i, parity)],
                grid.Durations.Start(i),
                i + 1 < stages.Length ? grid.Durations.End(i) : Stage.Endless
            );

        Span<Vector<double>> levels = stackalloc Vector<double>[_months];
        for (int month = 0; month < _months; month++)
            levels[month] = factors[grid.AgeFactor(grid.Ages.Of(RateGrid.FirstAge + month))] * factors[grid.Level(parity, period)];

        var entered = Sum(flow);
        if (parity < grid.MaxParity)
            PassStageByStage(stages, levels, flow, queues);
        else
            PassMonthByMonth(stages, levels, flow, queues);
        var left = Sum(flow);
        if (parity == grid.MaxParity)
            entered += left;

        for (int lane = 0; lane < values.Length; lane++)
        {
            bool isReached = entered[lane] > 0;
            values[lane][parity] = isReached ? Math.Clamp(left[lane] / entered[lane], 0, 1) : 0;
            values[lane][Parities + parity] = isReached ? Median(stages, lane, entered[lane]) : double.NaN;
        }
    }

    /// <summary>Below the pooled parity women only move to longer durations, so each class can run through all months in turn.</summary>
    private void PassStageByStage(
        Span<Stage> stages,
        ReadOnlySpan<Vector<double>> levels,
        Span<Vector<double>> flow,
        Span<Vector<double>> queues
    )
    {
        Span<Vector<double>> arriving = stackalloc Vector<double>[_months];
        flow.CopyTo(arriving);
        flow.Clear();
        for (int i = 0; i < stages.Length; i++)
        {
            var stage = stages[i];
            for (int month = grid.Durations.Start(i); month < flow.Length; month++)
                flow[month] += stage.Pass(levels[month], ref arriving[month], queues);
            stages[i] = stage;
        }
    }

    /// <summary>At the last, pooled parity a birth returns the woman to duration 0, so the classes advance together.</summary>
    private void PassMonthByMonth(
        Span<Stage> stages,
        ReadOnlySpan<Vector<double>> levels,
        Span<Vector<double>> flow,
        Span<Vector<double>> queues
    )
    {
        for (int month = 0; month < flow.Length; month++)
        {
            Vector<double> arriving = flow[month];
            Vector<double> born = default;
            foreach (ref var stage in stages[..(grid.Durations.Of(month) + 1)])
                born += stage.Pass(levels[month], ref arriving, queues);
            flow[month] = stages[0].Reenter(born, levels[month]);
        }
    }

    private static Vector<double> Sum(ReadOnlySpan<Vector<double>> flow)
    {
        Vector<double> sum = default;
        foreach (var women in flow)
            sum += women;
        return sum;
    }

    /// <summary>The median interval, taking the share still waiting to fall exponentially within a class. NaN in the open class.</summary>
    private double Median(ReadOnlySpan<Stage> stages, int lane, double entered)
    {
        double before = 1;
        for (int i = 0; i < stages.Length - 1; i++)
        {
            double after = before - (stages[i].Births[lane] / entered);
            if (after <= 0.5)
                return grid.Durations.Start(i)
                    + ((grid.Durations.End(i) - grid.Durations.Start(i)) * Math.Log(0.5 / before) / Math.Log(after / before));
            before = after;
        }
        return double.NaN;
    }

    /// <summary>
    /// The women in one class of duration. All have the same chance of a birth in a month, so it is enough to keep their total and a queue
    /// of monthly arrivals. Arrivals are stored divided by the survival so far, so the queue never needs rescaling.
    /// </summary>
    private struct Stage(Vector<double> shape, int start, int end)
    {
        public const int Endless = int.MaxValue;
        private readonly int _start = start;
        private Vector<double> _waiting;
        private Vector<double> _leaving;
        private Vector<double> _survived = Vector<double>.One;
        private int _place = start;

        /// <summary>All its births so far.</summary>
        public Vector<double> Births { get; private set; }

        /// <summary>
        /// Returns women who gave birth at the pooled parity to duration 0. If twins count separately, some give birth again in the same
        /// month, and so on; the result is the month's births including that geometric series.
        /// </summary>
        public Vector<double> Reenter(Vector<double> born, Vector<double> level)
        {
            var all = born / (Vector<double>.One - Vector.MinNative(HighestChance, level * shape));
            Births = Births + all - born;
            _leaving += born;
            return all;
        }

        /// <summary>Advances a month and returns its births. <paramref name="arriving"/> becomes the next class's arrivals.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Pass(Vector<double> level, ref Vector<double> arriving, Span<Vector<double>> queues)
        {
            Vector<double> chance = Vector.MinNative(HighestChance, level * shape);
            Vector<double> staying = Vector<double>.One - chance;
            Vector<double> arrived = arriving;
            Vector<double> births = (_waiting + arrived) * chance;
            queues[_place] = arrived / _survived;
            arriving = _leaving;
            _survived *= staying;
            Births += births;
            if (end != Endless)
            {
                _place = _place + 1 == end ? _start : _place + 1;
                // The queue is a ring, so this place holds those who arrived as many months ago as the class is long.
                _leaving = queues[_place] * _survived;
            }
            // The brackets shorten the chain of dependent operations from one month to the next, for speed.
            _waiting = (_waiting * staying) + ((arrived * staying) - _leaving);
            return births;
        }
    }
}
