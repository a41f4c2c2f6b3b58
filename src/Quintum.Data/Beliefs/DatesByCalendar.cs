using Quintum.Data.Codes;
using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Beliefs;

/// <summary>
/// Chooses the columns that hold a survey's dates, where the programme has a set of them for each calendar, as IPUMS DHS has.
/// </summary>
internal static class DatesByCalendar
{
    private static readonly Role[] Dates = [Role.Interview, Role.Born, Role.Married, Role.Birth];

    /// <summary>The columns of some roles in every calendar. All must be read before one calendar can be chosen.</summary>
    public static IEnumerable<string> Columns(SurveyRoles roles, params Role[] wanted) =>
        from version in roles.Programme.CalendarVersions
        from role in wanted
        from slot in SlotsOf(version, role, roles)
        from name in slot
        select name;

    /// <summary>The roles for the calendar in which a survey has the most dates. In a tie the first calendar wins.</summary>
    public static SurveyRoles Choose(SurveyRoles roles)
    {
        SurveyProgramme[] present =
        [
            .. roles.Programme.CalendarVersions.Where(version => Dates.Any(role => SlotsOf(version, role, roles).Length > 0)),
        ];
        if (present.Length < 2)
            return roles;
        var chosen = present.MaxBy(version => Dates.Sum(role => CountDates(version, role, roles)))!;
        foreach (var role in roles.Map.HasFixedInterview ? [Role.Born] : new[] { Role.Interview, Role.Born })
        {
            if (SlotsOf(chosen, role, roles).Length == 0)
                throw new BadDataException(
                    $"{roles.Women.File.Name}: it lacks {chosen.Candidates(role, roles.Women, roles.Map).First()}, which this survey needs "
                        + $"beside its other dates. Add that column, or name another with `Map` {role.Name()}=COLUMN."
                );
        }
        return chosen == roles.Programme ? roles : new SurveyRoles(chosen, roles.Map, roles.Women, roles.Births);
    }

    /// <summary>
    /// The calendar that the names of the date columns imply, with the evidence; null if it is the Gregorian or they imply none.
    /// </summary>
    public static (SurveyCalendar Calendar, string Evidence)? CalendarByNames(SurveyRoles roles)
    {
        var named = Dates
            .Where(roles.Has)
            .Select(role => (Column: roles[role][0], Calendar: roles.Programme.CalendarOfColumn(roles[role][0])))
            .Where(date => date.Calendar is not null)
            .DistinctBy(date => date.Calendar)
            .ToArray();
        if (named is [var one, var other, ..])
            throw new BadDataException(
                $"{roles.Women.File.Name}: {one.Column} is in the {one.Calendar} calendar, but {other.Column} in the {other.Calendar}. "
                    + "Name columns of one calendar for interview, born, married and birth with `Map`."
            );
        return named is [(var column, { } calendar and not SurveyCalendar.Gregorian)]
            ? (calendar, $"{column} is named for the {calendar} calendar")
            : null;
    }

    /// <summary>The columns of a role's first candidate that the file has: one entry, or one for each child.</summary>
    private static string[][] SlotsOf(SurveyProgramme version, Role role, SurveyRoles roles)
    {
        var names = role.IsOfChild() ? roles.Children : roles.Women;
        return version
                .Candidates(role, roles.Women, roles.Map)
                .Select(spec => names.HasAll(spec) ? [names.Spellings(spec)] : names.Numbered(spec))
                .FirstOrDefault(slots => slots.Length > 0)
            ?? [];
    }

    /// <summary>The cells of a role's first column that are neither empty nor a code such as "not in universe".</summary>
    private static int CountDates(SurveyProgramme version, Role role, SurveyRoles roles)
    {
        if (SlotsOf(version, role, roles) is not [[var name, ..], ..])
            return 0;

        // A column that the user named counts only for its own calendar, so that the other dates are taken from that calendar too.
        string? own = version.Candidates(role, roles.Women, RoleMap.Empty).FirstOrDefault()?.Replace('*', '1');
        if (version.CalendarOfColumn(name) is { } calendar && calendar != version.CalendarOfColumn(own ?? ""))
            return 0;
        var column = (role.IsOfChild() ? roles.Children : roles.Women).Numbers(name);
        return column.Numbers().Count(date => date is > 0 and < DateConventions.CenturyMonthLimit);
    }
}
