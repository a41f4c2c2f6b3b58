using System.Numerics;

namespace Quintum.Sampling;

/// <summary>The cells of some life tables, side by side: for each, events and numbers at risk by duration, and a count of spells.</summary>
internal sealed class RiskTables
{
    private readonly int[] _lengths;
    private readonly int[] _starts;

    public RiskTables(IEnumerable<int> lengths)
    {
        _lengths = [.. lengths];
        _starts = new int[_lengths.Length + 1];
        for (int table = 0; table < _lengths.Length; table++)
            _starts[table + 1] = _starts[table] + (2 * _lengths[table]) + 2;
    }

    public int Cells => _starts[^1];

    public int Count => _lengths.Length;

    public int Length(int table) => _lengths[table];

    public ReadOnlySpan<double> Events(ReadOnlySpan<double> cells, int table) => cells.Slice(_starts[table], _lengths[table]);

    public ReadOnlySpan<double> AtRisk(ReadOnlySpan<double> cells, int table) =>
        cells.Slice(_starts[table] + _lengths[table], _lengths[table]);

    public double Spells(ReadOnlySpan<double> cells, int table) => cells[_starts[table + 1] - 1];

    public void CountSpell(Span<double> cells, int table, int count) => cells[_starts[table + 1] - 1] += count;

    public void AddEvent(Span<double> cells, int table, int duration, double weight) => cells[_starts[table] + duration] += weight;

    /// <summary>
    /// Puts a spell at risk from one duration to another, both included, as an entry and an exit for <see cref="Finish"/>.
    /// </summary>
    public void AddRisk(Span<double> cells, int table, int from, int to, double weight)
    {
        int atRisk = _starts[table] + _lengths[table];
        cells[atRisk + from] += weight;
        cells[atRisk + to + 1] -= weight;
    }

    public void Finish(Span<double> cells)
    {
        for (int table = 0; table < _lengths.Length; table++)
        {
            // A small cluster leaves most tables empty.
            var atRisk = cells.Slice(_starts[table] + _lengths[table], _lengths[table] + 1);
            if (cells[_starts[table + 1] - 1] > 0 || atRisk.ContainsAnyExcept(0))
                Vectors.Cumulate(atRisk);
        }
    }

    /// <summary>1 − Π (1 − q), with q = events / at risk, and 0 where nobody is.</summary>
    public double Ratio(ReadOnlySpan<double> cells, int table)
    {
        ReadOnlySpan<double> events = Events(cells, table);
        ReadOnlySpan<double> atRisk = AtRisk(cells, table);
        var lanes = Vector<double>.One;
        ReadOnlySpan<Vector<double>> eventLanes = Vectors.InLanes(events);
        ReadOnlySpan<Vector<double>> riskLanes = Vectors.InLanes(atRisk);
        for (int i = 0; i < eventLanes.Length; i++)
            lanes *= Vector<double>.One - ((eventLanes[i] / riskLanes[i]) & Vector.GreaterThan<double>(riskLanes[i], Vector<double>.Zero));

        double waiting = 1;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            waiting *= lanes[lane];
        for (int j = eventLanes.Length * Vector<double>.Count; j < events.Length; j++)
            waiting *= atRisk[j] > 0 ? 1 - (events[j] / atRisk[j]) : 1;
        return Math.Clamp(1 - waiting, 0, 1);
    }

    /// <summary>Whether the risk set is empty at some duration in [from, before), before everyone has had the event.</summary>
    public bool HasGap(ReadOnlySpan<double> cells, int table, int from, int before)
    {
        ReadOnlySpan<double> events = Events(cells, table);
        ReadOnlySpan<double> atRisk = AtRisk(cells, table);
        for (int j = from; j < Math.Min(before, atRisk.Length); j++)
        {
            if (atRisk[j] <= 0)
                return true;
            if (events[j] >= atRisk[j])
                return false;
        }
        return false;
    }
}
