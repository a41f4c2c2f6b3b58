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
        var rounds = surveys is [var only] ? [new RoundReader(roles, only, options).Read()] : Each(roles, surveys, options);
        return
        [
            .. rounds
                .Zip(repeatedIds.GetAwaiter().GetResult(), (round, note) =>
                    note is null ? round : round with { Notes = [.. round.Notes, note] }
                )
                .OrderBy(round => round.Round.FirstInterview),
        ];
    }

    private static ReadRound[] Each(Roles roles, SurveyRows[] surveys, ReadOptions options)
    {
        int[][]? births = roles.Births is null ? null : SurveysInFile.BirthsOf(surveys, roles, roles.Births);
        var rounds = Work.Map(surveys.Length, index =>
        {
            NamedColumns Part(NamedColumns whole, int[] rows) =>
                new(new SomeRows(whole, rows, $"{whole.File.Name} ({surveys[index].Name})"));
            var own = new Roles(
                roles.Programme,
                roles.Map,
                Part(roles.Women, surveys[index].Rows!),
                births is null ? null : Part(roles.Births!, births[index])
            );
            return new RoundReader(own, surveys[index], options).Read();
        });
        roles.Children.Release(ChildColumns(roles, options));
        return rounds;
    }

    public static IEnumerable<string> ChildColumns(Roles roles, ReadOptions options)
    {
        Role[] read =
            !options.SkipChildDetails ? [Role.Birth, Role.Sex, Role.Died, Role.Alive]
            : HistoryChecks.UsesSexesAsTraces(roles) ? [Role.Birth, Role.Sex]
            : [Role.Birth];
        return read.SelectMany(roles.PerChild).SelectMany(slot => slot);
    }

    private static void Fetch(Roles roles, ReadOptions options)
    {
        var (programme, names) = (roles.Programme, roles.Women);
        Role[] ofWoman = [Role.Interview, Role.Born, Role.Married, Role.Weight, Role.Cluster, Role.Factor, Role.Survey];
        string?[] ofChildren = [.. ChildColumns(roles, options), .. Pregnancies.ColumnsOf(roles), roles.Outcomes?.BornAlive];
        string?[] ofWomen =
        [
            .. ofWoman.SelectMany(role => roles[role]),
            .. roles.Choices(Role.Stratum).Take(LikelyStrata).SelectMany(columns => columns),
            .. options.Variables,
            .. programme.OtherColumns(names),
            .. roles.Has(Role.Factor) ? programme.GroupFactors(names).Select(group => group.Factor) : [],
            .. options.SkipChildDetails ? [] : programme.UsualCovariates.SelectMany(candidates => candidates),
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
