namespace Quintum.Data;

/// <summary>What the publisher of a table means by its columns.</summary>
/// <param name="Name">The publisher.</param>
/// <param name="Evidence">What in the table identifies the publisher.</param>
internal sealed record TableSource(string Name, string Evidence)
{
    public static readonly TableSource Plain = new("none in particular", "the headings are not those of a known publisher");

    /// <summary>The publisher's heading for each role whose column is not named after the role.</summary>
    public IReadOnlyDictionary<string, string> Roles { get; init; } = new Dictionary<string, string>();

    /// <summary>The columns that name a population.</summary>
    public IReadOnlyList<string> PopulationColumns { get; init; } = [];

    /// <summary>Columns that only qualify or repeat the others, and so are not reported as unused.</summary>
    public IReadOnlyList<string> OtherColumns { get; init; } = [];

    /// <summary>Whether a row's age is the one reached during the year, which is half a year above the age in completed years.</summary>
    public Func<TableRow, bool> GivesAgeReached { get; init; } = _ => false;

    /// <summary>The years in a row's class of ages, where a column gives them.</summary>
    public Func<TableRow, int?> WidthOfAge { get; init; } = _ => null;
}
