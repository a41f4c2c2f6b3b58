namespace Quintum.Data;

/// <summary>How far the century months of other calendars lie from Gregorian ones.</summary>
internal static class CalendarOffset
{
    /// <summary>The months to add. An Afghan century month counts from 1300, so a date with its whole year is 600 years lower.</summary>
    public static int Of(SurveyCalendar calendar, int interview = 0) =>
        calendar switch
        {
            SurveyCalendar.Ethiopian => 92,
            SurveyCalendar.Nepali => -681,
            SurveyCalendar.Nepali1996 => 519,
            SurveyCalendar.Afghan => interview < Months.Of(1500, 1) ? 255 + (600 * 12) : 255,
            _ => 0,
        };

}
