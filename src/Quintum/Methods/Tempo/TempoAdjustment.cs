using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>
/// Bongaarts and Feeney's adjustment: each birth order's total / (1 − the yearly rise in its mean age). The inputs are Σ rate and Σ rate ×
/// age by period and order. The outputs are the total, mean age and adjusted total by period and order, all orders last.
/// </summary>
/// <param name="dates">The middle of each period, in years.</param>
/// <param name="orders">The number of birth orders, the last of them open.</param>
/// <param name="hasEveryAge">Whether each period has all the ages.</param>
internal sealed class TempoAdjustment(double[] dates, int orders, bool[] hasEveryAge)
{
    private const int Total = 0;
    private const int MeanAge = 1;
    private const int Adjusted = 2;
    private const int Width = 3;

    /// <summary>A mean age that moves faster than this, in years a year, would more than double a total or cut it by a third.</summary>
    private const double FastestChange = 0.5;

    public int SumsPerPeriod => 2 * orders;

    public int Count => Start(dates.Length, 0);

    /// <summary>Adds the rates by order of a class of ages to one period's inputs.</summary>
    public static void AddAge(Span<double> sums, double firstAge, int years, ReadOnlySpan<double> rates)
    {
        for (int order = 0; order < rates.Length; order++)
        {
            sums[2 * order] += years * rates[order];
            sums[(2 * order) + 1] += years * rates[order] * (firstAge + (years / 2.0));
        }
    }

    public void Compute(ReadOnlySpan<double> sums, Span<double> values)
    {
        values.Fill(double.NaN);
        for (int period = 0; period < dates.Length; period++)
        {
            if (hasEveryAge[period])
                Observe(sums.Slice(period * SumsPerPeriod, SumsPerPeriod), values[Start(period, 0)..]);
        }
        for (int period = 1; period < dates.Length - 1; period++)
        {
            double all = 0;
            for (int order = 0; order < orders; order++)
            {
                double rise = values[Start(period + 1, order) + MeanAge] - values[Start(period - 1, order) + MeanAge];
                double total = values[Start(period, order) + Total];
                double adjusted = total == 0 ? 0 : total / (1 - (rise / (dates[period + 1] - dates[period - 1])));
                values[Start(period, order) + Adjusted] = adjusted;
                all += adjusted;
            }
            values[Start(period, orders) + Adjusted] = all;
        }
    }

    /// <param name="periods">Each period's row.</param>
    /// <param name="fewness">The flag for the number of births in a period and order.</param>
    /// <param name="figureOf">The figure of each value.</param>
    public IEnumerable<Estimate> Rows(Estimate[] periods, Func<int, int, Caveats> fewness, Func<int, Figure> figureOf)
    {
        for (int period = 0; period < periods.Length; period++)
        {
            var row = periods[period].Flagged(Caveats.Gap, !hasEveryAge[period]);
            bool isInner = period > 0 && period < periods.Length - 1;
            var ofAdjusted = isInner ? row.DependingOn(periods[period - 1]).DependingOn(periods[period + 1]) : row;
            var ofOrders = Caveats.None;
            for (int order = 0; order <= orders; order++)
            {
                bool isAll = order == orders;
                string? at = isAll ? null : $"{order + 1}{(order == orders - 1 ? "+" : "")}";
                var orderRow = row.Flagged(isAll ? Caveats.None : fewness(period, order));
                var total = figureOf(Start(period, order) + Total);
                yield return orderRow.Of(Measure.Tfr, total, Scale.NonNegative, at);
                yield return orderRow.Of(Measure.MeanAgeYears, figureOf(Start(period, order) + MeanAge), Scale.NonNegative, at);
                if (!isInner)
                    continue;

                var adjusted = figureOf(Start(period, order) + Adjusted);
                var caveats = isAll ? ofOrders : orderRow.Caveats | fewness(period - 1, order) | fewness(period + 1, order);
                if (!isAll && Math.Abs(1 - (total.Value / adjusted.Value)) > FastestChange)
                    caveats |= Caveats.OutOfRange;

                // An order with under a twentieth of a child matters little to the sum, unless its adjustment explodes.
                ofOrders |= total.Value >= 0.05 || Math.Abs(adjusted.Value) >= 0.05 ? caveats : Caveats.None;
                yield return ofAdjusted.Flagged(caveats).Of(Measure.AdjustedTfr, adjusted, Scale.NonNegative, at);
            }
        }
    }

    private void Observe(ReadOnlySpan<double> sums, Span<double> values)
    {
        double total = 0;
        double byAge = 0;
        for (int order = 0; order < orders; order++)
        {
            values[(order * Width) + Total] = sums[2 * order];
            values[(order * Width) + MeanAge] = sums[(2 * order) + 1] / sums[2 * order];
            total += sums[2 * order];
            byAge += sums[(2 * order) + 1];
        }
        values[(orders * Width) + Total] = total;
        values[(orders * Width) + MeanAge] = byAge / total;
    }

    private int Start(int period, int order) => ((period * (orders + 1)) + order) * Width;
}
