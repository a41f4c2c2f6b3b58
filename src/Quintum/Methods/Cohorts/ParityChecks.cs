namespace Quintum;

/// <summary>The slips in a typed table of women by age and parity that would give plausible wrong ratios.</summary>
internal static class ParityChecks
{
    public static void RequireDistinctClasses(List<ParityEntry> entries)
    {
        if (
            entries
                .Where(entry => entry.Parity is not null)
                .GroupBy(entry => (entry.Age.First, entry.Parity!.Value.First))
                .FirstOrDefault(same => same.Count() > 1) is
            { } repeated
        )
        {
            var cell = repeated.ElementAt(1).Cell;
            throw cell.Row.Fault(
                cell.Column,
                $"this age and parity are already in row {repeated.First().Cell.Row.Line}. If the table has several populations, choose "
                    + "one with `Where`"
            );
        }
        var open = entries.Find(entry => entry.Parity is { Last: null });
        if (entries.Find(entry => entry.Age == open?.Age && entry.Parity?.First > open.Parity?.First) is { Cell: var beyond })
            throw beyond.Row.Fault(beyond.Column, $"this parity is already in the class {open!.Parity!.Value.First}+");

        // An unlabelled total would otherwise count as that many women without a stated parity.
        foreach (var ofAge in entries.GroupBy(entry => entry.Age).Where(ofAge => ofAge.Count() > 2))
        {
            double all = ofAge.Sum(entry => entry.Women);
            if (ofAge.FirstOrDefault(entry => entry.Parity is null && entry.Women > 0 && IsSum(entry)) is { Cell: var sum })
                throw sum.Row.Fault(sum.Column, "this looks like a total, but has no label. Write 'Total' as its parity");

            bool IsSum(ParityEntry entry) =>
                Math.Abs(all - (2 * entry.Women)) < 0.5 || Math.Abs(entries.Sum(other => other.Women) - (2 * entry.Women)) < 0.5;
        }
    }

    /// <summary>Read with a decimal point, 743.190 women would be fewer than 830.</summary>
    public static void RequireNoPointsForThousands(List<ParityEntry> entries)
    {
        ParityEntry[] fractions = [.. entries.Where(entry => !double.IsInteger(entry.Women))];
        if (fractions.Length < 3 || !entries.TrueForAll(entry => entry.Women < 1000 && double.IsInteger(Math.Round(entry.Women * 1000, 6))))
            return;

        // Among mothers, no parity has several times the women of the one below it.
        bool Leaps(ParityEntry whole) =>
            Array.Exists(fractions, below =>
                below.Age == whole.Age
                && below.Parity?.First > 0
                && below.Parity?.First + 1 == whole.Parity?.First
                && whole.Women > 3 * below.Women
            );
        var wholes = entries.FindAll(entry => entry.Women >= 10 && double.IsInteger(entry.Women));
        if (wholes.Count > fractions.Length / 4 || wholes.Exists(Leaps))
        {
            var cell = fractions[0].Cell;
            throw cell.Row.Fault(cell.Column, "the point seems to mark thousands. If so, read the table with `DecimalMark` comma");
        }
    }

    public static void RequireChildless(Table table, List<ParityEntry> entries)
    {
        if (!entries.Exists(entry => entry.Parity?.First == 0))
            throw new BadDataException($"{table.Name}: it has no parity 0, and ratios need all women. Add the childless.");
    }

    /// <summary>Whether the cells of every age add up to 100, or to 1.</summary>
    public static bool AreShares(List<ParityEntry> entries)
    {
        double[] sums = [.. entries.GroupBy(entry => entry.Age).Select(ofAge => ofAge.Sum(entry => entry.Women))];
        bool AreAll(double whole) => Array.TrueForAll(sums, sum => Math.Abs((sum / whole) - 1) <= 0.02);
        return AreAll(1) || (AreAll(100) && (sums.Length > 2 || entries.Exists(entry => !double.IsInteger(entry.Women))));
    }

    /// <summary>Null if each printed total is the sum of its cells, with or without those not stated, but for rounding.</summary>
    public static string? NoteOnTotals(List<ParityEntry> entries, List<(ClassLabel Age, ParityCell Cell, double Women)> totals)
    {
        foreach (var (age, cell, printed) in totals)
        {
            var ofAge = entries.FindAll(entry => entry.Age == age);
            double all = ofAge.Sum(entry => entry.Women);
            double stated = ofAge.Where(entry => entry.Parity is not null).Sum(entry => entry.Women);
            double slack = Math.Max(ofAge.Count / 2.0, 0.001 * all);
            if (ofAge.Count > 0 && Math.Abs(printed - all) > slack && Math.Abs(printed - stated) > slack)
                return Invariant(
                    $"The total in row {cell.Row.Line} is {printed:N0}, but its cells add up to {all:N0}. Check them for a slip."
                );
        }
        return null;
    }
}
