using System.Text;

namespace Quintum.Tests;

/// <summary>Small surveys and tables to work by hand, and ways to look at results.</summary>
internal static class Hand
{
    /// <summary>December 1999.</summary>
    public const int Interview = 1200;

    public static readonly Transition[] Second = [Transition.Parse("1-2")];

    private static readonly Lazy<Survey> SharedExample = new(() => Simulator.Draw());

    public static Survey Example => SharedExample.Value;

    public static Woman Mother(int born, params int[] births) =>
        new(new(born), new(Interview), [.. births.Select(month => new Child(new(month)))]);

    /// <summary>A mother whose second birth came some months after the first.</summary>
    public static Woman Closed(int months) => Mother(700, 950, 950 + months);

    /// <summary>A mother, aged 41, who has waited some months since her only birth.</summary>
    public static Woman Open(int months) => Mother(700, Interview - months);

    public static Woman With(this Woman woman, string variable, double value) =>
        woman with
        {
            Variables = new Dictionary<string, double>(woman.Variables ?? new Dictionary<string, double>()) { [variable] = value },
        };

    public static Survey SurveyOf(params IEnumerable<Woman> women) => Survey.From("hand", women);

    /// <summary>Simulated women, each with her v025 and v106.</summary>
    public static Woman[] SimulatedWomen(int seed, int women = 600, int clusters = 12)
    {
        var sample = new SimulatedSample(
            new SimulationOptions
            {
                Seed = seed,
                Women = women,
                Clusters = clusters,
            }
        );
        return
        [
            .. sample.Women.Select(
                (woman, i) =>
                    woman with
                    {
                        Variables = sample.Variables.ToDictionary(variable => variable.Name, variable => variable[i]),
                    }
            ),
        ];
    }

    public static ByteSource Bytes(string name, string text) => ByteSource.InMemory(name, Encoding.UTF8.GetBytes(text));

    public static Table TableOf(string csv) => TableReader.Read(Bytes("table.csv", csv), new FormatOptions());

    public static Survey ReadCsv(string csv, ReadOptions? options = null) =>
        SurveyFile.Read(Bytes("women.csv", csv), options ?? new ReadOptions());

    public static Estimate Row(
        this Result result,
        string measure,
        string? transition = null,
        string? at = null,
        string? period = null,
        string group = "all"
    ) =>
        Assert.Single(result.Estimates, row =>
            row.Measure == measure
            && row.Transition?.ToString() == transition
            && row.At == at
            && (period is null || row.Period == period)
            && row.Group.All(name => name == group)
        );

    public static double Value(
        this Result result,
        string measure,
        string? transition = null,
        string? at = null,
        string? period = null,
        string group = "all"
    ) => Assert.NotNull(result.Row(measure, transition, at, period, group).Value);

    /// <summary>Each woman's dates as text, such as "900 1200: 1150 1170".</summary>
    public static string[] Dates(this Survey survey) =>
        survey.Histories is var women
            ?
            [
                .. Enumerable
                    .Range(0, women.Count)
                    .Select(i => $"{women.Born[i]} {women.Interview[i]}: {string.Join(' ', women.Births(i).ToArray())}".TrimEnd()),
            ]
            : [];

    /// <summary>The library's text is compared as the command line prints it.</summary>
    public static void Says(string message, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, OptionWords.AsFlags(message), StringComparison.Ordinal));

    public static void Notes(this Result result, params string[] parts) => Says(string.Join('\n', result.Notes), parts);

    public static void Refused(Func<object> attempt, params string[] parts) =>
        Says(Assert.ThrowsAny<QuintumException>(attempt).Message, parts);

    public static void Agree(IEnumerable<Estimate> expected, IEnumerable<Estimate> actual, double tolerance = 1e-8, bool withErrors = true)
    {
        Assert.NotEmpty(expected);
        Assert.Equal(
            expected.Select(row => (row.Transition, row.Measure, row.At, row.N, row.Value is null)),
            actual.Select(row => (row.Transition, row.Measure, row.At, row.N, row.Value is null))
        );
        foreach (var (want, got) in expected.Zip(actual))
        {
            Assert.Equal(want.Value ?? 0, got.Value ?? 0, tolerance * Math.Max(1, Math.Abs(want.Value ?? 0)));
            if (withErrors)
                Assert.Equal(want.StandardError ?? -1, got.StandardError ?? -1, 100 * tolerance * Math.Max(1, want.StandardError ?? 0));
        }
    }
}
