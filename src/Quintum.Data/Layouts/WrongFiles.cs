namespace Quintum.Data;

/// <summary>Says what a file is when it holds no full birth histories, and which one to get instead.</summary>
internal static class WrongFiles
{
    private const string GetWomen = "Download the women's file (individual recode, IR) or the births file (BR) instead.";

    public static BadDataException Unrecognised(NamedColumns names, RoleMap map)
    {
        foreach (var role in new[] { Role.Interview, Role.Born })
        {
            if (map[role] is { } spec && !names.HasAll(spec))
                return new BadDataException(names.NoSuchColumn(role, spec));
        }

        string cause =
            names.Has("hv000") || names.Has("hv001") || names.Has("hhid")
                ? $"this is a DHS household recode (HR or PR), which has no birth histories. {GetWomen}"
            : names.Has("mv000") || names.Has("mv001") || names.Has("mcaseid")
                ? $"this is a DHS men's recode (MR), which has no birth histories. {GetWomen}"
            : names.Has("HH1")
                ? "this is a MICS file without the women's dates (WDOI, WDOB). Name the women's file, wm.sav, with --births bh.sav."
            : names.Has("v008") || names.Has("v011")
                ? $"this looks like a DHS file, but it lacks {(names.Has("v008") ? "v011, her date of birth" : "v008, the date of interview")}. {GetWomen}"
            : $"the layout is not recognised: it needs the columns {string.Join(" and ", Lacking(names, map))}, or those of DHS, WFS, MICS or NSFG. Its columns are "
                + $"{Wording.List(names.File.Columns.Select(column => Wording.Quote(column.Name)), 8)}. Name yours with --map interview=COLUMN,born=COLUMN,birth=COLUMN.";
        return new BadDataException($"{names.File.Name}: {cause}");
    }

    public static BadDataException NoBirths(NamedColumns names, Layout layout) =>
        new(
            $"{names.File.Name}: "
                + (
                    layout.BirthsFile is { } file ? $"a {layout.Name} women's file holds no births. Add {file} with --births FILE."
                    : layout == Layout.Dhs ? $"it has no birth history (b3_01, b3_02 …). {GetWomen}"
                    : "it has no dates of birth of children (birth_1, birth_2 …, or birth). Name them with --map birth=COLUMN, or add a file of births with --births."
                )
        );

    public static BadDataException ChildrensRecode(string name) =>
        new($"{name}: this is a DHS children's recode (KR), which holds only the births of the last few years. {GetWomen}");

    private static IEnumerable<string> Lacking(NamedColumns names, RoleMap map) =>
        new[] { Role.Interview, Role.Born }
            .Where(role => !Layout.Plain.Candidates(role, map).Any(names.HasAll))
            .Select(role => $"'{RoleMap.NameOf(role)}'");
}
