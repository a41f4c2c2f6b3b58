namespace Quintum.Data;

/// <summary>The faults of a file of women with ages and numbers of children that would give plausible wrong ratios.</summary>
internal static class CensusChecks
{
    public static void RequireRowsOfWomen(Roles roles, Census women)
    {
        var file = roles.Women.File;

        // Among real women the usual pairs of age and parity repeat, and in a table none does.
        bool isGrid =
            women.Count is >= 15 and <= RandomGroups.MostSingly
            && women.Count >= 3 * women.Age.Distinct().Count()
            && women.Age.Zip(women.Children).Where(pair => pair.Second >= 0).CountBy(pair => pair).All(pair => pair.Value == 1);
        if (CensusFile.MayBeTable(roles) && isGrid)
            throw CensusFile.LooksLikeTable(file, "with each age and parity just once");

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

    /// <summary>A question that stops at an age such as 50 leaves the last group of five years with only some of its ages.</summary>
    public static string? NoteOnOldest(Census women)
    {
        int oldest = women.Age.Max();
        bool hasSingleYears = women.Age.Contains((byte)(oldest - 1)) && women.Age.Contains((byte)(oldest - 2));
        bool isInWideClass = Array.Exists(women.AgeClasses, known => known.Contains(new ClassLabel(oldest, oldest)));
        return oldest is >= 40 and < 65 && oldest % 5 != 4 && hasSingleYears && !isInWideClass
            ? Invariant($"The oldest women are {oldest}, so the group {5 * (oldest / 5)}-{(5 * (oldest / 5)) + 4} lacks its later ages.")
            : null;
    }
}
