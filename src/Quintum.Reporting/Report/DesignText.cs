using Quintum.Studies;

namespace Quintum.Reporting;

/// <summary>What the report says of weights and sampling errors, which depends on what each file has.</summary>
internal sealed class DesignText(Findings findings)
{
    private readonly IReadOnlyList<Survey> _surveys = findings.Analysis.Surveys;
    private readonly Variance _variance = findings.Analysis.Options.Variance;

    public string Weights() => "Weights. " + BySurvey(WeightsOf);

    public string Errors()
    {
        if (_variance == Variance.None)
            return "Sampling errors were not computed.";
        string origin = "Sampling errors. " + BySurvey(ErrorsOf);
        if (_surveys.All(survey => survey.Design.Clusters < 2))
            return origin;

        string?[] models =
        [
            findings.Has(Topic.ModelTrend) ? "the trend model" : null,
            findings.Has(Topic.Cox) ? "proportional hazards" : null,
        ];
        string linearised = string.Join(" and ", models.OfType<string>());
        return origin
            + (linearised.Length == 0 ? "" : $" Those of {linearised} come from linearisation, on the same design.")
            + " Intervals are 95%, from Student's t on the design's degrees of freedom in the group, on the logit scale for proportions"
            + (findings.Has(Topic.Intervals) ? " and by Woodruff's method for life-table medians." : ".")
            + " They leave out errors of reporting and of a model's assumptions.";
    }

    private static string WeightsOf(Survey survey) =>
        survey.Weights.Values.AsSpan().ContainsAnyExcept(survey.Weights.Values[0])
            ? "Estimates are weighted; counts of cases and the checks of quality are not."
            : "Every woman in the file counts the same.";

    private string ErrorsOf(Survey survey)
    {
        string strata = _variance != Variance.Jk1 && survey.Design.Strata > 1 ? "within strata" : "without strata";
        return survey.Design.Clusters < 2 ? "There are none, since the sample is a single cluster."
            : survey.Rounds.Any(round => round.HasRandomGroups)
                ? $"The file names no clusters, so they come from a jackknife that deletes random groups of women, {strata}, and are too "
                    + "small if the sample was clustered."
            : survey.ClusterCount is null
                ? $"The file names no clusters, so they come from a jackknife that deletes one woman at a time, {strata}, and are too "
                    + "small if the sample was clustered."
            : $"They come from the delete-one-cluster jackknife, {strata}.";
    }

    /// <summary>The sentence alone if all surveys share it. Otherwise each sentence follows the names of its surveys.</summary>
    private string BySurvey(Func<Survey, string> sentenceOf)
    {
        var alike = _surveys.GroupBy(sentenceOf, survey => survey.Name).ToArray();
        return alike is [var all] ? all.Key : string.Join(" ", alike.Select(some => $"{string.Join(", ", some)}: {some.Key}"));
    }
}
