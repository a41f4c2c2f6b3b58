namespace Quintum.Sampling;

/// <summary>Finds the life tables that owe much to durations at which very few spells are at risk.</summary>
/// <param name="tables">The layout of both sets of cells.</param>
/// <param name="cells">The weighted tally.</param>
/// <param name="counts">The unweighted one.</param>
internal sealed class Thinness(RiskTables tables, double[] cells, double[] counts)
{
    private const int FewestAtRisk = 5;
    private const double MostAccrued = 0.05;
    private const int FirstBatch = 2000;

    /// <summary>Counts the tally's spells only until no table is thin, which in a large sample takes a small part of it.</summary>
    public static Thinness Of(SpellTally tally, RiskTables tables, double[] cells)
    {
        var counts = new double[cells.Length];
        var batch = new double[cells.Length];
        var thinness = new Thinness(tables, cells, counts);
        ReadOnlySpan<int> left = tally.Domain.Women;
        for (int size = FirstBatch; !left.IsEmpty; size *= 2)
        {
            int taken = Math.Min(size, left.Length);
            tally.CountUnweighted(left[..taken], batch);
            Vectors.Add(counts, batch);
            left = left[taken..];
            if (!Enumerable.Range(0, tables.Count).Any(table => thinness.IsThin(table)))
                break;
        }
        return thinness;
    }

    /// <summary>Whether durations with under 5 spells at risk add over 0.05 to the share who progress before a given duration.</summary>
    public bool IsThin(int table, int before = int.MaxValue)
    {
        var events = tables.Events(cells, table);
        var atRisk = tables.AtRisk(cells, table);
        var spells = tables.AtRisk(counts, table);
        double waiting = 1;
        double accrued = 0;
        for (int duration = 0; duration < Math.Min(before, events.Length); duration++)
        {
            double progressing = atRisk[duration] > 0 ? waiting * events[duration] / atRisk[duration] : 0;
            accrued += spells[duration] < FewestAtRisk ? progressing : 0;
            waiting -= progressing;
        }
        return accrued > MostAccrued;
    }
}
