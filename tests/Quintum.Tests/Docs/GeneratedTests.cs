namespace Quintum.Tests;

/// <summary>What is generated from the catalogue. With QUINTUM_GENERATE set, these tests write it before they compare.</summary>
public class GeneratedTests
{
    private static bool Writes => Environment.GetEnvironmentVariable("QUINTUM_GENERATE") is not null;

    [Fact]
    public void The_manuals_tables_of_methods_are_up_to_date()
    {
        const string Start = "<!-- From the catalogue: QUINTUM_GENERATE=1 dotnet test --filter GeneratedTests -->\n";
        const string End = "<!-- End of what is generated -->";
        string path = Path.Combine(Places.Root, "docs", "commands.md");
        string page = File.ReadAllText(path);
        int from = page.IndexOf(Start, StringComparison.Ordinal) + Start.Length;
        IsUpToDate(path, page[..from] + MethodTables.Text() + page[page.IndexOf(End, StringComparison.Ordinal)..]);
    }

    [Fact]
    public void The_R_packages_functions_and_help_pages_are_up_to_date() =>
        Assert.All(RPackage.Files(), file => IsUpToDate(Path.Combine(Places.Root, "r", file.Key), file.Value));

    private static void IsUpToDate(string path, string text)
    {
        if (Writes)
            File.WriteAllText(path, text);
        Assert.Equal(text, File.ReadAllText(path));
    }
}
