namespace Quintum.Data;

/// <summary>Converts the months of DHS files that count in a national calendar.</summary>
internal static class Calendars
{
    /// <summary>The calendar for a value of v000, such as ET7.</summary>
    public static SurveyCalendar Of(string? country) =>
        country?.ToUpperInvariant() switch
        {
            ['E', 'T', ..] => SurveyCalendar.Ethiopian,
            ['N', 'P', '3', ..] => SurveyCalendar.Nepali1996,
            ['N', 'P', ..] => SurveyCalendar.Nepali,
            ['A', 'F', ..] => SurveyCalendar.Afghan,
            _ => SurveyCalendar.Gregorian,
        };

    public static void Convert(Histories women, SurveyCalendar calendar, List<string> notes)
    {
        var (name, shift) = calendar switch
        {
            SurveyCalendar.Ethiopian => ("Ethiopian", 92),
            SurveyCalendar.Nepali => ("Nepali", -681),
            SurveyCalendar.Nepali1996 => ("Nepali", 519),
            SurveyCalendar.Afghan => ("Afghan", 255),
            _ => ("", 0),
        };
        if (shift == 0)
            return;
        foreach (int[] dates in new[] { women.Born, women.Interview, women.Married ?? [], women.BirthMonth })
        {
            foreach (ref int month in dates.AsSpan())
                month += Months.IsDate(month) ? shift : 0;
        }
        notes.Add(
            Invariant(
                $"Dates were converted from the {name} calendar ({shift:+0;-0} months{(calendar == SurveyCalendar.Afghan ? ", right to within a month" : "")}); --calendar overrides that."
            )
        );
    }
}
