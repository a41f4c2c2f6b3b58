namespace Quintum;

/// <summary>The period ratios of one domain in one period, as the input to an estimate that is built on them.</summary>
internal sealed class PeriodSide
{
    public PeriodSide(Sample sample, SpellPlan plan, Domain domain, Period period)
    {
        var tally = new PeriodTally(domain, plan, period);
        Part = new Part(tally, tally.TotalOrFail(sample), plan.Count, tally.Ratios);
        double[] ratios = Part.Values();
        Row = tally.GroupRow();
        Ratios = tally.RatioRows(Part.Cells, slot => ratios[slot]);
    }

    public Part Part { get; }

    /// <summary>The row for estimates that rest on the whole chain.</summary>
    public Estimate Row { get; }

    /// <summary>Each ratio's row, without an error.</summary>
    public Estimate[] Ratios { get; }
}
