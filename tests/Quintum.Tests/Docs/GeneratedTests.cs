using Quintum.Generator;

namespace Quintum.Tests;

/// <summary>The parts of the manual and of the R package that tools/Quintum.Generator writes from the catalogue.</summary>
public class GeneratedTests
{
    [Fact]
    public void The_generated_files_are_up_to_date()
    {
        using var log = new StringWriter(CultureInfo.InvariantCulture);
        Assert.True(GeneratedFiles.Update(Places.Root, checkOnly: true, log), log.ToString());
    }

    [Fact]
    public void A_check_names_stale_and_missing_files_and_only_a_run_rewrites_them()
    {
        using var scratch = new Scratch();
        using var log = new StringWriter(CultureInfo.InvariantCulture);
        string page = File.ReadAllText(Path.Combine(Places.Root, "docs", "commands.md"));
        string stale = page.Replace("## `ppr`", "## `old`", StringComparison.Ordinal);
        Directory.CreateDirectory(scratch["docs"]);
        string path = scratch.Write("docs/commands.md", stale);

        Assert.False(GeneratedFiles.Update(scratch.Folder, checkOnly: true, log));
        Says(log.ToString(), "docs/commands.md is out of date", "r/NAMESPACE is out of date");
        Assert.Equal(stale, File.ReadAllText(path));

        Assert.True(GeneratedFiles.Update(scratch.Folder, checkOnly: false, log));
        Assert.Equal(page, File.ReadAllText(path));
        Assert.True(GeneratedFiles.Update(scratch.Folder, checkOnly: true, log));
    }

    [Fact]
    public void A_page_without_the_markers_is_refused()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch["docs"]);
        scratch.Write("docs/commands.md", "# Commands\n");
        Assert.Throws<InvalidDataException>(() => GeneratedFiles.Update(scratch.Folder, checkOnly: false, TextWriter.Null));
    }
}
