using Quintum.Data;

namespace Quintum.Methods;

/// <summary>One population's table of women by age and parity, checked and put into a <see cref="ParityGrid"/>.</summary>
internal sealed class ParityCounts
{
    private readonly List<string> _notes = [];

    public ParityCounts(Table table, ParityColumns columns)
    {
        if (table.Options.Coverage == Coverage.Mothers)
            throw new BadDataException($"{table.Name}: without histories, ratios need the childless too.");
        var read = new ParityEntries(table, columns);
        var entries = read.All;
        ParityChecks.RequireDistinctClasses(entries);
        ParityChecks.RequireChildless(table, entries);
        bool areShares = ParityChecks.AreShares(entries);
        if (!areShares)
            ParityChecks.RequireNoSharesOfParities(table, entries);
        string? noteOnTotals = ParityChecks.NoteOnTotals(
            entries,
            read.Totals.FindAll(total => !areShares || total.Cell.Column != columns.Count)
        );
        if (areShares)
            entries = AsCounts(table, entries, columns);
        else
            ParityChecks.RequireNoPointsForThousands(entries);
        ParityChecks.RequireEveryCount(entries);

        var asked = new WhoWasAsked { EvidenceOfMarriage = EvidenceOfMarriage(table, read) };
        foreach (var entry in entries.Where(entry => !(entry.Age.Last < AgeGroups.FirstAge)))
            asked.Add(entry.Age.First, entry.WasAsked, entry.Women);
        var (sampled, whoWasAsked) = asked.Decide(table.Options.Coverage, table.Options.NotAsked, _notes);
        entries = WithoutThoseNotAsked(entries, table.Options.NotAsked == NotAsked.Childless ? asked.OldestAsked : -1);
        var highest = HighestOf(table, entries);
        IsOfAllWomen = sampled.Coverage == Coverage.AllWomen;
        Beliefs = [whoWasAsked, highest.Belief];

        Layout = new ParityGrid(new AgeGroups(entries.Max(entry => entry.Age.First), entries.Select(entry => entry.Age)), highest.Open);
        Cells = new double[Layout.Cells];
        foreach (var entry in entries)
        {
            int children = entry.Parity?.First ?? Census.NotStated;
            if (Layout.Add(Cells, entry.Age.First, children, entry.Women, entry.Women) && children > 0)
                Layout.AddRecentBirths(Cells, entry.Age.First, children, entry.Births);
        }

        int empty = entries.Count(entry => entry.IsEmpty);
        string?[] notes =
        [
            read.CellsOfTotals > 0 ? $"Skipped {Wording.Count(read.CellsOfTotals, "cell")} of totals." : null,
            noteOnTotals,
            areShares ? $"The cells are read as percentages of the women in '{table.Headings[table.IndexOf(columns.Count!)]}'." : null,
            empty > 0
                ? $"{Wording.Count(empty, "cell has", "cells have")} no count, where few women are to be expected; that is read as 0."
                : null,
            read.WithoutAge > 0 && !areShares ? $"Left out {Wording.Women((long)Math.Round(read.WithoutAge))} with no stated age." : null,
            highest.Note,
        ];
        _notes.AddRange(notes.OfType<string>());
    }

    public ParityGrid Layout { get; }

    public double[] Cells { get; }

    public bool IsOfAllWomen { get; }

    public IReadOnlyList<Belief> Beliefs { get; }

    public IReadOnlyList<string> Notes => _notes;

    private static string? EvidenceOfMarriage(Table table, ParityEntries read)
    {
        static bool SaysMarried(string text) =>
            LabelText.Has(text, "ever married", "currently married", "non célibataires", "alguna vez casadas", "alguna vez unidas")
            || (LabelText.Has(text, "married women") && !LabelText.Has(text, "never married women"));
        return read.NamesNeverMarried ? "the never-married are a class of their own"
            : SaysMarried(table.Title) ? "the title says so"
            : table.Headings.FirstOrDefault(SaysMarried) is { } heading ? $"a heading reads {Wording.Quote(heading)}"
            : null;
    }

    private static HighestParity HighestOf(Table table, List<ParityEntry> entries)
    {
        ClassLabel[] parities = [.. entries.Select(entry => entry.Parity).OfType<ClassLabel>()];
        var women = new double[parities.Max(parity => parity.First) + 1];
        foreach (var entry in entries.Where(entry => entry.Parity is not null))
            women[entry.Parity!.Value.First] += entry.Women;
        return HighestParity.Of(table.Name, women, parities, table.Options.LastClass);
    }

    private static List<ParityEntry> AsCounts(Table table, List<ParityEntry> shares, ParityColumns columns)
    {
        if (columns.Classes.Length == 0 || columns.Count is not { } size)
            throw new BadDataException(
                $"{table.Name}: every age has the same total, so these are shares and not counts. Give counts; or, with a row for each "
                    + "age, add the column 'women' with their number."
            );
        var sums = shares.GroupBy(entry => entry.Age).ToDictionary(ofAge => ofAge.Key, ofAge => ofAge.Sum(entry => entry.Women));
        return shares.ConvertAll(entry => entry with { Women = entry.Women / sums[entry.Age] * entry.Cell.Row.NonNegative(size) });
    }

    /// <summary>Counts women who were not asked about children as childless up to the given age, and drops older ones.</summary>
    private List<ParityEntry> WithoutThoseNotAsked(List<ParityEntry> entries, int childlessUpTo)
    {
        bool IsLeftOut(ParityEntry entry) => !entry.WasAsked && entry.Age.First > childlessUpTo;
        if (entries.Where(IsLeftOut).Sum(entry => entry.Women) is > 0 and var women)
            _notes.Add($"Left out {Wording.Women((long)Math.Round(women))} who were not asked for their children (not in universe).");
        return
        [
            .. entries
                .Where(entry => !IsLeftOut(entry))
                .Select(entry => entry.WasAsked ? entry : entry with { Parity = new ClassLabel(0, 0) }),
        ];
    }
}
