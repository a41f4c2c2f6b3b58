namespace Quintum;

/// <summary>
/// The rows of one transition's model: coefficients with design-based sandwich errors, Wald tests, and tests of proportionality.
/// </summary>
internal sealed class CoxInference
{
    private readonly CoxFit _fit;
    private readonly Term[] _terms;
    private readonly Estimate _row;
    private readonly LevelClusters _clusters;
    private readonly Symmetric? _covariance;
    private readonly Symmetric? _driftCovariance;
    private readonly double[] _drift = [];
    private readonly Influence?[]? _influences;

    public CoxInference(CoxFit fit, Estimate row, LevelClusters clusters)
    {
        _clusters = clusters;
        _fit = fit;
        _terms = fit.Matrix.Terms;
        _row = row;
        if (fit.Peak is null || _terms.Length == 0 || row.Degrees == 0)
            return;

        // The Schoenfeld residuals, weighted by the share of events before them, are the score of an effect that drifts with duration.
        double[] before = [.. fit.Cells.EventWeight];
        Vectors.Cumulate(before);
        double Rank(int duration) => ((before[duration] - (fit.Cells.EventWeight[duration] / 2)) / before[^1]) - 0.5;
        (_drift, var shared) = fit.Peak.Derivatives(Rank);

        int count = _terms.Length;
        ScoreResiduals plain = new(fit, _ => 1);
        ScoreResiduals drifting = new(fit, Rank);
        var ofScores = Linearisation.Covariance(fit.Episodes.Domain, 2 * count, (run, scores) =>
        {
            plain.Sum(run, scores[..count]);
            drifting.Sum(run, scores[count..]);
        })!;
        double[][] inverse = fit.Information!.InverseRows();
        if (Linearisation.KeptScores(fit.Episodes.Domain, count, plain.Sum) is { } kept)
            _influences = Array.ConvertAll(inverse, term =>
                Linearisation.InfluenceOf(fit.Episodes.Domain, run => Vectors.Dot(term, kept[run]))
            );
        _covariance = ofScores.Of([.. inverse.Select(influence => (double[])[.. influence, .. new double[count]])]);
        double[][] explained = Array.ConvertAll(inverse, column => shared.Times(column));
        _driftCovariance = ofScores.Of([
            .. _terms.Select(
                (_, term) =>
                    (double[])[.. explained.Select(column => -column[term]), .. _terms.Select((_, other) => other == term ? 1.0 : 0)]
            ),
        ]);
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
            : own.SelectMany(term => Effect(_row.Flagged(Fewness(_terms[term])) with { At = _terms[term].Name }, term));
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
        var flagged = row.Flagged(Estimate.Fewness(FewestSpells(covariate, level.Code)))
            .Flagged(Caveats.FewClusters, HasFewClusters(covariate, level.Code));
        IEnumerable<Estimate> effect =
            term >= 0 ? Effect(flagged, term)
            : level.Events == 0 ? Effect(flagged.Flagged(Caveats.NotConverged), null)
            : [flagged.Of(Measure.Reference, 1)];
        return effect.Append(row.Of(Measure.Spells, level.Spells));
    }

    private Estimate[] Effect(Estimate row, int? term)
    {
        var coefficient =
            term is { } i && _fit.Peak is { } peak
                ? new Figure(
                    peak.Coefficients[i] / _terms[i].Spread,
                    Math.Sqrt(_covariance?[i, i] ?? double.NaN) / _terms[i].Spread,
                    _influences?[i]?.Times(1 / _terms[i].Spread)
                )
                : Figure.None;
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

    /// <summary>A comparison of two levels is no surer than the smaller.</summary>
    private int FewestSpells(Covariate covariate, double code) =>
        _fit
            .Matrix.Levels[covariate]
            .Where(level => level.Code == code || level.Code == _fit.Matrix.References[covariate])
            .Min(level => level.Spells);

    private Caveats Fewness(Term term) =>
        term.Factors is not null ? Estimate.Fewness(term.FewestSpells)
        : term.Level is { } code ? Estimate.Fewness(FewestSpells(term.Covariate, code))
        : Caveats.None;

    private bool HasFewClusters(Covariate covariate, double code) =>
        _clusters.AreFew(covariate, code) || _clusters.AreFew(covariate, _fit.Matrix.References[covariate]);

    /// <summary>
    /// The test that some of the values are 0. It skips the terms that rest on too few spells, whose sandwich errors are far too small,
    /// and has no p-value if there are too few clusters for that many terms.
    /// </summary>
    private Estimate[] Test(string name, string? at, double[] values, Symmetric? covariance, int[] terms)
    {
        _fit.Episodes.Cancellation.ThrowIfCancellationRequested();
        terms = Array.FindAll(terms, term => Fewness(_terms[term]) != Caveats.TooFew);
        if (covariance is null || terms.Length == 0)
            return [];
        var own = new Cholesky(covariance.Of([.. terms.Select(term => _terms.Select((_, other) => other == term ? 1.0 : 0).ToArray())]));
        double chiSquare = own.FirstDependent is null ? Vectors.Dot(values.Gather(terms), own.Solve(values.Gather(terms))) : double.NaN;

        // With under three degrees of freedom to a term, unequal weights make even the F test reject over twice too often.
        bool isShaky =
            _row.Degrees < 3 * terms.Length
            || terms.Any(term => _terms[term].Level is { } code && HasFewClusters(_terms[term].Covariate, code));
        var row = _row.Flagged(Caveats.FewClusters, isShaky);
        return
        [
            row.Of($"{name}_chi_square", chiSquare, at: at),
            row.Of($"{name}_df", terms.Length, at: at),
            row.Of($"{name}_p_value", Significance.OfWald(chiSquare, terms.Length, _row.Degrees), at: at),
        ];
    }
}
