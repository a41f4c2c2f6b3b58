using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>
/// A transition's risk sets and partial likelihood at given coefficients. Under Efron's rule the k-th of d tied events sees the risk set
/// less k/d of the tied spells; under Breslow's rule each sees the whole risk set.
/// </summary>
internal sealed class RiskSets
{
    private readonly RiskCells _cells;
    private readonly double[][] _rows;
    private readonly int _terms;
    private readonly List<EventMonth> _eventMonths = [];

    public RiskSets(RiskCells cells, double[][] rows, double[] coefficients, Ties ties)
    {
        cells.Cancellation.ThrowIfCancellationRequested();
        _cells = cells;
        _rows = rows;
        _terms = coefficients.Length;
        Coefficients = coefficients;
        double[] linear = Array.ConvertAll(rows, row => Vectors.Dot(row, coefficients));
        Risks = Array.ConvertAll(linear, Math.Exp);

        // Each duration has a row: Σ weight × relative hazard × term for each term, followed by Σ weight × relative hazard.
        int width = _terms + 1;
        int horizon = cells.EventWeight.Length;
        double[] atRisk = new double[(horizon + 1) * width];
        double[] failing = new double[horizon * width];
        foreach (ref readonly var cell in cells.All)
        {
            Accumulate(atRisk.AsSpan(cell.Duration * width, width), cell.Pattern, cell.Leaving);
            if (cell.Events == 0)
                continue;
            Accumulate(failing.AsSpan(cell.Duration * width, width), cell.Pattern, cell.Events);
            LogLikelihood += cell.Events * linear[cell.Pattern];
        }
        for (int duration = horizon - 1; duration >= 0; duration--)
        {
            Vectors.Add(atRisk.AsSpan(duration * width, width), atRisk.AsSpan((duration + 1) * width));
            if (cells.EventCount[duration] == 0)
                continue;
            _eventMonths.Add(
                new EventMonth(
                    duration,
                    cells.EventWeight[duration],
                    ties == Ties.Efron ? cells.EventCount[duration] : 1,
                    atRisk[(duration * width)..((duration + 1) * width)],
                    failing[(duration * width)..((duration + 1) * width)]
                )
            );
            LogLikelihood -= _eventMonths[^1].LogRisk;
        }
    }

    public double[] Coefficients { get; }

    /// <summary>Each pattern's relative hazard.</summary>
    public double[] Risks { get; }

    public double LogLikelihood { get; }

    /// <summary>The durations with events.</summary>
    public IReadOnlyList<EventMonth> EventMonths => _eventMonths;

    /// <summary>The score and information, with the events of each duration multiplied by <paramref name="multiplier"/>.</summary>
    public Derivatives Derivatives(Func<int, double> multiplier)
    {
        var score = new double[_terms];
        var information = new Symmetric(_terms);
        double[] times = [.. Enumerable.Range(0, _cells.EventWeight.Length).Select(multiplier)];
        double[] cumulative = new double[times.Length];
        double[] tieCorrection = new double[times.Length];
        foreach (var month in _eventMonths)
        {
            _cells.Cancellation.ThrowIfCancellationRequested();
            double by = times[month.Duration];
            cumulative[month.Duration] = by * month.Hazard;
            tieCorrection[month.Duration] = by * month.TieCorrection;
            Vectors.Add(score, month.Mean, -by * month.Weight);
            month.SubtractSquaredMeans(information, by);
        }
        Vectors.Cumulate(cumulative);

        double[] events = new double[_rows.Length];
        double[] expected = new double[_rows.Length];
        foreach (ref readonly var cell in _cells.All)
        {
            events[cell.Pattern] += times[cell.Duration] * cell.Events;
            expected[cell.Pattern] += (cell.Leaving * cumulative[cell.Duration]) - (cell.Events * tieCorrection[cell.Duration]);
        }
        for (int pattern = 0; pattern < _rows.Length; pattern++)
        {
            if (expected[pattern] == 0 && events[pattern] == 0)
                continue;
            _cells.Cancellation.ThrowIfCancellationRequested();
            Vectors.Add(score, _rows[pattern], events[pattern]);
            information.AddSquare(_rows[pattern], expected[pattern] * Risks[pattern]);
        }
        return new Derivatives(score, information);
    }

    private void Accumulate(Span<double> sums, int pattern, double weight)
    {
        Vectors.Add(sums[..^1], _rows[pattern], weight * Risks[pattern]);
        sums[^1] += weight * Risks[pattern];
    }
}
