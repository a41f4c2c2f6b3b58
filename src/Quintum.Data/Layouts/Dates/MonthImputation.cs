namespace Quintum.Data.Layouts;

/// <summary>
/// Fills in unknown months by a seeded random draw within their year, keeping the order of events and nine months between deliveries. A
/// child without a month is taken to be the twin of any other born in that year. A union is put no later than a first birth in its year.
/// </summary>
internal sealed class MonthImputation(Histories women)
{
    private const int Seed = 1;
    private const int Pregnancy = 9;
    private int _interviews;
    private int _ownBirths;
    private int _unions;
    private int _births;
    private int _twins;

    /// <summary>Fills in every woman's months, and says what was filled.</summary>
    public IEnumerable<string> Fill(Omission[] omitted)
    {
        for (int woman = 0; woman < women.Count; woman++)
        {
            if (!Fill(woman) && omitted[woman] == Omission.None)
                omitted[woman] = Omission.NoMonthFits;
        }

        (int Count, string Of)[] filled =
        [
            (_births, "child's birth"),
            (_ownBirths, "woman's birth"),
            (_unions, "union"),
            (_interviews, "interview"),
        ];
        string counts = string.Join(", ", filled.Where(kind => kind.Count > 0).Select(kind => Invariant($"{kind.Of} {kind.Count:N0}")));
        yield return $"Imputed {Wording.Count(filled.Sum(kind => kind.Count), "month")} at random within the known year ({counts}). "
            + "Intervals from such dates are blurred, and the sampling errors leave that out.";
        if (_twins > 0)
            yield return $"Took {Wording.Count(_twins, "child", "children")} with an imputed month for the twin of another of that year.";
        if (_interviews > 0)
            yield return "Imputed interviews are spread over their whole year; `Interview` YYYY-MM gives the month of the fieldwork.";
    }

    private static int First(int date) => BareYear.Is(date) ? Months.Of(BareYear.Year(date), 1) : date;

    private static int Last(int date) => BareYear.Is(date) ? Months.Of(BareYear.Year(date), 12) : date;

    private static int Between(int first, int last, Draws draws) => first + (int)(draws.Uniform() * (last - first + 1));

    /// <summary>Fills in one woman's months. Returns false if no months can satisfy the constraints.</summary>
    private bool Fill(int woman)
    {
        var births = women.BirthMonth.AsSpan(women.FirstBirth[woman]..women.FirstBirth[woman + 1]);
        int married = women.Married?[woman] ?? Months.None;
        if (!BareYear.Any(births) && !BareYear.Any([married, women.Born[woman], women.Interview[woman]]))
            return true;

        var draws = new Draws(Seed, woman);
        if (BareYear.Is(women.Born[woman]))
        {
            women.Born[woman] = Between(First(women.Born[woman]), Last(women.Born[woman]), draws);
            _ownBirths++;
        }
        int[] dated = [.. births.ToArray().Where(Months.IsDate)];
        if (BareYear.Is(women.Interview[woman]))
        {
            women.Interview[woman] = DrawInterview(women.Interview[woman], dated, married, draws);
            _interviews++;
        }

        int end = Months.IsDate(women.Interview[woman]) ? women.Interview[woman] : int.MaxValue;
        bool fits = FillBirths(births, dated, married, end, draws);
        if (BareYear.Is(married))
        {
            int[] notBefore = [Last(married), end, .. births.ToArray().Where(Months.IsDate)];
            women.Married![woman] = Between(First(married), notBefore.Where(month => month >= First(married)).Min(), draws);
            _unions++;
        }
        return fits;
    }

    private static int DrawInterview(int interview, int[] births, int married, Draws draws)
    {
        int[] events = [.. births.Append(married).Where(Months.IsDate).Where(date => BareYear.Year(date) == BareYear.Year(interview))];
        int first = events.Select(First).Append(First(interview)).Max();
        int drawn = Between(first, Last(interview), draws);

        // The later the interview, the likelier it is that a birth of that year came before it.
        bool hasBirthThatYear = births.Contains(interview);
        return hasBirthThatYear ? Math.Max(drawn, Between(first, Last(interview), draws)) : drawn;
    }

    private bool FillBirths(Span<int> births, int[] dated, int married, int end, Draws draws)
    {
        int[] deliveries = [.. dated.Where(date => !BareYear.Is(date) || !HasMonthInYear(dated, date)).Distinct().OrderBy(First)];
        var latest = new int[deliveries.Length];
        for (int i = deliveries.Length - 1; i >= 0; i--)
        {
            int limit = i == deliveries.Length - 1 ? Math.Max(end, First(deliveries[i])) : latest[i + 1] - Pregnancy;
            latest[i] = BareYear.Is(deliveries[i]) ? Math.Min(Last(deliveries[i]), limit) : deliveries[i];
        }

        bool fits = true;
        for (int i = 0; i < deliveries.Length; i++)
        {
            if (!BareYear.Is(deliveries[i]))
                continue;
            int earliest = i == 0 ? First(deliveries[i]) : Math.Max(First(deliveries[i]), deliveries[i - 1] + Pregnancy);
            if (i == 0 && !BareYear.Is(married) && married > earliest && married <= latest[i])
                earliest = married;
            fits &= earliest <= latest[i];
            deliveries[i] = earliest <= latest[i] ? Between(earliest, latest[i], draws) : First(deliveries[i]);
        }

        _twins += dated.Count(BareYear.Is) - dated.Where(date => BareYear.Is(date) && !HasMonthInYear(dated, date)).Distinct().Count();
        foreach (ref int birth in births)
        {
            if (!BareYear.Is(birth))
                continue;
            int year = BareYear.Year(birth);
            birth = Array.Find(deliveries, month => Months.Year(month) == year);
            _births++;
        }
        return fits;
    }

    private static bool HasMonthInYear(int[] dates, int monthless) =>
        Array.Exists(dates, date => !BareYear.Is(date) && Months.Year(date) == BareYear.Year(monthless));
}
