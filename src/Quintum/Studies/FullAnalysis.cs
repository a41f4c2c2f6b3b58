using Quintum.Studies;

namespace Quintum;

/// <summary>Every standard method applied to one or more surveys: all that a report shows.</summary>
public sealed class FullAnalysis
{
    /// <summary>Topics left out of <see cref="Results"/>, so that the rows on which scripts rely do not change.</summary>
    private static readonly Topic[] OnlyInDocuments =
    [
        Topic.RecentIntervals,
        Topic.Births,
        Topic.RatiosBySons,
        Topic.BirthsBySons,
        Topic.Tempo,
        Topic.WidestGap,
    ];

    private readonly ILookup<Topic, TopicResult> _outcomes;

    private FullAnalysis(IReadOnlyList<Survey> surveys, FullAnalysisOptions options, IEnumerable<TopicResult> outcomes)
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
    /// <exception cref="BadDataException">Period ratios cannot be estimated, or rates where the histories are truncated.</exception>
    public static FullAnalysis Run(IReadOnlyList<Survey> surveys, FullAnalysisOptions? options = null)
    {
        options ??= new FullAnalysisOptions();
        options.Validate();
        Require.That(
            surveys.Count > 0 && surveys.DistinctBy(survey => survey.Name).Count() == surveys.Count,
            "An analysis needs one or more surveys, each with a name of its own."
        );
        Require.That(surveys.DistinctBy(survey => survey.HasHistories).Count() == 1, "A census and a survey need a report each.");
        IEnumerable<TopicResult> Analyse(Survey survey, int place)
        {
            var own = (FullAnalysisOptions)options.AsPart(place, surveys.Count);
            return new ReportRun(survey.NarrowedTo(options.Where), own).Run();
        }
        return new FullAnalysis([.. surveys], options, [.. surveys.SelectMany(Analyse)]);
    }

    internal Result? Find(Topic topic) =>
        _outcomes[topic].Select(outcome => outcome.Result).OfType<Result>().ToArray() is [_, ..] results ? Result.Combine(results) : null;

    /// <summary>Why some surveys have no result for a topic.</summary>
    internal IEnumerable<string> Obstacles(Topic topic) => _outcomes[topic].Select(outcome => outcome.Obstacle).OfType<string>();
}
