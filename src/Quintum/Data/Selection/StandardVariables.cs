namespace Quintum.Data;

/// <summary>The variables that need no codebook. A column of the file with the same name comes before any of them.</summary>
internal static class StandardVariables
{
    public const string Age = "age";
    public const string AgeGroup = "age-group";
    public const string BirthCohort = "birth-cohort";
    public const string AgeLabel = "Age at interview";

    /// <summary>Those that a survey programme keeps under a name of its own.</summary>
    public static readonly string[] OfProgrammes = ["residence", "education", "region", "wealth"];

    public static bool IsAge(string name) => Bands.VariableOf(name).ToLowerInvariant() is Age or AgeGroup;

    /// <summary>
    /// Whether any ages among some variables are ages at interview. A file's own column of that name is, if it agrees with the dates.
    /// </summary>
    public static bool AgeIsAtInterview(Survey survey, IEnumerable<string> names)
    {
        const int Checked = 200;
        int[] women = Keys.Upto(Math.Min(Checked, survey.WomenCount));
        bool Agrees(Variable own) => women.Count(woman => Math.Abs(own[woman] - survey.Women.AgeOf(woman)) <= 1) > 0.9 * women.Length;
        return names.Where(IsAge).Select(Bands.VariableOf).Where(survey.Variables.Has).All(name => Agrees(survey.Variables[name]));
    }

    /// <summary>Null if the name is none of them, or the survey lacks it.</summary>
    public static Variable? Find(string name, VariableStore variables, Respondents women, SurveySource source)
    {
        if (Bands.Parse(name) is { } bands)
            return bands.Apply(name, variables[Bands.VariableOf(name)]);
        string known = name.ToLowerInvariant();
        if (source.StandardColumns.TryGetValue(known, out string? column))
            return variables[column].Renamed(name);
        string age = women is Histories ? AgeLabel : "Age";
        return known switch
        {
            Age => new Variable(name, age, women.Count, woman => women.AgeOf(woman)) { Origin = AllWomenFactors.Age },
            AgeGroup => InFives(name, age, women.Count, women.AgeOf),
            BirthCohort when women is Histories { Born: var born } => InFives(name, "Year of birth", born.Length, woman =>
                Months.Year(born[woman])
            ),
            _ => null,
        };
    }

    private static Variable InFives(string name, string label, int count, Func<int, int> yearsOf)
    {
        double StartOf(int woman) => 5 * Math.Floor(yearsOf(woman) / 5.0);
        var starts = Enumerable.Range(0, count).Select(StartOf).Distinct();
        var labels = starts.ToDictionary(start => start, start => Invariant($"{start}-{start + 4}"));
        return new Variable(name, label, count, StartOf, labels) { Origin = AllWomenFactors.Age };
    }
}
