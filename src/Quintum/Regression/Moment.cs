namespace Quintum;

/// <summary>What the events at one duration contribute to a fit, summed over Efron's steps.</summary>
internal sealed class Moment
{
    private readonly double[] _atRisk,
        _failing;
    private readonly double _squares,
        _mixed,
        _shareSquares;

    /// <param name="duration">The month.</param>
    /// <param name="weight">The weight of its events.</param>
    /// <param name="steps">Their number under Efron's rule, else 1.</param>
    /// <param name="atRisk">Σ w r x for each term and then Σ w r, over those at risk.</param>
    /// <param name="failing">The same over those with the event.</param>
    public Moment(int duration, double weight, int steps, double[] atRisk, double[] failing)
    {
        (Duration, Weight, Risk, _atRisk, _failing) = (duration, weight, atRisk[^1], atRisk[..^1], failing[..^1]);
        double each = weight / steps,
            perStep = 1.0 / steps,
            failingShare = failing[^1] / Risk,
            product = 1,
            logs = 0;
        double inverses = 0,
            shares = 0,
            squares = 0,
            mixed = 0,
            shareSquares = 0;
        for (int step = 0; step < steps; step++)
        {
            double share = step * perStep,
                left = 1 - (share * failingShare),
                inverse = 1 / left,
                part = share * inverse;
            (inverses, shares, squares, mixed, shareSquares) = (
                inverses + inverse,
                shares + part,
                squares + (inverse * inverse),
                mixed + (part * inverse),
                shareSquares + (part * part)
            );
            // A logarithm for every event would be most of the time of a large fit.
            if ((product *= left) < 1e-200)
                (logs, product) = (logs + Math.Log(product), 1);
        }

        LogRisk = (weight * Math.Log(Risk)) + (each * (logs + Math.Log(product)));
        (Hazard, Relief) = (each * inverses / Risk, each * shares / Risk);
        (_squares, _mixed, _shareSquares) = (each * squares / Risk / Risk, each * mixed / Risk / Risk, each * shareSquares / Risk / Risk);
        (Mean, HazardTimesMean, ReliefTimesMean) = (
            Mix(Hazard / weight, Relief / weight),
            Mix(_squares, _mixed),
            Mix(_mixed, _shareSquares)
        );
    }

    public int Duration { get; }

    public double Weight { get; }

    /// <summary>Σ w r over those at risk.</summary>
    public double Risk { get; }

    public double LogRisk { get; }

    /// <summary>The step of the baseline cumulative hazard.</summary>
    public double Hazard { get; }

    /// <summary>The part of that step that a spell with the event is spared.</summary>
    public double Relief { get; }

    /// <summary>The mean of the terms among those at risk.</summary>
    public double[] Mean { get; }

    public double[] HazardTimesMean { get; }

    public double[] ReliefTimesMean { get; }

    public void SubtractSquaredMeans(Symmetric information, double times)
    {
        information.AddSquare(_atRisk, -times * _squares);
        information.AddCross(_atRisk, _failing, times * _mixed);
        information.AddSquare(_failing, -times * _shareSquares);
    }

    private double[] Mix(double ofAtRisk, double lessFailing) =>
        [.. _atRisk.Select((sum, term) => (ofAtRisk * sum) - (lessFailing * _failing[term]))];
}
