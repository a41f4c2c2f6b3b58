namespace Quintum.Data;

/// <summary>Whom and which years an estimate describes. Each row carries it, so that any table can say so in its caption.</summary>
internal sealed record Scope
{
    public const string AllYears = "all reported years";

    /// <summary>The condition that selected the women, or the rows of a table.</summary>
    public string? Condition { get; init; }

    /// <summary>Such as "the 60 months before the interview". Null where each row names its own period.</summary>
    public string? When { get; init; }

    /// <summary>The calendar years that <see cref="When"/> covers; null if it names them itself or the data have no dates.</summary>
    public YearRange? Years { get; init; }

    /// <summary>Whether the variables <c>age</c> and <c>age-group</c> are known to be the age at interview.</summary>
    public bool AgeIsAtInterview { get; init; }

    /// <summary>The scope of a method's estimates from some women of a survey.</summary>
    public static Scope Of(Survey survey, AnalysisOptions options, int[] women)
    {
        string? condition = options.Where?.Trim();
        if (!survey.HasHistories)
        {
            int?[] years = [.. survey.Rounds.Select(round => round.CensusYear)];
            var span = years.Contains(null) ? (YearRange?)null : new YearRange(years.Min()!.Value, years.Max()!.Value);
            return new Scope { Condition = condition, When = "as of the census or survey", Years = span };
        }
        bool isAtInterview = StandardVariables.AgeIsAtInterview(survey, options.RequiredVariables());
        bool selectsByAge = options.Where is not null && FilterParser.Parse(options.Where).Variables.Any(StandardVariables.IsAge);
        return options.TimeCovered(survey, women) with
        {
            Condition = isAtInterview && selectsByAge ? $"{condition} (age at interview)" : condition,
            AgeIsAtInterview = isAtInterview,
        };
    }

    /// <summary>The years from the first birth that some women report to the end of the fieldwork.</summary>
    public static Scope OfAllYears(Survey survey, int[] women)
    {
        var histories = survey.Histories;
        int earliest = survey.FirstInterview.CenturyMonth;
        foreach (int woman in women)
        {
            if (histories.Births(woman) is [int first, ..])
                earliest = Math.Min(earliest, first);
        }
        return new Scope { When = AllYears, Years = new YearRange(Months.Year(earliest), survey.LastInterview.Year) };
    }

    public static Scope OfPeriod(Period period, Survey survey, int[] women) =>
        period.Years is not null ? new Scope()
        : period.Window is { } window ? BeforeInterviews(survey, period.Time, window, 1)
        : OfAllYears(survey, women) with { When = period.Time };

    public static Scope AtInterview(Survey survey) => BeforeInterviews(survey, "as of the interview", 0, 0);

    /// <summary>From <paramref name="from"/> months before the first interview to <paramref name="to"/> before the last.</summary>
    public static Scope BeforeInterviews(Survey survey, string when, int from, int to)
    {
        int first = Months.Year(survey.FirstInterview.CenturyMonth - from);
        return new Scope { When = when, Years = new YearRange(first, Months.Year(survey.LastInterview.CenturyMonth - to)) };
    }
}
