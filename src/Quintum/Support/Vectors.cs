using System.Numerics;
using System.Runtime.InteropServices;

namespace Quintum;

/// <summary>The few array operations that the inner loops need.</summary>
internal static class Vectors
{
    /// <summary>result = start + factor × step.</summary>
    public static void AddScaled(ReadOnlySpan<double> start, double factor, ReadOnlySpan<double> step, Span<double> result)
    {
        var results = MemoryMarshal.Cast<double, Vector<double>>(result);
        ReadOnlySpan<Vector<double>> starts = InLanes(start)[..results.Length];
        ReadOnlySpan<Vector<double>> steps = InLanes(step)[..results.Length];
        for (int i = 0; i < results.Length; i++)
            results[i] = starts[i] + (factor * steps[i]);
        for (int i = results.Length * Vector<double>.Count; i < result.Length; i++)
            result[i] = start[i] + (factor * step[i]);
    }

    /// <summary>As many whole vectors as the values fill.</summary>
    public static ReadOnlySpan<Vector<double>> InLanes(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <summary>sum += factor × step.</summary>
    public static void Add(Span<double> sum, ReadOnlySpan<double> step, double factor = 1) => AddScaled(sum, factor, step, sum);

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    public static double Sum(ReadOnlySpan<double> values)
    {
        // Four sums keep the processor busy, and give the same result whatever its vector width.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (; values.Length >= 4; values = values[4..])
        {
            a += values[0];
            b += values[1];
            c += values[2];
            d += values[3];
        }
        foreach (double value in values)
            a += value;
        return a + b + c + d;
    }

    public static void Cumulate(Span<double> values)
    {
        // Two at a time, which halves the chain of additions that must wait for one another.
        double sum = 0;
        for (; values.Length >= 2; values = values[2..])
        {
            double pair = values[0] + values[1];
            values[0] += sum;
            sum += pair;
            values[1] = sum;
        }
        if (values.Length == 1)
            values[0] += sum;
    }

    public static T[] Gather<T>(this T[] values, int[] places)
    {
        var gathered = new T[places.Length];
        for (int i = 0; i < places.Length; i++)
            gathered[i] = values[places[i]];
        return gathered;
    }
}
