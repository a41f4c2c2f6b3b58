namespace Quintum.Generator;

/// <summary>Compares the generated files of a checkout with what the catalogue gives now, and rewrites them.</summary>
internal static class GeneratedFiles
{
    public const string Command = "dotnet run --project tools/Quintum.Generator";

    /// <summary>The comment that starts each generated text, and tells a reader how to change it.</summary>
    public const string Origin = $"From the catalogue: {Command}";

    private const string CommandsPage = "docs/commands.md";

    /// <summary>Names each file that is out of date, and rewrites it unless only checking. False if any is left out of date.</summary>
    public static bool Update(string checkout, bool checkOnly, TextWriter log)
    {
        var files = RPackage.Files().ToDictionary(file => $"r/{file.Key}", file => file.Value);
        files[CommandsPage] = WithMethodTables(File.ReadAllText(Path.Combine(checkout, CommandsPage)));
        bool isUpToDate = true;
        foreach (var (name, text) in files)
        {
            string path = Path.Combine(checkout, name);
            if (File.Exists(path) && File.ReadAllText(path) == text)
                continue;
            if (checkOnly)
            {
                log.WriteLine($"{name} is out of date. Run: {Command}");
                isUpToDate = false;
                continue;
            }
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
            log.WriteLine($"Wrote {name}");
        }
        return isUpToDate;
    }

    /// <summary>Replaces what stands between the page's two markers. The rest of the page is written by hand.</summary>
    private static string WithMethodTables(string page)
    {
        const string Start = $"<!-- {Origin} -->\n";
        const string End = "<!-- End of what is generated -->";
        int start = page.IndexOf(Start, StringComparison.Ordinal);
        int end = page.IndexOf(End, StringComparison.Ordinal);
        if (start < 0 || end < start)
            throw new InvalidDataException($"{CommandsPage} must have the line {Start.TrimEnd()} and, below it, the line {End}.");
        return page[..start] + Start + MethodTables.Text() + page[end..];
    }
}
