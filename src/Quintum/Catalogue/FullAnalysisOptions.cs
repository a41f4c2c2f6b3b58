using Quintum.Data;
using Quintum.Methods;

namespace Quintum;

/// <summary>The options of <see cref="FullAnalysis"/>. The period is that of all but the trend and the tables of all years.</summary>
public sealed record FullAnalysisOptions : PeriodOptions
{
    /// <summary>
    /// The covariates of the determinants, as in <see cref="CoxOptions.Covariates"/>. The default is residence and education, where the
    /// file has them.
    /// </summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>The reference level of a covariate, by code or label.</summary>
    public IReadOnlyDictionary<string, string> Reference { get; init; } = new Dictionary<string, string>();

    /// <summary>For a census: see <see cref="CohortOptions.ElBadry"/>.</summary>
    public bool ElBadry { get; init; }

    internal static OptionSet<FullAnalysisOptions> Set =>
        new([
            .. SharedOptions.OfSelection,
            SharedOptions.Covariates,
            SharedOptions.Reference,
            .. SharedOptions.OfChain,
            .. SharedOptions.OfPeriod,
            MethodOption.Switch(nameof(FullAnalysisOptions.ElBadry), "In a census, correct for childless women recorded as not stated"),
        ]);

    internal Period PeriodOfRatios => Period;

    internal Period PeriodOfRates => ForRates.Period;

    internal CoxOptions CoxWith(IReadOnlyList<string> covariates) =>
        As<CoxOptions>() with
        {
            By = [],
            Covariates = covariates,
            Reference = Reference,
            Window = Period.Window,
            Years = Years,
            MaxAge = MaxAge,
        };

    internal override IEnumerable<string> OtherVariables() => CoxWith(Covariates).OtherVariables();

    internal override void Validate()
    {
        base.Validate();
        Require.That(Transitions.Count == 0, "`Transitions` does not apply: the report follows every transition.");
        if (Covariates.Count > 0)
            CoxWith(Covariates).Validate();
    }
}
