namespace Quintum.Data;

/// <summary>Reads every column that a file's surveys need, in one pass over each file, and then each survey on its own.</summary>
internal static class FileReading
{
    /// <summary>Later candidates for the strata are so seldom needed that they get a pass of their own.</summary>
    private const int LikelyStrata = 3;

    public static ReadRound[] Rounds(Roles roles, ReadOptions options)
    {
        Fetch(roles, options);
        var surveys = SurveysInFile.Find(roles);
        var repeatedIds = Task.Run(() => Linkage.RepeatedIds(roles, surveys));
        var rounds = EachRound(roles, surveys, options, (own, survey) =>
        {
            var round = new RoundReader(DateEditions.Choose(own), survey, options).Read();
            string? repeats = repeatedIds.GetAwaiter().GetResult()[Array.IndexOf(surveys, survey)];
            return repeats is null ? round : round with { Notes = [.. round.Notes, repeats] };
        });
        roles.Children.Release([.. ChildColumns(roles, options), .. DateEditions.Columns(roles, Role.Birth)]);
        return [.. rounds.OrderBy(round => round.Round.FirstInterview)];
    }

    /// <summary>
    /// Reads each survey or census of a file as if it were alone, leaving out any that cannot be read if the user allows that.
    /// </summary>
    public static ReadRound[] EachRound(Roles roles, SurveyRows[] surveys, ReadOptions options, Func<Roles, SurveyRows, ReadRound> read)
    {
        var refusals = new string?[surveys.Length];
        int[][]? births = roles.Births is null || surveys.Length == 1 ? null : SurveysInFile.BirthsOf(surveys, roles, roles.Births);
        ReadRound? OneOfSeveral(int index)
        {
            var survey = surveys[index];
            NamedColumns Part(NamedColumns whole, int[] rows) => new(new SomeRows(whole, rows, $"{whole.File.Name} ({survey.Name})"));
            var ownBirths = births is null ? null : Part(roles.Births!, births[index]);
            try
            {
                return read(new Roles(roles.Programme, roles.Map, Part(roles.Women, survey.Rows!), ownBirths), survey);
            }
            catch (BadDataException fault) when (options.AllowInvalid)
            {
                refusals[index] = $"Left out all {Wording.Count(survey.Rows!.Length, "row")} of {survey.Name}. {fault.Message}";
                return null;
            }
            catch (BadDataException fault) when (!fault.Message.Contains("`AllowInvalid`", StringComparison.Ordinal))
            {
                throw new BadDataException(
                    $"{fault.Message} `AllowInvalid` goes on without this {(roles.IsCensus ? "one" : "survey")}.",
                    fault
                );
            }
        }

        ReadRound[] rounds = surveys is [var only] ? [read(roles, only)] : [.. Work.Map(surveys.Length, OneOfSeveral).OfType<ReadRound>()];
        string[] ofFile = [.. NotesOnCodes(roles, options), .. refusals.OfType<string>(), .. IdleOptions(roles, options)];
        return rounds.Length > 0
            ? Array.ConvertAll(rounds, round => round with { Notes = [.. round.Notes, .. ofFile] })
            : throw new BadDataException($"{roles.Women.File.Name}: none of its {roles.Programme.Populations} can be read. {refusals[0]}");
    }

    /// <summary>The columns of the variables that the user asks for.</summary>
    public static IEnumerable<string> VariableColumns(Roles roles, ReadOptions options)
    {
        var standard = roles.Programme.FindStandardColumns(roles.Women);
        return options
            .Variables.Select(Bands.VariableOf)
            .Select(name => roles.Women.Has(name) ? name : standard.GetValueOrDefault(name))
            .OfType<string>();
    }

    public static IEnumerable<string> ChildColumns(Roles roles, ReadOptions options)
    {
        Role[] read =
            !options.SkipChildDetails ? [Role.Birth, Role.Sex, Role.Died, Role.Alive]
            : HistoryChecks.UsesSexesAsTraces(roles) ? [Role.Birth, Role.Sex]
            : roles.IsWide ? [Role.Birth]
            : [Role.Birth, Role.Alive];
        string[] exact = options.SkipChildDetails ? [] : ExactMonthColumns.Likely(roles);
        return [.. read.SelectMany(roles.PerChild).SelectMany(slot => slot), .. exact];
    }

    /// <summary>Codes such as 01 and 1 may be one after all, in appended files, so the user is told that they are kept apart.</summary>
    private static IEnumerable<string> NotesOnCodes(Roles roles, ReadOptions options)
    {
        var names = roles.Women;
        var standard = roles.Programme.FindStandardColumns(names);
        var asked = options.Variables.Select(name => names.Has(name) ? name : standard.GetValueOrDefault(name)).OfType<string>();
        foreach (string name in asked.Concat([.. roles[Role.Cluster], .. roles[Role.Stratum], .. roles[Role.Survey]]))
        {
            if (names.Get(name).SignOfCodes() is var (padded, other))
                yield return $"{names.Spelling(name)} holds both {padded} and {other}, so each spelling in it counts as a code of its own.";
        }
    }

    private static IEnumerable<string> IdleOptions(Roles roles, ReadOptions options)
    {
        if (!roles.IsCensus && options is not { ChildCodes: null, LastClass: null, NotAsked: null })
            yield return "`ChildCodes`, `LastClass` and `NotAsked` have no effect, since the file has birth histories.";
    }

    private static void Fetch(Roles roles, ReadOptions options)
    {
        var programme = roles.Programme;
        var names = roles.Women;
        var standard = programme.FindStandardColumns(names);
        Role[] ofWoman = [Role.Interview, Role.Born, Role.Married, Role.Weight, Role.Cluster, Role.Factor, Role.Survey];
        string?[] ofChildren =
        [
            .. ChildColumns(roles, options),
            .. DateEditions.Columns(roles, Role.Birth),
            .. Pregnancies.ColumnsOf(roles),
            .. ChildCounts.NumberColumns(roles),
            roles.Outcomes?.BornAlive,
        ];
        string?[] ofWomen =
        [
            .. ofWoman.SelectMany(role => roles[role]),
            .. DateEditions.Columns(roles, Role.Interview, Role.Born, Role.Married),
            .. roles.Choices(Role.Stratum).Take(LikelyStrata).SelectMany(columns => columns),
            .. VariableColumns(roles, options),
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
