using System.Numerics;
using System.Runtime.InteropServices;

namespace Quintum.Methods;

/// <summary>Each episode's share of the score (Lin and Wei, 1989), with the events of each duration multiplied by a given number.</summary>
internal sealed class ScoreResiduals
{
    private readonly Episodes _episodes;
    private readonly bool[] _inRiskSets;
    private readonly double[] _risks;
    private readonly double[] _multiplier;

    // EventMonth's values by duration. _hazard and _hazardTimesMean are cumulated over all earlier durations.
    private readonly double[] _hazard;
    private readonly double[] _tieCorrection;
    private readonly TermRows _hazardTimesMean;
    private readonly TermRows _tieCorrectionTimesMean;
    private readonly TermRows _mean;
    private readonly TermRows _ofPattern;

    public ScoreResiduals(Episodes episodes, ModelMatrix matrix, RiskSets riskSets, Func<int, double> multiplier)
    {
        int horizon = episodes.Horizon;
        int terms = matrix.Terms.Length;
        _episodes = episodes;
        _inRiskSets = matrix.InRiskSets;
        _risks = riskSets.Risks;
        _multiplier = [.. Enumerable.Range(0, horizon).Select(multiplier)];
        _hazard = new double[horizon + 1];
        _tieCorrection = new double[horizon];
        _hazardTimesMean = new TermRows(horizon + 1, terms);
        _tieCorrectionTimesMean = new TermRows(horizon, terms);
        _mean = new TermRows(horizon, terms);
        _ofPattern = new TermRows(matrix.Rows.Length, terms);
        foreach (var (pattern, row) in matrix.Rows.Index())
            row.CopyTo(_ofPattern[pattern]);
        foreach (var month in riskSets.EventMonths)
        {
            double times = _multiplier[month.Duration];
            _hazard[month.Duration + 1] = times * month.Hazard;
            _tieCorrection[month.Duration] = times * month.TieCorrection;
            Vectors.Add(_hazardTimesMean[month.Duration + 1], month.HazardTimesMean, times);
            Vectors.Add(_tieCorrectionTimesMean[month.Duration], month.TieCorrectionTimesMean, times);
            Vectors.Add(_mean[month.Duration], month.Mean, times);
        }
        for (int duration = 1; duration <= horizon; duration++)
        {
            _hazard[duration] += _hazard[duration - 1];
            Vectors.Add(_hazardTimesMean[duration], _hazardTimesMean[duration - 1]);
        }
    }

    /// <summary>Overwrites <paramref name="scores"/> with the weighted sum of the residuals of one cluster's episodes.</summary>
    public void Sum(int run, Span<double> scores)
    {
        var inRiskSets = _inRiskSets;
        var risks = _risks;
        Span<Vector<double>> sums = stackalloc Vector<double>[_mean.Width];
        foreach (ref readonly var episode in _episodes.OfRun(run))
        {
            if (!inRiskSets[episode.Pattern])
                continue;
            int from = episode.From;
            int to = episode.To;
            double risk = episode.Weight * risks[episode.Pattern];
            int isEvent = Branchless.OneIf(episode.Event);
            double events = isEvent * episode.Weight;
            double tiedRisk = isEvent * risk;
            double residual =
                (events * _multiplier[to]) - (risk * (_hazard[to + 1] - _hazard[from])) + (tiedRisk * _tieCorrection[to]);
            for (int block = 0; block < sums.Length; block++)
                sums[block] +=
                    (residual * _ofPattern[episode.Pattern, block])
                    + (risk * (_hazardTimesMean[to + 1, block] - _hazardTimesMean[from, block]))
                    - (tiedRisk * _tieCorrectionTimesMean[to, block])
                    - (events * _mean[to, block]);
        }
        MemoryMarshal.Cast<Vector<double>, double>(sums)[..scores.Length].CopyTo(scores);
    }

    /// <summary>A matrix with a column for each term, its rows padded to whole SIMD vectors.</summary>
    private readonly struct TermRows(int rows, int terms)
    {
        private readonly Vector<double>[] _values = new Vector<double>[rows * WidthOf(terms)];

        public int Width { get; } = WidthOf(terms);

        public Span<double> this[int row] => MemoryMarshal.Cast<Vector<double>, double>(_values.AsSpan(row * Width, Width))[..terms];

        public Vector<double> this[int row, int block] => _values[(row * Width) + block];

        private static int WidthOf(int terms) => (terms + Vector<double>.Count - 1) / Vector<double>.Count;
    }
}
