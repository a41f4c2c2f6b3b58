namespace Quintum.Data.Programmes;

/// <summary>
/// All that is particular to one publisher of tables: how its files are recognised, what its columns mean, and which of its files are the
/// wrong ones. It is to a table what a <see cref="Programme"/> is to a file of women.
/// </summary>
internal abstract class Publisher
{
    private static readonly Publisher[] All = [new FertilityCollection(), new FertilityDatabase(), new Eurostat()];

    /// <exception cref="BadDataException">The table is a publisher's, but of a kind that no method can use.</exception>
    public static TableSource Of(Table table) =>
        All.Select(publisher => publisher.Describe(table)).FirstOrDefault(source => source is not null) ?? TableSource.Plain;

    /// <summary>Says what the columns of one of this publisher's tables mean; null if the table is from elsewhere.</summary>
    protected abstract TableSource? Describe(Table table);

    /// <summary>Assigns columns to roles, except where the table lacks the column or already has one named after the role.</summary>
    protected static Dictionary<string, string> RolesIn(Table table, params (string Role, string Column)[] roles) =>
        roles.Where(role => table.HasHeading(role.Column) && !table.HasHeading(role.Role)).ToDictionary();
}
