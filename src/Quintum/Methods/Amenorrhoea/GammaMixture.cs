using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>The forms of the mixture, the freest first.</summary>
internal enum GammaForm
{
    /// <summary>The parameters are the logit of a share, the log of each mean, and the log of each shape.</summary>
    FreeScales,

    /// <summary>The logit of a share, the log of each mean, and the log of the scale.</summary>
    SharedScale,

    /// <summary>The logit of a share, and the log of each mean.</summary>
    FixedScale,

    /// <summary>One component: the logs of its mean and shape.</summary>
    Single,
}

/// <summary>Two gamma distributions mixed, fitted to grouped durations by maximum likelihood.</summary>
internal sealed class GammaMixture
{
    /// <summary>The measure and component of each value of <see cref="Summarise"/>.</summary>
    public static readonly (string Measure, string? At)[] Values =
    [
        (Measure.Share, "1"),
        (Measure.Mean, "1"),
        (Measure.Shape, "1"),
        (Measure.Scale, "1"),
        (Measure.Share, "2"),
        (Measure.Mean, "2"),
        (Measure.Shape, "2"),
        (Measure.Scale, "2"),
        (Measure.OverallMean, null),
    ];

    private readonly Bin[] _bins;
    private readonly double? _scale;

    private GammaMixture(Bin[] bins, GammaForm form, double? scale, CancellationToken cancellation)
    {
        _bins = bins;
        _scale = scale;
        Form = form;
        var likelihood = new BinnedLikelihood(bins, ParameterNames(), Survival, cancellation);
        Fit[] peaks = [.. Starts().Select(start => Fitter.Maximise(likelihood, start))];

        // A search that runs off to a spike or a boundary can end higher than every real peak; that is no better estimate.
        Peak = peaks.Where(peak => peak.Converged).MaxBy(peak => peak.LogLikelihood) ?? peaks.MaxBy(peak => peak.LogLikelihood)!;
        HasHigherEdge = peaks.Any(peak => peak.LogLikelihood > Peak.LogLikelihood + 1e-7);
    }

    public GammaForm Form { get; }

    /// <summary>The best of the searches from several starts. Its log-likelihood is a mean over the women.</summary>
    public Fit Peak { get; }

    /// <summary>Whether the likelihood is higher still where a component degenerates.</summary>
    public bool HasHigherEdge { get; }

    /// <summary>
    /// With a fixed scale, that form; else the freest whose fit converges, since heaped durations often defeat the first.
    /// </summary>
    public static GammaMixture Fit(Bin[] bins, double? scale, CancellationToken cancellation)
    {
        GammaMixture Fitted(GammaForm form) => new(bins, form, scale, cancellation);
        if (scale is not null)
            return Fitted(GammaForm.FixedScale);
        var free = Fitted(GammaForm.FreeScales);
        GammaForm[] simpler = [GammaForm.SharedScale, GammaForm.Single];
        return simpler.Select(Fitted).Prepend(free).FirstOrDefault(fit => fit.Peak.Converged) ?? free;
    }

    public Func<double, double> Survival(double[] at)
    {
        var first = Component(at, 0);
        var second = Component(at, 1);
        var known = new Dictionary<double, double>();
        static double Beyond((double Share, double Mean, double Shape) part, double time) =>
            part.Shape is > 1e-6 and < 1e5 && part.Mean > 0
                ? part.Share * MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(part.Shape, time * part.Shape / part.Mean)
                : double.NaN;
        return time =>
            time <= 0 ? 1
            : known.TryGetValue(time, out double survival) ? survival
            : known[time] = Beyond(first, time) + Beyond(second, time);
    }

    /// <summary>Writes the <see cref="Values"/> that some parameters give, with the shorter component first.</summary>
    public void Summarise(double[] at, Span<double> values)
    {
        values[8] = 0;
        for (int i = 0; i < 2; i++)
        {
            var (share, mean, shape) = Component(at, Form == GammaForm.Single || Peak.Parameters[1] <= Peak.Parameters[2] ? i : 1 - i);
            values[4 * i] = share;
            values[(4 * i) + 1] = mean;
            values[(4 * i) + 2] = shape;
            values[(4 * i) + 3] = _scale ?? mean / shape;
            values[8] += share * mean;
        }
        if (Form == GammaForm.Single)
            values[4..8].Fill(double.NaN);
    }

    /// <summary>
    /// The summaries for other counts in the same bins, one Newton step from the peak, which is all that a replicate needs.
    /// </summary>
    public Formula Refit()
    {
        double[][] scores = FiniteDifferences.Gradients(
            at => Survival(at) is var survival ? [.. _bins.Select(bin => bin.Count > 0 ? Math.Log(bin.Probability(survival)) : 0)] : [],
            _bins.Length,
            Peak.Parameters
        );
        return (counts, values) =>
        {
            double women = Vectors.Sum(counts[.._bins.Length]);
            var meanScore = new double[Peak.Parameters.Length];
            for (int bin = 0; bin < _bins.Length; bin++)
                Vectors.Add(meanScore, scores[bin], counts[bin] / women);
            double[] at = Peak.Information!.Solve(meanScore);
            Vectors.Add(at, Peak.Parameters);
            Summarise(at, values);
        };
    }

    private string[] ParameterNames() =>
        Form switch
        {
            GammaForm.FreeScales => ["share", "mean 1", "mean 2", "shape 1", "shape 2"],
            GammaForm.SharedScale => ["share", "mean 1", "mean 2", "scale"],
            GammaForm.FixedScale => ["share", "mean 1", "mean 2"],
            _ => ["mean", "shape"],
        };

    /// <summary>A mixture may have several peaks, so the search starts from several splits of the durations into short and long.</summary>
    private IEnumerable<double[]> Starts()
    {
        Bin[] closed = [.. _bins.Where(bin => !bin.IsOpen)];
        double LogPercentile(double share) => Math.Log(closed.Percentile(share));
        double median = LogPercentile(0.5);
        if (Form == GammaForm.Single)
            return [[median, Math.Log(2)]];

        double[] shares = [0.3, 0.5, 0.75];
        double[][] spreads = Form switch
        {
            GammaForm.FreeScales => [[Math.Log(2), Math.Log(2)], [Math.Log(2), Math.Log(8)]],
            GammaForm.SharedScale => [[median - Math.Log(2)], [median - Math.Log(6)]],
            _ => [[]],
        };
        double[] Start(double share, double[] spread) =>
            [Math.Log(share / (1 - share)), LogPercentile(share / 2), LogPercentile((1 + share) / 2), .. spread];
        return shares.SelectMany(_ => spreads, Start);
    }

    private (double Share, double Mean, double Shape) Component(double[] at, int i)
    {
        if (Form == GammaForm.Single)
            return (i == 0 ? 1 : 0, Math.Exp(at[0]), Math.Exp(at[1]));
        double mean = Math.Exp(at[1 + i]);
        double shape = Form == GammaForm.FreeScales ? Math.Exp(at[3 + i]) : mean / (_scale ?? Math.Exp(at[3]));
        return (1 / (1 + Math.Exp(i == 0 ? -at[0] : at[0])), mean, shape);
    }
}
