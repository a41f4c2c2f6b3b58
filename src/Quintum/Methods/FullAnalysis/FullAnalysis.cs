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
            MethodOption.Of<FullAnalysisOptions>(
                nameof(FullAnalysisOptions.Covariates),
                OptionKind.Variables,
                "LIST",
                SharedOptions.CovariatesSummary,
                (options, value) => options with { Covariates = value.Items }
            ),
            MethodOption.Of<FullAnalysisOptions>(
                nameof(FullAnalysisOptions.Reference),
                OptionKind.Pairs,
                "VAR=LEVEL",
                SharedOptions.ReferenceSummary,
                (options, value) => options with { Reference = value.Pairs() }
            ),
            .. SharedOptions.OfChain,
            .. SharedOptions.OfPeriod,
            MethodOption.Switch<FullAnalysisOptions>(
                nameof(FullAnalysisOptions.ElBadry),
                "In a census, correct for childless women recorded as not stated",
                options => options with { ElBadry = true }
            ),
        ]);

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

/// <summary>The parts of the whole analysis.</summary>
internal enum Topic
{
    Quality,
    PeriodRatios,
    Rates,
    RecentIntervals,
    Intervals,
    Moments,
    Hazard,
    FirstBirthsByCohort,
    SyntheticTrend,
    ModelTrend,
    Change,
    Stopping,
    ParityTable,
    Cox,
    Adjusted,
    Births,
    RatiosBySons,
    BirthsBySons,
    Tempo,
    Cohorts,
    WidestGap,
}

/// <summary>Every standard method applied to one or more surveys: all that a report shows.</summary>
public sealed class FullAnalysis
{
    /// <summary>What a report shows beyond <see cref="Results"/>, whose rows are a promise to scripts.</summary>
    private static readonly Topic[] OnlyInDocuments =
    [
        Topic.RecentIntervals,
        Topic.Births,
        Topic.RatiosBySons,
        Topic.BirthsBySons,
        Topic.Tempo,
        Topic.WidestGap,
    ];

    private readonly ILookup<Topic, Outcome> _outcomes;

    private FullAnalysis(IReadOnlyList<Survey> surveys, FullAnalysisOptions options, IEnumerable<Outcome> outcomes)
    {
        Surveys = surveys;
        Options = options;
        _outcomes = outcomes.ToLookup(outcome => outcome.Topic);
    }

    /// <summary>The surveys, in the order given.</summary>
    public IReadOnlyList<Survey> Surveys { get; }

    /// <summary>The result of each method that the data support. The life tables are those of all reported years.</summary>
    public IReadOnlyList<Result> Results =>
        [.. Enum.GetValues<Topic>().Except(OnlyInDocuments).Select(Find).OfType<Result>()];

    internal FullAnalysisOptions Options { get; }

    /// <summary>For each survey, the years whose births look heaped or displaced.</summary>
    internal Dictionary<Survey, int[]> UnevenYears =>
        field ??= Surveys.ToDictionary(survey => survey, survey => DataQuality.UnevenYears(survey.NarrowedTo(Options.Where)));

    /// <summary>Analyses one survey.</summary>
    public static FullAnalysis Run(Survey survey, FullAnalysisOptions? options = null) => Run([survey], options);

    /// <summary>Analyses each survey. A method that one cannot support is left out, and the report says why.</summary>
    /// <exception cref="BadDataException">A survey gives no period ratios, nor rates if its histories are cut short.</exception>
    public static FullAnalysis Run(IReadOnlyList<Survey> surveys, FullAnalysisOptions? options = null)
    {
        options ??= new FullAnalysisOptions();
        options.Validate();
        Require.That(
            surveys.Count > 0 && surveys.DistinctBy(survey => survey.Name).Count() == surveys.Count,
            "An analysis needs one or more surveys, each with a name of its own."
        );
        Require.That(surveys.DistinctBy(survey => survey.HasHistories).Count() == 1, "A census and a survey need a report each.");
        IEnumerable<Outcome> Analyse(Survey survey, int place)
        {
            var own = (FullAnalysisOptions)options.AsPart(place, surveys.Count) with { Shared = new SharedWork() };
            return new SurveyAnalysis(survey.NarrowedTo(options.Where), own).Run();
        }
        return new FullAnalysis([.. surveys], options, [.. surveys.SelectMany(Analyse)]);
    }

    internal Result? Find(Topic topic) =>
        _outcomes[topic].Select(outcome => outcome.Result).OfType<Result>().ToArray() is [_, ..] results ? Result.Combine(results) : null;

    /// <summary>Why some surveys have no result for a topic.</summary>
    internal IEnumerable<string> Obstacles(Topic topic) => _outcomes[topic].Select(outcome => outcome.Obstacle).OfType<string>();
}

/// <summary>One topic for one survey: a result, or the reason for none.</summary>
internal sealed record Outcome(Topic Topic, Result? Result, string? Obstacle = null);
