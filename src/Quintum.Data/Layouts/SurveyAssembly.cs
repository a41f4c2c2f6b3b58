namespace Quintum.Data;

/// <summary>Reads the columns that play a role, in one pass over each file, and puts a survey together from them.</summary>
internal sealed class SurveyAssembly(Roles roles, ReadOptions options)
{
    private static readonly Role[] WomanRoles = [Role.Interview, Role.Born, Role.Married, Role.Weight, Role.Cluster, Role.Stratum];
    private readonly NamedColumns _names = roles.Women;
    private readonly List<string> _notes = [];
    private readonly bool _isDhs = roles.Layout == Layout.Dhs;

    /// <summary>In the plain layout a child's sex may be the only trace of a birth without a date, so it is always read.</summary>
    private IEnumerable<string> ChildColumns =>
        new[] { Role.Birth, Role.Sex, Role.Died }
            .Take(
                !options.SkipChildDetails ? 3
                : roles.Layout == Layout.Plain ? 2
                : 1
            )
            .SelectMany(roles.PerChild)
            .SelectMany(slot => slot);

    public Survey Build()
    {
        Fetch();
        var repeatedIds = Task.Run(() => Linkage.RepeatedIds(roles));
        var (women, linkage) = ReadHistories();
        roles.Children.Release(ChildColumns);
        string? country = ReadCountry();
        Calendars.Convert(women, options.Calendar ?? Calendars.Of(country), _notes);

        var file = _names.File;
        int RowOf(int woman) => linkage.RowOfWoman?[woman] ?? woman;
        var (kept, leftOut) = Screening.Screen(
            file.Name,
            women,
            linkage.Omitted,
            woman => file.PlaceOf(RowOf(woman)),
            options.AllowInvalid
        );
        int[]? rows = linkage.RowOfWoman?.Gather(kept) ?? (kept.Length == women.Count ? null : kept);
        women = women.Keep(kept);
        var variables = new VariableStore(
            file.Name,
            [.. file.Columns.Select(column => column.Name)],
            name => ColumnVariables.From(_names.Get(name), rows),
            _names.Spelling
        );
        var coverage = linkage.HasChildless ? FindCoverage(variables) : Coverage.Mothers;
        MarkUndatedUnions(women, coverage, variables);
        NoteDoubts(women, variables);

        DataFile[] files = roles.Births is null ? [file] : [file, roles.Births.File];
        string?[] notes =
        [
            .. _notes,
            repeatedIds.GetAwaiter().GetResult(),
            .. _names.Notes,
            .. roles.Births?.Notes ?? [],
            .. files.SelectMany(read => read.Notes),
        ];
        var source = new SurveySource
        {
            Files =
            [
                .. files.SelectMany(read => read.Companions.Prepend(read.Source)).Select(part => part.DiskPath).OfType<string>().Distinct(),
            ],
            Format = file.Format + (file.Source.DiskPath is { } path && path != file.Name ? $", {file.Source.FileName} in a zip" : ""),
            Layout =
                $"{roles.Layout.Name}, {(roles.IsWide ? "a row per woman" : roles.Births is null ? "a row per birth" : "women with a file of births")}",
            Roles = [.. roles.Describe()],
            LeftOut = leftOut,
            Notes = [.. notes.OfType<string>().Distinct()],
            IsSimulated = country == SimulatedFile.Country,
            Country = country is { Length: >= 2 } ? country[..2].ToUpperInvariant() : null,
            ChildrenEverBorn = roles.Layout.ChildrenEverBorn is { } everBorn ? _names.Spelling(everBorn) : null,
            UsualCovariates =
            [
                .. roles.Layout.Covariates.Split(' ').Select(names => names.Split('|').FirstOrDefault(_names.Has)).OfType<string>(),
            ],
        };
        var ids = linkage.Ids;
        return new Survey(file.Source.Stem, women, coverage, source, variables, woman =>
            ids.Length == 0 ? Wording.Number((rows?[woman] ?? woman) + 1) : RowKeys.Show(ids, rows?[woman] ?? woman)
        );
    }

    private void Fetch()
    {
        string[] ofPregnancies = roles.Layout == Layout.Nsfg ? ["outcome", "nbrnaliv"] : [];
        string[] ofWomen =
        [
            .. WomanRoles.SelectMany(role => roles[role]),
            .. options.Variables,
            roles.Layout.ChildrenEverBorn ?? "",
            .. _isDhs ? ["v000", "v020", "v502", .. AllWomenFactors.Names] : Array.Empty<string>(),
            .. options.SkipChildDetails ? [] : roles.Layout.Covariates.Split(' ', '|'),
            .. roles.Births is null ? [.. ChildColumns, .. ofPregnancies] : Array.Empty<string>(),
        ];
        _names.Fetch(ofWomen.Where(name => name.Length > 0), roles[Role.Id]);
        roles.Births?.Fetch([.. ChildColumns, .. ofPregnancies], roles.BirthIds);
        if (_names.Get(roles[Role.Born][0]).Count == 0)
            throw new BadDataException($"{_names.File.Name}: it has a header but no rows.");
    }

    private (Histories, Linkage) ReadHistories()
    {
        PassOverEmpty(Role.Married, column => column.IsEmpty);
        PassOverEmpty(Role.Cluster, column =>
            column.IsEmpty || (_isDhs && column[0] == 0 && !column.Numbers().AsSpan().ContainsAnyExcept(0))
        );
        PassOverEmpty(Role.Stratum, column => column.IsEmpty);

        var conventions = new DateConventions(options.Dates, _notes);
        DateColumns DatesOf(Role role) => new(role, _names, [roles[role]], conventions, options.AllowInvalid);
        var (interview, born, married) = (
            DatesOf(Role.Interview),
            DatesOf(Role.Born),
            roles.Has(Role.Married) ? DatesOf(Role.Married) : null
        );
        var birthDates = new DateColumns(Role.Birth, roles.Children, roles.PerChild(Role.Birth), conventions, options.AllowInvalid);
        DateColumns[] all = [.. new[] { interview, born, married, birthDates }.OfType<DateColumns>()];
        int[] interviews = interview.ReadAll();
        foreach (var dates in Months.IsDate(interviews.Max()) ? all : [])
            dates.LatestYear = Math.Max(100, Months.Year(interviews.Max()));

        var details = new ChildDetails(roles, options.SkipChildDetails);
        var linkage = new Linkage(roles, birthDates, details, interviews.Length, options.AllowInvalid, _notes);
        var rows = linkage.RowOfWoman;
        int[] PerWoman(int[] dates)
        {
            HistoryChecks.MarkDisagreeing(linkage, dates);
            return rows is null ? dates : dates.Gather(rows);
        }
        double[]? Codes(Role role) => roles.Has(role) ? ColumnVariables.Codes(roles[role].Select(name => _names.Get(name)), rows) : null;

        var women = new Histories
        {
            Interview = PerWoman(interviews),
            Born = PerWoman(born.ReadAll()),
            Married = married is null ? null : PerWoman(married.ReadAll()),
            Weight = ReadWeights(rows, linkage.Omitted.Length),
            Cluster = Codes(Role.Cluster),
            Stratum = Codes(Role.Stratum),
            FirstBirth = linkage.Births.FirstBirth,
            BirthMonth = linkage.Births.Month,
            Sex = linkage.Births.Sex,
            AgeAtDeath = linkage.Births.AgeAtDeath,
            DeathNote = details.DeathNote,
        };
        HistoryChecks.Apply(roles, women, linkage);
        if (all.Any(dates => dates.GuessedCentury))
            _notes.Add($"Two-digit years were read as the latest year that is not after {born.LatestYear}.");
        return (women, linkage);
    }

    private void PassOverEmpty(Role role, Func<Column, bool> isEmpty)
    {
        while (roles[role].FirstOrDefault(name => isEmpty(_names.Get(name))) is { } empty)
        {
            if (roles.Map[role] is not null)
                throw new BadDataException(
                    $"{_names.File.Name}, column '{empty}': it is empty, so it cannot be the {RoleMap.NameOf(role)}."
                );
            roles.PassOver(role);
            _notes.Add(
                $"The column {empty} is empty, so "
                    + (
                        roles.Has(role)
                            ? $"the {RoleMap.NameOf(role)} is {string.Join(" × ", roles[role])}."
                            : $"no column plays the role '{RoleMap.NameOf(role)}'."
                    )
            );
        }
    }

    private double[] ReadWeights(int[]? rows, int women)
    {
        if (!roles.Has(Role.Weight))
        {
            _notes.Add("The file has no weights, so every woman counts once.");
            return [.. Enumerable.Repeat(1.0, women)];
        }

        var column = _names.Get(roles[Role.Weight][0]);
        foreach (int row in column.TextRows())
            throw _names.File.Fault(column, row, $"the weight {Wording.Quote(column.Show(row))} is not a number.");
        double[] weights = ColumnVariables.From(column, rows).Values;
        // The DHS stores weights with six implied decimals.
        if (_isDhs && column.Name.Equals("v005", StringComparison.OrdinalIgnoreCase))
        {
            foreach (ref double weight in weights.AsSpan())
                weight /= 1e6;
        }
        return weights;
    }

    private string? ReadCountry()
    {
        if (!_isDhs || !_names.Has("v000") || _names.Get("v000") is not { HasText: true } column)
            return null;
        string first = column.Show(column.TextRows().First());
        for (int row = 0; options.Calendar is null && row < column.Count; row++)
        {
            if (
                column.TextAt(row) is { IsEmpty: false } other
                && !other.SequenceEqual(first)
                && Calendars.Of(other.ToString()) != Calendars.Of(first)
            )
                throw _names.File.Fault(
                    column,
                    row,
                    $"{first} and {other} count months in different calendars. Keep each survey in its own file, or give --calendar."
                );
        }
        return first;
    }

    private Coverage FindCoverage(VariableStore variables)
    {
        if (!_isDhs)
            return Coverage.AllWomen;
        bool declared =
            variables.Find("v020") is { } kind
            && (
                kind.IsText
                    ? kind.Labels.Values.Any(label => label.StartsWith("ever", StringComparison.OrdinalIgnoreCase))
                    : kind.Values.Contains(1)
            );
        double[] factors = variables.Find(AllWomenFactors.Total) is { IsText: false } total ? total.Values : [];
        if (!declared && !Array.Exists(factors, factor => factor > 100))
            return Coverage.AllWomen;
        if (Array.Exists(factors, factor => factor > 100) && Array.TrueForAll(factors, AllWomenFactors.IsFactor))
        {
            _notes.Add("The sample is of ever-married women; the all-women factors stand in for the never-married.");
            return Coverage.EverMarriedWithFactors;
        }
        if (factors.Length > 0)
            _notes.Add(
                $"{AllWomenFactors.Total} is not used: for {Wording.Women(factors.Count(factor => !(factor > 100)))} it is missing or not above 100."
            );
        return Coverage.EverMarried;
    }

    /// <summary>An empty date of union means none, unless the file says elsewhere that she has been in one.</summary>
    private void MarkUndatedUnions(Histories women, Coverage coverage, VariableStore variables)
    {
        double[]? status = _isDhs && women.Married is not null && variables.Find("v502") is { IsText: false } known ? known.Values : null;
        for (int woman = 0; women.Married is { } married && woman < women.Count; woman++)
        {
            if (
                married[woman] == Months.None
                && (coverage is Coverage.EverMarried or Coverage.EverMarriedWithFactors || status?[woman] is 1 or 2)
            )
                married[woman] = Months.Unknown;
        }
    }

    private void NoteDoubts(Histories women, VariableStore variables)
    {
        if (
            roles.Layout.ChildrenEverBorn is { } name
            && variables.Find(name) is { IsText: false } everBorn
            && women.Disagreeing(everBorn.Values) is > 0 and int count
        )
            _notes.Add(
                $"For {Wording.Women(count)} the number of births in the history differs from {everBorn.Name}; the history is used."
            );
        if (Months.Year(women.Interview.Max()) is var year && (year < 1960 || year > DateTime.UtcNow.Year))
            _notes.Add($"The last interview is dated {year}. If that is wrong, calendar years are too: see --calendar and --dates.");
    }
}
