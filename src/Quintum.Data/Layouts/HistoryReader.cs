using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Programmes;

namespace Quintum.Data.Layouts;

/// <summary>Reads the dates and weights of one survey into histories, as they stand in the file and before any is checked.</summary>
internal sealed class HistoryReader(SurveyRoles roles, ReadOptions options, string? surveyCode, SurveyCalendar calendar, List<string> notes)
{
    private readonly NamedColumns _names = roles.Women;

    public (Histories Women, Linkage Linkage, ExactMonthNames ExactMonths) Read()
    {
        SkipEmptyUnionDates();
        var conventions = new DateConventions(options.Dates, calendar, roles.Programme.NoEvent, notes);
        Column? Whole(Role role) => roles[role] is [var name] ? _names.Numbers(name) : null;
        conventions.CompareScales(Whole(Role.Interview), Whole(Role.Born));

        DateColumns? DatesOf(Role role) => roles.Has(role) ? new(role, _names, [roles[role]], conventions, options.AllowInvalid) : null;
        var interview = DatesOf(Role.Interview);
        var born = DatesOf(Role.Born)!;
        var married = DatesOf(Role.Married);
        var birthDates = new DateColumns(Role.Birth, roles.Children, roles.PerChild(Role.Birth), conventions, options.AllowInvalid);
        DateColumns[] all = [.. new[] { interview, born, married, birthDates }.OfType<DateColumns>()];
        int[] interviews = WithFixedInterview(interview?.ReadAll(), born.Rows);
        foreach (var dates in Months.IsDate(interviews.Max()) ? all : [])
            dates.LatestYear = Math.Max(100, BareYear.Year(interviews.Max()));

        var details = new ChildDetails(roles, surveyCode, options.SkipChildDetails, notes);
        var linkage = new Linkage(roles, birthDates, details, interviews.Length, options.AllowInvalid, notes);
        int[] PerWoman(int[] dates)
        {
            HistoryChecks.MarkDisagreeing(linkage, dates);
            return linkage.RowOfWoman is { } rows ? dates.Gather(rows) : dates;
        }

        var women = new Histories
        {
            Interview = PerWoman(interviews),
            Born = PerWoman(born.ReadAll()),
            Married = married is null ? null : PerWoman(married.ReadAll()),
            Weight = ReadWeights(linkage),
            FirstBirth = linkage.Births.FirstBirth,
            BirthMonth = linkage.Births.Month,
            Sex = linkage.Births.Sex,
            AgeAtDeath = linkage.Births.AgeAtDeath,
            Exact = linkage.Births.Exact,
            DeathNote = details.DeathNote,
        };
        if (options.Interview is not null)
            WarnOfLateInterview(women);
        if (all.Any(dates => dates.GuessedCentury))
            notes.Add($"Two-digit years were read as the latest year that is not after {born.LatestYear}.");
        return (women, linkage, details.Exact?.Names ?? default);
    }

    /// <summary>
    /// Fills in the user's month of interview where the file has no such column, an empty cell, or the same year without a month.
    /// </summary>
    private int[] WithFixedInterview(int[]? read, int rows)
    {
        if (options.Interview is not { } given)
            return read!;
        int month = given.CenturyMonth - CalendarOffset.Of(calendar);
        int[] interviews = read ?? [.. Enumerable.Repeat(Months.None, rows)];
        int filled = 0;
        foreach (ref int interview in interviews.AsSpan())
        {
            if (Months.IsDate(interview) && interview != BareYear.Of(Months.Year(month)))
                continue;
            interview = month;
            filled++;
        }
        notes.Add(
            filled == rows ? $"Every woman is taken to have been interviewed in {given}."
            : filled == 0 ? $"`Interview` is not used, since {string.Join(" + ", roles[Role.Interview])} dates every interview."
            : $"{Wording.Count(filled, "row has", "rows have")} no month of interview, and are given {given}."
        );
        return interviews;
    }

    /// <summary>Warns if the last months before the user's month of interview have no births, which suggests that it is too late.</summary>
    private void WarnOfLateInterview(Histories women)
    {
        int latest = women.BirthMonth.DefaultIfEmpty(Months.None).Max();
        if (!Months.IsDate(latest) || BareYear.Any(women.BirthMonth) || women.BirthMonth.Count(month => month > latest - 12) < 36)
            return;
        if (women.Interview.Max() - latest is >= 3 and int months)
            notes.Add($"No child was born in the last {months} months. If `Interview` is too late, all recent fertility is too low.");
    }

    /// <summary>Takes the date of first union from the first candidate column that is not empty.</summary>
    private void SkipEmptyUnionDates()
    {
        string[]? filled = roles.Choices(Role.Married).FirstOrDefault(columns => !_names.Get(columns[0]).IsEmpty);
        if (filled is null && roles[Role.Married] is [var empty, ..])
        {
            if (roles.Map[Role.Married] is not null)
                throw new BadDataException($"{_names.File.Name}, column '{empty}': it is empty, so it cannot be the date of union.");
            notes.Add($"The column {empty} is empty, so no column plays the role 'married'.");
        }
        roles.Choose(Role.Married, filled);
    }

    private double[] ReadWeights(Linkage linkage)
    {
        if (WeightColumn.Of(roles, notes) is not { } column)
            return [.. Enumerable.Repeat(1.0, linkage.Omitted.Length)];
        double[] weights = column.At(linkage.RowOfWoman);
        double scale = roles.Programme.WeightScale(column.Name);
        foreach (ref double weight in weights.AsSpan())
            weight /= scale;
        return weights;
    }
}
