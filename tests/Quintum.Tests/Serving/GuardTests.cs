using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using System.Text.Json.Nodes;

namespace Quintum.Tests;

public sealed class GuardTests : IDisposable
{
    private readonly Served _served = new();

    public void Dispose() => _served.Dispose();

    [Fact]
    public async Task The_command_prints_an_address_with_a_key_of_its_own_and_listens_on_loopback_only()
    {
        var start = new ProcessStartInfo("dotnet", [Run.Program, "serve", _served.PathOf(""), "--port", "0", "--no-open"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["ASPNETCORE_URLS"] = "http://0.0.0.0:0" },
        };
        using var process = Process.Start(start)!;
        try
        {
            var address = new Uri((await process.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken))!);
            Assert.Matches(@"^http://127\.0\.0\.1:\d+/\?key=[0-9a-f]{40}$", address.AbsoluteUri);
            Assert.NotEqual(_served.Address.Query, address.Query);
            var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
            Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, listener => listener.Port == address.Port).Address);
            Says((await _served.Send("GET", address.AbsoluteUri, null)).Text, "<title>Quintum");
        }
        finally
        {
            process.Kill();
        }
    }

    [Fact]
    public void A_busy_port_or_a_missing_folder_is_named()
    {
        Says(Run.Of("serve", _served.PathOf(""), "--port", Invariant($"{_served.Address.Port}"), "--no-open").Messages, "--port", "in use");
        Says(Run.Of("serve", _served.PathOf("none"), "--no-open").Messages, "is not a folder");
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/main.js")]
    [InlineData("/api/files")]
    public async Task A_request_needs_the_key_the_right_host_and_no_other_origin(string path)
    {
        async Task<HttpStatusCode> Status(string query, params string[] headers) =>
            (await _served.Send("GET", path + query, null, headers)).Status;
        string cookie = $"Cookie: {_served.Cookie}";
        string key = _served.Address.Query;
        Assert.Equal(HttpStatusCode.OK, await Status(key));
        Assert.Equal(HttpStatusCode.OK, await Status("", cookie, $"Origin: http://{_served.Address.Authority}"));
        HttpStatusCode[] refused =
        [
            await Status(""),
            await Status("?key="),
            await Status(key[..^1]),
            await Status("", cookie + "0"),
            await Status(key, Invariant($"Host: other.invalid:{_served.Address.Port}")),
            await Status(key, "Origin: http://other.invalid"),
            await Status("", cookie, "Origin: null"),
            await Status("", cookie, "Origin: http://127.0.0.1:1"),
            await Status("", cookie, "Sec-Fetch-Site: same-site"),
        ];
        Assert.All(refused, status => Assert.Equal(HttpStatusCode.Forbidden, status));
    }

    [Fact]
    public async Task No_path_or_link_leads_out_of_the_folder()
    {
        string secret = _served.Scratch["secret.csv"];
        File.Copy(_served.PathOf(Served.Survey), secret);
        File.CreateSymbolicLink(_served.PathOf("link.csv"), secret);
        File.CreateSymbolicLink(_served.PathOf("own.csv"), _served.PathOf(Served.Survey));
        Directory.CreateSymbolicLink(_served.PathOf("up"), _served.Scratch.Folder);

        var listed = (await _served.Ask("GET", "files"))["files"]!.AsArray();
        Assert.Equal(["own.csv", Served.Survey], listed.Select(file => (string?)file!["name"]));
        foreach (string name in (string[])[secret, "../secret.csv", "link.csv", "up/secret.csv"])
        {
            List<JsonNode> answers =
            [
                await _served.Finish("ppr", name),
                await _served.Finish("cohorts", null, ("table", name)),
                await _served.Ask("POST", "columns", new JsonObject { ["command"] = "inspect", ["file"] = name }),
                await _served.Ask("POST", "map", new JsonObject { ["file"] = name, ["map"] = "id=x" }),
            ];
            foreach (string option in Run.Words("births groups dictionary against against-births"))
                answers.Add(await _served.Finish("decompose", Served.Survey, (option, name)));
            Assert.All(answers, answer => Says(answer.ToJsonString(), "no such file in the folder"));
        }
        Says((await _served.Finish("ppr", Served.Survey, ("output", _served.Scratch["out.csv"]))).ToJsonString(), "no such option");
        Assert.Equal(["secret.csv"], _served.Scratch.Files);
    }

    [Fact]
    public async Task A_saved_map_of_version_1_still_opens_and_reads_its_file()
    {
        File.WriteAllText(
            _served.PathOf("own.csv"),
            File.ReadAllText(_served.PathOf(Served.Survey)).Replace("v008", "visit", StringComparison.Ordinal)
        );
        File.Copy(Places.Fixture("version-1.quintum-map"), _served.PathOf("own.csv.quintum-map"));
        string map = (string)(await _served.Ask("GET", "map?file=own.csv"))["map"]!;
        string Estimates(params string[] arguments) =>
            string.Join(' ', Run.Successful(["ppr", .. arguments, "--format", "csv"]).Rows.Select(row => row["estimate"]));
        Assert.Equal(Estimates(_served.PathOf(Served.Survey)), Estimates(_served.PathOf("own.csv"), "--map", map));
    }

    [Fact]
    public async Task A_dictionary_or_saved_map_that_is_a_link_out_of_the_folder_is_not_followed()
    {
        string outside = _served.Scratch.Write("outside.txt", "secret");
        File.CreateSymbolicLink(_served.PathOf($"{Served.Survey}.quintum-map"), outside);
        Assert.Null((await _served.Ask("GET", $"map?file={Served.Survey}"))["map"]);
        Says((await _served.Ask("POST", "map", new JsonObject { ["file"] = Served.Survey, ["map"] = "id=x" })).ToJsonString(), "is a link");
        Assert.Equal("secret", File.ReadAllText(outside));

        File.WriteAllText(_served.PathOf("flat.dat"), "1 2 3");
        File.CreateSymbolicLink(_served.PathOf("flat.dct"), outside);
        Says((await _served.Finish("ppr", "flat.dat")).ToJsonString(), "leads out of the folder");
    }

    [Fact]
    public async Task A_large_or_broken_request_or_a_failed_analysis_does_not_stop_the_server()
    {
        string cookie = $"Cookie: {_served.Cookie}";
        var large = await _served.Send("POST", "/api/jobs", new string(' ', 300_000), cookie, "Expect: 100-continue");
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, large.Status);
        foreach (
            string body in (string[])
                ["{", "null", "[]", """{"command":3}""", """{"command":"serve"}""", """{"command":"ppr","options":[]}"""]
        )
            Assert.Equal(HttpStatusCode.BadRequest, (await _served.Send("POST", "/api/jobs", body, cookie)).Status);
        File.WriteAllText(_served.PathOf("broken.dta"), "<stata_dta><header>");
        Assert.StartsWith(
            "broken.dta",
            (string?)(await _served.Finish("ppr", "broken.dta"))["error"]!["message"],
            StringComparison.Ordinal
        );
        Assert.Null((await _served.Finish("ppr", Served.Survey))["error"]);
    }
}
