namespace Quintum.Tests;

/// <summary>The results of a separate implementation in R.</summary>
public class ReferenceTests
{
    private static readonly string[] Values = ["estimate", "se", "n"];

    public static TheoryData<string> Cases =>
        File.Exists(Path.Combine(Places.SharedFolder, "expected", "cases.tsv")) ? [.. Index().Select(line => line[0])] : ["all"];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_command_gives_the_reference_result(string name)
    {
        string data = Places.Shared("data");
        string[] line = Index().Single(fields => fields[0] == name);
        var output = Run.Successful([
            .. Run.Words(line[3]).Select(word => File.Exists(Path.Combine(data, word)) ? Path.Combine(data, word) : word),
            "--format",
            "csv",
        ]).Rows;
        var expected = Run.Csv(File.ReadAllText(Places.Shared($"expected/{name}.csv")));
        Assert.NotEmpty(expected);
        Assert.All(expected, want =>
        {
            var got = Assert.Single(output, row =>
                want.All(cell =>
                    Values.Contains(cell.Key)
                    || cell.Value.Length == 0
                    || cell.Value.Equals(row[cell.Key], StringComparison.OrdinalIgnoreCase)
                )
            );
            foreach (string column in Values.Where(column => want.GetValueOrDefault(column, "").Length > 0))
            {
                double right = Number(want[column]);
                Assert.Equal(
                    right,
                    Number(got[column]),
                    column switch
                    {
                        "estimate" => Number(line[2]) * Math.Max(1, Math.Abs(right)),
                        "se" => (0.01 * right) + 1e-9,
                        _ => 0,
                    }
                );
            }
        });
    }

    private static IEnumerable<string[]> Index() =>
        File.ReadLines(Path.Combine(Places.SharedFolder, "expected", "cases.tsv")).Skip(1).Select(line => line.Split('\t'));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
