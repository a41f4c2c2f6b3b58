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
        string[][] facts =
        [
            ["Format", source.Format],
            ["Layout", source.Layout],
            [
                "Fieldwork",
                survey.FirstInterview == survey.LastInterview
                    ? $"{survey.FirstInterview}"
                    : $"{survey.FirstInterview} to {survey.LastInterview}",
            ],
            ["Sample", $"{Wording.Women(survey.WomenCount)}, {Wording.Count(survey.BirthCount, "birth")}; {CoverageOf(survey)}"],
            ["Design", DesignOf(survey)],
            .. source
                .LeftOut.Select(left =>
                    new[] { "Left out", $"{Wording.Women(left.Count)} {left.Reason}{(withPlaces ? $" (first at {left.FirstPlace})" : "")}" }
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

    private static string DesignOf(Survey survey) =>
        (survey.ClusterCount is { } clusters ? Wording.Count(clusters, "cluster") : "no clusters")
        + (survey.StratumCount is { } strata ? $" in {Wording.Count(strata, "stratum", "strata")}" : ", no strata")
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
