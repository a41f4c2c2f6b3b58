namespace Quintum.Data.Layouts;

/// <summary>How far the century months of other calendars lie from Gregorian ones.</summary>
internal static class CalendarOffset
{
    /// <summary>
    /// The months to add to get a Gregorian century month. Afghan century months count from the year 1300, so an Afghan date that was
    /// written with its full year comes out 600 years too low; the month of interview shows which is the case.
    /// </summary>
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
