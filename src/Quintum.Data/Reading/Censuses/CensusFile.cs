using Quintum.Data.Beliefs;
using Quintum.Data.Codes;
using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Reading;

/// <summary>Reads every column that a file's censuses need, in one pass, and then each census on its own.</summary>
internal static class CensusFile
{
    public static SurveyAssembly Read(CensusRoles roles, ReadOptions options)
    {
        var programme = roles.Programme;
        var names = roles.Women;
        var file = names.File;
        Require.That(options.Births is null, $"`Births`: {file.Name} has no dates of birth or interview, so it is read as a census.");
        if (options.Sample == SampleKind.Mothers)
            throw new BadDataException($"{file.Name}: without histories, ratios need the childless too.");
        if (CensusChecks.MayBeTable(roles) && ParityColumns.CountNames.FirstOrDefault(names.Has) is { } count)
            throw CensusChecks.LooksLikeTable(file, $"with its column '{count}'");

        string[] columns =
        [
            .. programme.Roles.SelectMany(roles.Choices).SelectMany(choice => choice),
            .. CompetingColumns.LabelledEverBorn(names).Take(5),
            .. new[] { programme.SampleFlag, programme.EverGaveBirth }.OfType<string>().Where(names.Has),
        ];
        string[] variables = [.. Rounds.VariableColumns(roles, options)];
        names.Fetch([.. columns, .. variables], []);
        if (names.Get(columns[0]).Count == 0)
            throw new BadDataException($"{file.Name}: it has a header but no rows.");
        CensusMemory.Reclaim(file);

        IgnoreYearOfBirth(roles);
        var surveys = SurveysInFile.Find(roles).OrderBy(survey => survey.Name, StringComparer.Ordinal).ToArray();
        CensusRoles RolesOf(SurveyRows census) =>
            census.Rows is null ? roles : new CensusRoles(programme, roles.Map, RowSubset.Of(names, census.Rows, census.Name));
        ReadRound ReadOne(int index) => new CensusReader(RolesOf(surveys[index]), surveys[index], options).Read();
        var rounds = Rounds.ReadEach(roles, surveys, options, "one", ReadOne);
        names.Release(columns.Except(variables, StringComparer.OrdinalIgnoreCase));
        CensusMemory.Reclaim(file);
        return new SurveyAssembly(roles, rounds, options)
        {
            HistoriesAreIn = programme.HistoriesAreIn,
            ChildrenEverBorn = round => round.Roles.First(role => role.Key == Role.Children.Name()).Value,
        };
    }

    /// <summary>
    /// Stops a column named "year" from dividing the file into censuses if it falls as age rises, since it is then the year of birth.
    /// </summary>
    private static void IgnoreYearOfBirth(CensusRoles roles)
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
