namespace Quintum.Data.Programmes;

/// <summary>
/// The Human Fertility Collection. A row has the first and last year of its period, the width of its class of ages, and what age means.
/// One population's years may come from several sources, which are told apart only where they overlap.
/// </summary>
internal sealed class FertilityCollection : Publisher
{
    private const string Width = "AgeInt";
    private const string Definition = "AgeDef";

    /// <summary>An open class has the width 99, or -99.</summary>
    private const int WidestClass = 50;

    protected override TableSource? Describe(Table table)
    {
        if (!table.HasHeading("Year1") || !table.HasHeading("Age"))
            return null;
        bool hasWidths = table.HasHeading(Width);
        bool hasDefinitions = table.HasHeading(Definition);
        return new TableSource("the Human Fertility Collection", "it has the columns Year1 and Age")
        {
            Roles = RolesIn(table, ("year", "Year1"), (OrderColumns.LastYear, "Year2")),
            PopulationColumns = ["Country", "Region", "Urban", "Origin"],
            OtherColumns = [Width, .. table.Headings.Where(heading => heading.StartsWith("CPFR", StringComparison.OrdinalIgnoreCase))],
            GivesAgeReached = row => hasDefinitions && "ARDY".Equals(row.OptionalText(Definition), StringComparison.OrdinalIgnoreCase),
            WidthOfAge = row =>
                hasWidths && TableRow.AsNumber(row.OptionalText(Width)) is >= 1 and <= WidestClass and var years ? (int)years : null,
        };
    }
}
