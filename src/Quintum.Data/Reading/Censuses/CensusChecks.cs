using Quintum.Data.Formats;
using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Reading;

/// <summary>Checks a census for faults that would give ratios that look plausible but are wrong.</summary>
internal static class CensusChecks
{
    /// <summary>
    /// Whether the file could be a table of counts. A column of weights, or the user's word that there is none, rules that out.
    /// </summary>
    public static bool MayBeTable(CensusRoles roles) => roles.Map[Role.Weight] is null && !roles.Has(Role.Weight);

    public static BadDataException LooksLikeTable(DataFile file, string evidence) =>
        new(
            $"{file.Name}: {evidence} it looks like a table, and not a row for each woman. Give it to `Cohorts` as a `Table`, or say that "
                + "it is not with `Map` weight=none."
        );

    /// <summary>Refuses a table of counts, a file of mothers only, and recent births that outnumber all births.</summary>
    public static void RequireRowsOfWomen(CensusRoles roles, Census women)
    {
        var file = roles.Women.File;

        // In a file of women, many have the same age and parity. In a table each such pair has one row.
        bool isGrid =
            women.Count is >= 15 and <= RandomGroups.MostWithoutGroups
            && women.Count >= 3 * women.Age.Distinct().Count()
            && women.Age.Zip(women.Children).Where(pair => pair.Second >= 0).CountBy(pair => pair).All(pair => pair.Value == 1);
        if (MayBeTable(roles) && isGrid)
            throw LooksLikeTable(file, "with each age and parity just once");

        int beyond = women.Recent?.Where((births, woman) => women.Children[woman] >= 0 && births > women.Children[woman]).Count() ?? 0;
        if (beyond > 2 + (0.05 * women.Count))
            throw new BadDataException(
                $"{file.Name}, column '{roles[Role.Recent][0]}': {Wording.Women(beyond)} have more births in the last year than "
                    + "in all. It must count births, with 0 for none; or leave it out with `Map` recent=none."
            );

        if (women.Count >= 50 && !women.Children.Contains((sbyte)0))
            throw new BadDataException(
                $"{file.Name}: no woman is childless, so it holds mothers only, or the childless have an empty number. Ratios need all "
                    + "women; give the childless 0. If 1 stands for no children, give `ChildCodes` ipums-usa."
            );
    }

    /// <summary>
    /// Refuses a column that numbers age groups from 1, which would otherwise be read as the ages of children and a few teenagers.
    /// </summary>
    public static void RequireAgesInYears(CensusRoles roles, Census women, int tooYoung)
    {
        const int MostGroups = 22;
        if (women.Age.Max() <= MostGroups && tooYoung > 2 * women.Count && women.Children.Count(children => children > 1) > women.Count / 4)
            throw new BadDataException(
                $"{roles.Women.File.Name}, column '{roles[Role.Age][0]}': no age is over {women.Age.Max()}, so these seem to be the "
                    + "numbers of age groups. Give ages in years, or label the groups like 15-19."
            );
    }

    public static string?[] Warnings(CensusRoles roles, Census women) =>
        [WarningOfMen(roles, women), WarningOfWeights(women), WarningOfOldest(women)];

    /// <summary>
    /// Warns that a file without a column for sex may include men, if far too many of those aged 40 or over have no children.
    /// </summary>
    private static string? WarningOfMen(CensusRoles roles, Census women)
    {
        int older = 0;
        int withoutChildren = 0;
        for (int woman = 0; !roles.Has(Role.Sex) && woman < women.Count; woman++)
        {
            older += women.Age[woman] >= 40 ? 1 : 0;
            withoutChildren += women.Age[woman] >= 40 && women.Children[woman] <= 0 ? 1 : 0;
        }
        return older >= 50 && withoutChildren > 0.38 * older && roles.Map[Role.Sex] is null
            ? Invariant($"{100.0 * withoutChildren / older:0}% of those of 40 or over have no children, or no stated number. If the file ")
                + "holds men too, every figure is wrong: name the column for sex with `Map` sex=COLUMN."
            : null;
    }

    private static string? WarningOfWeights(Census women) =>
        women.Weight.Max() is (999 or 9999 or 99999 or 999999) and var heaviest && heaviest > 10 * women.Weight.Average()
            ? Invariant($"The weight {heaviest} looks like a code for a missing one, and counts heavily. If it is, make those cells empty.")
            : null;

    /// <summary>
    /// Warns if the question stopped at an age such as 50, which leaves the last five-year group with only some of its ages.
    /// </summary>
    private static string? WarningOfOldest(Census women)
    {
        int oldest = women.Age.Max();
        bool hasSingleYears = women.Age.Contains((byte)(oldest - 1)) && women.Age.Contains((byte)(oldest - 2));
        bool isInWideClass = Array.Exists(women.AgeClasses, known => known.Contains(new ClassLabel(oldest, oldest)));
        return oldest is >= 40 and < 65 && oldest % 5 != 4 && hasSingleYears && !isInWideClass
            ? Invariant($"The oldest women are {oldest}, so the group {5 * (oldest / 5)}-{(5 * (oldest / 5)) + 4} lacks its later ages.")
            : null;
    }
}
