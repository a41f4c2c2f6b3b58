using System.Numerics;
using System.Runtime.InteropServices;

namespace Quintum;

/// <summary>Each episode's share of the score (Lin and Wei, 1989), with each duration counting a given number of times.</summary>
internal sealed class ScoreResiduals
{
    private readonly CoxFit _fit;
    private readonly double[] _emphasis;

    // By duration: the hazard and hazard × mean summed over the durations before it; and an event's relief, relief × mean and mean.
    private readonly double[] _hazard;
    private readonly double[] _relief;
    private readonly TermRows _hazardTimesMean;
    private readonly TermRows _reliefTimesMean;
    private readonly TermRows _mean;
    private readonly TermRows _ofPattern;

    public ScoreResiduals(CoxFit fit, Func<int, double> emphasis)
    {
        int horizon = fit.Episodes.Horizon;
        int terms = fit.Matrix.Terms.Length;
        _fit = fit;
        _emphasis = [.. Enumerable.Range(0, horizon).Select(emphasis)];
        _hazard = new double[horizon + 1];
        _relief = new double[horizon];
        _hazardTimesMean = new TermRows(horizon + 1, terms);
        _reliefTimesMean = new TermRows(horizon, terms);
        _mean = new TermRows(horizon, terms);
        _ofPattern = new TermRows(fit.Matrix.Rows.Length, terms);
        foreach (var (pattern, row) in fit.Matrix.Rows.Index())
            row.CopyTo(_ofPattern[pattern]);
        foreach (var month in fit.Peak!.EventMonths)
        {
            double times = _emphasis[month.Duration];
            _hazard[month.Duration + 1] = times * month.Hazard;
            _relief[month.Duration] = times * month.Relief;
            Vectors.Add(_hazardTimesMean[month.Duration + 1], month.HazardTimesMean, times);
            Vectors.Add(_reliefTimesMean[month.Duration], month.ReliefTimesMean, times);
            Vectors.Add(_mean[month.Duration], month.Mean, times);
        }
        for (int duration = 1; duration <= horizon; duration++)
        {
            _hazard[duration] += _hazard[duration - 1];
            Vectors.Add(_hazardTimesMean[duration], _hazardTimesMean[duration - 1]);
        }
    }

    /// <summary>Overwrites <paramref name="scores"/> with the weighted total over a run's episodes.</summary>
    public void Sum(int run, Span<double> scores)
    {
        var used = _fit.Matrix.Used;
        var risks = _fit.Peak!.Risks;
        Span<Vector<double>> sums = stackalloc Vector<double>[_mean.Width];
        foreach (ref readonly var episode in _fit.Episodes.OfRun(run))
        {
            if (!used[episode.Pattern])
                continue;
            int from = episode.From;
            int to = episode.To;
            double risk = episode.Weight * risks[episode.Pattern];
            int isEvent = Branchless.OneIf(episode.Event);
            double events = isEvent * episode.Weight;
            double spared = isEvent * risk;
            double residual = (events * _emphasis[to]) - (risk * (_hazard[to + 1] - _hazard[from])) + (spared * _relief[to]);
            for (int some = 0; some < sums.Length; some++)
                sums[some] +=
                    (residual * _ofPattern[episode.Pattern, some])
                    + (risk * (_hazardTimesMean[to + 1, some] - _hazardTimesMean[from, some]))
                    - (spared * _reliefTimesMean[to, some])
                    - (events * _mean[to, some]);
        }
        MemoryMarshal.Cast<Vector<double>, double>(sums)[..scores.Length].CopyTo(scores);
    }

    /// <summary>Rows with a number for each term, padded to whole vectors.</summary>
    private readonly struct TermRows(int rows, int terms)
    {
        private readonly Vector<double>[] _values = new Vector<double>[rows * WidthOf(terms)];

        public int Width { get; } = WidthOf(terms);

        public Span<double> this[int row] => MemoryMarshal.Cast<Vector<double>, double>(_values.AsSpan(row * Width, Width))[..terms];

        public Vector<double> this[int row, int some] => _values[(row * Width) + some];

        private static int WidthOf(int terms) => (terms + Vector<double>.Count - 1) / Vector<double>.Count;
    }
}
