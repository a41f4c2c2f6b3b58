using System.Text.Json.Nodes;
using Quintum.Cli;

namespace Quintum.Tests;

public sealed class JobTests : IDisposable
{
    private readonly Served _served = new();

    public void Dispose() => _served.Dispose();

    [Fact]
    public async Task Every_method_has_a_form_and_downloads_what_its_command_prints()
    {
        var forms = (await _served.Ask("GET", "form"))["methods"]!.AsArray().ToDictionary(form => (string)form!["name"]!);
        foreach (var entry in Catalogue.Methods)
        {
            var fields = forms[entry.Name]!["fields"]!.AsArray().Select(field => (string?)field!["name"]);
            Assert.Empty(entry.Options.Select(option => option.Name).Except(fields));
            var job = await _served.Finish(entry.Name, null, [("example", ""), .. entry.Example]);
            string printed = Run.Successful([.. Run.Words((string)job["command"]!).Skip(1), "--format", "csv"]).Output;
            Assert.Equal(printed, await _served.Get($"/api/jobs/{job["id"]}/result/csv"));
        }
    }

    [Theory]
    [InlineData("ppr", "window", "soon", "“Months before the interview” needs a whole number")]
    [InlineData("ppr", "max-parity", "0", "“Pool from parity”")]
    [InlineData("ppr", "by", "v999", "no variable 'v999'")]
    [InlineData("ppr", "where", "v025==moon", "moon")]
    [InlineData("ppr", "where", "v025 ==", "“Filter”")]
    [InlineData("ppr", "years", "1900-1905", "nobody is at risk")]
    [InlineData("cox", "covariates", "wealth-of-nations", "wealth-of-nations")]
    [InlineData("inspect", "map", "born=nothing", "nothing")]
    public async Task A_fault_names_its_field_and_no_flag(string command, string field, string text, string said)
    {
        var fault = (await _served.Finish(command, Served.Survey, (field, text)))["error"]!;
        Assert.Equal(field, (string?)fault["field"]);
        Says((string)fault["message"]!, said);
        Assert.DoesNotMatch("--|`|quintum", (string)fault["message"]!);
    }

    [Fact]
    public void A_file_is_read_once_for_many_analyses_and_again_when_it_changes()
    {
        string path = _served.PathOf(Served.Survey);
        var recent = new RecentSurveys();
        int readings = 0;
        Survey Get(string settings) =>
            recent.Get(path, new ReadOptions(), settings, options =>
            {
                readings++;
                return [SurveyFile.Read(path, options)];
            })[0];

        var first = Get("");
        Assert.Same(first, Get(""));
        Assert.Equal(1, readings);
        Assert.NotSame(first, Get("another map"));

        File.WriteAllLines(path, File.ReadAllLines(path)[..1001]);
        Assert.Equal(["1", "2"], first.ValuesOf("v025"));
        Assert.Equal((2000, 1000), (first.WomenCount, Get("").WomenCount));
    }

    [Fact]
    public async Task A_cancelled_analysis_stops_before_its_end()
    {
        var request = new JsonObject { ["command"] = "report", ["file"] = Served.Survey };
        var job = new Job(new PageRequest(request, new Folder(_served.PathOf(""))), new RecentSurveys());
        job.Dispose();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => job.Work);
        Assert.True((bool)job.State()["cancelled"]!);
    }
}
