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
            Age => new Variable(name, "Age", Each(women, woman => women.AgeOf(woman))) { Origin = AllWomenFactors.Age },
            AgeGroup => InFives(name, "Age", Each(women, woman => women.AgeOf(woman))),
            BirthCohort when women is Histories histories => InFives(
                name,
                "Year of birth",
                Each(women, woman => Months.Year(histories.Born[woman]))
            ),
            _ => null,
        };
    }

    private static double[] Each(Respondents women, Func<int, double> value) => [.. Enumerable.Range(0, women.Count).Select(value)];

    private static Variable InFives(string name, string label, double[] years)
    {
        foreach (ref double year in years.AsSpan())
            year = 5 * Math.Floor(year / 5);
        var labels = years.Distinct().ToDictionary(start => start, start => Invariant($"{start}-{start + 4}"));
        return new Variable(name, label, years, labels) { Origin = AllWomenFactors.Age };
    }
}
