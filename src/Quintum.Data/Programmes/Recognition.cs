using Quintum.Data.Codes;

namespace Quintum.Data.Programmes;

/// <summary>Recognises the programme that a file comes from, by the names of its columns.</summary>
internal static class Recognition
{
    private static readonly SurveyProgramme Plain = new PlainSurvey();

    /// <summary>Every survey programme. If several fit a file equally well, the first is taken.</summary>
    private static readonly SurveyProgramme[] All =
    [
        new Wfs(),
        new DhsPregnancies(),
        new Dhs(),
        .. Ipums.ByCalendar,
        new Mics(),
        new Nsfg(),
        Plain,
    ];

    /// <summary>
    /// The census programme for a file that has no dates, or that the user wants read without them; null for any other file.
    /// </summary>
    public static CensusProgramme? OfCensus(NamedColumns names, RoleMap map)
    {
        if (map.NamesCensus)
            return CensusSource(names);
        if (map.HasFixedInterview || (map[Role.Interview] ?? map[Role.Born] ?? map[Role.Birth]) is not null)
            return null;

        // Many MICS surveys take no birth history. Any other survey's file without one is incomplete, and is refused with the remedy.
        var surveys = Array.FindAll(All, survey => survey.Finds(Role.Born, names, map) || survey.WrongFile(names) is not null);
        if (surveys is not ([] or [Mics]) || Array.Exists(surveys, survey => survey.Finds(Role.Birth, names, map)))
            return null;
        var census = CensusSource(names);
        return census.Finds(Role.Age, names, map) && census.Finds(Role.Children, names, map) ? census : null;
    }

    /// <summary>
    /// Ranks the files of one download, to find the women's. From the best down: a row per woman, a row per birth, a row per pregnancy, a
    /// DHS file of couples or without births, a census, and 0 for anything else.
    /// </summary>
    public static int Suitability(NamedColumns names, RoleMap map)
    {
        if (map.NamesCensus)
            return Plain.Candidates(map[Role.Children] is null ? Role.Age : Role.Children, names, map).Any(names.HasAll) ? 1 : 0;
        if (Find(names, map) is not { } programme)
            return OfCensus(names, map) is null ? 0 : 1;
        if (programme.Candidates(Role.Birth, names, map).Any(names.HasAll))
            return programme is DhsPregnancies ? 3 : 4;
        if (programme is Dhs && (!programme.Finds(Role.Birth, names, map) || Dhs.HusbandColumn(names) is not null))
            return 2;
        return 5;
    }

    /// <summary>
    /// Chooses the programme for a file that is read without dates. If it has a survey's weight or dates, that survey's names are used, so
    /// that its sample design is kept.
    /// </summary>
    private static CensusProgramme CensusSource(NamedColumns names)
    {
        bool IsItsOwn(SurveyProgramme survey) =>
            survey != Plain
            && survey.Accepts(names)
            && (survey.Finds(Role.Weight, names, RoleMap.Empty) || survey.Finds(Role.Born, names, RoleMap.Empty));
        return Cps.Holds(names) ? new Cps()
            : IpumsCensus.Of(names) is { } extract ? extract
            : Array.Find(All, IsItsOwn) is { } programme ? new SurveyAsCensus(programme)
            : new CensusProgramme();
    }

    /// <summary>
    /// The survey programme whose columns for the dates of interview and of the woman's birth are in the file; null if there is none.
    /// </summary>
    public static SurveyProgramme? Find(NamedColumns names, RoleMap map)
    {
        bool Knows(SurveyProgramme programme, Role role) => programme.Candidates(role, names, RoleMap.Empty).Any(names.HasAll);
        bool Has(SurveyProgramme programme, Role role) => programme.Candidates(role, names, map).Any(names.HasAll);

        // If the user named the dates, the programme is still recognised by its weight and design, so that those are used.
        Role[] design = [Role.Weight, Role.Cluster, Role.Stratum];
        bool IsItsOwn(SurveyProgramme programme) =>
            programme == Plain
            || Knows(programme, Role.Interview)
            || Knows(programme, Role.Born)
            || (Knows(programme, Role.Weight) && design.Count(role => Knows(programme, role)) > design.Count(role => Knows(Plain, role)));

        return All.Where(programme => programme.Accepts(names) && IsItsOwn(programme))
            .Where(programme => Has(programme, Role.Born) && (map.HasFixedInterview || Has(programme, Role.Interview)))
            .OrderByDescending(programme => programme is Wfs || programme.Finds(Role.Birth, names, RoleMap.Empty))
            .FirstOrDefault();
    }

    /// <summary>The error for a file that fits no programme, with the most specific advice that its columns allow.</summary>
    public static BadDataException Unrecognised(NamedColumns names, RoleMap map)
    {
        Role[] needed = map.HasFixedInterview ? [Role.Born] : [Role.Interview, Role.Born];
        foreach (var role in needed)
        {
            if (map[role] is { } spec && !names.HasAll(spec))
                return new BadDataException(names.NoSuchColumn(role.Name(), spec));
        }
        if (All.Select(programme => programme.WrongFile(names)).FirstOrDefault(cause => cause is not null) is { } known)
            return new BadDataException($"{names.File.Name}: {known}");

        Role[] lacking = Array.FindAll(needed, role => !Plain.Candidates(role, names, map).Any(names.HasAll));
        return new BadDataException(
            $"{names.File.Name}: the layout is not recognised: it needs the columns "
                + $"{string.Join(" and ", lacking.Select(role => $"'{role.Name()}'"))}, or those of DHS, IPUMS DHS, WFS, MICS or NSFG. "
                + $"Its columns are {Wording.List(names.File.Columns.Select(column => Wording.Quote(column.Name)), 8)}. "
                + "Name yours with `Map` interview=COLUMN,born=COLUMN,birth=COLUMN."
                + " For a census, name `Map` age=COLUMN,children=COLUMN; a printed table goes in as a `Table`."
                + (lacking.Contains(Role.Interview) ? " If it has no date of interview, give one with `Interview` YYYY-MM." : "")
        );
    }
}
