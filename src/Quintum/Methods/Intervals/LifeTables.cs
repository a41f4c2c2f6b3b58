using Quintum.Data;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>
/// The life tables of one group of women; F is the share who have progressed. The values are the ratios, the totals, and then for each
/// transition its median, its trimean, F at the full sample's median, and F at each month shown.
/// </summary>
internal sealed class LifeTables
{
    private const int FiveYears = 60;
    private const int CurveLength = 604;
    private const int Median = 0;
    private const int Trimean = 1;
    private const int ShareAtMedian = 2;
    private const int FirstShare = 3;
    private readonly IntervalTally _tally;
    private readonly RiskTables _tables;
    private readonly SpellPlan _plan;
    private readonly Totals _totals;
    private readonly IntervalOptions _options;
    private readonly int[][] _months;
    private readonly int[] _firstValue;
    private readonly double[] _total;
    private readonly double[] _medians;

    public LifeTables(IntervalTally tally, IntervalOptions options)
    {
        var plan = tally.Plan;
        _tally = tally;
        _tables = _tally.Tables;
        _plan = plan;
        _totals = new Totals(plan);
        _options = options;
        _months = [.. Enumerable.Range(0, plan.Count).Select(MonthsShown)];
        int next = plan.Count + _totals.Count;
        _firstValue = [next, .. _months.Select(months => next += FirstShare + months.Length)];
        _total = _tally.Total();
        _medians = [.. plan.Transitions.Select((_, slot) => Curves.Reaches(WholeCurve(slot), 0.5))];
    }

    public Estimator Estimator => new(new Statistic(_tally, _firstValue[^1], Summarise), Rows);

    private List<Estimate> Rows(EstimateSet found)
    {
        var domain = _tally.Domain;
        var group = GroupRow(domain);

        // The actuarial tally counts an open spell as half in its last month, but the reported counts need it whole.
        var inFull = new IntervalTally(domain, _plan, _options with { Method = LifeTableMethod.KaplanMeier });
        var thinness = Thinness.Of(inFull, _tables, _total);
        double[]? counts = _options.Full ? inFull.Total() : null;
        List<Estimate> rows = [];
        foreach (var (slot, transition) in _plan.Transitions.Index())
        {
            var row = group.For(transition).Counting(_tables.Spells(_total, slot));
            if (counts is not null)
                rows.AddRange(MonthlyRows(row, slot, counts));
            rows.AddRange(Summaries(row, slot, found, thinness));
        }
        rows.AddRange(_totals.Rows(group, rows.FindAll(row => row.Measure == Measure.Ppr), total => found[_plan.Count + total]));
        return rows;
    }

    private Estimate GroupRow(Domain domain)
    {
        var row = _options.Period?.RowOfRatios(domain) ?? domain.Row with { N = domain.Women.Length };
        if (_options.Years is not { } years)
            return row;

        // The spells that began long ago are those of women who were young then, just as in a period table.
        var ofStarts = new Period(null, years).RowOfRatios(domain);
        return row.Flagged(ofStarts.Caveats & Caveats.AgeTruncated) with
        {
            Period = row.Period ?? ofStarts.Period,
            HighOrdersAreTruncated = row.HighOrdersAreTruncated || ofStarts.HighOrdersAreTruncated,
        };
    }

    private IEnumerable<Estimate> Summaries(Estimate row, int slot, EstimateSet found, Thinness thinness)
    {
        int longest = LongestDuration(slot);
        int horizon = _plan.Horizons[slot];
        int first = _firstValue[slot];
        bool isByAge = _plan.Transitions[slot].IsByAge;
        bool isPeriod = _options.Period is not null;
        bool keepsAll = _options is { StartedWithin: null, Years: null };
        Estimate Before(int month) =>
            row.Flagged(Caveats.Gap, isPeriod ? _tables.HasGap(_total, slot, isByAge ? 15 * 12 : 0, month) : month > longest)
                .Flagged(Caveats.Thin, thinness.IsThin(slot, month));
        Figure IfObserved(int month, int value) => month > longest + (isPeriod ? 1 : 0) ? Figure.None : found[value];

        foreach (var (i, month) in _months[slot].Index())
            yield return Before(month).Of(Measure.Progressed, IfObserved(month, first + FirstShare + i), Scale.Proportion, month);

        // A period ratio takes the chance as 0 where nobody is at risk, as that of PeriodRatios does.
        yield return Before(horizon)
            .Of(Measure.Ppr, isPeriod && keepsAll && row.N > 0 ? found[slot] : IfObserved(horizon, slot), Scale.Proportion);

        if (_medians[slot] <= horizon)
        {
            int month = (int)Math.Ceiling(_medians[slot]);
            var median = (isPeriod ? Before(month) : Before(month).Without(Caveats.Gap)).Of(
                Measure.Median,
                found[first + Median],
                Scale.NonNegative
            );
            yield return Curves.WithWoodruffInterval(median, found.Errors[first + ShareAtMedian], share =>
                Curves.Reaches(WholeCurve(slot), share)
            );
        }
        else
        {
            yield return row.Of(Measure.Median, Figure.None);
        }
        if (!isByAge)
            yield return Before(FiveYears).Of(Measure.Trimean, IfObserved(FiveYears, first + Trimean), Scale.NonNegative);
    }

    private int LongestDuration(int slot) => _tables.AtRisk(_total, slot).LastIndexOfAnyExcept(0);

    private ReadOnlySpan<double> WholeCurve(int slot) =>
        Curves.FromLifeTable(_tables.Events(_total, slot), _tables.AtRisk(_total, slot), CurveLength, new double[CurveLength]);

    private int[] MonthsShown(int slot)
    {
        int[] standard = _plan.Transitions[slot].IsByAge ? [180, 216, 240, 264, 300, 360] : [24, FiveYears, 120];
        return (_options.Full ? 1 : _options.CurveStep) is { } step
            ? [.. Enumerable.Range(0, (_plan.Horizons[slot] / step) + 1).Select(i => i * step).Union(standard).Order()]
            : standard;
    }

    private void Summarise(ReadOnlySpan<double> cells, Span<double> values)
    {
        Span<double> buffer = stackalloc double[CurveLength];
        for (int slot = 0; slot < _plan.Count; slot++)
        {
            int[] months = _months[slot];
            int beforeMedian = _medians[slot] >= 0 ? (int)Math.Ceiling(_medians[slot]) - 1 : 0;
            int through = Math.Max(Math.Max(months[^1], _plan.Horizons[slot]), beforeMedian + 1);
            var curve = Curves.FromLifeTable(_tables.Events(cells, slot), _tables.AtRisk(cells, slot), through, buffer);
            var summaries = values[_firstValue[slot]..];
            values[slot] = curve[_plan.Horizons[slot]];
            summaries[Median] = Curves.Reaches(curve, 0.5);
            summaries[Trimean] = TrimeanOf(curve);
            summaries[ShareAtMedian] = double.Lerp(curve[beforeMedian], curve[beforeMedian + 1], _medians[slot] - beforeMedian);
            for (int i = 0; i < months.Length; i++)
                summaries[FirstShare + i] = curve[months[i]];
        }
        _totals.Compute(values, values[_plan.Count..]);
    }

    private static double TrimeanOf(ReadOnlySpan<double> curve)
    {
        double quintum = curve[FiveYears];
        return (Curves.Reaches(curve, 0.25 * quintum) + (2 * Curves.Reaches(curve, 0.5 * quintum)) + Curves.Reaches(curve, 0.75 * quintum))
            / 4;
    }

    private IEnumerable<Estimate> MonthlyRows(Estimate row, int slot, double[] counts)
    {
        int last = Math.Min(LongestDuration(slot), _plan.Horizons[slot] - 1);
        for (int month = 0; month <= last; month++)
        {
            double atRisk = _tables.AtRisk(counts, slot)[month];
            double events = _tables.Events(counts, slot)[month];
            yield return row.Of(Measure.AtRisk, atRisk, Scale.Any, month);
            yield return row.Of(Measure.Events, events, Scale.Any, month);

            // Spells also enter a period table part of the way through, so there the fall in the number at risk counts nothing.
            if (_options.Period is null)
                yield return row.Of(Measure.Censored, atRisk - events - _tables.AtRisk(counts, slot)[month + 1], Scale.Any, month);
            yield return row.Of(Measure.Q, events / _tables.AtRisk(_total, slot)[month], Scale.Any, month);
        }
    }
}
