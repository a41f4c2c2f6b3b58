namespace Quintum.Data.Beliefs;

/// <summary>
/// Detects from the dates alone that a survey lists only the births of recent years. The sign is that, before some point, women spent many
/// years at ages 20 to 39 but had almost none of the births that their later rate would predict.
/// </summary>
internal static class TruncationLimit
{
    private const int FromAge = 20 * 12;
    private const int ToAge = 40 * 12;
    private const int OldestAge = 110 * 12;
    private const int FewestWomen = 50;
    private const int FewestMonths = 200 * 12;
    private const double FewestExpected = 20;

    /// <summary>This many women settle the question, however large the file.</summary>
    private const int MostLookedAt = 20_000;

    public static Truncation? Find(Histories women, Omission[] omitted)
    {
        var womenByAge = new int[OldestAge];
        var all = new BirthsByAge();
        var earlier = new BirthsByAge();
        foreach (int woman in Usable(women, omitted, step: 1 + (women.Count / MostLookedAt)))
        {
            womenByAge[women.Interview[woman] - women.Born[woman]]++;
            all.Add(women, woman, withLast: true);
            earlier.Add(women, woman, withLast: false);
        }
        if (womenByAge.Sum() < FewestWomen)
            return null;
        if (Edge(all.Counts) is not { } edge)
            return MonthsBefore(womenByAge, 0) >= FewestMonths ? new Truncation(0, null, "no birth is listed") : null;

        // Some surveys list her last birth whenever it was, which hides the limit on the others.
        bool isSharpDrop = IsSharpDrop(womenByAge, all, edge);
        if (Edge(earlier.Counts) is { } nearer && (!isSharpDrop || nearer < edge - 12) && IsSharpDrop(womenByAge, earlier, nearer))
            return Through(women, omitted, withLast: false, "next to no older birth is listed, unless it was a woman's last");
        return isSharpDrop
            ? Through(women, omitted, withLast: true, "next to no older birth is listed, though many women are older")
            : null;
    }

    /// <summary>Locates the limit, once it is known that there is one; null if there are no births.</summary>
    public static Truncation? Through(Histories women, Omission[] omitted, bool withLast, string evidence)
    {
        List<(int Month, int Interview)> births = [];
        foreach (int woman in Usable(women, omitted, step: 1))
        {
            int end = EndOfCounted(women, woman, withLast);
            foreach (int month in women.Births(woman))
            {
                if (month > women.Born[woman] && month < end)
                    births.Add((month, women.Interview[woman]));
            }
        }
        if (births.Count == 0)
            return null;

        int latest = births.Max(birth => birth.Month);
        var (monthsBack, isAge) = LimitOf(births, birth => birth.Interview - birth.Month);
        var (beforeLatest, isDate) = LimitOf(births, birth => latest - birth.Month);
        return new Truncation(isDate && !isAge ? null : monthsBack, isAge && !isDate ? null : latest - beforeLatest, evidence);
    }

    /// <summary>
    /// The limit on one scale, months before the interview or calendar months, and whether it is sharp there. It is sharp on the scale that
    /// the survey used: births reach it for several months of interview, and none lies just beyond it.
    /// </summary>
    private static (int Limit, bool IsSharp) LimitOf(List<(int Month, int Interview)> births, Func<(int Month, int Interview), int> back)
    {
        var counts = new int[OldestAge + 1];
        foreach (var birth in births)
            counts[Math.Min(back(birth), OldestAge - 1)]++;
        int limit = Edge(counts)!.Value;
        bool severalReach = births.Where(birth => back(birth) == limit).DistinctBy(birth => birth.Interview).Skip(1).Any();
        return (limit, severalReach && counts[limit + 1] == 0);
    }

    /// <summary>The furthest month back at which births are still dense, so that stray dates beyond it do not count.</summary>
    private static int? Edge(int[] births)
    {
        double MeanUpTo(int month, int months)
        {
            int sum = 0;
            for (int each = Math.Max(0, month - months + 1); each <= month; each++)
                sum += births[each];
            return (double)sum / months;
        }

        int furthest = births.AsSpan().LastIndexOfAnyExcept(0);
        double usual = 0;
        for (int month = 0; month <= furthest; month++)
            usual = Math.Max(usual, MeanUpTo(month, 12));
        for (int month = furthest; month >= 0; month--)
        {
            if (births[month] >= 0.1 * usual && MeanUpTo(month, 6) >= 0.25 * usual)
                return month;
        }
        return null;
    }

    private static IEnumerable<int> Usable(Histories women, Omission[] omitted, int step)
    {
        for (int woman = 0; woman < women.Count; woman += step)
        {
            bool isDated = Months.IsDate(women.Born[woman]) && Months.IsDate(women.Interview[woman]);
            if (omitted[woman] == Omission.None && isDated && (long)women.Interview[woman] - women.Born[woman] is > 0 and < OldestAge)
                yield return woman;
        }
    }

    /// <summary>The first month whose births do not count: the one after her interview, or that of her last birth.</summary>
    private static int EndOfCounted(Histories women, int woman, bool withLast)
    {
        int end = women.Interview[woman] + 1;
        if (withLast)
            return end;
        int last = int.MinValue;
        foreach (int month in women.Births(woman))
            last = Math.Max(last, month);
        return Math.Min(end, last);
    }

    /// <summary>
    /// Whether the births before a point are at most a tenth of those expected from the rate since, with enough exposure to tell.
    /// </summary>
    private static bool IsSharpDrop(int[] womenByAge, BirthsByAge births, int monthsBack)
    {
        double before = MonthsBefore(womenByAge, monthsBack + 1);
        double since = MonthsBefore(womenByAge, 0) - before;
        double expected = births.AtPrimeAges[..(monthsBack + 1)].Sum() * before / since;
        return before >= FewestMonths && expected >= FewestExpected && births.AtPrimeAges[(monthsBack + 1)..].Sum() <= 0.1 * expected;
    }

    /// <summary>The woman-months at ages 20 to 39 that lie more than some months before the interview.</summary>
    private static double MonthsBefore(int[] womenByAge, int monthsBack)
    {
        double months = 0;
        for (int age = 0; age < womenByAge.Length; age++)
            months += (double)womenByAge[age] * (Math.Clamp(age - monthsBack, FromAge, ToAge) - FromAge);
        return months;
    }

    /// <summary>Births by the months from them to the interview: all, and those to mothers of 20 to 39.</summary>
    private sealed class BirthsByAge
    {
        public int[] Counts { get; } = new int[OldestAge];

        public int[] AtPrimeAges { get; } = new int[OldestAge];

        public void Add(Histories women, int woman, bool withLast)
        {
            int end = EndOfCounted(women, woman, withLast);
            foreach (int month in women.Births(woman))
            {
                if (month <= women.Born[woman] || month >= end)
                    continue;
                Counts[women.Interview[woman] - month]++;
                AtPrimeAges[women.Interview[woman] - month] += month - women.Born[woman] is >= FromAge and < ToAge ? 1 : 0;
            }
        }
    }
}
