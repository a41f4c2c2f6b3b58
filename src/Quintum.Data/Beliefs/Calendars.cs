using Quintum.Data.Layouts;

namespace Quintum.Data.Beliefs;

/// <summary>Decides which calendar a survey counts its months in, and converts them.</summary>
internal static class Calendars
{
    private const int FirstSurveyYear = 1960;

    /// <summary>Converts the dates to Gregorian months.</summary>
    public static Belief Convert(Histories women, CalendarClues clues, List<string> notes)
    {
        int interview = TypicalInterview(women);
        var (calendar, evidence) = Decide(clues, interview);
        int shift = CalendarOffset.Of(calendar, interview);
        if (shift == 0)
            return new Belief(Belief.Calendar, "Gregorian", evidence);

        foreach (int[] dates in new[] { women.Born, women.Interview, women.Married ?? [], women.BirthMonth })
        {
            foreach (ref int month in dates.AsSpan())
                month += Months.IsDate(month) ? shift : 0;
        }
        string name = calendar == SurveyCalendar.Nepali1996 ? "Nepali" : $"{calendar}";
        string change = Invariant($"{shift:+0;-0} months{(calendar == SurveyCalendar.Afghan ? ", right to within a month" : "")}");
        notes.Add(
            $"Dates were converted from the {name} calendar ({change})"
                + (clues.Declared is null ? $", since {evidence}; `Calendar` overrides that." : ".")
        );
        return new Belief(Belief.Calendar, $"{name}, converted ({change})", evidence);
    }

    /// <summary>A warning if the fieldwork, after any conversion, cannot have happened then.</summary>
    public static string? WarningOfDate(Histories women) =>
        Months.Year(women.Interview.Max()) is var year && !IsPossible(year)
            ? $"The last interview is dated {year}. If that is wrong, calendar years are too: see `Calendar` and `Dates`."
            : null;

    private static (SurveyCalendar Calendar, string Evidence) Decide(CalendarClues clues, int interview)
    {
        if (clues.Declared is { } declared)
            return (declared, "declared with `Calendar`");
        if (!Months.IsDate(interview))
            return (SurveyCalendar.Gregorian, "");

        int YearIn(SurveyCalendar calendar) => Months.Year(interview + CalendarOffset.Of(calendar, interview));
        int year = Months.Year(interview);
        if (clues.OfCountry == SurveyCalendar.Nepali && YearIn(SurveyCalendar.Nepali1996) == 1996)
            return (SurveyCalendar.Nepali1996, $"{clues.Country}, and its years have two digits, as in the survey of 1996");
        if (clues.OfCountry != SurveyCalendar.Gregorian)
        {
            return IsPossible(YearIn(clues.OfCountry))
                ? (clues.OfCountry, clues.Country)
                : throw new BadDataException(
                    $"{clues.File}: {clues.Country}, but converting from that country's calendar would put the fieldwork "
                        + $"in {YearIn(clues.OfCountry)}, not {year}. If the dates are converted already, give `Calendar` gregorian."
                );
        }

        // The Nepali calendar is the only one of these that runs ahead, by 56 years and 9 months.
        bool isNepali = !IsPossible(year) && YearIn(SurveyCalendar.Nepali) is >= 1990 and var nepali && IsPossible(nepali);
        return isNepali && !clues.IsSimulated
            ? (SurveyCalendar.Nepali, $"the fieldwork would otherwise lie in {year}")
            : (SurveyCalendar.Gregorian, $"the fieldwork is dated {year}, and nothing names another calendar");
    }

    private static bool IsPossible(int year) => year >= FirstSurveyYear && year <= DateTime.UtcNow.Year;

    private static int TypicalInterview(Histories women)
    {
        int[] some = [.. women.Interview.Where(Months.IsDate).Take(101).Order()];
        return some.Length == 0 ? Months.None : some[some.Length / 2];
    }
}

/// <summary>What points to a survey's calendar, apart from its dates.</summary>
/// <param name="File">The name for messages.</param>
/// <param name="Declared">The user's choice.</param>
/// <param name="OfCountry">The calendar that the survey's code, or the name of a column of dates, implies.</param>
/// <param name="Country">That evidence, as in "v000 is ET7".</param>
/// <param name="IsSimulated">Whether the fieldwork may rightly lie in the future.</param>
internal sealed record CalendarClues(string File, SurveyCalendar? Declared, SurveyCalendar OfCountry, string Country, bool IsSimulated)
{
    /// <summary>The calendar as far as it is known before the dates are read.</summary>
    public SurveyCalendar Expected => Declared ?? OfCountry;
}
