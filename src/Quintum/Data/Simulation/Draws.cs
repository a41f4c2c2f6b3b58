namespace Quintum.Data;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). Unlike <see cref="Random"/>, a seed gives the same draws in every release of .NET.
/// </summary>
internal sealed class Draws
{
    private ulong _state;

    /// <summary>An independent stream for each pair of numbers.</summary>
    public Draws(long seed, int stream)
    {
        _state = (ulong)seed;
        _state = Bits() + (ulong)stream;
        _state = Bits();
    }

    /// <summary>Uniform on (0, 1).</summary>
    public double Uniform() => ((Bits() >> 11) + 0.5) / (1L << 53);

    public bool Chance(double probability) => Uniform() < probability;

    public double Exponential() => -Math.Log(Uniform());

    public double Normal() => Math.Sqrt(2 * Exponential()) * Math.Cos(2 * Math.PI * Uniform());

    /// <summary>A gamma variate whose shape is an integer.</summary>
    public double Gamma(int shape, double scale)
    {
        double sum = 0;
        for (int i = 0; i < shape; i++)
            sum += Exponential();
        return sum * scale;
    }

    private ulong Bits()
    {
        ulong z = _state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
