using System.Text;

namespace Quintum.Tests;

/// <summary>Codes that are alike only as numbers, and labels that differ only as bytes.</summary>
public class SpellingTests
{
    private const string Composed = "S\u00e3o";
    private const string Decomposed = "Sa\u0303o";

    private static string Csv(params string[] places) =>
        "interview,born,birth_1,place\n" + string.Join('\n', places.Select(place => $"1200,800,1190,{place}"));

    [Theory]
    [InlineData("1.10 1.1 1.2", "1.1 1.2 1.10")]
    [InlineData("01 1 2", "1 2 01")]
    [InlineData("001 01", "01 001")]
    [InlineData("1.10 1.2", "1.2 1.10")]
    [InlineData("01 A", "01 A")]
    [InlineData("01 02 10", "1 2 10")]
    [InlineData("1 1.0 2.00", "1 2")]
    [InlineData("1.10 1.25 2.00", "1.1 1.25 2")]
    public void Spelling_counts_only_where_it_shows_the_values_to_be_codes(string cells, string values) =>
        Assert.Equal(values.Split(' '), ReadCsv(Csv(cells.Split(' '))).ValuesOf("place"));

    [Fact]
    public void Conditions_and_tables_of_groups_tell_such_codes_apart()
    {
        var survey = ReadCsv(Csv("1.1", "1.10", "1.10", "2.10"), new() { Variables = ["place"] });
        Assert.Equal([1, 2, 3], [survey.CountWhere("place==1.1"), survey.CountWhere("place==1.10"), survey.CountWhere("place<2")]);
        Assert.Equal(2, survey.WithGroups(TableOf("place,zone\n1.1,a\n1.10,b\n2.10,c")).CountWhere("zone==b"));
        Assert.Equal(3, survey.WithGroups(TableOf("place,zone\n1.10,b\n2.10,b")).CountWhere("zone==b"));
        Says(string.Join('\n', survey.Source.Notes), "place holds both 1.10 and 1.1");
        Assert.Equal(2, ReadCsv(Csv("1", "2", "2")).WithGroups(TableOf("place,zone\n01,a\n02,b")).CountWhere("zone==b"));
    }

    [Fact]
    public void So_do_clusters_and_surveys_while_dates_and_weights_stay_numbers()
    {
        var survey = ReadCsv(
            "survey,cluster,weight,interview,born,birth_1\n1,1.1,1.5,1200,0800,\n1,1.10,1.50,1200,800,\n01,1,2,1201,800,\n01,01,2,1201,800,"
        );
        Assert.Equal(["1", "01"], survey.Rounds.Select(round => round.Name));
        Assert.Equal(4, survey.ClusterCount);
        Assert.Equal([1.5, 1.5, 2, 2], survey.Histories.Weight);
        Assert.Equal([800, 800, 800, 800], survey.Histories.Born);
    }

    [Fact]
    public void Spellings_keep_their_rows_in_a_long_file()
    {
        var survey = ReadCsv(Csv([.. Enumerable.Range(0, 70_000).Select(row => row is 5000 or 69_999 ? "01" : "1")]));
        Assert.Equal([5000, 69_999], Enumerable.Range(0, 70_000).Where(woman => survey.Variables["place"].LevelOf[woman] == 1));
    }

    [Theory]
    [InlineData(Composed)]
    [InlineData(Decomposed)]
    public void Text_in_two_Unicode_forms_is_one_value_by_either_name(string typed)
    {
        var survey = ReadCsv(Csv(Decomposed, Composed, Decomposed, "SA\u0303O", "Sao"));
        Assert.Equal(["Sao", Composed], survey.ValuesOf("place"));
        Assert.Equal(4, survey.CountWhere($"place=={typed}"));
        var zones = survey.WithGroups(TableOf($"place,zone\n{typed},{Composed}\nSao,{Decomposed}"));
        Assert.Equal(5, zones.CountWhere($"zone=={typed}"));
        Assert.Equal(1, ReadCsv(Csv("a", "b").Replace("place", Decomposed, StringComparison.Ordinal)).CountWhere($"{typed}==a"));
    }

    [Fact]
    public void Codes_are_joined_if_their_labels_differ_in_form_alone_but_not_if_they_are_the_same()
    {
        string[] texts = [Decomposed, Composed, "Vila", "Vila"];
        (int, byte[])[] labels = [.. texts.Select((text, i) => (i + 1, Encoding.UTF8.GetBytes(text)))];
        byte[] file = new StataWriter()
            .Column("interview", "int", [1200, 1200, 1200, 1200])
            .Column("born", "int", [800, 800, 800, 800])
            .Column("birth_1", "int", [1190, 1190, 1190, 1190])
            .Column("place", "byte", [1, 2, 3, 4], labels: labels)
            .ToBytes();
        var survey = SurveyFile.Read(ByteSource.InMemory("women.dta", file), new ReadOptions());
        Assert.Equal([Composed, "Vila (3)", "Vila (4)"], survey.ValuesOf("place"));
        Assert.Equal([2, 2], [survey.CountWhere($"place=={Decomposed}"), survey.CountWhere("place==2")]);
        Refused(() => survey.WithGroups(TableOf("place,zone\n1,a\n2,b")), "already in the group");
    }

    [Fact]
    public void The_program_joins_the_forms_although_it_runs_without_ICU()
    {
        using var scratch = new Scratch();
        string[] places = [Composed, Decomposed, "Vila"];
        string path = scratch.Write("women.csv", Sheet.Of(SimulatedWomen(1)).With("place", row => places[row % 3]).Csv);
        string[] line = ["cox", path, "--covariates", "place", "--reference", $"place={Decomposed}", "--format", "csv"];
        var rows = Run.AsProcess("dotnet", [Run.Program, .. line], scratch.Folder).Succeeded().Rows;
        Assert.Equal([$"place={Composed}"], rows.Where(row => row["measure"] == "reference").Select(row => row["at"]).Distinct());
        Assert.Equal(["place=Vila"], rows.Where(row => row["measure"] == "coefficient").Select(row => row["at"]).Distinct());
    }

    [Fact]
    public void The_composed_form_is_that_of_ICU()
    {
        Assert.SkipUnless(Decomposed.Normalize() == Composed, "This machine has no ICU to compare with.");
        var random = new Random(1);
        string[] characters = [.. Enumerable.Range(0, 0xFFFE).Where(Rune.IsValid).Select(char.ConvertFromUtf32)];
        string[] decomposed = [.. characters.Select(text => text.Normalize(NormalizationForm.FormD)).Where(text => text.Length > 1)];
        char[] parts = [.. decomposed.SelectMany(text => text).Where(part => !char.IsSurrogate(part)).Distinct()];
        var jumbles = decomposed.Select(text => text + new string(random.GetItems(parts, 2)) + "\u0323\u0301");
        foreach (string text in characters.Concat(decomposed).Concat(jumbles))
            Assert.Equal(text.Normalize(), UnicodeForm.Composed(text));
    }
}
