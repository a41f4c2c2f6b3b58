namespace Quintum.Methods;

/// <summary>An estimate with each cluster's influence on it, for linearised errors, in the order of the domain's clusters.</summary>
internal sealed record LinearisedEstimate(double Value, double[] ByRun);

/// <summary>A transition's life table with all spells set to one covariate level: the mean of 1 − exp(−cumulative hazard).</summary>
internal sealed class AdjustedCurve
{
    private readonly CoxFit _fit;
    private readonly double[][] _rows;
    private readonly double[] _risks;
    private readonly double[] _baseline;
    private readonly double[] _pathWeights;
    private readonly double[] _curve;
    private readonly double _weight;

    public AdjustedCurve(CoxFit fit, Covariate covariate, double level)
    {
        var episodes = fit.Episodes;
        _fit = fit;
        _rows = fit.Matrix.RowsWith((other, pattern) => other == covariate ? level : fit.Matrix.ValueOf(other, pattern));
        double[] coefficients = fit.Peak!.Coefficients;
        _risks = [.. _rows.Select((row, pattern) => fit.Matrix.HasZeroHazard[pattern] ? 0 : Math.Exp(Vectors.Dot(row, coefficients)))];
        _baseline = new double[episodes.Horizon + 1];
        _pathWeights = new double[episodes.Paths.Length];
        _curve = new double[episodes.Horizon + 1];
        foreach (var step in fit.Peak!.EventMonths)
            _baseline[step.Duration + 1] = step.Hazard;
        Vectors.Cumulate(_baseline);
        foreach (ref readonly var episode in episodes.All)
        {
            if (episode.OpensSpell && fit.Matrix.InModel[episode.Pattern])
                _pathWeights[episode.Path] += episode.Weight;
        }
        _weight = Vectors.Sum(_pathWeights);
        _curve.AsSpan(1).Fill(double.NaN);
    }

    public LinearisedEstimate Ratio(double[][]? scores) => Progressed(_fit.Episodes.Horizon, scores);

    /// <summary>
    /// The month by which half have progressed; null if fewer ever do. A cluster's influence on the median is minus its influence on the
    /// share progressed by that month, divided by the slope of the curve there.
    /// </summary>
    public LinearisedEstimate? Median(double[][]? scores)
    {
        int below = 0;
        int above = _fit.Episodes.Horizon;
        if (Share(above) < 0.5)
            return null;
        while (above - below > 1)
            (below, above) = Share((below + above) / 2) < 0.5 ? ((below + above) / 2, above) : (below, (below + above) / 2);
        int from = Math.Max(0, below - 2);
        int to = Math.Min(_fit.Episodes.Horizon, above + 2);
        double median = below + ((0.5 - Share(below)) / (Share(above) - Share(below)));
        double slope = (Share(to) - Share(from)) / (to - from);
        double[] onShare = Progressed((int)Math.Round(median), scores).ByRun;
        return new LinearisedEstimate(median, Array.ConvertAll(onShare, influence => -influence / slope));
    }

    private double Share(int month) =>
        double.IsNaN(_curve[month]) ? _curve[month] = 1 - (Vectors.Dot(_pathWeights, Surviving(month)) / _weight) : _curve[month];

    /// <summary>The chance of no event before a month, for each path (a history of covariates over a spell).</summary>
    private double[] Surviving(int month) =>
        [
            .. _pathWeights.Select(
                (weight, path) =>
                    weight == 0
                        ? 0
                        : Math.Exp(
                            -Segments(path, month)
                                .Sum(stretch => _risks[stretch.Pattern] * (_baseline[stretch.To] - _baseline[stretch.From]))
                        )
            ),
        ];

    private IEnumerable<(int Pattern, int From, int To)> Segments(int path, int before)
    {
        for (var paths = _fit.Episodes.Paths; path != PathStep.NoPath; path = paths[path].Before)
        {
            if (paths[path].From < before)
                yield return (paths[path].Pattern, paths[path].From, before);
            before = Math.Min(before, paths[path].From);
        }
    }

    /// <summary>
    /// The share who have progressed before a month. A cluster influences this share through the mix of spells, the baseline hazard and the
    /// coefficients. <paramref name="scores"/> holds each cluster's score totals, or is null if no errors are needed.
    /// </summary>
    private LinearisedEstimate Progressed(int month, double[][]? scores)
    {
        if (scores is null)
            return new LinearisedEstimate(Share(month), []);
        double[] surviving = Surviving(month);
        double[] byBaseline = new double[_baseline.Length];
        double[] byCoefficient = new double[_fit.Matrix.Terms.Length];
        for (int path = 0; path < surviving.Length; path++)
        {
            foreach (var (pattern, from, to) in _pathWeights[path] == 0 ? [] : Segments(path, month))
            {
                double share = _pathWeights[path] / _weight * surviving[path] * _risks[pattern];
                byBaseline[from] += share;
                byBaseline[to] -= share;
                Vectors.Add(byCoefficient, _rows[pattern], share * (_baseline[to] - _baseline[from]));
            }
        }
        Vectors.Cumulate(byBaseline);

        double[] perEvent = new double[_baseline.Length];
        double[] perRisk = new double[_baseline.Length];
        foreach (var step in _fit.Peak!.EventMonths)
        {
            // Under Efron's rule the hazard increment slightly exceeds events / risk, so its derivatives are scaled to match.
            double response = byBaseline[step.Duration] * step.Hazard;
            perEvent[step.Duration] = response / step.Weight;
            perRisk[step.Duration + 1] = response / step.Risk;
            Vectors.Add(byCoefficient, step.HazardTimesMean, -byBaseline[step.Duration]);
        }
        Vectors.Cumulate(perRisk);

        double[] byScore = _fit.Fit!.Information!.Solve(byCoefficient);
        double[] influences = new double[scores.Length];
        double value = Share(month);
        double[] mixOfPath = Array.ConvertAll(surviving, share => (1 - share - value) / _weight);
        bool[] inModel = _fit.Matrix.InModel;
        bool[] inRiskSets = _fit.Matrix.InRiskSets;
        double[] risks = _fit.Peak.Risks;
        for (int run = 0; run < scores.Length; run++)
        {
            double sum = Vectors.Dot(byScore, scores[run]);
            foreach (ref readonly var episode in _fit.Episodes.OfRun(run))
            {
                double mix = episode.OpensSpell && inModel[episode.Pattern] ? mixOfPath[episode.Path] : 0;
                double baseline =
                    (perEvent[episode.To] * Branchless.OneIf(episode.Event))
                    - (risks[episode.Pattern] * (perRisk[episode.To + 1] - perRisk[episode.From]));
                sum += episode.Weight * (mix + (inRiskSets[episode.Pattern] ? baseline : 0));
            }
            influences[run] = sum;
        }
        return new LinearisedEstimate(value, influences);
    }
}
