using System.Text.RegularExpressions;
using Quintum.Cli;

namespace Quintum.Tests;

/// <summary>Runs what the manual tells its readers to run, in a folder with the files that it names.</summary>
public partial class ManualTests
{
    public static TheoryData<string> PagesWithCommands => [.. Pages.Where(page => Commands(page).Length > 0)];

    private static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Path.Combine(Places.Root, "docs"), "*.md")
            .Select(path => Path.GetRelativePath(Places.Root, path))
            .Order()
            .Append("README.md");

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void Every_command_runs_and_prints_what_the_page_shows(string page)
    {
        using var scratch = new Scratch();
        string[] commands = Commands(page);
        Furnish(scratch, string.Join(' ', commands));
        string printed = string.Concat(
            commands.Select(line => Run.AsProcess("dotnet", [Run.Program, .. Run.Words(line).Skip(1)], scratch.Folder).Succeeded().Output)
        );
        Assert.All(Blocks(page, "text"), shown => Assert.Contains(shown, printed.ReplaceLineEndings("\n"), StringComparison.Ordinal));
    }

    [Fact]
    public void The_CSharp_samples_compile_and_run_as_one_program()
    {
        using var scratch = new Scratch();
        string program = string.Join('\n', Blocks("docs/csharp.md", "csharp"));
        Furnish(scratch, program);
        scratch.Write("Program.cs", program);
        scratch.Write(
            "Samples.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors><NuGetAudit>false</NuGetAudit><UseSharedCompilation>false</UseSharedCompilation>
              </PropertyGroup>
              <ItemGroup><Reference Include="{AppContext.BaseDirectory}Quintum.Core.dll;{AppContext.BaseDirectory}Quintum.Data.dll;{AppContext.BaseDirectory}Quintum.Reporting.dll" /></ItemGroup>
            </Project>
            """
        );
        Says(
            Run.AsProcess("dotnet", ["run", "--disable-build-servers"], scratch.Folder).Succeeded().Output,
            "Period parity progression ratios",
            "4.83"
        );
        Assert.Contains("report.html", scratch.Files);
    }

    [Fact]
    public void Every_command_and_option_is_in_the_reference()
    {
        string[] names = [.. App.Verbs.SelectMany(verb => verb.Flags.Select(flag => flag.Name).Append($"`{verb.Name}`")).Distinct()];
        Says(Text("docs/commands.md"), names);
    }

    [Fact]
    public void Every_link_leads_to_a_file() =>
        Assert.All(
            Pages.Concat(["CONTRIBUTING.md", "examples/README.md"]).SelectMany(page =>
                Link().Matches(Text(page)).Select(link => Path.Combine(Places.Root, Path.GetDirectoryName(page)!, link.Groups[1].Value))
            ),
            path => Assert.True(Path.Exists(path), path)
        );

    private static string Text(string page) => File.ReadAllText(Path.Combine(Places.Root, page)).ReplaceLineEndings("\n");

    private static IEnumerable<string> Blocks(string page, string language) =>
        Block().Matches(Text(page)).Where(block => block.Groups[1].Value == language).Select(block => block.Groups[2].Value);

    private static string[] Commands(string page) =>
        [.. Blocks(page, "sh").SelectMany(block => block.Split('\n')).Where(line => line.StartsWith("quintum ", StringComparison.Ordinal))];

    private static void Furnish(Scratch scratch, string text)
    {
        Directory.CreateDirectory(scratch["examples"]);
        foreach (string table in Directory.GetFiles(Path.Combine(Places.Root, "examples")))
            File.Copy(table, scratch[$"examples/{Path.GetFileName(table)}"]);
        if (!SharedSurvey().IsMatch(text))
            return;
        foreach (
            string survey in Run.Words("dhs wfs mics nsfg plain").SelectMany(folder => Directory.GetFiles(Places.Shared($"data/{folder}")))
        )
            File.Copy(survey, scratch[Path.GetFileName(survey)]);
    }

    [GeneratedRegex(@"^```(\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\((?!http)([^)#]+)")]
    private static partial Regex Link();

    [GeneratedRegex(@"ZZ.R62|cofertx|wm\.sav|FemResp|women\.csv")]
    private static partial Regex SharedSurvey();
}
