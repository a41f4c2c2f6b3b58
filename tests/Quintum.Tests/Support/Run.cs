using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using Quintum.Cli;

namespace Quintum.Tests;

/// <summary>A finished run of a command line.</summary>
internal sealed partial record Run(int Exit, string Output, string Messages)
{
    public static string Program => Path.Combine(AppContext.BaseDirectory, "quintum.dll");

    public Dictionary<string, string>[] Rows => Csv(Output);

    public static Run Of(params string[] arguments)
    {
        using var output = new MemoryStream();
        using var messages = new StringWriter(CultureInfo.InvariantCulture);
        int exit = App.Run(arguments, new Terminal(output, messages));
        return new Run(exit, Encoding.UTF8.GetString(output.ToArray()), messages.ToString());
    }

    /// <summary>The command line must have put every option that the library names into its own words.</summary>
    public static Run Successful(params string[] arguments)
    {
        var run = Of(arguments).Succeeded();
        Assert.DoesNotMatch("`[A-Z]", run.Output + run.Messages);
        return run;
    }

    public static Run AsProcess(
        string program,
        IEnumerable<string> arguments,
        string folder,
        params (string Name, string Value)[] environment
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        using var process = Process.Start(start)!;
        var messages = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Run(process.ExitCode, output, messages.GetAwaiter().GetResult());
    }

    /// <summary>The words of a command line, of which some may be in single quotes.</summary>
    public static string[] Words(string line) => [.. Word().Matches(line).Select(word => word.Value.Trim('\''))];

    public static Dictionary<string, string>[] Csv(string text)
    {
        using var reader = new SepReaderOptions(new Sep(',')) { Unescape = true }.FromText(text);
        List<Dictionary<string, string>> rows = [];
        foreach (var row in reader)
            rows.Add(reader.Header.ColNames.Zip(row[..].ToStringsArray()).ToDictionary());
        return [.. rows];
    }

    public Run Succeeded()
    {
        Assert.True(Exit == 0, $"exit {Exit}: {Messages}{Output}");
        return this;
    }

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();
}
