using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Programmes;

namespace Quintum.Data.Layouts;

/// <summary>The columns of one survey that give each child's age and interval in completed months, counted from the day of birth.</summary>
internal sealed class ExactMonthColumns
{
    private const int MostMonths = 1200;
    private readonly Column?[] _ages;
    private readonly Column?[] _intervals;

    private ExactMonthColumns(SurveyRoles roles, ExactMonthNames names)
    {
        Names = names;
        Column?[] Read(string? stem) =>
            [.. PerChild(roles, stem).Select(name => roles.Children.Has(name) ? roles.Children.Numbers(name) : null)];
        roles.Children.Fetch([.. PerChild(roles, names.Age), .. PerChild(roles, names.Interval)], []);
        _ages = Read(names.Age);
        _intervals = Read(names.Interval);
    }

    public ExactMonthNames Names { get; }

    /// <summary>
    /// Finds the columns; null if the survey has none. Older surveys have a column of intervals that is only a difference of century
    /// months, so it is used only if the ages are there too, or if the survey's code shows that days were asked.
    /// </summary>
    public static ExactMonthColumns? Find(SurveyRoles roles, string? code)
    {
        bool IsFilled(string stem) => PerChild(roles, stem).Where(roles.Children.Has).Any(name => !roles.Children.Get(name).IsEmpty);
        var (ages, intervals) = roles.Programme.ExactMonthColumns(roles.IsWide);
        string? age = ages.FirstOrDefault(IsFilled);
        if (age is null && !roles.Programme.DatesBirthsToTheDay(code ?? ""))
            return null;
        string? interval = intervals.FirstOrDefault(IsFilled);
        return (age ?? interval) is null ? null : new ExactMonthColumns(roles, new ExactMonthNames(age, interval));
    }

    /// <summary>The columns worth reading with the dates: none in a file without the ages.</summary>
    public static string[] Likely(SurveyRoles roles)
    {
        string[] Present(string[] stems) => [.. stems.SelectMany(stem => PerChild(roles, stem)).Where(roles.Children.Has)];
        var (ages, intervals) = roles.Programme.ExactMonthColumns(roles.IsWide);
        return Present(ages) is [_, ..] found ? [.. found, .. Present(intervals)] : [];
    }

    public ExactMonths At(int child, int row) => new(MonthsAt(_ages, child, row), MonthsAt(_intervals, child, row));

    private static int? MonthsAt(Column?[] columns, int child, int row) =>
        child < columns.Length && columns[child]?[row] is >= 0 and < MostMonths and var months ? (int)months : null;

    private static IEnumerable<string> PerChild(SurveyRoles roles, string? stem) =>
        stem is null ? []
        : roles.IsWide ? Enumerable.Range(1, roles.PerChild(Role.Birth).Length).Select(child => Invariant($"{stem}_{child}"))
        : [stem];
}
