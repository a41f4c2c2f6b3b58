namespace Quintum.Data;

/// <summary>One survey in a file that may pool several: a range of the file's women, and the facts common to them.</summary>
internal sealed record SurveyRound
{
    /// <summary>The name that distinguishes this survey from the others in the file.</summary>
    public string Name { get; init; } = "";

    public int FirstWoman { get; init; }

    public required int Women { get; init; }

    public int EndOfWomen => FirstWoman + Women;

    public required int FirstInterview { get; init; }

    public required int LastInterview { get; init; }

    public required bool HasUnionDates { get; init; }

    public required SampledWomen Sampled { get; init; }

    /// <summary>Null if the histories are whole.</summary>
    public Truncation? Truncation { get; init; }

    public ExactMonthNames ExactMonths { get; init; }

    /// <summary>Whether its durations of amenorrhoea may follow a pregnancy without a live birth.</summary>
    public bool AsksAfterStillbirths { get; init; }

    /// <summary>The year of a census, where its file gives it.</summary>
    public int? CensusYear { get; init; }

    /// <summary>Whether the clusters are artificial: random groups of women, formed for the errors of a large census.</summary>
    public bool HasRandomGroups { get; init; }

    /// <summary>Women without histories have no dates of interview either.</summary>
    public static SurveyRound Of(Respondents women, SampledWomen sampled) =>
        new()
        {
            Women = women.Count,
            FirstInterview = (women as Histories)?.Interview.Min() ?? Months.Unknown,
            LastInterview = (women as Histories)?.Interview.Max() ?? Months.Unknown,
            HasUnionDates = women is Histories { Married: not null },
            Sampled = sampled,
        };
}

/// <summary>Who was sampled.</summary>
/// <param name="Coverage">Which women the sample stands for.</param>
/// <param name="WhoIsMissing">Why figures for all women cannot be given, in words that follow "because"; null if they can.</param>
/// <param name="Factors">The all-women factors that make up for the never-married in an ever-married sample; else null.</param>
internal sealed record SampledWomen(Coverage Coverage, string? WhoIsMissing = null, AllWomenFactors? Factors = null)
{
    public static readonly SampledWomen All = new(Coverage.AllWomen);
}
