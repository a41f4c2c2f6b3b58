using Quintum.Data;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>The multivariate life table of one covariate in one domain: each level's ratios, medians and totals.</summary>
internal sealed class AdjustedTable(Domain domain, SpellPlan plan, Covariate covariate, Dictionary<double, KindOfWoman> lacks)
{
    private const double Delta = 1e-6;
    private readonly Totals _totals = new(plan);
    private readonly Dictionary<double, LevelEstimates>[] _levels = new Dictionary<double, LevelEstimates>[plan.Count];
    private readonly Estimate[] _unfitted = new Estimate[plan.Count];

    /// <summary>Records each level's ratio and median from one transition's fit, so that the fit can then be discarded.</summary>
    public void Add(int slot, CoxFit fit, Estimate row)
    {
        _levels[slot] = [];
        _unfitted[slot] = fit.Matrix.Events == 0 ? row.Counting(0) : row;
        if (fit.Peak is null || !fit.Matrix.Levels.TryGetValue(covariate, out var levels))
            return;
        bool hasEffect = fit.Matrix.Terms.Any(term => term.Covariate == covariate);
        double[][]? scores = domain.Design is null ? null : fit.Likelihood!.ScoresByCluster(fit.Peak.Coefficients)[0].ByRun();

        foreach (var level in levels)
        {
            var own = row.Lacking(lacks.GetValueOrDefault(level.Code))
                .For(plan.Transitions[slot])
                .Counting(level.Spells)
                .Flagged(Caveats.Gap, fit.Cells.Longest < fit.Episodes.Horizon - 1)
                .Flagged(Caveats.NotConverged, level.Events == 0);
            // If the covariate has no term in the model, as when it is collinear, every level would show the same curve.
            var curve =
                level.Events > 0 && (hasEffect || levels.Count(other => other.Events > 0) == 1)
                    ? new AdjustedCurve(fit, covariate, level.Code)
                    : null;
            var ratio = curve?.Ratio(scores);
            _levels[slot][level.Code] = new LevelEstimates(
                own.Of(Measure.Ppr, FigureOf(ratio), Scale.Proportion),
                own.Of(Measure.Median, FigureOf(curve?.Median(scores)), Scale.NonNegative),
                ratio
            );
        }
    }

    public IEnumerable<Estimate> Rows(Estimate row) =>
        _levels
            .SelectMany(levels => levels.Keys)
            .Distinct()
            .Order()
            .SelectMany(level =>
            {
                var own = plan
                    .Transitions.Select((_, slot) => _levels[slot].TryGetValue(level, out var found) ? found : Absent(slot))
                    .ToArray();
                double[] ratios = [.. own.Select(one => one.Linearised?.Value ?? 0)];
                var totals = _totals.Rows(row.Lacking(lacks.GetValueOrDefault(level)), [.. own.Select(one => one.Ratio)], total =>
                {
                    var influences = new double[domain.Design is null ? 0 : domain.Runs.Length];
                    foreach (var (slot, one) in own.Index().Where(pair => pair.Item.Linearised is not null))
                        Vectors.Add(
                            influences,
                            one.Linearised!.ByRun,
                            (Total(total, [.. ratios.Select((ratio, i) => i == slot ? ratio + Delta : ratio)]) - Total(total, ratios))
                                / Delta
                        );
                    return FigureOf(new LinearisedEstimate(Total(total, ratios), influences));
                });
                return own.SelectMany(one => new[] { one.Ratio, one.Median })
                    .Concat(totals)
                    .Select(estimate => estimate with { At = covariate.TermName(level) });
            });

    /// <summary>
    /// Blank rows for a level with no estimate. Totals take its ratio as 0 if no spell has the level, and are unknown if the transition was
    /// not fitted.
    /// </summary>
    private LevelEstimates Absent(int slot)
    {
        var row = _levels[slot].Count > 0 ? _unfitted[slot].Counting(0).Flagged(Caveats.Gap) : _unfitted[slot];
        return new LevelEstimates(row.Of(Measure.Ppr, Figure.None), row.Of(Measure.Median, Figure.None), null);
    }

    private double Total(int total, double[] ratios)
    {
        var totals = new double[_totals.Count];
        _totals.Compute(ratios, totals);
        return totals[total];
    }

    private Figure FigureOf(LinearisedEstimate? estimate) =>
        estimate is null
            ? Figure.None
            : new Figure(
                estimate.Value,
                Linearisation.Covariance(domain, 1, (run, score) => score[0] = estimate.ByRun[run]).Error([1]),
                Linearisation.InfluenceOf(domain, run => estimate.ByRun[run])
            );

    /// <summary>One level's rows in one transition, and its ratio's influences, which the errors of the totals need.</summary>
    private sealed record LevelEstimates(Estimate Ratio, Estimate Median, LinearisedEstimate? Linearised);
}
