using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>Rows for one transition's model: coefficients with sandwich errors, Wald tests and tests of proportionality.</summary>
internal sealed class CoxInference
{
    private readonly CoxFit _fit;
    private readonly Term[] _terms;
    private readonly Estimate _row;
    private readonly LevelClusters _clusters;
    private readonly Symmetric? _covariance;
    private readonly Symmetric? _driftCovariance;
    private readonly double[] _drift = [];
    private readonly EstimateSet? _coefficients;

    public CoxInference(CoxFit fit, Estimate row, LevelClusters clusters)
    {
        _clusters = clusters;
        _fit = fit;
        _terms = fit.Matrix.Terms;
        _row = row;
        if (fit is not { Fit: { } fitted, Peak: { } peak })
            return;
        int count = _terms.Length;
        double[] coefficients = [.. _terms.Select((term, i) => peak.Coefficients[i] / term.Spread)];
        _coefficients = EstimateSet.WithoutErrors(peak.Coefficients, coefficients);
        if (count == 0 || row.Degrees == 0)
            return;

        // The Schoenfeld residuals, weighted by the share of events before them, are the score of an effect that drifts with duration.
        double[] before = [.. fit.Cells.EventWeight];
        Vectors.Cumulate(before);
        double Rank(int duration) => ((before[duration] - (fit.Cells.EventWeight[duration] / 2)) / before[^1]) - 0.5;
        (_drift, var crossInformation, _) = peak.Derivatives(Rank);

        ScoreResiduals plain = new(fit.Episodes, fit.Matrix, peak, _ => 1);
        ScoreResiduals drifting = new(fit.Episodes, fit.Matrix, peak, Rank);
        void SumBoth(int run, Span<double> scores)
        {
            plain.Sum(run, scores[..count]);
            drifting.Sum(run, scores[count..]);
        }
        var sandwich = new Sandwich(fitted, [new ClusterScores(fit.Episodes.Domain, 2 * count, SumBoth)]);
        double[][] identity = Symmetric.Identity(count);
        double[][] gradients = [.. _terms.Select((term, i) => Array.ConvertAll(identity[i], one => one / term.Spread))];
        _coefficients = sandwich.Estimate(coefficients, gradients);
        _covariance = sandwich.OfParameters();
        _driftCovariance = sandwich.OfTestedScores(Array.ConvertAll(identity, term => crossInformation.Times(term)));
    }

    public IEnumerable<Estimate> Rows() =>
        [
            .. _terms.Select(term => term.Covariate).Distinct().SelectMany(RowsOf),
            .. Test("proportionality", null, _drift, _driftCovariance, Keys.Upto(_terms.Length)),
            _row.Of(Measure.Events, _fit.Matrix.Events),
        ];

    private IEnumerable<Estimate> RowsOf(Covariate covariate)
    {
        int[] own = Array.FindAll(Keys.Upto(_terms.Length), term => _terms[term].Covariate == covariate);
        var levels = covariate.IsCategorical
            ? _fit
                .Matrix.Levels[covariate]
                .SelectMany(level =>
                    RowsOf(covariate, level, Array.FindIndex(_terms, term => term.Covariate == covariate && term.Level == level.Code))
                )
            : own.SelectMany(term => Effect(_row.Flagged(SmallSampleFlag(_terms[term])) with { At = _terms[term].Name }, term));
        return
        [
            .. levels,
            .. Test("wald", covariate.Name, _fit.Peak?.Coefficients ?? [], _covariance, own),
            .. Test("proportionality", covariate.Name, _drift, _driftCovariance, own),
        ];
    }

    private IEnumerable<Estimate> RowsOf(Covariate covariate, Level level, int term)
    {
        var row = _row with { At = covariate.TermName(level.Code) };
        var flagged = row.Flagged(Estimate.SmallSampleFlag(FewestSpells(covariate, level.Code)))
            .Flagged(Caveats.FewClusters, HasFewClusters(covariate, level.Code));
        IEnumerable<Estimate> effect =
            term >= 0 ? Effect(flagged, term)
            : level.Events == 0 ? Effect(flagged.Flagged(Caveats.NotConverged), null)
            : [flagged.Of(Measure.Reference, 1)];
        return effect.Append(row.Of(Measure.Spells, level.Spells));
    }

    private Estimate[] Effect(Estimate row, int? term)
    {
        var coefficient = term is { } i && _coefficients is not null ? _coefficients[i] : Figure.None;
        double ratio = Math.Exp(coefficient.Value);
        return
        [
            row.Of(Measure.Coefficient, coefficient),
            row.Of(
                Measure.HazardRatio,
                new Figure(ratio, ratio * coefficient.Error, coefficient.Influence?.Times(ratio)),
                Scale.Logarithmic
            ),
            row.Of(
                Measure.PValue,
                coefficient.Error > 0 ? Significance.OfRatio(coefficient.Value / coefficient.Error, row.Degrees) : double.NaN
            ),
        ];
    }

    /// <summary>The spells of a level or of the reference level, whichever are fewer, since that limits the ratio's precision.</summary>
    private int FewestSpells(Covariate covariate, double code) =>
        _fit
            .Matrix.Levels[covariate]
            .Where(level => level.Code == code || level.Code == _fit.Matrix.References[covariate])
            .Min(level => level.Spells);

    private Caveats SmallSampleFlag(Term term) =>
        term.Factors is not null ? Estimate.SmallSampleFlag(term.FewestSpells)
        : term.Level is { } code ? Estimate.SmallSampleFlag(FewestSpells(term.Covariate, code))
        : Caveats.None;

    private bool HasFewClusters(Covariate covariate, double code) =>
        _clusters.AreFew(covariate, code) || _clusters.AreFew(covariate, _fit.Matrix.References[covariate]);

    /// <summary>
    /// A Wald test that the values of the given terms are all 0. It skips terms with too few spells, whose sandwich errors are far too
    /// small, and has no p-value if there are too few clusters for that many terms.
    /// </summary>
    private Estimate[] Test(string name, string? at, double[] values, Symmetric? covariance, int[] terms)
    {
        _fit.Episodes.Cancellation.ThrowIfCancellationRequested();
        terms = Array.FindAll(terms, term => SmallSampleFlag(_terms[term]) != Caveats.TooFew);
        if (covariance is null || terms.Length == 0)
            return [];
        var own = new Cholesky(covariance.Of(Symmetric.Identity(_terms.Length).Gather(terms)));
        double chiSquare = own.IsPositiveDefinite ? Vectors.Dot(values.Gather(terms), own.Solve(values.Gather(terms))) : double.NaN;

        // With under three degrees of freedom to a term, unequal weights make even the F test reject over twice too often.
        bool hasFewClusters =
            _row.Degrees < 3 * terms.Length
            || terms.Any(term => _terms[term].Level is { } code && HasFewClusters(_terms[term].Covariate, code));
        var row = _row.Flagged(Caveats.FewClusters, hasFewClusters);
        return
        [
            row.Of($"{name}_chi_square", chiSquare, at: at),
            row.Of($"{name}_df", terms.Length, at: at),
            row.Of($"{name}_p_value", Significance.OfWald(chiSquare, terms.Length, _row.Degrees), at: at),
        ];
    }
}
