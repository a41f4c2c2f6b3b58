using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>A curve holds F(t), the share who have progressed before month t, for t = 0, 1, 2 and so on.</summary>
internal static class Curves
{
    /// <summary>F(t) = 1 − Π (1 − q) up to month <paramref name="through"/>, and on until F reaches 0.5 or the table ends.</summary>
    public static ReadOnlySpan<double> FromLifeTable(
        ReadOnlySpan<double> events,
        ReadOnlySpan<double> atRisk,
        int through,
        Span<double> buffer
    )
    {
        const int MonthsAtOnce = 24;
        double waiting = 1;
        int t = 0;
        buffer[0] = 0;
        for (int end = Math.Min(through, events.Length); t < end; end = Math.Min(waiting > 0.5 ? t + MonthsAtOnce : t, events.Length))
        {
            var shares = buffer[(t + 1)..(end + 1)];
            SharesStaying(events[t..end], atRisk[t..end], shares);
            waiting = ToSharesProgressed(shares, waiting);
            t = end;
        }
        return buffer[..(t + 1)];
    }

    /// <summary>
    /// Adds Woodruff's (1952) interval to a median: the months at which F is 0.5 ± its margin of error, if F gets that far. An interval
    /// from the median's standard error covers too seldom, since that error rests on the noisy slope of F in one month.
    /// </summary>
    public static Estimate WithWoodruffInterval(Estimate median, double errorOfShare, Func<double, double> monthOfShare)
    {
        if (median.StandardError is null)
            return median;
        double margin = Significance.Margin(median.Degrees) * errorOfShare;
        double lower = monthOfShare(0.5 - margin);
        double upper = monthOfShare(0.5 + margin);
        return lower >= 0 && upper >= 0 ? median with { Lower = lower, Upper = upper } : median with { Lower = null, Upper = null };
    }

    /// <summary>Where the curve first reaches a share, linear within the month; NaN if it never does.</summary>
    public static double Reaches(ReadOnlySpan<double> curve, double share)
    {
        // A small sample often meets the share exactly and then stays level, so rounding must not decide.
        double enough = share * (1 - 1e-9);
        if (!(share > 0) || curve[^1] < enough)
            return double.NaN;
        int below = 0;
        int above = curve.Length - 1;
        while (above - below > 1)
        {
            int middle = (below + above) / 2;
            (below, above) = curve[middle] < enough ? (middle, above) : (below, middle);
        }
        return below + Math.Min(1, (share - curve[below]) / (curve[above] - curve[below]));
    }

    /// <summary>Replaces each month's 1 − q by F at the end of that month, and returns the share still waiting.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ToSharesProgressed(Span<double> shares, double waiting)
    {
        foreach (ref double share in shares)
        {
            waiting *= share;
            share = 1 - waiting;
        }
        return waiting;
    }

    /// <summary>1 − q for each month: 1 without events, and 0 where all at risk have one.</summary>
    private static void SharesStaying(ReadOnlySpan<double> events, ReadOnlySpan<double> atRisk, Span<double> shares)
    {
        var lanes = MemoryMarshal.Cast<double, Vector<double>>(shares);
        ReadOnlySpan<Vector<double>> eventLanes = Vectors.InLanes(events);
        ReadOnlySpan<Vector<double>> riskLanes = Vectors.InLanes(atRisk);
        for (int i = 0; i < lanes.Length; i++)
        {
            var staying = (Vector<double>.One - (eventLanes[i] / riskLanes[i])) & Vector.LessThan<double>(eventLanes[i], riskLanes[i]);
            var hasEvents = Vector.GreaterThan<double>(eventLanes[i], Vector<double>.Zero);
            lanes[i] = Vector.ConditionalSelect(hasEvents, staying, Vector<double>.One);
        }
        for (int t = lanes.Length * Vector<double>.Count; t < shares.Length; t++)
            shares[t] = !(events[t] > 0) ? 1 : events[t] < atRisk[t] ? 1 - (events[t] / atRisk[t]) : 0;
    }
}
