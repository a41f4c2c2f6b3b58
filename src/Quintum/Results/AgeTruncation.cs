using Quintum.Data;

namespace Quintum.Results;

/// <summary>
/// A survey has no women above some age, so the further back a period lies, the younger its oldest women were. Older women are the
/// likeliest to stop having children, so without them the ratios are too high.
/// </summary>
internal static class AgeTruncation
{
    /// <summary>
    /// The note on a comparison of two periods when neither is flagged. Some bias exists even below the flag's threshold.
    /// </summary>
    public const string NoteOnAnyChange =
        "The earlier period has fewer of the older women, which shows as some fall in fertility even where there was none. Check the "
        + "change with `TrendMethod.Model`.";

    /// <summary>Every estimate is flagged unless some woman had reached this age by the middle of the period.</summary>
    private const int AgeForAll = 40;

    /// <summary>The age required for the ratios from 3-4 on.</summary>
    private const int AgeForHighOrders = 45;

    public static bool AffectsAll(Period period, IReadOnlyList<Domain> domains) => !HasWomanAged(AgeForAll, period, domains);

    /// <summary>Whether the ratios from 3-4 on lack older women. That is never so in a period that reaches the interviews.</summary>
    public static bool AffectsHighOrders(Period period, Domain domain)
    {
        bool reachesInterviews = period.Years is { } years ? years.LastMonth >= StartOfLatestRound([domain]) - 1 : period.Back is null or 0;
        return !reachesInterviews && !HasWomanAged(AgeForHighOrders, period, [domain]);
    }

    /// <summary>A warning that recommends the trend model, if the whole sample's figures for a past period are flagged.</summary>
    public static string[] Notes(Method method, IEnumerable<Estimate> rows)
    {
        Estimate[] flagged = [.. rows.Where(row => row.Caveats.HasFlag(Caveats.AgeTruncated) && View.IsWhole(row))];
        string periods = Wording.List(flagged.Where(row => row.Earlier is null).Select(row => row.Period).OfType<string>().Distinct());
        if (periods.Length == 0)
            return [];
        string effect = method switch
        {
            Method.Rates or Method.FertilityTable => "totals are too low",
            Method.Births => "these are the births of the younger ones",
            _ => "high-order ratios and totals are too high",
        };
        string remedy = method switch
        {
            Method.Births => "",
            Method.Decomposition => " `Method` model corrects for that.",
            _ => " `TrendMethod.Model` corrects for that.",
        };
        string change = flagged.Any(row => row.Earlier is not null) ? ", and would pass for a change in fertility" : "";
        return [$"So far back as {periods} the sample lacks the older women, so {effect}{change}.{remedy}"];
    }

    private static int StartOfLatestRound(IReadOnlyList<Domain> domains) =>
        domains.SelectMany(domain => domain.Survey.Rounds).Max(round => round.FirstInterview);

    /// <summary>Whether any woman was this old at mid-period. Women of an earlier survey, interviewed before then, do not count.</summary>
    private static bool HasWomanAged(int age, Period period, IReadOnlyList<Domain> domains)
    {
        int latestStart = StartOfLatestRound(domains);
        foreach (var domain in domains)
        {
            var women = domain.Survey.Histories;
            foreach (int woman in domain.Women)
            {
                double middle = period.MiddleMonth(women.Interview[woman]);
                if (middle - women.Born[woman] >= age * 12 && women.Interview[woman] >= Math.Min(middle, latestStart))
                    return true;
            }
        }
        return false;
    }
}
