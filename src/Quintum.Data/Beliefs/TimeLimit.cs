namespace Quintum.Data;

/// <summary>
/// Finds a limit on how far back births are listed, from the dates alone: before it women spent many years at ages 20 to 39, and had next to
/// none of the births that their later rate would give.
/// </summary>
internal static class TimeLimit
{
    private const int FromAge = 20 * 12;
    private const int ToAge = 40 * 12;
    private const int FewestWomen = 50;
    private const int FewestMonths = 200 * 12;
    private const double FewestExpected = 20;

    /// <summary>This many women settle the question, however large the file.</summary>
    private const int MostLookedAt = 20_000;

    public static Truncation? Find(Histories women, Omission[] omitted)
    {
        int[] some = [.. Usable(women, omitted, step: 1 + (women.Count / MostLookedAt))];
        if (some.Length < FewestWomen)
            return null;
        var births = BirthsOf(women, some);
        if (births.Count == 0)
            return MonthsBefore(women, some, 0) >= FewestMonths ? new Truncation(0, null, "no birth is listed") : null;

        // Some surveys list her last birth whenever it was, which hides the limit on the others.
        var earlier = births.FindAll(birth => !birth.IsLast);
        int edge = Edge(births, birth => birth.MonthsAgo);
        int edgeOfEarlier = earlier.Count == 0 ? edge : Edge(earlier, birth => birth.MonthsAgo);
        bool isCliff = IsCliff(women, some, births, edge);
        if ((!isCliff || edgeOfEarlier < edge - 12) && IsCliff(women, some, earlier, edgeOfEarlier))
            return Through(women, omitted, birth => !birth.IsLast, "next to no older birth is listed, unless it was a woman's last");
        return isCliff ? Through(women, omitted, birth => true, "next to no older birth is listed, though many women are older") : null;
    }

    /// <summary>The limit that some of the births show; null if there are none.</summary>
    public static Truncation? Through(Histories women, Omission[] omitted, Predicate<ListedBirth> counts, string evidence)
    {
        var births = BirthsOf(women, Usable(women, omitted, step: 1)).FindAll(counts);
        if (births.Count == 0)
            return null;
        int monthsBack = Edge(births, birth => birth.MonthsAgo);
        int since = -Edge(births, birth => -birth.Month);

        // The limit is either an age or a date. The one that women of several months of interview reach is the true one; else both hold.
        bool SeveralReach(Predicate<ListedBirth> limit) => births.FindAll(limit).DistinctBy(birth => birth.Interview).Skip(1).Any();
        bool isAge = SeveralReach(birth => birth.MonthsAgo == monthsBack) && !births.Exists(birth => birth.MonthsAgo == monthsBack + 1);
        bool isDate = SeveralReach(birth => birth.Month == since) && !births.Exists(birth => birth.Month == since - 1);
        return new Truncation(isDate && !isAge ? null : monthsBack, isAge && !isDate ? null : since, evidence);
    }

    /// <summary>The furthest month back at which births are still dense, so that stray dates beyond it do not count.</summary>
    private static int Edge(List<ListedBirth> births, Func<ListedBirth, int> monthsBack)
    {
        var counts = births.CountBy(monthsBack).ToDictionary();
        double MeanUpTo(int month, int months) => Enumerable.Range(month - months + 1, months).Average(each => counts.GetValueOrDefault(each));
        double usual = counts.Keys.Max(month => MeanUpTo(month, 12));
        return counts.Keys.Where(month => counts[month] >= 0.1 * usual && MeanUpTo(month, 6) >= 0.25 * usual).Max();
    }

    private static IEnumerable<int> Usable(Histories women, Omission[] omitted, int step)
    {
        for (int woman = 0; woman < women.Count; woman += step)
        {
            bool isDated = Months.IsDate(women.Born[woman]) && Months.IsDate(women.Interview[woman]);
            if (omitted[woman] == Omission.None && isDated && (long)women.Interview[woman] - women.Born[woman] is > 0 and < 110 * 12)
                yield return woman;
        }
    }

    private static List<ListedBirth> BirthsOf(Histories women, IEnumerable<int> some)
    {
        List<ListedBirth> births = [];
        foreach (int woman in some)
        {
            int last = int.MinValue;
            foreach (int month in women.Births(woman))
                last = Math.Max(last, month);
            foreach (int month in women.Births(woman))
            {
                if (month > women.Born[woman] && month <= women.Interview[woman])
                    births.Add(new ListedBirth(month, women.Interview[woman], month - women.Born[woman], month == last));
            }
        }
        return births;
    }

    private static bool IsCliff(Histories women, int[] some, List<ListedBirth> births, int monthsBack)
    {
        double before = MonthsBefore(women, some, monthsBack + 1);
        double since = MonthsBefore(women, some, 0) - before;
        int birthsBefore = 0;
        int birthsSince = 0;
        foreach (var birth in births)
        {
            if (birth.MothersAge is < FromAge or >= ToAge)
                continue;
            if (birth.MonthsAgo > monthsBack)
                birthsBefore++;
            else
                birthsSince++;
        }
        double expected = birthsSince * before / since;
        return before >= FewestMonths && expected >= FewestExpected && birthsBefore <= 0.1 * expected;
    }

    /// <summary>The woman-months at ages 20 to 39 that lie more than some months before the interview.</summary>
    private static double MonthsBefore(Histories women, int[] some, int monthsBack)
    {
        double months = 0;
        foreach (int woman in some)
            months += Math.Clamp(women.Interview[woman] - monthsBack - women.Born[woman], FromAge, ToAge) - FromAge;
        return months;
    }
}

/// <summary>A birth with a possible date, in century months; the mother's age is in months too.</summary>
internal readonly record struct ListedBirth(int Month, int Interview, int MothersAge, bool IsLast)
{
    public int MonthsAgo => Interview - Month;
}
