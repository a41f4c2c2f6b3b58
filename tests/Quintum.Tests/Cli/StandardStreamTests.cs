using Quintum.Cli;

namespace Quintum.Tests;

public class StandardStreamTests
{
    [Theory]
    [InlineData("rates --example 2>&-", 0, "")]
    [InlineData("rates --example 2>/dev/full", 0, "")]
    [InlineData("rates no-such-file.csv 2>/dev/full", 1, "")]
    [InlineData("no-such-command 2>&-", 2, "")]
    [InlineData("rates --example >&-", 1, "error: standard output could not be written: it is closed.")]
    [InlineData("rates --example >/dev/full", 1, "error: standard output could not be written: No space left")]
    [InlineData("--help >/dev/full 2>/dev/full", 1, "")]
    public void A_closed_or_full_stream_ends_in_an_ordinary_exit_code(string line, int exit, string message)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs a shell and /dev/full.");
        using var scratch = new Scratch();
        var run = Run.AsProcess("sh", ["-c", $"exec dotnet \"$0\" {line}", Run.Program], scratch.Folder);
        Assert.Equal(exit, run.Exit);
        Assert.StartsWith(message, run.Messages, StringComparison.Ordinal);
        Assert.Equal(exit == 0 ? Run.Of("rates", "--example").Output : "", run.Output);
    }

    [Fact]
    public void Streams_that_cannot_even_be_opened_matter_only_to_results_that_go_there()
    {
        static Stream Closed() => throw new UnauthorizedAccessException();
        using var scratch = new Scratch();
        using var output = StandardStream.ForResults(Closed);
        using var messages = new StreamWriter(StandardStream.ForMessages(Closed)) { AutoFlush = true };
        Assert.Equal(1, App.Run(["rates", "--example"], new Terminal(output, messages)));
        Assert.Equal(0, App.Run(["rates", "--example", "-o", scratch["rates.csv"]], new Terminal(output, messages)));
        Assert.Equal(Run.Of("rates", "--example", "--format", "csv").Rows, Run.Csv(File.ReadAllText(scratch["rates.csv"])));
    }
}
