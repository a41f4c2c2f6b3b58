using Quintum.Data;

namespace Quintum.Methods;

/// <summary>Checks a typed table of women by age and parity for mistakes that would give plausible but wrong ratios.</summary>
internal static class ParityChecks
{
    /// <summary>A blank cell is read as 0 only if a neighbouring class has under this many women, or SmallShare of the age group.</summary>
    private const double FewWomen = 10;

    private const double SmallShare = 0.005;

    public static void RequireDistinctClasses(List<ParityEntry> entries)
    {
        ParityEntry[] ages = [.. entries.DistinctBy(entry => entry.Age).OrderBy(entry => entry.Age.First)];
        foreach (var (before, after) in ages.Zip(ages.Skip(1)).Where(pair => pair.First.Age.Overlaps(pair.Second.Age)))
            throw after.Cell.Row.Fault(
                after.Cell.Column,
                $"the ages {after.Age} overlap the ages {before.Age}. If one of them is a total, write 'Total'"
            );

        foreach (var ofAge in entries.Where(entry => entry.Parity is not null).GroupBy(entry => entry.Age))
        {
            ParityEntry[] ordered = [.. ofAge.OrderBy(entry => entry.Parity!.Value.First)];
            foreach (
                var (before, after) in ordered
                    .Zip(ordered.Skip(1))
                    .Where(pair => pair.First.Parity!.Value.Overlaps(pair.Second.Parity!.Value))
            )
                throw after.Cell.Row.Fault(
                    after.Cell.Column,
                    before.Parity == after.Parity
                        ? $"this age and parity are already in row {before.Cell.Row.Line}. If the table has several populations, give it "
                            + "a column that names them"
                        : $"this parity is already in the class {before.Parity}"
                );
        }

        // An unlabelled total would otherwise count as that many women without a stated parity.
        foreach (var ofAge in entries.GroupBy(entry => entry.Age).Where(ofAge => ofAge.Count() > 2))
        {
            double all = ofAge.Sum(entry => entry.Women);
            if (ofAge.FirstOrDefault(entry => entry is { Parity: null, WasAsked: true, Women: > 0 } && IsSum(entry)) is { Cell: var sum })
                throw sum.Row.Fault(sum.Column, "this looks like a total, but has no label. Write 'Total' as its parity");

            bool IsSum(ParityEntry entry) =>
                Math.Abs(all - (2 * entry.Women)) < 0.5 || Math.Abs(entries.Sum(other => other.Women) - (2 * entry.Women)) < 0.5;
        }
    }

    /// <summary>A count that is missing can stand for none only where the classes beside it hold next to no women.</summary>
    public static void RequireEveryCount(List<ParityEntry> entries)
    {
        ParityEntry[]? younger = null;
        HashSet<ClassLabel?> withCounts = [.. entries.Where(entry => !entry.IsEmpty).Select(entry => entry.Parity)];
        foreach (
            var ofAge in entries.Where(entry => entry.Parity is not null).GroupBy(entry => entry.Age).OrderBy(ofAge => ofAge.Key.First)
        )
        {
            ParityEntry[] row = [.. ofAge.OrderBy(entry => entry.Parity!.Value.First)];
            ParityEntry[] counted = Array.FindAll(row, entry => !entry.IsEmpty);
            double many = Math.Max(FewWomen, SmallShare * row.Sum(entry => entry.Women));
            foreach (var entry in row.Where(entry => entry.IsEmpty))
            {
                int parity = entry.Parity!.Value.First;
                double? below = counted.LastOrDefault(other => other.Parity!.Value.First < parity)?.Women;
                double? above = counted.FirstOrDefault(other => other.Parity!.Value.First > parity)?.Women;

                // With no count at a higher parity, judge by the previous age group. A parity that is blank at every age is suspect.
                above ??= withCounts.Contains(entry.Parity)
                    ? younger?.FirstOrDefault(other => other.Parity == entry.Parity)?.Women ?? 0
                    : many;
                if (Math.Min(below ?? double.MaxValue, above.Value) >= many)
                    throw entry.Cell.Row.Fault(
                        entry.Cell.Column,
                        "the count is missing (the cell is empty, or holds a mark such as #N/A), though the classes beside it hold many "
                            + "women. Write the count, or 0 if there are none"
                    );
            }
            RequireEveryParity(row, younger, many);
            younger = row;
        }
    }

    /// <summary>Rejects a table whose points separate thousands: 743.190 would be read as about 743 women.</summary>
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
        if (entries.Count == 0)
            throw new BadDataException($"{table.Name}: no row has a stated age and a number of children that is no total.");
        if (!entries.Exists(entry => entry.Parity?.First == 0))
            throw new BadDataException($"{table.Name}: it has no parity 0, and ratios need all women. Add the childless.");
        if (entries.Find(entry => entry.Parity is { First: 0, Last: not 0 }) is { } grouped)
            throw grouped.Cell.Row.Fault(
                grouped.Cell.Column,
                $"the class {grouped.Parity} hides the childless, so no ratio can be worked out"
            );
    }

    /// <summary>Whether the cells of every age add up to 100, or to 1.</summary>
    public static bool AreShares(List<ParityEntry> entries)
    {
        double[] sums = [.. entries.GroupBy(entry => entry.Age).Select(ofAge => ofAge.Sum(entry => entry.Women))];
        return AreAll(sums, 1) || (AreAll(sums, 100) && (sums.Length > 2 || entries.Exists(entry => !double.IsInteger(entry.Women))));
    }

    /// <summary>Percentages that add up down the ages give each parity the same weight, and so hide how many women reach it.</summary>
    public static void RequireNoSharesOfParities(Table table, List<ParityEntry> entries)
    {
        double[] sums =
        [
            .. entries
                .Where(entry => entry.Parity is not null)
                .GroupBy(entry => entry.Parity, entry => entry.Women)
                .Select(women => women.Sum()),
        ];
        if (sums.Length > 2 && entries.Count > sums.Length && (AreAll(sums, 100) || AreAll(sums, 1)))
            throw new BadDataException(
                $"{table.Name}: every parity has the same total, so these are the shares of each parity's women by age. Ratios need "
                    + "counts, or the shares of each age's women by parity."
            );
    }

    /// <summary>A warning if a printed total differs from the sum of its cells (with or without "not stated") beyond rounding.</summary>
    public static string? NoteOnTotals(List<ParityEntry> entries, List<ParityEntry> totals)
    {
        foreach (var (cell, age, _, printed) in totals)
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

    private static void RequireEveryParity(ParityEntry[] ofAge, ParityEntry[]? younger, double many)
    {
        var top = ofAge[^1];
        if (
            top.Women >= many
            && younger?.FirstOrDefault(entry => entry.Parity!.Value.First > top.Parity!.Value.Last) is { } next
            && next.Women >= many
        )
            throw top.Cell.Row.Fault(
                top.Cell.Column,
                $"the ages {top.Age} have no count for parity {next.Parity}, though many younger women have. Add it, with 0 if there are "
                    + "none"
            );
        for (int i = 0; i < ofAge.Length; i++)
        {
            int expected = i == 0 ? 0 : (ofAge[i - 1].Parity!.Value.Last ?? 0) + 1;
            double beside = Math.Min(i == 0 ? double.MaxValue : ofAge[i - 1].Women, ofAge[i].Women);
            if (ofAge[i].Parity!.Value.First > expected && beside >= many)
                throw ofAge[i].Cell.Row.Fault(
                    ofAge[i].Cell.Column,
                    $"the ages {ofAge[i].Age} have no count for parity {expected}, though the classes beside it hold many women. Add it, "
                        + "with 0 if there are none"
                );
        }
    }

    private static bool AreAll(double[] sums, double whole) => Array.TrueForAll(sums, sum => Math.Abs((sum / whole) - 1) <= 0.02);
}
