using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Beliefs;

/// <summary>Chooses among the columns of a census that could play the same role, such as children ever born and children living.</summary>
internal static class CompetingColumns
{
    private static readonly string[] LivingNames = ["NCHILD", "CHSURV", "HOMECHILD", "v218", "CSURV"];

    /// <summary>The columns whose labels say that they count all children ever born.</summary>
    public static string[] LabelledEverBorn(NamedColumns names) =>
        [
            .. names
                .File.Columns.Where(column => LabelText.Has(column.Label, "ever born") && !CountsLiving(column))
                .Where(column =>
                    !LabelText.Has(column.Label, "male", "female", "sons", "daughters", "boys", "girls", "flag", "mother", "spouse")
                )
                .Select(column => column.Name),
        ];

    /// <summary>Gives each role to one column, and says how the one for children ever born was chosen.</summary>
    /// <exception cref="BadDataException">Two differ, and nothing shows which is meant.</exception>
    public static Belief Choose(CensusRoles roles, List<string> notes)
    {
        foreach (var role in new[] { Role.Recent, Role.Weight })
            roles.Choose(role, Only(roles, role, roles.Choices(role).Select(columns => columns[0])) is { } only ? [only] : null);

        var names = roles.Women;
        ColumnInfo InfoOf(string name) => names.Get(name).Info;
        string[] named = [.. roles.Choices(Role.Children).Select(columns => columns[0]).Distinct()];
        if (roles.Map[Role.Children] is not null)
        {
            if (CountsLiving(InfoOf(named[0])))
                notes.Add(
                    $"{named[0]} seems to count living children, or those at home. Ratios need all children ever born, so these are too "
                        + "low."
                );
            return new Belief(Belief.Children, named[0], "named with `Map`");
        }

        bool IsEverBorn(string name) =>
            !name.Equals("children", StringComparison.OrdinalIgnoreCase) && !name.Equals("parity", StringComparison.OrdinalIgnoreCase);
        string[] possible = Array.FindAll(named, name => !CountsLiving(InfoOf(name)));
        string[] plainly = Array.FindAll(possible, IsEverBorn) is [_, ..] byName ? byName : LabelledEverBorn(names);
        string chosen = Only(roles, Role.Children, plainly.Length > 0 ? plainly : possible)
            ?? throw new BadDataException(
                $"{names.File.Name}: {named[0]} is labelled {Wording.Quote(InfoOf(named[0]).Label)}, and ratios need all children ever "
                    + "born. Name their column with `Map` children=COLUMN."
            );
        roles.Choose(Role.Children, [chosen]);
        if (named.Except([chosen]).ToArray() is not [_, ..] others)
            return new Belief(Belief.Children, chosen, "no other column is named for them");
        if (plainly.Length == 0)
            return new Belief(Belief.Children, chosen, $"{Wording.List(others)} holds the same");
        notes.Add($"Children ever born are taken from {chosen}, and not from {Wording.List(others)}; `Map` children=COLUMN names another.");
        return new Belief(Belief.Children, chosen, $"its name or label says so, where {Wording.List(others)} may count the living");
    }

    private static bool CountsLiving(ColumnInfo column) =>
        LivingNames.Contains(column.Name, StringComparer.OrdinalIgnoreCase)
        || LabelText.Has(
            $"{column.Name} {column.Label}",
            "living",
            "surviving",
            "still alive",
            "household",
            "at home",
            "vivants",
            "sobrevivientes"
        );

    /// <summary>
    /// The one candidate for a role; null if there is none. Empty columns and exact copies are ignored, and a real rival is an error.
    /// </summary>
    private static string? Only(CensusRoles roles, Role role, IEnumerable<string> candidates)
    {
        Column[] columns = [.. candidates.Distinct().Select(name => roles.Women.Get(name))];
        Column[] filled = columns.Length > 1 && Array.FindAll(columns, column => !column.IsEmpty) is [_, ..] some ? some : columns;
        if (filled.Skip(1).FirstOrDefault(other => !other.HasSameCells(filled[0])) is { } rival)
            throw new BadDataException(
                $"{roles.Women.File.Name}: {filled[0].Name} and {rival.Name} could each be the {role.Name()}, and they differ. Name the "
                    + $"one that is meant with `Map` {role.Name()}=COLUMN."
            );
        return filled.FirstOrDefault()?.Name;
    }
}
