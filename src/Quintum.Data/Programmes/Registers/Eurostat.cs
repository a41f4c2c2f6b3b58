namespace Quintum.Data.Programmes;

/// <summary>Eurostat's tables with a row for each figure. Whether OBS_VALUE holds births or rates is for the user to say.</summary>
internal sealed class Eurostat : Publisher
{
    private const string Definition = "agedef";

    protected override TableSource? Describe(Table table)
    {
        if (!table.HasHeading("TIME_PERIOD") || !table.HasHeading("OBS_VALUE"))
            return null;
        bool hasDefinitions = table.HasHeading(Definition);
        return new TableSource("Eurostat", "it has the columns TIME_PERIOD and OBS_VALUE")
        {
            Roles = RolesIn(table, ("year", "TIME_PERIOD"), ("order", "ord_brth")),
            PopulationColumns = ["geo"],
            GivesAgeReached = row => hasDefinitions && LabelText.Has(row.OptionalText(Definition) ?? "", "reach", "reached"),
        };
    }
}
