namespace Quintum;

/// <summary>Life tables of closed and open birth intervals, as in Narayan and Pandey (2021) and Kafle (2016).</summary>
public static class BirthIntervals
{
    private const int FiveYears = 60;

    /// <summary>
    /// Each transition's <c>progressed</c> at set durations, <c>ppr</c>, <c>median</c> and <c>trimean</c>, and the totals.
    /// </summary>
    public static Result Estimate(Survey survey, IntervalOptions? options = null)
    {
        options ??= new IntervalOptions();
        var sample = new Sample(survey, options);
        var plan = new SpellPlan(sample, options);
        string title =
            $"{(options.Method == LifeTableMethod.KaplanMeier ? "Kaplan–Meier" : "Actuarial")} life tables of birth "
                + $"intervals{options.Description}";
        var result = sample.Run(Method.Intervals, title, domain => new LifeTables(domain, plan, options).Rows());
        return result.Estimates.Any(row => row.Transition is not null && row.N > 0)
            ? result
            : throw new BadDataException(
                $"{survey.Name}: it has no spells of these transitions{options.Description}. Its fieldwork ended in {survey.LastInterview}."
            );
    }

    /// <summary>
    /// The values are each ratio, the totals, and then for each transition its median, its trimean, F at the full sample's median, and F at
    /// its months.
    /// </summary>
    private sealed class LifeTables
    {
        private const int Summaries = 3,
            Room = 604;
        private readonly IntervalTally _tally;
        private readonly SpellPlan _plan;
        private readonly IntervalOptions _options;
        private readonly int[][] _months;
        private readonly int[] _first;
        private readonly double[] _total,
            _medians;

        public LifeTables(Domain domain, SpellPlan plan, IntervalOptions options)
        {
            (_tally, _plan, _options) = (new IntervalTally(domain, plan, options), plan, options);
            _months = [.. Enumerable.Range(0, plan.Count).Select(MonthsShown)];
            int next = plan.Count + plan.Totals.Count;
            _first = [next, .. _months.Select(months => next += Summaries + months.Length)];
            _total = _tally.Total();
            _medians = [.. plan.Transitions.Select((_, slot) => Curves.Reaches(WholeCurve(slot), 0.5))];
        }

        public List<Estimate> Rows()
        {
            var found = Jackknife.Run(_tally, _first[^1], Summarise, _total);
            var group = _tally.Domain.Row with { Period = _options.Years?.ToString(), N = _tally.Domain.Women.Length };
            double[]? counts = _options.Full
                ? new IntervalTally(_tally.Domain, _plan, _options with { Method = LifeTableMethod.KaplanMeier }).Total()
                : null;
            List<Estimate> rows = [],
                ratios = [];
            foreach (var (slot, transition) in _plan.Transitions.Index())
            {
                var row = (group with { Transition = transition }).Counting(_tally.Tables.Spells(found.Cells, slot));
                int longest = _tally.Tables.AtRisk(found.Cells, slot).LastIndexOfAnyExcept(0);
                Estimate Through(int month, string measure, int value, Scale scale, string? at = null) =>
                    row.Flagged(Caveats.Gap, month > longest).Of(measure, month > longest ? Figure.None : found[value], scale, at);

                if (counts is not null)
                    rows.AddRange(MonthlyRows(row, slot, Math.Min(longest, _plan.Horizons[slot] - 1), counts, found.Cells));
                rows.AddRange(
                    _months[slot]
                        .Select(
                            (month, i) =>
                                Through(month, "progressed", _first[slot] + Summaries + i, Scale.Proportion, Wording.Number(month))
                        )
                );
                ratios.Add(Through(_plan.Horizons[slot], "ppr", slot, Scale.Proportion));
                rows.Add(ratios[^1]);
                rows.Add(
                    WithWoodruffInterval(row.Of("median", found[_first[slot]], Scale.NonNegative), slot, found.Errors[_first[slot] + 2])
                );
                if (!transition.IsByAge)
                    rows.Add(Through(FiveYears, "trimean", _first[slot] + 1, Scale.NonNegative));
            }
            rows.AddRange(_plan.Totals.Rows(group, ratios, total => found[_plan.Count + total]));
            return rows;
        }

        /// <summary>
        /// The months at which F is within its margin of a half (Woodruff, 1952). The median's own error rests on the slope of F
        /// in a single month, which is noisy, so an interval from it covers too seldom.
        /// </summary>
        private Estimate WithWoodruffInterval(Estimate median, int slot, double errorOfShare) =>
            Curves.Reaches(WholeCurve(slot), 0.5 - (Quintum.Estimate.Z * errorOfShare)) is >= 0 and var lower
            && Curves.Reaches(WholeCurve(slot), 0.5 + (Quintum.Estimate.Z * errorOfShare)) is >= 0 and var upper
            && median.StandardError is not null
                ? median with
                {
                    Lower = lower,
                    Upper = upper,
                }
                : median;

        private ReadOnlySpan<double> WholeCurve(int slot) =>
            Curves.FromLifeTable(_tally.Tables.Events(_total, slot), _tally.Tables.AtRisk(_total, slot), Room, new double[Room]);

        private int[] MonthsShown(int slot)
        {
            int[] standard = _plan.Transitions[slot].IsByAge ? [180, 216, 240, 264, 300, 360] : [24, FiveYears, 120];
            return (_options.Full ? 1 : _options.CurveStep) is { } step
                ? [.. Enumerable.Range(0, (_plan.Horizons[slot] / step) + 1).Select(i => i * step).Union(standard).Order()]
                : standard;
        }

        private void Summarise(ReadOnlySpan<double> cells, Span<double> values)
        {
            Span<double> room = stackalloc double[Room];
            for (int slot = 0; slot < _plan.Count; slot++)
            {
                int[] months = _months[slot];
                int beforeMedian = _medians[slot] >= 0 ? (int)Math.Ceiling(_medians[slot]) - 1 : 0,
                    through = Math.Max(Math.Max(months[^1], _plan.Horizons[slot]), beforeMedian + 1);
                var curve = Curves.FromLifeTable(_tally.Tables.Events(cells, slot), _tally.Tables.AtRisk(cells, slot), through, room);
                var own = values[_first[slot]..];
                double quintum = curve[FiveYears];
                values[slot] = curve[_plan.Horizons[slot]];
                own[0] = Curves.Reaches(curve, 0.5);
                own[1] =
                    (
                        Curves.Reaches(curve, 0.25 * quintum)
                        + (2 * Curves.Reaches(curve, 0.5 * quintum))
                        + Curves.Reaches(curve, 0.75 * quintum)
                    ) / 4;
                own[2] = double.Lerp(curve[beforeMedian], curve[beforeMedian + 1], _medians[slot] - beforeMedian);
                for (int i = 0; i < months.Length; i++)
                    own[Summaries + i] = curve[months[i]];
            }
            _plan.Totals.Compute(values, values[_plan.Count..]);
        }

        private IEnumerable<Estimate> MonthlyRows(Estimate row, int slot, int last, double[] counts, double[] cells)
        {
            var tables = _tally.Tables;
            for (int j = 0; j <= last; j++)
            {
                double atRisk = tables.AtRisk(counts, slot)[j],
                    events = tables.Events(counts, slot)[j];
                yield return row.Of("at_risk", atRisk, Scale.Any, j);
                yield return row.Of("events", events, Scale.Any, j);
                yield return row.Of("censored", atRisk - events - tables.AtRisk(counts, slot)[j + 1], Scale.Any, j);
                yield return row.Of("q", events / tables.AtRisk(cells, slot)[j], Scale.Any, j);
            }
        }
    }
}
