namespace Quintum;

/// <summary>Life tables of closed and open birth intervals, as in Narayan and Pandey (2021) and Kafle (2016).</summary>
public static class BirthIntervals
{
    private const int Quintum = 60;

    /// <summary>Each transition's <c>progressed</c> at set durations, <c>ppr</c>, <c>median</c> and <c>trimean</c>, and the totals.</summary>
    public static Result Estimate(Survey survey, IntervalOptions? options = null)
    {
        options ??= new IntervalOptions();
        var sample = new Sample(survey, options);
        var plan = new SpellPlan(sample, options);
        string title = $"{(options.Method == LifeTableMethod.KaplanMeier ? "Kaplan–Meier" : "Actuarial")} life tables of birth intervals{options.Description}";
        var result = sample.Run(Method.Intervals, title, domain => new LifeTables(domain, plan, options).Rows());
        return result.Estimates.Any(row => row.Transition is not null && row.N > 0)
            ? result
            : throw new BadDataException($"{survey.Name}: it has no spells of these transitions{options.Description}. Its fieldwork ended in {survey.LastInterview}.");
    }

    /// <summary>The values are each ratio, the totals, and then for each transition its median, trimean and F at its months.</summary>
    private sealed class LifeTables
    {
        private readonly IntervalTally _tally;
        private readonly SpellPlan _plan;
        private readonly IntervalOptions _options;
        private readonly int[][] _months;
        private readonly int[] _first;

        public LifeTables(Domain domain, SpellPlan plan, IntervalOptions options)
        {
            (_tally, _plan, _options) = (new IntervalTally(domain, plan, options), plan, options);
            _months = [.. Enumerable.Range(0, plan.Count).Select(MonthsShown)];
            int next = plan.Count + plan.Totals.Count;
            _first = [next, .. _months.Select(months => next += 2 + months.Length)];
        }

        public List<Estimate> Rows()
        {
            var found = Jackknife.Run(_tally, _first[^1], Summarise);
            var group = _tally.Domain.Row with { Period = _options.Years?.ToString(), N = _tally.Domain.Women.Length };
            double[]? counts = _options.Full ? new IntervalTally(_tally.Domain, _plan, _options with { Method = LifeTableMethod.KaplanMeier }).Total() : null;
            List<Estimate> rows = [], ratios = [];
            foreach (var (slot, transition) in _plan.Transitions.Index())
            {
                var row = (group with { Transition = transition }).Counting(_tally.Tables.Spells(found.Cells, slot));
                int longest = _tally.Tables.AtRisk(found.Cells, slot).LastIndexOfAnyExcept(0);
                Estimate Through(int month, string measure, int value, Scale scale, string? at = null) =>
                    row.Flagged(Caveats.Gap, month > longest).Of(measure, month > longest ? Figure.None : found[value], scale, at);

                if (counts is not null)
                    rows.AddRange(MonthlyRows(row, slot, Math.Min(longest, _plan.Horizons[slot] - 1), counts, found.Cells));
                rows.AddRange(_months[slot].Select((month, i) => Through(month, "progressed", _first[slot] + 2 + i, Scale.Proportion, Wording.Number(month))));
                ratios.Add(Through(_plan.Horizons[slot], "ppr", slot, Scale.Proportion));
                rows.Add(ratios[^1]);
                rows.Add(row.Of("median", found[_first[slot]], Scale.NonNegative));
                if (!transition.IsByAge)
                    rows.Add(Through(Quintum, "trimean", _first[slot] + 1, Scale.NonNegative));
            }
            rows.AddRange(_plan.Totals.Rows(group, ratios, total => found[_plan.Count + total]));
            return rows;
        }

        private int[] MonthsShown(int slot)
        {
            int[] standard = _plan.Transitions[slot].IsByAge ? [180, 216, 240, 264, 300, 360] : [24, Quintum, 120];
            return (_options.Full ? 1 : _options.CurveStep) is { } step
                ? [.. Enumerable.Range(0, (_plan.Horizons[slot] / step) + 1).Select(i => i * step).Union(standard).Order()]
                : standard;
        }

        private void Summarise(ReadOnlySpan<double> cells, Span<double> values)
        {
            Span<double> room = stackalloc double[604];
            for (int slot = 0; slot < _plan.Count; slot++)
            {
                int[] months = _months[slot];
                var curve = Curves.FromLifeTable(_tally.Tables.Events(cells, slot), _tally.Tables.AtRisk(cells, slot), Math.Max(months[^1], _plan.Horizons[slot]), room);
                var own = values[_first[slot]..];
                double quintum = curve[Quintum];
                values[slot] = curve[_plan.Horizons[slot]];
                own[0] = Curves.Reaches(curve, 0.5);
                own[1] = (Curves.Reaches(curve, 0.25 * quintum) + (2 * Curves.Reaches(curve, 0.5 * quintum)) + Curves.Reaches(curve, 0.75 * quintum)) / 4;
                for (int i = 0; i < months.Length; i++)
                    own[2 + i] = curve[months[i]];
            }
            _plan.Totals.Compute(values, values[_plan.Count..]);
        }

        private IEnumerable<Estimate> MonthlyRows(Estimate row, int slot, int last, double[] counts, double[] cells)
        {
            var tables = _tally.Tables;
            for (int j = 0; j <= last; j++)
            {
                double atRisk = tables.AtRisk(counts, slot)[j], events = tables.Events(counts, slot)[j];
                yield return row.Of("at_risk", atRisk, Scale.Any, j);
                yield return row.Of("events", events, Scale.Any, j);
                yield return row.Of("censored", atRisk - events - tables.AtRisk(counts, slot)[j + 1], Scale.Any, j);
                yield return row.Of("q", events / tables.AtRisk(cells, slot)[j], Scale.Any, j);
            }
        }
    }
}
