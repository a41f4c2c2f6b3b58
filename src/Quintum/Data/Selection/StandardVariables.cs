namespace Quintum;

/// <summary>The variables that need no codebook. A column of the file with the same name comes before any of them.</summary>
internal static class StandardVariables
{
    public const string Age = "age";
    public const string AgeGroup = "age-group";
    public const string BirthCohort = "birth-cohort";

    /// <summary>Those that a survey programme keeps under a name of its own.</summary>
    public static readonly string[] OfProgrammes = ["residence", "education", "region", "wealth"];

    /// <summary>Null if the name is none of them, or the survey lacks it.</summary>
    public static Variable? Find(string name, VariableStore variables, Respondents women, SurveySource source)
    {
        if (Bands.Parse(name) is { } bands)
            return bands.Apply(name, variables[Bands.VariableOf(name)]);
        string known = name.ToLowerInvariant();
        if (source.StandardColumns.TryGetValue(known, out string? column))
            return variables[column].Renamed(name);
        return known switch
        {
            Age => new Variable(name, "Age", women.Count, woman => women.AgeOf(woman)) { Origin = AllWomenFactors.Age },
            AgeGroup => InFives(name, "Age", women.Count, women.AgeOf),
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
