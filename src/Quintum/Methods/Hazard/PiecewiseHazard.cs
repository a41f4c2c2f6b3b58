using System.Runtime.CompilerServices;

namespace Quintum.Methods;

/// <summary>A hazard that is 0 during a dead time and then constant between knots, which count from the end of the dead time.</summary>
internal readonly ref struct PiecewiseHazard(double dead, ReadOnlySpan<double> knots, ReadOnlySpan<double> hazards)
{
    private readonly ReadOnlySpan<double> _knots = knots;
    private readonly ReadOnlySpan<double> _hazards = hazards;

    /// <summary>The chance of no event by a time since the start of the spell.</summary>
    public double Survival(double time)
    {
        double cumulative = 0;
        for (int piece = 0; piece < _hazards.Length && Start(piece) < time; piece++)
            cumulative += _hazards[piece] * (Math.Min(time, End(piece)) - Start(piece));
        return Math.Exp(-cumulative);
    }

    /// <summary>The chance of the event within 0, 1, 2 … units of time, averaged with these weights.</summary>
    public double MeanProgression(ReadOnlySpan<double> weights)
    {
        double waiting = Vectors.Sum(weights[..Math.Min(weights.Length, (int)Math.Ceiling(dead))]);
        for (int piece = 0; piece < _hazards.Length; piece++)
        {
            int time = (int)Math.Ceiling(Start(piece));
            int end = (int)Math.Ceiling(Math.Min(End(piece), weights.Length));
            if (time < end)
                waiting = AddDecaying(waiting, weights[time..end], Survival(time), Math.Exp(-_hazards[piece]));
        }
        return 1 - (waiting / Vectors.Sum(weights));
    }

    /// <summary>The mean and deviation, in closed form, of the durations that end within a limit.</summary>
    public (double Mean, double Deviation) Moments(double limit)
    {
        double share = 0;
        double sum = 0;
        double squares = 0;
        for (int piece = 0; piece < _hazards.Length && Start(piece) < limit; piece++)
        {
            double wait = 1 / _hazards[piece];
            foreach (var (time, sign) in (ReadOnlySpan<(double, int)>)[(Start(piece), 1), (Math.Min(limit, End(piece)), -1)])
            {
                if (_hazards[piece] == 0 || double.IsInfinity(time))
                    continue;
                double survival = sign * Survival(time);
                share += survival;
                sum += survival * (time + wait);
                squares += survival * (((time + wait) * (time + wait)) + (wait * wait));
            }
        }
        return (sum / share, Math.Sqrt((squares / share) - (sum / share * sum / share)));
    }

    /// <summary>Adds Σ weight × survival as survival decays. Not inlined, so that the JIT keeps the loop's sums in registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double AddDecaying(double sum, ReadOnlySpan<double> weights, double survival, double survivalPerStep)
    {
        foreach (double weight in weights)
        {
            sum += weight * survival;
            survival *= survivalPerStep;
        }
        return sum;
    }

    private double Start(int piece) => dead + (piece == 0 ? 0 : _knots[piece - 1]);

    private double End(int piece) => piece == _knots.Length ? double.PositiveInfinity : dead + _knots[piece];
}
