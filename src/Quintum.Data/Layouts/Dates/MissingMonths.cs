namespace Quintum.Data.Layouts;

/// <summary>
/// Deals with dates that have only a year. Their months are imputed if the user asks; otherwise the dates count as unknown.
/// </summary>
internal static class MissingMonths
{
    private const double MostUnions = 0.05;

    public static void Resolve(string file, Histories women, Omission[] omitted, ReadOptions options, List<string> notes)
    {
        int[][] dates = [women.Born, women.Interview, women.BirthMonth, women.Married ?? []];
        if (!dates.Any(months => BareYear.Any(months)))
        {
            if (options.ImputeMonths)
                notes.Add("No date lacks its month, so none was imputed.");
            return;
        }
        if (options.ImputeMonths)
        {
            notes.AddRange(new MonthImputation(women).Fill(omitted));
            return;
        }

        for (int woman = 0; woman < women.Count; woman++)
        {
            bool lacksMonth = BareYear.Any([women.Born[woman], women.Interview[woman]]) || BareYear.Any(women.Births(woman));
            if (lacksMonth && omitted[woman] == Omission.None)
                omitted[woman] = Omission.NoMonth;
        }
        int unions = Enumerable
            .Range(0, women.Married?.Length ?? 0)
            .Count(w => omitted[w] == Omission.None && BareYear.Is(women.Married![w]));
        if (unions > MostUnions * women.Count && !options.AllowInvalid)
        {
            throw new BadDataException(
                $"{file}: for {Wording.Women(unions)} the date of first union lacks its month, and leaving them out would bias B-M. "
                    + "`ImputeMonths` fills the months in; `Map` married=none does without unions."
            );
        }
        if (unions > 0 || omitted.Contains(Omission.NoMonth))
            notes.Add("Dates with a year but no month count as unknown; `ImputeMonths` fills the months in.");

        foreach (int[] months in dates)
        {
            foreach (ref int month in months.AsSpan())
                month = BareYear.Is(month) ? Months.Unknown : month;
        }
    }
}
