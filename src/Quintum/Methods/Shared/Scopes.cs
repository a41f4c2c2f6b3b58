namespace Quintum;

/// <summary>Works out which women and which years each method's figures describe.</summary>
internal static class Scopes
{
    public const string AllYears = "all reported years";

    /// <summary>The scope of a method's estimates from some women of a survey.</summary>
    public static Scope Of(Survey survey, AnalysisOptions options, int[] women)
    {
        if (!survey.HasHistories)
        {
            int?[] years = [.. survey.Rounds.Select(round => round.CensusYear)];
            return new Scope
            {
                Condition = options.Where?.Trim(),
                When = "as of the census or survey",
                Years = years.Contains(null) ? null : new YearRange(years.Min()!.Value, years.Max()!.Value),
            };
        }

        bool isAtInterview = StandardVariables.AgeIsAtInterview(survey, options.RequiredVariables());
        bool selectsByAge = options.Where is not null && FilterParser.Parse(options.Where).Variables.Any(StandardVariables.IsAge);
        return InTime(survey, options, women) with
        {
            Condition = isAtInterview && selectsByAge ? $"{options.Where!.Trim()} (age at interview)" : options.Where?.Trim(),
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

    private static Scope InTime(Survey survey, AnalysisOptions options, int[] women)
    {
        // From some months before the first interview to some months before the last.
        Scope Before(string when, int from, int to) =>
            new()
            {
                When = when,
                Years = new(Months.Year(survey.FirstInterview.CenturyMonth - from), Months.Year(survey.LastInterview.CenturyMonth - to)),
            };
        Scope Within(Period period) =>
            period.Years is not null ? new Scope()
            : period.Window is { } window ? Before(period.Time, window, 1)
            : OfAllYears(survey, women) with { When = period.Time };

        return options switch
        {
            TrendOptions or TempoOptions => new Scope(),
            CohortOptions or AmenorrhoeaOptions => Before("as of the interview", 0, 0),
            RateOptions { Periods: { } count } rates => Before(rates.Description, count * rates.Period.Window!.Value, 1),
            RateOptions rates => Within(rates.Period),
            FertilityTableOptions table => Within(table.Period),
            BirthOptions { Period: { Window: { } window } period } => Before(period.Time, window - 1, 0),
            BirthOptions => new Scope(),
            IntervalOptions { Period: { } period } tables => Within(period) with { When = tables.Description },
            IntervalOptions { Years: not null } tables => new Scope { When = tables.Description },
            IntervalOptions { StartedWithin: { } months } tables => Before(tables.Description, months, 0),
            CoxOptions cox => cox.Exposure is { } exposure ? Within(exposure) : OfAllYears(survey, women),
            PeriodOptions ratios => Within(ratios.Period),
            _ => OfAllYears(survey, women),
        };
    }
}
