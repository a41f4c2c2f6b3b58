using System.Security.Cryptography;

namespace Quintum.Tests;

/// <summary>Compares Quintum with the values that the R scripts of tests/reference computed from simulated surveys.</summary>
public class RReferenceTests
{
    /// <summary>The largest difference allowed: absolute for values below 1, and relative for those above.</summary>
    private const double Tolerance = 1e-10;

    /// <summary>The same for Cox models, whose iterations stop a little short of the maximum.</summary>
    private const double FitTolerance = 1e-7;

    private static readonly string[] Keys = ["period", "transition", "measure", "at"];
    private static readonly string[] Errors = ["se", "lower", "upper"];

    public static TheoryData<string> Cases => [.. Results("cases").Select(row => row["case"])];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Estimates_errors_and_intervals_are_those_computed_in_R(string name)
    {
        using var scratch = new Scratch();
        var reference = Results("cases").Single(row => row["case"] == name);
        string[] command = Run.Words(reference["command"]);
        string? groupColumn = command[0] == "cohorts" ? "age-group" : command.SkipWhile(word => word != "--by").ElementAtOrDefault(1);
        var output = Run.Successful([.. command, Simulate(reference["survey"], scratch), "--format", "csv"]).Rows;

        double tolerance = command[0] == "cox" ? FitTolerance : Tolerance;
        var expected = Array.FindAll(Results("values"), row => row["case"] == name);
        Assert.NotEmpty(expected);
        Assert.All(expected, want =>
        {
            var got = Assert.Single(output, row =>
                (groupColumn is null || row[groupColumn] == want["group"]) && Keys.All(key => row[key] == want[key])
            );

            // An empty estimate means that there is none. An empty error or limit is one that the script does not compute.
            if (want["estimate"].Length == 0)
                Assert.Empty(got["estimate"]);
            foreach (string column in Errors.Prepend("estimate").Where(column => want[column].Length > 0))
            {
                double right = Number(want[column]);
                Assert.Equal(right, Number(got[column]), tolerance * Math.Max(1, Math.Abs(right)));
            }
        });
    }

    private static string Simulate(string name, Scratch scratch)
    {
        var survey = Results("surveys").Single(row => row["survey"] == name);
        string path = scratch[$"{name}.csv"];
        Run.Successful(["simulate", .. Run.Words(survey["options"]), "-o", path]);
        Assert.True(
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path))) == survey["sha256"],
            $"'quintum simulate {survey["options"]}' no longer gives the survey from which the reference values were computed. "
                + "If the simulator was meant to change, run tests/reference/reference.R again."
        );
        return path;
    }

    private static Dictionary<string, string>[] Results(string name) =>
        Run.Csv(File.ReadAllText(Path.Combine(Places.Root, "tests", "reference", "results", $"{name}.csv")));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
