using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>What the events at one duration contribute to a fit, summed over Efron's steps.</summary>
internal sealed class EventMonth
{
    private readonly double[] _atRisk;
    private readonly double[] _failing;
    private readonly double _weightOfStep;
    private readonly EfronSums _sums;

    /// <param name="duration">The month.</param>
    /// <param name="weight">The weight of its events.</param>
    /// <param name="steps">Their number under Efron's rule, else 1.</param>
    /// <param name="atRisk">Over those at risk, the sum of weight × relative hazard × each term, and last without a term.</param>
    /// <param name="failing">The same over those with the event.</param>
    public EventMonth(int duration, double weight, int steps, double[] atRisk, double[] failing)
    {
        Duration = duration;
        Weight = weight;
        Risk = atRisk[^1];
        _atRisk = atRisk[..^1];
        _failing = failing[..^1];
        _weightOfStep = weight / steps;
        _sums = EfronSums.Of(steps, failing[^1] / Risk);
        LogRisk = (weight * Math.Log(Risk)) + (_weightOfStep * _sums.Logarithms);
        Hazard = _weightOfStep * _sums.Inverses / Risk;
        TieCorrection = _weightOfStep * _sums.Shares / Risk;
        Mean = Mix(Hazard / weight, TieCorrection / weight);
        HazardTimesMean = Mix(PerRiskSquared(_sums.InverseSquares), PerRiskSquared(_sums.Products));
        TieCorrectionTimesMean = Mix(PerRiskSquared(_sums.Products), PerRiskSquared(_sums.ShareSquares));
    }

    public int Duration { get; }

    public double Weight { get; }

    /// <summary>The sum of weight × relative hazard over those at risk.</summary>
    public double Risk { get; }

    /// <summary>The weighted logarithm of the risk set, which the log-likelihood subtracts.</summary>
    public double LogRisk { get; }

    /// <summary>The step of the baseline cumulative hazard.</summary>
    public double Hazard { get; }

    /// <summary>The amount by which Efron's rule reduces Hazard for a spell that has one of the tied events.</summary>
    public double TieCorrection { get; }

    /// <summary>The mean of the terms among those at risk.</summary>
    public double[] Mean { get; }

    public double[] HazardTimesMean { get; }

    public double[] TieCorrectionTimesMean { get; }

    public void SubtractSquaredMeans(Symmetric information, double times)
    {
        information.AddSquare(_atRisk, -times * PerRiskSquared(_sums.InverseSquares));
        information.AddCross(_atRisk, _failing, times * PerRiskSquared(_sums.Products));
        information.AddSquare(_failing, -times * PerRiskSquared(_sums.ShareSquares));
    }

    private double PerRiskSquared(double sum) => _weightOfStep * sum / Risk / Risk;

    private double[] Mix(double ofAtRisk, double lessFailing) =>
        [.. _atRisk.Select((sum, term) => (ofAtRisk * sum) - (lessFailing * _failing[term]))];
}
