namespace Quintum.Sampling;

/// <summary>
/// Finds the peak of any <see cref="Likelihood"/> by Newton's method. Where a step is too long or leads downhill, or the surface is not
/// concave, the step is damped.
/// </summary>
internal sealed class Fitter
{
    private const int MostSteps = 200;
    private const double LongestStep = 2;

    /// <summary>Two log-likelihoods that differ by less than this part of their size may differ only by rounding.</summary>
    private const double Rounding = 1e-11;

    private readonly Likelihood _likelihood;
    private readonly double[] _start;

    /// <summary>For each parameter, the information that is too little to tell from none.</summary>
    private readonly double[] _negligible;

    private readonly int[] _collinear;
    private readonly int[] _held;
    private double[] _parameters;
    private double _logLikelihood;
    private Derivatives _derivatives;

    private Fitter(Likelihood likelihood, double[] start)
    {
        _likelihood = likelihood;
        _parameters = _start = start;
        _logLikelihood = likelihood.LogLikelihood(start);
        _derivatives = likelihood.DerivativesAt(start);

        // The weight sets a floor, since a parameter that has no effect at all has only rounding on its diagonal.
        double weight = likelihood.Weight;
        _negligible = Array.ConvertAll(_derivatives.Information.Diagonal(), own =>
            _derivatives.AreNumerical ? 1e-6 * weight : 1e-9 * Math.Max(Math.Abs(own), 1e-3 * weight)
        );
        _collinear = double.IsFinite(_logLikelihood) ? [.. new Cholesky(_derivatives.Information, _negligible).Dependent] : [];
        _held = likelihood.AllowsCollinearity ? _collinear : [];
    }

    /// <summary>Climbs from <paramref name="start"/>, by default all zeros, to the nearest peak.</summary>
    public static Fit Maximise(Likelihood likelihood, double[]? start = null) =>
        new Fitter(likelihood, start ?? new double[likelihood.Names.Count]).Climb();

    private Fit Climb()
    {
        double tolerance = _derivatives.AreNumerical ? 1e-5 : 1e-9;
        for (int steps = 0; steps < MostSteps && IsWithinLimits(); steps++)
        {
            _likelihood.Cancellation.ThrowIfCancellationRequested();
            var information = new Cholesky(_derivatives.Information, _negligible, _held);
            double[]? step = information.IsPositiveDefinite ? information.Solve(_derivatives.Score) : null;
            if (step is not null && IsWithin(step, tolerance))
            {
                // Numerical derivatives are too noisy for a tighter tolerance, so their last step is still worth taking.
                double[] peak = _derivatives.AreNumerical ? After(step) : _parameters;
                return new Fit(_likelihood, peak, _likelihood.LogLikelihood(peak), information) { Collinear = _held };
            }

            // Close to the peak a full step gains less than rounding can hide, so it need only lose no more than that.
            double rounding = Rounding * Math.Abs(_logLikelihood);
            bool moved = (step is not null && TryStep(step, leastGain: -rounding)) || TryDampedStep(leastGain: rounding);
            if (!moved)
                break;
        }

        // Where the likelihood rises for ever, the steps stay long while the information drains away.
        return new Fit(_likelihood, _parameters, double.IsFinite(_logLikelihood) ? _logLikelihood : double.NegativeInfinity, null)
        {
            Collinear = _collinear,
            Runaway = Keys.Upto(_start.Length).MaxBy(i => Math.Abs(_parameters[i] - _start[i])),
        };
    }

    /// <summary>Adds more and more to the diagonal of the information, which shortens the step and turns it towards the score.</summary>
    private bool TryDampedStep(double leastGain)
    {
        var damped = new Symmetric(_parameters.Length);
        damped.Add(_derivatives.Information);
        for (double damping = 0.1; damping < 1e15; damping *= 4)
        {
            _likelihood.Cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < damped.Size; i++)
                damped[i, i] += damping * _negligible[i];
            var information = new Cholesky(damped, omitted: _held);
            if (!information.IsPositiveDefinite)
                continue;
            double[] step = information.Solve(_derivatives.Score);

            // If the slope predicts no real gain from this step, it predicts even less from a shorter one.
            if (Vectors.Dot(step, _derivatives.Score) <= leastGain)
                return false;
            if (TryStep(step, leastGain))
                return true;
        }
        return false;
    }

    private bool TryStep(double[] step, double leastGain)
    {
        if (!IsWithin(step, LongestStep))
            return false;
        double[] next = After(step);
        double reached = _likelihood.LogLikelihood(next);
        if (!(reached - _logLikelihood > leastGain))
            return false;
        (_parameters, _logLikelihood, _derivatives) = (next, reached, _likelihood.DerivativesAt(next));
        return true;
    }

    private double[] After(double[] step)
    {
        double[] next = [.. _parameters];
        Vectors.Add(next, step);
        return next;
    }

    private bool IsWithinLimits() => double.IsFinite(_logLikelihood) && IsWithin(_parameters, _likelihood.Limit);

    private static bool IsWithin(double[] values, double limit) => Array.TrueForAll(values, value => Math.Abs(value) < limit);
}
