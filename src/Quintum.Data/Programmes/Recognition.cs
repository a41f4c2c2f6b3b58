namespace Quintum.Data;

/// <summary>Tells which programme a file is of from the names of its columns.</summary>
internal static class Recognition
{
    private static readonly Programme Plain = new PlainNames();

    /// <summary>Where several fit equally well, the first is taken.</summary>
    private static readonly Programme[] All =
    [
        new Wfs(),
        new DhsPregnancies(),
        new Dhs(),
        .. Ipums.ByCalendar,
        new Mics(),
        new Nsfg(),
        Plain,
    ];

    public static Programme Of(NamedColumns names, RoleMap map) => Find(names, map) ?? throw Unrecognised(names, map);

    /// <summary>Whether a file has ages and numbers of children but no dates, and the user names none.</summary>
    public static bool IsCensus(NamedColumns names, RoleMap map) =>
        CensusColumns.AreIn(names)
        && !map.HasFixedInterview
        && (map[Role.Interview] ?? map[Role.Born] ?? map[Role.Birth]) is null
        && !All.Any(programme => programme.Finds(Role.Born, names, map) || programme.WrongFile(names) is not null);

    /// <summary>How well a file would serve as the women's: the higher the better, and 0 if it is no survey.</summary>
    public static int Suitability(NamedColumns names, RoleMap map)
    {
        if (Find(names, map) is not { } programme)
            return 0;
        if (programme.Candidates(Role.Birth, names, map).Any(names.HasAll))
            return programme is DhsPregnancies ? 2 : 3;
        if (programme is Dhs && (!programme.Finds(Role.Birth, names, map) || Dhs.HusbandColumn(names) is not null))
            return 1;
        return 4;
    }

    private static Programme? Find(NamedColumns names, RoleMap map)
    {
        bool Knows(Programme programme, Role role) => programme.Candidates(role, names, RoleMap.Empty).Any(names.HasAll);
        bool Has(Programme programme, Role role) => programme.Candidates(role, names, map).Any(names.HasAll);

        // With her dates named by the user, a programme still shows in its weight and design, which must not be lost.
        Role[] design = [Role.Weight, Role.Cluster, Role.Stratum];
        bool IsItsOwn(Programme programme) =>
            programme == Plain
            || Knows(programme, Role.Interview)
            || Knows(programme, Role.Born)
            || (Knows(programme, Role.Weight) && design.Count(role => Knows(programme, role)) > design.Count(role => Knows(Plain, role)));

        return All.Where(programme => programme.Accepts(names) && IsItsOwn(programme))
            .Where(programme => Has(programme, Role.Born) && (map.HasFixedInterview || Has(programme, Role.Interview)))
            .OrderByDescending(programme => programme is Wfs || programme.Finds(Role.Birth, names, RoleMap.Empty))
            .FirstOrDefault();
    }

    private static BadDataException Unrecognised(NamedColumns names, RoleMap map)
    {
        Role[] needed = map.HasFixedInterview ? [Role.Born] : [Role.Interview, Role.Born];
        foreach (var role in needed)
        {
            if (map[role] is { } spec && !names.HasAll(spec))
                return new BadDataException(names.NoSuchColumn(role, spec));
        }
        if (All.Select(programme => programme.WrongFile(names)).FirstOrDefault(cause => cause is not null) is { } known)
            return new BadDataException($"{names.File.Name}: {known}");

        Role[] lacking = Array.FindAll(needed, role => !Plain.Candidates(role, names, map).Any(names.HasAll));
        return new BadDataException(
            $"{names.File.Name}: the layout is not recognised: it needs the columns "
                + $"{string.Join(" and ", lacking.Select(role => $"'{role.Name()}'"))}, or those of DHS, IPUMS DHS, WFS, MICS or NSFG. "
                + $"Its columns are {Wording.List(names.File.Columns.Select(column => Wording.Quote(column.Name)), 8)}. "
                + "Name yours with `Map` interview=COLUMN,born=COLUMN,birth=COLUMN."
                + " For a census, name `Map` age=COLUMN,children=COLUMN."
                + (lacking.Contains(Role.Interview) ? " If it has no date of interview, give one with `Interview` YYYY-MM." : "")
        );
    }
}
