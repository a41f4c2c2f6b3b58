using Quintum.Data;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>For each period and transition, events and spells at risk by calendar years since the start of the spell.</summary>
internal sealed class SyntheticTally(Domain domain, SpellPlan plan, YearRange[] periods, int? maxAge)
    : SpellTally(domain, plan, new Period(null, periods[0]))
{
    private readonly RiskTables _tables = new(periods.SelectMany(_ => plan.Horizons.Select(horizon => (horizon / 12) + 1)));
    private readonly int[] _periodOfYear = [.. periods.SelectMany((period, index) => Enumerable.Repeat(index, period.Count))];

    public override int Cells => _tables.Cells;

    /// <summary>The ratios, period by period.</summary>
    public Statistic RatiosStatistic() => new(this, periods.Length * Plan.Count, (cells, ratios) =>
        {
            for (int table = 0; table < periods.Length * Plan.Count; table++)
                ratios[table] = _tables.Ratio(cells, table);
        });

    /// <summary>Each period's row for totals, and its row for each transition, with counts and flags but no values.</summary>
    public IEnumerable<(Estimate Row, Estimate[] Ratios)> Rows(double[] cells)
    {
        var thinness = Thinness.Of(this, _tables, cells);
        foreach (var (period, years) in periods.Index())
        {
            var row = new Period(null, years).RowOfRatios(Domain);
            Estimate RowOf(Transition transition, int slot)
            {
                int table = (period * Plan.Count) + slot;
                bool gap = transition.IsByAge
                    ? _tables.HasGap(cells, table, 15, maxAge ?? int.MaxValue)
                    : _tables.HasGap(cells, table, 0, int.MaxValue);
                return row.For(transition)
                    .Counting(_tables.Spells(cells, table))
                    .Flagged(Caveats.Gap, gap)
                    .Flagged(Caveats.Thin, thinness.IsThin(table));
            }
            yield return (row, [.. Plan.Transitions.Select(RowOf)]);
        }
    }

    protected override void Add(ReadOnlySpan<Spell> spells, Span<double> cells)
    {
        int firstYear = periods[0].First;
        int finalYear = periods[^1].Last;
        int lastAge = (maxAge ?? 200) - 1;
        foreach (ref readonly var spell in spells)
        {
            int start = Months.Year(spell.Start);
            int end = Months.Year(spell.End);
            int herLast = Branchless.Min(Months.Year(Women.Interview[spell.Woman]) - 1, Months.Year(Women.Born[spell.Woman]) + lastAge);
            int last = Branchless.Min(Branchless.Min(finalYear, herLast), Branchless.Min(end, start + _tables.Length(spell.Slot) - 1));
            for (int year = Branchless.Max(firstYear, start); year <= last; year++)
            {
                int period = _periodOfYear[year - firstYear];
                int table = (period * Plan.Count) + spell.Slot;
                int from = year;
                year = Branchless.Min(last, periods[period].Last);
                _tables.CountSpell(cells, table, spell.Count);
                _tables.AddRisk(cells, table, from - start, year - start, spell.Weight);
                _tables.AddEvent(cells, table, year - start, spell.Weight * Branchless.OneIf(spell.Closed & year == end));
            }
        }
    }

    protected override void Finish(Span<double> cells) => _tables.Finish(cells);
}
