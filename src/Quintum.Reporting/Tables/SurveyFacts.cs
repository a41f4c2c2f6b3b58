using Quintum.Data;
using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>What was read: the file, the design, the columns and the records left out.</summary>
internal static class SurveyFacts
{
    /// <summary>
    /// <paramref name="withPlaces"/> adds where the first record of each fault stands, which a published report must not.
    /// </summary>
    public static PrintedTable Of(Survey survey, bool withPlaces)
    {
        var source = survey.Source;
        string births = survey.HasHistories ? $", {Wording.Count(survey.BirthCount, "birth")}" : "";
        string[][] facts =
        [
            ["Format", source.Format],
            ["Layout", source.Layout],
            .. survey.HasHistories ? [["Fieldwork", FieldworkOf(survey)]] : Array.Empty<string[]>(),
            ["Sample", $"{Wording.Women(survey.WomenCount)}{births}; {CoverageOf(survey)}"],
            ["Design", DesignOf(survey)],
            .. source
                .LeftOut.Select(left =>
                    new[] { "Left out", $"{left.Who}{(withPlaces ? $" (first at {left.FirstPlace})" : "")}" }
                )
                .DefaultIfEmpty(["Left out", "nobody"]),
            .. withPlaces ? source.Roles.Select(role => new[] { $"Role {role.Key}", role.Value })
            : source.Roles.Count == 0 ? []
            :
            [
                ["Columns", string.Join("; ", source.Roles.Select(role => $"{role.Key}: {role.Value}"))],
            ],
        ];
        return PrintedTable.OfText($"What was read: {survey.Name}", ["Item", "Found"], facts);
    }

    /// <summary>What the file is taken to be, with the evidence. Null for a survey that came from no file.</summary>
    public static PrintedTable? Beliefs(Survey survey) =>
        survey.Source.Beliefs.Count == 0 ? null : Beliefs(survey.Name, survey.Source.Beliefs);

    public static PrintedTable Beliefs(string name, IEnumerable<Belief> beliefs) =>
        PrintedTable.OfText(
            $"What Quintum takes {name} to be",
            ["Question", "Answer", "Evidence"],
            beliefs.Select(belief => new[] { belief.Subject, AnswerOf(belief), OptionWords.AsFlags(belief.Evidence) })
        );

    /// <summary>The beliefs that decide what the figures stand for, in a sentence.</summary>
    public static string Summary(Survey survey)
    {
        if (!survey.HasHistories)
            return SummaryOfCensus(survey);
        var beliefs = survey.Source.Beliefs;
        var sampled = beliefs.Where(belief => belief.Subject == Belief.Sampled).DistinctBy(belief => belief.Finding).ToArray();
        string?[] parts =
        [
            $"{Wording.Women(survey.WomenCount)} interviewed in {new YearRange(survey.FirstInterview.Year, survey.LastInterview.Year)}",
            survey.Rounds.Count > 1 ? beliefs.First(belief => belief.Subject == Belief.Surveys).Finding : null,
            sampled.Length > 1
                ? $"samples of {string.Join("; ", beliefs.Where(belief => belief.Subject == Belief.Sampled).Select(AnswerOf))}"
                : $"a sample of {(sampled is [var only] && survey.Coverage != Coverage.EverMarried ? only.Finding : CoverageOf(survey))}",
            TransitionChoice.MissingBirths(survey) is null ? null : "birth histories cut short",
        ];
        return string.Join("; ", parts.OfType<string>());
    }

    private static string SummaryOfCensus(Survey survey)
    {
        var beliefs = survey.Source.Beliefs.ToLookup(belief => belief.Subject);
        string?[] parts =
        [
            $"{Wording.Women(survey.WomenCount)} of 15 or over, with ages and numbers of children but no birth histories",
            survey.Rounds.Count > 1 ? beliefs[Belief.Surveys].First().Finding : null,
            $"the figures are those of {string.Join("; ", beliefs[Belief.Asked].Select(AnswerOf))}",
        ];
        return string.Join("; ", parts.OfType<string>());
    }

    private static string FieldworkOf(Survey survey) =>
        survey.FirstInterview == survey.LastInterview ? $"{survey.FirstInterview}" : $"{survey.FirstInterview} to {survey.LastInterview}";

    private static string AnswerOf(Belief belief) => belief.Survey is null ? belief.Finding : $"{belief.Survey}: {belief.Finding}";

    public static string DesignOf(Survey survey) =>
        (
            survey.Rounds.All(round => round.HasRandomGroups) ? "no clusters, but random groups of women"
            : survey.ClusterCount is { } clusters ? Wording.Count(clusters, "cluster")
            : "no clusters"
        )
        + (
            survey.StratumCount is { } strata
                ? $"{(survey.ClusterCount is null ? "," : " in")} {Wording.Count(strata, "stratum", "strata")}"
                : ", no strata"
        )
        + (survey.Weights.Values.AsSpan().ContainsAnyExcept(survey.Weights.Values[0]) ? ", weighted" : ", equal weights");

    private static string CoverageOf(Survey survey) =>
        survey.Coverage switch
        {
            Coverage.AllWomen => "all women",
            Coverage.EverMarriedWithFactors => "ever-married women, with all-women factors",
            Coverage.EverMarried => "ever-married women only",
            _ => "mothers only",
        };
}
