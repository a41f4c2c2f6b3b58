namespace Quintum.Data;

/// <summary>
/// The columns that a method reads from a table. Every method reads its table through one, so that none adds up several populations
/// or passes over a column of numbers without saying so.
/// </summary>
/// <param name="Description">What such a table holds.</param>
/// <param name="Keys">The columns that together tell one population's rows apart.</param>
/// <param name="Values">The other columns that are read, where the table has them.</param>
internal sealed record TableLayout(string Description, string[] Keys, string[] Values)
{
    /// <summary>The roles that a user may give to a column.</summary>
    public string[] Roles { get; init; } = [.. Keys, .. Values];

    /// <summary>Headings that name a population even where no two rows have the same keys.</summary>
    public string[] PopulationHeadings { get; init; } = [];

    /// <summary>Whether the table counts women by children ever born, the only kind that the census options apply to.</summary>
    public bool IsOfParities { get; init; }

    public Populations PopulationsOf(Table table)
    {
        RequireKnownRoles(table);
        return new Populations(table, this);
    }

    /// <summary>The places of the columns that are read.</summary>
    public int[] PlacesIn(Table table) => [.. Keys.Concat(Values).Where(table.Has).Select(table.IndexOf)];

    /// <summary>The columns that hold numbers and play no role.</summary>
    public string[] Unread(Table table, Populations populations)
    {
        // A column with the same number in every row is a code, such as a country or a year, and not data.
        bool HoldsFigures(int place) =>
            table.Rows.Select(row => TableRow.AsNumber(row.TextAt(place))).OfType<double>().Distinct().Skip(1).Any();
        var others = Enumerable.Range(0, table.Headings.Count).Except(PlacesIn(table)).Except(populations.Places);
        return [.. others.Where(HoldsFigures).Select(place => table.Headings[place])];
    }

    public IEnumerable<string> NotesOn(Table table, Populations populations)
    {
        if (Unread(table, populations) is [_, ..] unread)
            yield return $"Not used: the numbers in {Wording.List(unread.Select(Wording.Quote))}.";
        if (table.Options.Split && populations.Each.Length == 1)
            yield return "`ReadEach` has no effect, since the table holds one population.";
        if (!IsOfParities && table.Options is not { Coverage: null, LastClass: null, NotAsked: null })
            yield return "`Sample`, `LastClass` and `NotAsked` have no effect, since this is no table of children ever born.";
    }

    private void RequireKnownRoles(Table table)
    {
        string[] known = [.. Roles.Select(Table.Key), Table.PopulationRole];
        if (table.DeclaredRoles.Except(known).FirstOrDefault() is { } other)
            throw new BadCallException(
                $"`Map`: a table of {Description} has no role {Wording.Quote(other)}.{Spelling.Suggest(other, known)} Its roles are "
                    + $"{Wording.List(known, known.Length)}."
            );
    }
}
