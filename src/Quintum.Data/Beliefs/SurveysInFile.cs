using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Beliefs;

/// <summary>One survey in a file.</summary>
/// <param name="Code">Its value in the column that names the survey; null if there is none.</param>
/// <param name="Name">What tells it from the others.</param>
/// <param name="Rows">Its rows, in order; null if it is the only one.</param>
internal sealed record SurveyRows(string? Code, string Name, int[]? Rows);

/// <summary>Finds the surveys that were appended in one file.</summary>
internal static class SurveysInFile
{
    private const int MostSurveys = 2000;

    /// <summary>Fewer rows than this, with no code or with dates apart from the rest, are slips and not a survey.</summary>
    private const int FewestRows = 50;

    /// <summary>Fieldwork has paused for up to ten months within a survey.</summary>
    private const int LongestPause = 12;

    /// <summary>Tells censuses apart by their codes.</summary>
    public static SurveyRows[] Find(CensusRoles roles) => WholeIfAlone(ByCodeChecked(roles));

    /// <summary>Tells surveys apart by their codes and, if the programme gives two surveys one code, by the dates of fieldwork.</summary>
    public static SurveyRows[] Find(SurveyRoles roles)
    {
        var surveys = ByCodeChecked(roles);
        if (roles.Programme.ReusesCodes && roles.Map[Role.Survey] is null && roles[Role.Interview] is [var name])
        {
            var interviews = roles.Women.Numbers(name);
            if (interviews.Info.DateUnit == DateUnit.None && SpansOverAYear(interviews))
                surveys = [.. surveys.SelectMany(survey => ByFieldwork(survey, interviews, roles.Programme))];
        }
        return WholeIfAlone(surveys);
    }

    /// <summary>The survey's code in the programme's own column, such as v000, even if the user gave that role to another column.</summary>
    public static string? OwnCode(Roles roles)
    {
        if (roles.Programme.Candidates(Role.Survey, roles.Women, RoleMap.Empty).FirstOrDefault(roles.Women.Has) is not { } name)
            return null;
        var column = roles.Women.Get(name);
        return Enumerable.Range(0, column.Count).Where(row => !column.IsMissing(row)).Select(row => Show(column, row)).FirstOrDefault();
    }

    /// <summary>The rows of a file of births that belong to each survey. Those that match no woman go with the first.</summary>
    public static int[][] BirthsOf(SurveyRows[] surveys, SurveyRoles roles, NamedColumns births)
    {
        string[] codes = roles[Role.Survey].All(births.Has) ? roles[Role.Survey] : [];
        long[] KeysOf(NamedColumns names, string[] ids) =>
            IdHashes.Of([.. ids.Concat(codes).Select(name => names.Get(name, verbatim: true))]);
        long[] ofWomen = KeysOf(roles.Women, roles[Role.Id]);
        var surveyOfKey = new Dictionary<long, int>();
        foreach (var (index, survey) in surveys.Index())
        {
            foreach (int row in survey.Rows!.Where(row => ofWomen[row] != IdHashes.Missing))
            {
                if (!surveyOfKey.TryAdd(ofWomen[row], index) && surveyOfKey[ofWomen[row]] != index)
                    throw new BadDataException(
                        $"{births.File.Name}: {surveys[surveyOfKey[ofWomen[row]]].Name} and {survey.Name} use the same ids, and "
                            + "this file does not say which survey each birth is of. Give both files the same column for that, "
                            + "and name it with `Map` "
                            + "survey=COLUMN."
                    );
            }
        }

        int[] surveyOfBirth = Array.ConvertAll(KeysOf(births, roles.BirthIds), key => surveyOfKey.GetValueOrDefault(key));
        return Keys.Split(Keys.Upto(surveyOfBirth.Length), surveyOfBirth, surveys.Length);
    }

    private static SurveyRows[] WholeIfAlone(SurveyRows[] surveys) => surveys is [var only] ? [only with { Rows = null }] : surveys;

    private static SurveyRows[] ByCodeChecked(Roles roles)
    {
        var surveys = ByCode(roles);
        if (surveys.Length > MostSurveys)
            throw new BadDataException(
                Invariant(
                    $"{roles.Women.File.Name}: {string.Join(" + ", roles[Role.Survey])} has {surveys.Length:N0} values, too many to name "
                ) + "surveys. Ignore it with `Map` survey=none."
            );
        return surveys;
    }

    private static SurveyRows[] ByCode(Roles roles)
    {
        Column[] columns = [.. roles[Role.Survey].Select(name => roles.Women.Get(name).AsCodes())];
        string? CodeAt(int row) =>
            columns.Length == 0 || columns.Any(column => column.IsMissing(row))
                ? null
                : string.Join(' ', columns.Select(column => Show(column, row)));
        if (columns.All(column => column.IsConstant))
            return [new SurveyRows(CodeAt(0), CodeAt(0) ?? "", null)];

        // The code is looked up only where it differs from the row before, which in an appended file is seldom.
        var rowsOfCode = new Dictionary<string, List<int>>(StringComparer.OrdinalIgnoreCase);
        List<int> run = [];
        for (int row = 0; row < columns[0].Count; row++)
        {
            if (row == 0 || !Repeats(columns, row))
                run = rowsOfCode.TryGetValue(CodeAt(row) ?? "", out var known) ? known : rowsOfCode[CodeAt(row) ?? ""] = [];
            run.Add(row);
        }
        if (rowsOfCode.Count == 2 && rowsOfCode.TryGetValue("", out var blank) && blank.Count < FewestRows)
            rowsOfCode.Remove("");
        if (rowsOfCode.Count == 1)
            return [new SurveyRows(rowsOfCode.Keys.Single(), rowsOfCode.Keys.Single(), null)];
        return
        [
            .. rowsOfCode.Select(survey =>
                survey.Key.Length == 0
                    ? new SurveyRows(null, $"no {string.Join(" + ", roles[Role.Survey])}", [.. survey.Value])
                    : new SurveyRows(survey.Key, survey.Key, [.. survey.Value])
            ),
        ];
    }

    private static bool Repeats(Column[] columns, int row)
    {
        foreach (var column in columns)
        {
            if (!column[row].Equals(column[row - 1]) || !column.TextAt(row).SequenceEqual(column.TextAt(row - 1)))
                return false;
        }
        return true;
    }

    private static string Show(Column column, int row) =>
        UnicodeForm.Composed(column.Labels?.GetValueOrDefault(column[row])?.Trim() is { Length: > 0 } label ? label : column.Show(row));

    private static bool SpansOverAYear(Column interviews)
    {
        double first = interviews[0];
        bool IsNear(Chunk chunk) =>
            chunk.Small is { } months
            && first is > 0 and < DateConventions.CenturyMonthLimit
            && !months.AsSpan(0, chunk.Count).ContainsAnyExceptInRange((short)(first - LongestPause), (short)(first + LongestPause));
        return !Array.TrueForAll(interviews.Chunks, IsNear);
    }

    /// <summary>Splits the rows that share a code into separate surveys wherever the interviews pause for over a year.</summary>
    private static IEnumerable<SurveyRows> ByFieldwork(SurveyRows survey, Column interviews, SurveyProgramme programme)
    {
        int[] rows = survey.Rows ?? Keys.Upto(interviews.Count);
        int[] months = Array.ConvertAll(rows, row =>
            interviews[row] is > 0 and < DateConventions.CenturyMonthLimit and var month ? (int)month : 0
        );
        var women = new int[DateConventions.CenturyMonthLimit];
        foreach (int month in months)
            women[month] += month > 0 ? 1 : 0;

        List<(int Start, int Women)> waves = [];
        for (int month = 1, last = 0; month < women.Length; month++)
        {
            if (women[month] == 0)
                continue;
            if (waves.Count == 0 || month - last > LongestPause)
                waves.Add((month, 0));
            waves[^1] = (waves[^1].Start, waves[^1].Women + women[month]);
            last = month;
        }
        int[] starts = [.. waves.Where(wave => wave.Women >= FewestRows).Select(wave => wave.Start)];
        if (starts.Length < 2)
            return [survey];

        int shift = CalendarOffset.Of(programme.CalendarOf(survey.Code ?? ""));
        return Enumerable
            .Range(0, rows.Length)
            .GroupBy(i => starts.LastOrDefault(start => start <= months[i], starts[0]), i => rows[i])
            .Select(wave => new SurveyRows(survey.Code, Invariant($"{survey.Name} {Months.Year(wave.Key + shift)}").Trim(), [.. wave]));
    }
}
