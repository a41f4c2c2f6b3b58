namespace Quintum.Validation;

/// <summary>
/// The truth for a trend: a life table with its own rate for every age, parity and duration. It shares no code and no form with the model.
/// </summary>
internal static class FullLifeTable
{
    private const int First = 10 * 12;
    private const int End = 50 * 12;
    private const int Parities = 25;
    private const int Longest = 240;

    /// <summary>The share of a cohort that would reach each parity at the rates of some years.</summary>
    public static double[] SharesReaching(IReadOnlyList<Woman> women, YearRange years)
    {
        var (births, months) = Count(women, years);
        double[,] cohort = new double[Parities + 1, Longest + 1];
        var reaching = new double[Parities + 1];
        cohort[0, Longest] = reaching[0] = 1;
        for (int age = First; age < End; age++)
        {
            var next = new double[Parities + 1, Longest + 1];
            for (int parity = 0; parity < Parities; parity++)
            {
                for (int duration = 0; duration <= Longest; duration++)
                {
                    int cell = CellOf(age, parity, duration);
                    double born = months[cell] > 0 ? cohort[parity, duration] * births[cell] / months[cell] : 0;
                    next[parity, Math.Min(Longest, duration + 1)] += cohort[parity, duration] - born;
                    next[parity + 1, 1] += born;
                    reaching[parity + 1] += born;
                }
            }
            cohort = next;
        }
        return reaching;
    }

    private static (double[] Births, double[] Months) Count(IReadOnlyList<Woman> women, YearRange years)
    {
        double[] births = new double[CellOf(End, 0, 0)];
        double[] months = new double[births.Length];
        foreach (var woman in women)
        {
            int born = woman.Born.CenturyMonth;
            int parity = 0;
            int[] deliveries = [.. woman.Children.Select(child => child.Born.CenturyMonth).Distinct()];
            for (int month = Math.Max(years.FirstMonth, born + First); month <= years.LastMonth && month < born + End; month++)
            {
                while (parity < deliveries.Length && deliveries[parity] < month)
                    parity++;
                int cell = CellOf(month - born, parity, parity == 0 ? Longest : month - deliveries[parity - 1]);
                months[cell] += woman.Weight;
                births[cell] += parity < deliveries.Length && deliveries[parity] == month ? woman.Weight : 0;
            }
        }
        return (births, months);
    }

    /// <summary>Single years of age, parities to 12, and quarters of duration.</summary>
    private static int CellOf(int age, int parity, int duration) =>
        (((age / 12 * 13) + Math.Min(12, parity)) * ((Longest / 3) + 1)) + (Math.Min(Longest, duration) / 3);
}
