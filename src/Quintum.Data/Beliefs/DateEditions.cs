namespace Quintum.Data;

/// <summary>Decides which columns hold a survey's dates, in a programme that has a set of them for each calendar.</summary>
internal static class DateEditions
{
    private static readonly Role[] Dates = [Role.Interview, Role.Born, Role.Married, Role.Birth];

    /// <summary>The columns of some roles in every edition, which must all be read before one can be chosen.</summary>
    public static IEnumerable<string> Columns(SurveyRoles roles, params Role[] wanted) =>
        from edition in roles.Programme.CalendarVersions
        from role in wanted
        from slot in SlotsOf(edition, role, roles)
        from name in slot
        select name;

    /// <summary>The roles under the edition whose dates one survey fills most; of those that it fills alike, the first.</summary>
    public static SurveyRoles Choose(SurveyRoles roles)
    {
        SurveyProgramme[] present =
        [
            .. roles.Programme.CalendarVersions.Where(edition => Dates.Any(role => SlotsOf(edition, role, roles).Length > 0)),
        ];
        if (present.Length < 2)
            return roles;
        var chosen = present.MaxBy(edition => Dates.Sum(role => CountDates(edition, role, roles)))!;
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

    /// <summary>The calendar that the names of the columns of dates show, with the evidence; null unless it is a country's own.</summary>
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
    private static string[][] SlotsOf(SurveyProgramme edition, Role role, SurveyRoles roles)
    {
        var names = role.IsOfChild() ? roles.Children : roles.Women;
        return edition
                .Candidates(role, roles.Women, roles.Map)
                .Select(spec => names.HasAll(spec) ? [names.Spellings(spec)] : names.Numbered(spec))
                .FirstOrDefault(slots => slots.Length > 0)
            ?? [];
    }

    /// <summary>The cells of a role's first column that are neither empty nor a code such as "not in universe".</summary>
    private static int CountDates(SurveyProgramme edition, Role role, SurveyRoles roles)
    {
        if (SlotsOf(edition, role, roles) is not [[var name, ..], ..])
            return 0;

        // A column that the user names counts for its own calendar's edition, so that the other dates follow it.
        string? own = edition.Candidates(role, roles.Women, RoleMap.Empty).FirstOrDefault()?.Replace('*', '1');
        if (edition.CalendarOfColumn(name) is { } calendar && calendar != edition.CalendarOfColumn(own ?? ""))
            return 0;
        var column = (role.IsOfChild() ? roles.Children : roles.Women).Numbers(name);
        return column.Numbers().Count(date => date is > 0 and < DateConventions.CenturyMonthLimit);
    }
}
