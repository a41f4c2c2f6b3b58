using Quintum.Data;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>Events and spells at risk by duration, counting only the months of a period.</summary>
internal sealed class PeriodTally(Domain domain, SpellPlan plan, Period period) : SpellTally(domain, plan, period)
{
    private readonly RiskTables _tables = new(plan.Horizons);

    public override int Cells => _tables.Cells;

    /// <summary>Each transition's ratio: 0 if nobody is at risk of it.</summary>
    public void Ratios(ReadOnlySpan<double> cells, Span<double> ratios)
    {
        for (int slot = 0; slot < Plan.Count; slot++)
            ratios[slot] = _tables.Ratio(cells, slot);
    }

    /// <summary>Adds their rows to the ratios that were computed from this tally.</summary>
    public PeriodRatioSet WithRows(Statistic ratios)
    {
        double[] values = ratios.Values();
        double[] cells = ratios.Cells;
        var row = period.RowOfRatios(Domain);
        var thinness = Thinness.Of(this, _tables, cells);
        Estimate RowOf(Transition transition, int slot)
        {
            double spells = _tables.Spells(cells, slot);
            int from = transition.IsByAge ? 15 * 12 : 0;
            int before = transition.IsByAge && period.MaxAge is { } age ? 12 * age : int.MaxValue;
            return row.For(transition)
                .Counting(spells)
                .Flagged(Caveats.Gap, _tables.HasGap(cells, slot, from, before))
                .Flagged(Caveats.Thin, thinness.IsThin(slot))
                .Of(Measure.Ppr, spells > 0 ? values[slot] : Figure.None, Scale.Proportion);
        }
        return new PeriodRatioSet(ratios, row, [.. Plan.Transitions.Select(RowOf)]);
    }

    protected override void Add(ReadOnlySpan<Spell> spells, Span<double> cells)
    {
        foreach (ref readonly var spell in spells)
        {
            var (first, last) = period.MonthsOf(Women.Born[spell.Woman], Women.Interview[spell.Woman]);
            int from = Branchless.Max(0, first - spell.Start);
            int to = Branchless.Min(Branchless.Min(spell.Duration, last - spell.Start), Plan.Horizons[spell.Slot] - 1);
            if (from > to)
                continue;
            _tables.CountSpell(cells, spell.Slot, spell.Count);
            _tables.AddRisk(cells, spell.Slot, from, to, spell.Weight);
            _tables.AddEvent(cells, spell.Slot, to, spell.Weight * Branchless.OneIf(spell.Closed & spell.Duration == to));
        }
    }

    protected override void Finish(Span<double> cells) => _tables.Finish(cells);
}
