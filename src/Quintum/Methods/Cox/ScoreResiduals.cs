namespace Quintum;

/// <summary>Each episode's share of the score (Lin and Wei, 1989), with each duration counting a given number of times.</summary>
internal sealed class ScoreResiduals
{
    private readonly CoxFit _fit;
    private readonly int _width;

    // For each duration: the hazard and hazard × mean summed over the durations before it; and an event's relief, relief × mean and mean.
    private readonly double[] _before;
    private readonly double[] _atEvent;
    private readonly double[] _emphasis;

    public ScoreResiduals(CoxFit fit, Func<int, double> emphasis)
    {
        int horizon = fit.Episodes.Horizon;
        _fit = fit;
        _width = (2 * fit.Matrix.Terms.Length) + 1;
        _before = new double[(horizon + 1) * _width];
        _atEvent = new double[horizon * _width];
        _emphasis = [.. Enumerable.Range(0, horizon).Select(emphasis)];
        foreach (var month in fit.Peak!.EventMonths)
        {
            double[] step = [month.Hazard, .. month.HazardTimesMean];
            double[] spared = [month.Relief, .. month.ReliefTimesMean, .. month.Mean];
            Vectors.Add(_before.AsSpan((month.Duration + 1) * _width, step.Length), step, _emphasis[month.Duration]);
            Vectors.Add(_atEvent.AsSpan(month.Duration * _width, _width), spared, _emphasis[month.Duration]);
        }
        for (int duration = 1; duration <= horizon; duration++)
            Vectors.Add(_before.AsSpan(duration * _width, _width), _before.AsSpan((duration - 1) * _width));
    }

    /// <summary>Overwrites <paramref name="scores"/> with the weighted total over a run's episodes.</summary>
    public void Sum(int run, Span<double> scores)
    {
        scores.Clear();
        var used = _fit.Matrix.Used;
        var rows = _fit.Matrix.Rows;
        var risks = _fit.Peak!.Risks;
        foreach (ref readonly var episode in _fit.Episodes.OfRun(run))
        {
            if (!used[episode.Pattern])
                continue;
            ReadOnlySpan<double> x = rows[episode.Pattern];
            ReadOnlySpan<double> atEvent = _atEvent.AsSpan(episode.To * _width, _width);
            ReadOnlySpan<double> start = _before.AsSpan(episode.From * _width, _width);
            ReadOnlySpan<double> end = _before.AsSpan((episode.To + 1) * _width, _width);
            double risk = episode.Weight * risks[episode.Pattern];
            double events = episode.Event ? episode.Weight : 0;
            double spared = episode.Event ? risk : 0;
            double residual = (events * _emphasis[episode.To]) - (risk * (end[0] - start[0])) + (spared * atEvent[0]);
            for (int term = 0; term < scores.Length; term++)
                scores[term] +=
                    (residual * x[term])
                    + (risk * (end[term + 1] - start[term + 1]))
                    - (spared * atEvent[term + 1])
                    - (events * atEvent[scores.Length + term + 1]);
        }
    }
}
