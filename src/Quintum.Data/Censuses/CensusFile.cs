namespace Quintum.Data;

/// <summary>Reads every column that a file's censuses need, in one pass, and then each census on its own.</summary>
internal static class CensusFile
{
    private const long LargeHeap = 200 << 20;
    private const long LargeFile = 20 << 20;

    public static SurveyAssembly Read(CensusProgramme programme, RoleMap map, NamedColumns names, ReadOptions options)
    {
        var file = names.File;
        var roles = new Roles(programme, map, names, null);
        Require.That(options.Births is null, $"`Births`: {file.Name} has no dates of birth or interview, so it is read as a census.");
        if (options.Sample == SampleKind.Mothers)
            throw new BadDataException($"{file.Name}: without histories, ratios need the childless too.");
        if (MayBeTable(roles) && ParityColumns.CountNames.FirstOrDefault(names.Has) is { } count)
            throw LooksLikeTable(file, $"with its column '{count}'");

        string[] columns =
        [
            .. programme.Roles.SelectMany(roles.Choices).SelectMany(choice => choice),
            .. MeantColumns.LabelledEverBorn(names).Take(5),
            .. new[] { programme.SampleFlag, programme.EverGaveBirth }.OfType<string>().Where(names.Has),
        ];
        string[] variables = [.. FileReading.VariableColumns(roles, options)];
        names.Fetch([.. columns, .. variables], []);
        if (names.Get(columns[0]).Count == 0)
            throw new BadDataException($"{file.Name}: it has a header but no rows.");
        Reclaim(file);

        PassOverYearOfBirth(roles);
        var surveys = SurveysInFile.Find(roles).OrderBy(survey => survey.Name, StringComparer.Ordinal).ToArray();
        var rounds = FileReading.EachRound(roles, surveys, options, (own, survey) => new CensusReader(own, survey, options).Read());
        names.Release(columns.Except(variables, StringComparer.OrdinalIgnoreCase));
        Reclaim(file);
        return new SurveyAssembly(roles, rounds, options);
    }

    /// <summary>Whether nothing says that a row is one woman.</summary>
    public static bool MayBeTable(Roles roles) => roles.Map[Role.Weight] is null && !roles.Has(Role.Weight);

    public static BadDataException LooksLikeTable(DataFile file, string evidence) =>
        new(
            $"{file.Name}: {evidence} it looks like a table, and not a row for each woman. Give it to `Cohorts` as a `Table`, or say that "
                + "it is not with `Map` weight=none."
        );

    /// <summary>
    /// Each step leaves hundreds of megabytes of a large census behind, which the runtime would keep until memory ran short.
    /// </summary>
    public static void Reclaim(DataFile file)
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > LargeHeap && file.Source.Length is null or > LargeFile)
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    /// <summary>A column named "year" that falls as age rises is her year of birth, and tells no censuses apart.</summary>
    private static void PassOverYearOfBirth(Roles roles)
    {
        const int Checked = 1000;
        var names = roles.Women;
        if (roles.Map[Role.Survey] is not null || !roles[Role.Survey].Contains(names.Spelling("year")))
            return;
        var years = names.Numbers("year");
        var ages = names.Numbers(roles[Role.Age][0]);
        int[] rows = [.. Enumerable.Range(0, Math.Min(Checked, years.Count)).Where(row => ages[row] < 90 && years[row] < 3000)];
        double Spread(Func<int, double> valueAt) => rows.Max(valueAt) - rows.Min(valueAt);
        if (rows.Length > 0 && Spread(row => years[row] + ages[row]) <= 5 && Spread(row => years[row]) > 5)
            roles.Choose(Role.Survey, roles[Role.Survey].Except([years.Name]).ToArray() is [_, ..] others ? others : null);
    }
}
