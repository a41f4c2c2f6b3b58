using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Quintum.Support;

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

    /// <summary>The values as SIMD vectors, without any remainder too short to fill one.</summary>
    public static ReadOnlySpan<Vector<double>> InLanes(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <summary>sum += factor × step.</summary>
    public static void Add(Span<double> sum, ReadOnlySpan<double> step, double factor = 1) => AddScaled(sum, factor, step, sum);

    /// <summary>sum += factor × (a − b)².</summary>
    public static void AddSquaredDifferences(Span<double> sum, ReadOnlySpan<double> a, ReadOnlySpan<double> b, double factor)
    {
        var sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        ReadOnlySpan<Vector<double>> aLanes = InLanes(a);
        ReadOnlySpan<Vector<double>> bLanes = InLanes(b);
        for (int i = 0; i < sums.Length; i++)
            sums[i] += factor * (aLanes[i] - bLanes[i]) * (aLanes[i] - bLanes[i]);
        for (int i = sums.Length * Vector<double>.Count; i < sum.Length; i++)
            sum[i] += factor * (a[i] - b[i]) * (a[i] - b[i]);
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> aLanes = InLanes(a);
        ReadOnlySpan<Vector<double>> bLanes = InLanes(b);
        var sums = Vector<double>.Zero;
        for (int i = 0; i < aLanes.Length; i++)
            sums += aLanes[i] * bLanes[i];
        double sum = Vector.Sum(sums);
        for (int i = aLanes.Length * Vector<double>.Count; i < a.Length; i++)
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

    /// <summary>Replaces each value by the sum of those up to it.</summary>
    public static void Cumulate(Span<double> values)
    {
        // Four at a time, so that only one addition in four must wait for the one before.
        var fours = MemoryMarshal.Cast<double, Vector256<double>>(Avx2.IsSupported ? values : []);
        var sums = Vector256<double>.Zero;
        foreach (ref var four in fours)
        {
            var pairs = four + Avx.UnpackLow(Vector256<double>.Zero, four);
            var within = pairs + Avx.Blend(Vector256<double>.Zero, Avx2.Permute4x64(pairs, 0b01_01_01_01), 0b1100);
            four = within + sums;
            sums += Avx2.Permute4x64(within, 0b11_11_11_11);
        }
        double sum = sums[0];
        foreach (ref double value in values[(4 * fours.Length)..])
            value = sum += value;
    }

    public static void Divide(Span<double> values, double divisor)
    {
        var lanes = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (ref var some in lanes)
            some /= divisor;
        foreach (ref double value in values[(lanes.Length * Vector<double>.Count)..])
            value /= divisor;
    }

    public static T[] Gather<T>(this T[] values, int[] places)
    {
        var gathered = new T[places.Length];
        for (int i = 0; i < places.Length; i++)
            gathered[i] = values[places[i]];
        return gathered;
    }
}
