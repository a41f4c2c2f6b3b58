using System.Diagnostics;
using Quintum.Cli;

namespace Quintum.Tests;

public class DestinationTests
{
    private const string Women = "born,interview,birth_1\n900,1200,1180\n";

    [Fact]
    public void An_input_is_never_overwritten_even_through_a_link()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need special rights on Windows.");
        using var scratch = new Scratch();
        string input = scratch.Write("women.csv", Women);
        Directory.CreateSymbolicLink(scratch["here"], scratch.Folder);
        Assert.All([input, scratch["here/./women.csv"], File.CreateSymbolicLink(scratch["link.csv"], input).FullName], output =>
            Says(Run.Of("ppr", input, "-o", output).Messages, "never overwritten")
        );
        Assert.Equal(Women, File.ReadAllText(input));
    }

    [Fact]
    public void A_write_that_fails_leaves_the_earlier_file_and_nothing_else()
    {
        using var scratch = new Scratch();
        var destination = new Destination(scratch.Write("out.csv", "earlier"), null, OutputFormat.Table, []);
        Says(
            Assert
                .Throws<BadDataException>(() => destination.Write(Stream.Null, stream =>
                    {
                        stream.Write("half"u8);
                        throw new IOException("No space left on device");
                    }))
                .Message,
            "out.csv",
            "No space left"
        );
        Assert.Equal(["out.csv"], scratch.Files);
        Assert.Equal("earlier", File.ReadAllText(scratch["out.csv"]));
    }

    [Fact]
    public void A_signal_during_writing_leaves_no_file()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The test sends a POSIX signal.");
        using var scratch = new Scratch();
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [Run.Program, "simulate", "--women", "3000000", "-o", "large"])
            {
                WorkingDirectory = scratch.Folder,
            }
        )!;
        Assert.True(SpinWait.SpinUntil(() => scratch.Files.Length > 0, TimeSpan.FromMinutes(1)));
        Run.AsProcess("sh", ["-c", $"kill -TERM {process.Id}"], scratch.Folder).Succeeded();
        process.WaitForExit();
        Assert.Empty(scratch.Files);
    }

    [Theory]
    [InlineData("out.pdf", null, "does not write .pdf")]
    [InlineData("out.xlsx", "csv", "does not suit")]
    [InlineData("missing/out.csv", null, "does not exist")]
    public void A_bad_output_path_is_a_bad_call(string name, string? format, string message)
    {
        using var scratch = new Scratch();
        var run = Run.Of(["ppr", "--example", "-o", scratch[name], .. format is null ? [] : new[] { "--format", format }]);
        Assert.Equal(2, run.Exit);
        Says(run.Messages, message);
    }
}
