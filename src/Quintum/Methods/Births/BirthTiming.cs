using System.Runtime.CompilerServices;
using Quintum.Data;

namespace Quintum.Methods;

/// <summary>
/// Finds the births of a period and the intervals before them. Uses months computed from exact days where the survey has them, as DHS
/// reports do, and otherwise differences of century month codes.
/// </summary>
internal sealed class BirthTiming(Histories women, Period period)
{
    private readonly int _slack = women.Exact is null ? 0 : ExactMonths.MostDifference;

    /// <summary>No birth of a woman before this month can be in the period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EarliestMonth(int woman) => period.Years?.FirstMonth ?? women.Interview[woman] - period.Window!.Value + 1 - _slack;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsInPeriod(int woman, int birth)
    {
        int month = women.BirthMonth[birth];
        if (period.Years is { } years)
            return month >= years.FirstMonth && month <= years.LastMonth;
        return (ExactAge(woman, birth) ?? women.Interview[woman] - month) < period.Window;
    }

    /// <summary>The index of the first child of the delivery that includes this birth; they differ only for twins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstOfDelivery(int woman, int birth)
    {
        while (birth > women.FirstBirth[woman] && women.BirthMonth[birth - 1] == women.BirthMonth[birth])
            birth--;
        return birth;
    }

    /// <summary>The months since the previous delivery; null for the woman's first delivery.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int? Interval(int woman, int birth)
    {
        int first = FirstOfDelivery(woman, birth);
        if (first == women.FirstBirth[woman])
            return null;
        return ExactInterval(woman, first) ?? women.BirthMonth[first] - women.BirthMonth[first - 1];
    }

    /// <summary>Notes on how each survey's months were counted, and on how many births lack a usable day-exact value.</summary>
    public IEnumerable<string> Notes(IReadOnlyList<SurveyRound> rounds, int[] selected)
    {
        foreach (var alike in rounds.GroupBy(round => period.Years is null ? round.ExactMonths : round.ExactMonths with { Age = null }))
        {
            string surveys = alike.Count() == rounds.Count ? "" : $"{Wording.List(alike.Select(round => round.Name), 40)}: ";
            yield return surveys + Describe(alike.Key);
            if (alike.Key == default)
                continue;
            var womenOfRounds = selected.Where(woman => alike.Any(round => woman >= round.FirstWoman && woman < round.EndOfWomen));
            var (ages, intervals) = CountInexact(womenOfRounds);
            foreach (var (column, count) in new[] { (alike.Key.Age, ages), (alike.Key.Interval, intervals) })
            {
                if (column is not null && count > 0)
                    yield return $"{surveys}Century months stand in for {column} for {Wording.Count(count, "birth")} of the period, "
                        + "where it is missing or does not fit the dates.";
            }
        }
    }

    private static string Describe(ExactMonthNames columns) =>
        columns switch
        {
            (null, null) => "The intervals before births are differences of century months.",
            (null, var interval) => $"The intervals before births are from {interval}, which is exact to the day; century months place "
                + "the births in the period.",
            (var age, null) => $"The intervals before births are differences of century months; {age}, which is exact to the day, places "
                + "the births in the period.",
            var (age, interval) => $"The intervals before births are from {interval}, and {age} places the births in the period. Both are "
                + "exact to the day, as in DHS reports.",
        };

    private (int Ages, int Intervals) CountInexact(IEnumerable<int> selected)
    {
        int ages = 0;
        int intervals = 0;
        foreach (int woman in selected)
        {
            for (int birth = women.FirstBirth[woman]; birth < women.FirstBirth[woman + 1]; birth++)
            {
                if (!IsInPeriod(woman, birth))
                    continue;
                int first = FirstOfDelivery(woman, birth);
                ages += ExactAge(woman, birth) is null ? 1 : 0;
                intervals += first > women.FirstBirth[woman] && ExactInterval(woman, first) is null ? 1 : 0;
            }
        }
        return (ages, intervals);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int? ExactAge(int woman, int birth) => women.Exact?[birth].Age(women.Interview[woman] - women.BirthMonth[birth]);

    /// <summary>The day-exact interval before a delivery, taken from whichever of its children has one.</summary>
    private int? ExactInterval(int woman, int firstOfDelivery)
    {
        if (women.Exact is not { } exact)
            return null;
        int month = women.BirthMonth[firstOfDelivery];
        for (int twin = firstOfDelivery; twin < women.FirstBirth[woman + 1] && women.BirthMonth[twin] == month; twin++)
        {
            if (exact[twin].Interval(month - women.BirthMonth[firstOfDelivery - 1]) is { } months)
                return months;
        }
        return null;
    }
}
