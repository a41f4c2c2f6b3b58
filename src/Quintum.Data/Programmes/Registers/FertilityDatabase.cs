namespace Quintum.Data.Programmes;

/// <summary>
/// The Human Fertility Database. It cuts births in four ways, named for their shapes in a Lexis diagram: by year and age (squares, RR), by
/// year and cohort (vertical parallelograms, VV), by age and cohort (horizontal parallelograms, VH), and by all three (triangles, TR).
/// </summary>
internal sealed class FertilityDatabase : Publisher
{
    private const string GetSquares = "Download the file by year and age (Lexis squares), whose name has RR, as in SWEasfrRRbo.txt.";
    private static readonly string[] OwnColumns = ["ASFR1", "m1x", "B1"];

    protected override TableSource? Describe(Table table)
    {
        if (Array.Find(OwnColumns, table.HasHeading) is not { } own)
            return null;
        bool hasAge = table.HasHeading("Age") || table.HasHeading("x");
        if (table.HasHeading("Cohort") && hasAge && !table.HasHeading("Year"))
            throw new BadDataException(
                $"{table.Name}: these are the rates of cohorts (horizontal parallelograms), and not of calendar years. {GetSquares}"
            );
        if (table.HasHeading("Cohort") && hasAge && HasTwoCohortsAtAnAge(table))
            throw new BadDataException(
                $"{table.Name}: each age of a year has a row for each of two cohorts (Lexis triangles), and their rates cannot be joined "
                    + $"without their woman-years. {GetSquares}"
            );

        bool isVertical = table.HasHeading("ARDY") && !hasAge;
        return new TableSource(
            $"the Human Fertility Database, by {(isVertical ? "age reached during the year" : "age in completed years")}",
            $"it has the column{(isVertical ? "s ARDY and" : "")} {own}"
        )
        {
            Roles = isVertical ? RolesIn(table, ("age", "ARDY")) : [],
            PopulationColumns = ["Code"],
            OtherColumns = ["Cohort"],
            GivesAgeReached = _ => isVertical,
        };
    }

    private static bool HasTwoCohortsAtAnAge(Table table) =>
        table.HasHeading("Age")
        && table
            .Rows.GroupBy(row => (row.OptionalText("Year"), row.OptionalText("Age")), row => row.OptionalText("Cohort"))
            .Any(cohorts => cohorts.Distinct().Count() > 1);
}
