using Quintum.Data.Beliefs;
using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Reading;

/// <summary>Reads every column that a file's surveys need, in one pass over each file, and then each survey on its own.</summary>
internal static class HistoryFile
{
    /// <summary>
    /// How many candidates for the strata are read with the histories. The rest are seldom needed, and are read only on demand.
    /// </summary>
    private const int LikelyStrata = 3;

    public static SurveyAssembly Read(SurveyRoles roles, ReadOptions options)
    {
        Fetch(roles, options);
        var surveys = SurveysInFile.Find(roles);
        var repeatedIds = Task.Run(() => RepeatedIds(roles, surveys));
        int[][]? birthRows = roles.Births is null || surveys.Length == 1 ? null : SurveysInFile.BirthsOf(surveys, roles, roles.Births);
        ReadRound ReadOne(int index)
        {
            var survey = surveys[index];
            var births = birthRows is null ? null : RowSubset.Of(roles.Births!, birthRows[index], survey.Name);
            var own = survey.Rows is null
                ? roles
                : new SurveyRoles(roles.Programme, roles.Map, RowSubset.Of(roles.Women, survey.Rows, survey.Name), births);
            var round = new SurveyReader(DatesByCalendar.Choose(own), survey, options).Read();
            string? repeats = repeatedIds.GetAwaiter().GetResult()[index];
            return repeats is null ? round : round with { Notes = [.. round.Notes, repeats] };
        }

        var rounds = Rounds.ReadEach(roles, surveys, options, "survey", ReadOne);
        if (options is not { ChildCodes: null, LastClass: null, NotAsked: null })
        {
            const string Unused = "`ChildCodes`, `LastClass` and `NotAsked` have no effect, since the file has birth histories.";
            rounds = Array.ConvertAll(rounds, round => round with { Notes = [.. round.Notes, Unused] });
        }
        roles.Children.Release([.. ChildColumns(roles, options), .. DatesByCalendar.Columns(roles, Role.Birth)]);
        return new SurveyAssembly(roles, [.. rounds.OrderBy(round => round.Round.FirstInterview)], options)
        {
            BirthsFile = roles.Births?.File,
            ChildrenEverBorn = _ => roles.Programme.ChildrenEverBorn is { } name ? roles.Women.Spelling(name) : null,
            OutcomeColumnsBefore = roles.Programme.OutcomesBefore,
        };
    }

    /// <summary>The columns that describe the children. They are the bulk of a file, and are freed once the histories are built.</summary>
    public static IEnumerable<string> ChildColumns(SurveyRoles roles, ReadOptions options)
    {
        Role[] read =
            !options.SkipChildDetails ? [Role.Birth, Role.Sex, Role.Died, Role.Alive]
            : HistoryChecks.DetectsBirthsBySex(roles) ? [Role.Birth, Role.Sex]
            : roles.IsWide ? [Role.Birth]
            : [Role.Birth, Role.Alive];
        string[] exact = options.SkipChildDetails ? [] : ExactMonthColumns.Likely(roles);
        return [.. read.SelectMany(roles.PerChild).SelectMany(slot => slot), .. exact];
    }

    /// <summary>
    /// A note for each survey in which two rows share an id. With a row per woman the id links nothing, so the rows are kept.
    /// </summary>
    private static string?[] RepeatedIds(SurveyRoles roles, SurveyRows[] surveys)
    {
        if (!roles.IsWide || !roles.Has(Role.Id))
            return new string?[surveys.Length];
        var ids = roles.Ids;
        long[] keys = IdHashes.Of(ids);
        return Array.ConvertAll(surveys, survey =>
        {
            if (IdHashes.Repeats(survey.Rows is null ? keys : keys.Gather(survey.Rows)) is not [int first, ..] repeats)
                return null;
            int row = survey.Rows?[first] ?? first;
            return $"{Wording.Count(repeats.Count, "row has", "rows have")} a repeated id (first "
                + $"{Wording.Quote(IdHashes.Show(ids, row))} at "
                + $"{roles.Women.File.PlaceOf(row)}). Each row is kept as a woman of her own; remove any duplicates.";
        });
    }

    /// <summary>
    /// Reads in one pass every column that is likely to be needed, since each further pass goes through the whole file again.
    /// </summary>
    private static void Fetch(SurveyRoles roles, ReadOptions options)
    {
        var programme = roles.Programme;
        var names = roles.Women;
        var standard = programme.FindStandardColumns(names);
        Role[] ofWoman = [Role.Interview, Role.Born, Role.Married, Role.Weight, Role.Cluster, Role.Factor, Role.Survey];
        string?[] ofChildren =
        [
            .. ChildColumns(roles, options),
            .. DatesByCalendar.Columns(roles, Role.Birth),
            .. Pregnancies.ColumnsOf(roles),
            .. ChildCounts.NumberColumns(roles),
            roles.Outcomes?.BornAlive,
        ];
        string?[] ofWomen =
        [
            .. ofWoman.SelectMany(role => roles[role]),
            .. DatesByCalendar.Columns(roles, Role.Interview, Role.Born, Role.Married),
            .. roles.Choices(Role.Stratum).Take(LikelyStrata).SelectMany(columns => columns),
            .. Rounds.VariableColumns(roles, options),
            .. options.Variables.Select(name => programme.OutcomesBefore(name).Select(outcome => outcome.Column).FirstOrDefault(names.Has)),
            .. programme.OtherColumns(names),
            .. programme.GroupFactors(names).Select(group => group.Factor),
            .. options.SkipChildDetails ? [] : SurveySource.CovariatesAmong(standard),
            programme.CountsOfChildren.FirstOrDefault(names.Has),
            programme.UnionStatus.Select(status => status.Column).FirstOrDefault(names.Has),
            programme.SampleFlag,
            .. roles.Births is null ? ofChildren : [],
        ];
        names.Fetch(ofWomen.OfType<string>(), roles[Role.Id]);
        roles.Births?.Fetch(ofChildren.OfType<string>(), roles.BirthIds);
        if (names.Get(roles[Role.Born][0]).Count == 0)
            throw new BadDataException($"{names.File.Name}: it has a header but no rows.");
    }
}
