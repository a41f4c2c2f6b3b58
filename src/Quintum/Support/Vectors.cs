using System.Numerics;

namespace Quintum;

/// <summary>The few array operations that the inner loops need.</summary>
internal static class Vectors
{
    /// <summary>result = start + factor × step.</summary>
    public static void AddScaled(ReadOnlySpan<double> start, double factor, ReadOnlySpan<double> step, Span<double> result)
    {
        int i = 0;
        for (; i <= result.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(start[i..]) + (factor * new Vector<double>(step[i..]))).CopyTo(result[i..]);
        for (; i < result.Length; i++)
            result[i] = start[i] + (factor * step[i]);
    }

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
        double a = 0, b = 0, c = 0, d = 0;
        for (; values.Length >= 4; values = values[4..])
            (a, b, c, d) = (a + values[0], b + values[1], c + values[2], d + values[3]);
        foreach (double value in values)
            a += value;
        return a + b + c + d;
    }

    public static void Cumulate(Span<double> values)
    {
        double sum = 0;
        foreach (ref double value in values)
            value = sum += value;
    }

    public static T[] Gather<T>(this T[] values, int[] places)
    {
        var gathered = new T[places.Length];
        for (int i = 0; i < places.Length; i++)
            gathered[i] = values[places[i]];
        return gathered;
    }
}
