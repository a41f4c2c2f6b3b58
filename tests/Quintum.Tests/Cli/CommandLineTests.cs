using System.Text.Json;
using System.Xml.Linq;
using Quintum.Cli;

namespace Quintum.Tests;

public class CommandLineTests
{
    public static TheoryData<string> Commands => [.. App.Verbs.Where(verb => verb.Operand != Operand.Folder).Select(verb => verb.Name)];

    public static TheoryData<string> Methods => [.. MethodCommands.All.Select(verb => verb.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_help_has_an_example_that_runs(string command)
    {
        using var scratch = new Scratch();
        string example = Run.Successful(command, "--help").Output.Split('\n').SkipWhile(line => line.Trim() != "Example:").ElementAt(1);
        var run = Run.AsProcess("dotnet", [Run.Program, .. Run.Words(example).Skip(1)], scratch.Folder).Succeeded();
        Assert.True(run.Output.Length > 50 || scratch.Files.Length > 0);
        Assert.DoesNotContain('\r', run.Messages.ReplaceLineEndings("\n"));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_method_writes_the_same_columns_and_every_format(string command)
    {
        using var scratch = new Scratch();
        string[] call = [command, .. Run.Words(App.Verbs.Single(verb => verb.Name == command).Example)];
        foreach (string ending in Run.Words("csv json xlsx svg html docx tex md"))
            Run.Successful([.. call, "-o", scratch[$"out.{ending}"]]);

        var rows = Run.Csv(File.ReadAllText(scratch["out.csv"]));
        Assert.Equal(
            Run.Words("survey period transition measure at estimate se lower upper n flag"),
            rows[0].Keys.Where(column => !column.StartsWith('v') && column != "age-group")
        );
        using var json = JsonDocument.Parse(File.ReadAllText(scratch["out.json"]));
        Assert.Equal(
            rows.Select(row => string.Join('|', row.Values)),
            json.RootElement.EnumerateArray().Select(row => string.Join('|', row.EnumerateObject().Select(cell => cell.Value.ToString())))
        );
        var sheet = FileFormats
            .Open(ByteSource.OnDisk(scratch["out.xlsx"]), new FormatOptions())
            .Read([new Wanted(rows[0].Keys.ToList().IndexOf("estimate"), Verbatim: true)])[0];
        Assert.Equal((false, rows[0]["estimate"], rows.Length), (sheet.HasText, sheet.Show(0), sheet.Count));
        Assert.Contains(XElement.Load(scratch["out.svg"]).Descendants(), element => element.Name.LocalName is "polyline" or "ellipse");
        Says(File.ReadAllText(scratch["out.html"]), "<table", "(simulated data)");
        Says(DocumentTests.ValidWordText(File.ReadAllBytes(scratch["out.docx"])), "Table 1. ", "Figure 1. ", "(simulated data)");
        Says(File.ReadAllText(scratch["out.tex"]), @"\toprule", "The data are simulated");
        Says(File.ReadAllText(scratch["out.md"]), "---: |", "The data are simulated");
    }

    [Theory]
    [InlineData("pprr --example", 2, "Did you mean ppr?")]
    [InlineData("ppr", 2, "Name a survey file")]
    [InlineData("ppr --example --windw 36", 2, "Did you mean --window?")]
    [InlineData("ppr --example --window", 2, "--window")]
    [InlineData("ppr --example --window soon", 2, "whole number")]
    [InlineData("ppr --example --window 0", 2, "between 1 and 600")]
    [InlineData("ppr --example --window 36 --years 2010-2012", 2, "not both")]
    [InlineData("ppr --example --years 2012-2010", 2, "--years")]
    [InlineData("ppr --example --years 1900-1905", 1, "nobody is at risk")]
    [InlineData("ppr --example --variance bootstrap", 2, "jackknife, jk1, none")]
    [InlineData("ppr --example --transition 2-4", 2, "not a transition")]
    [InlineData("ppr --example --by v052", 2, "Did you mean v025")]
    [InlineData("ppr --example --where v012>60", 1, "leaves nobody")]
    [InlineData("ppr nowhere.dta", 1, "nowhere.dta: there is no such file")]
    [InlineData("cox --example", 2, "--covariates")]
    [InlineData("cox --example --covariates v025 --reference v025=town", 2, "urban, rural")]
    [InlineData("decompose --example", 2, "Say what to compare")]
    [InlineData("moments --table x.csv --by v025", 2, "--by does not apply to a --table")]
    [InlineData("hazard --example --unit months", 2, "--unit does not apply to a survey")]
    [InlineData("stopping --example --against-births b.csv", 2, "needs --against")]
    [InlineData("report --example --covariates v052", 2, "Did you mean v025")]
    public void A_bad_call_or_bad_data_gives_a_message_an_exit_code_and_no_file(string line, int exit, string message)
    {
        using var scratch = new Scratch();
        var run = Run.Of([.. Run.Words(line).Take(1), "-o", scratch["out.csv"], .. Run.Words(line).Skip(1)]);
        Assert.Equal((exit, "", 0), (run.Exit, run.Output, scratch.Files.Length));
        Says(run.Messages, "error: ", message);
    }

    [Theory]
    [InlineData("empty.dta", "", "the file is empty")]
    [InlineData("page.dta", "<html>Please log in</html>", "perhaps a failed download")]
    [InlineData("other.csv", "a,b\n1,2\n", "the layout is not recognised")]
    public void A_file_that_is_no_survey_is_named_with_the_cause(string name, string content, string cause)
    {
        using var scratch = new Scratch();
        var run = Run.Of("ppr", scratch.Write(name, content));
        Assert.Equal(1, run.Exit);
        Says(run.Messages, name, cause);
    }

    [Fact]
    public void Inspect_shows_the_roles_and_who_was_left_out_even_past_five_per_cent()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("women.csv", "v008,v011,b3_01,v106\n1200,900,1180,2\n1200,900,1300,0\n");
        Says(
            Run.Successful("inspect", path).Output,
            "DHS, a row per woman",
            "1999-12",
            "1 woman with a birth after the interview (first at line 3)",
            "b3_01"
        );
        Assert.Equal(["v106", "", "0 to 2"], Assert.Single(Run.Successful("inspect", path, "--find", "V1", "--format", "csv").Rows).Values);
        Assert.Equal((1, 0), (Run.Of("ppr", path).Exit, Run.Of("ppr", path, "--allow-invalid").Exit));
    }

    [Fact]
    public void Results_do_not_depend_on_the_number_of_threads()
    {
        using var scratch = new Scratch();
        using (var file = File.Create(scratch["large.csv"]))
            SimulatedFile.Write(file, new() { Women = 45_000 });
        string Report(string threads) =>
            Run.AsProcess(
                    "dotnet",
                    [Run.Program, "report", "large.csv", "--by", "v025", "--format", "csv"],
                    scratch.Folder,
                    ("DOTNET_PROCESSOR_COUNT", threads)
                )
                .Succeeded()
                .Output;
        Assert.Equal(Report("1"), Report("5"));
    }

    [Fact]
    public void Progress_shows_on_a_terminal_only_and_clears_its_line()
    {
        using StringWriter watched = new(CultureInfo.InvariantCulture);
        using StringWriter piped = new(CultureInfo.InvariantCulture);
        using (new Progress(new Terminal(Stream.Null, piped), 0))
        using (new Progress(new Terminal(Stream.Null, watched, IsInteractive: true), 0))
            SpinWait.SpinUntil(() => watched.GetStringBuilder().Length > 0, TimeSpan.FromMinutes(1));
        Assert.Matches("^\rWorking…[^\n]*\r +\r$", watched.ToString());
        Assert.Empty(piped.ToString());
    }
}
