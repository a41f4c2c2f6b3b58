using MathNet.Numerics;

namespace Quintum;

/// <summary>Two gamma distributions mixed, fitted to grouped durations by maximum likelihood.</summary>
internal sealed class GammaMixture
{
    /// <summary>The measure and component of each value of <see cref="Summarise"/>.</summary>
    public static readonly (string Measure, string? At)[] Values =
    [
        ("share", "1"),
        ("mean", "1"),
        ("shape", "1"),
        ("scale", "1"),
        ("share", "2"),
        ("mean", "2"),
        ("shape", "2"),
        ("scale", "2"),
        ("overall_mean", null),
    ];

    private readonly Bin[] _bins;
    private readonly double? _scale;

    public GammaMixture(Bin[] bins, double? scale)
    {
        (_bins, _scale) = (bins, scale);
        Bin[] closed = [.. bins.Where(bin => !bin.IsOpen)];
        double[] shares = [0.3, 0.5, 0.75],
            shapes = scale is null ? [2, 8] : [0];
        Maximum[] peaks =
        [
            .. from share in shares
            from shape in shapes
            let logit = Math.Log(share / (1 - share))
            let means = new[] { Math.Log(closed.Percentile(share / 2)), Math.Log(closed.Percentile((1 + share) / 2)) }
            select Maximum.Find(
                at => bins.MeanLogLikelihood(Survival(at)),
                scale is null ? [logit, .. means, Math.Log(2), Math.Log(shape)] : [logit, .. means]
            ),
        ];

        // A search that runs off to a spike or a boundary can end higher than every real peak; that is no better estimate.
        Peak = peaks.Where(peak => peak.Converged).MaxBy(peak => peak.Height) ?? peaks.MaxBy(peak => peak.Height)!;
        HasHigherEdge = peaks.Any(peak => peak.Height > Peak.Height + 1e-7);
    }

    /// <summary>The parameters are the logit of a share, the log of each mean and, with free scales, the log of each shape.</summary>
    public Maximum Peak { get; }

    /// <summary>Whether the likelihood is higher still where a component degenerates.</summary>
    public bool HasHigherEdge { get; }

    public Func<double, double> Survival(double[] at)
    {
        var (first, second, known) = (Component(at, 0), Component(at, 1), new Dictionary<double, double>());
        static double Beyond((double Share, double Mean, double Shape) part, double time) =>
            part.Shape is > 1e-6 and < 1e5 && part.Mean > 0
                ? part.Share * SpecialFunctions.GammaUpperRegularized(part.Shape, time * part.Shape / part.Mean)
                : double.NaN;
        return time =>
            time <= 0 ? 1
            : known.TryGetValue(time, out double survival) ? survival
            : known[time] = Beyond(first, time) + Beyond(second, time);
    }

    /// <summary>The shorter component first.</summary>
    public void Summarise(double[] at, Span<double> values)
    {
        values[8] = 0;
        for (int i = 0; i < 2; i++)
        {
            var (share, mean, shape) = Component(at, Peak.At[1] <= Peak.At[2] ? i : 1 - i);
            (values[4 * i], values[(4 * i) + 1], values[(4 * i) + 2], values[(4 * i) + 3]) = (share, mean, shape, _scale ?? mean / shape);
            values[8] += share * mean;
        }
    }

    /// <summary>
    /// The summaries for other counts in the same bins, one Newton step from the peak, which is all that a replicate needs.
    /// </summary>
    public Formula Refit()
    {
        double[][] scores = Maximum.Slopes(
            at => Survival(at) is var survival ? [.. _bins.Select(bin => bin.Count > 0 ? Math.Log(bin.Probability(survival)) : 0)] : [],
            Peak.At
        );
        return (counts, values) =>
        {
            var slope = new double[scores.Length];
            for (int i = 0; i < slope.Length; i++)
                slope[i] = Vectors.Dot(scores[i], counts) / Vectors.Sum(counts[.._bins.Length]);
            double[] at = Peak.Information!.Solve(slope);
            Vectors.Add(at, Peak.At);
            Summarise(at, values);
        };
    }

    private (double Share, double Mean, double Shape) Component(double[] at, int i) =>
        (
            1 / (1 + Math.Exp(i == 0 ? -at[0] : at[0])),
            Math.Exp(at[1 + i]),
            _scale is { } scale ? Math.Exp(at[1 + i]) / scale : Math.Exp(at[3 + i])
        );
}
