namespace Quintum.Tests;

/// <summary>Where the tests find the checkout, the shared surveys and other programs.</summary>
internal static class Places
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string SharedFolder => Environment.GetEnvironmentVariable("QUINTUM_SHARED") ?? Path.Combine(Root, "..", "shared");

    /// <summary>A file of the shared material, without which the test is skipped.</summary>
    public static string Shared(string path)
    {
        Assert.SkipUnless(Directory.Exists(SharedFolder), "The shared surveys and reference results are not beside the checkout.");
        return Path.GetFullPath(Path.Combine(SharedFolder, path));
    }

    public static string Dhs => Shared("data/dhs/ZZIR62FL.DTA");

    public static string Colombia => Shared("data/wfs/cofertx.dta");

    public static string Paper(string name) => Path.Combine(Root, "examples", $"{name}.csv");

    public static string Fixture(string name) => Path.Combine(Root, "tests", "Quintum.Tests", "Fixtures", name);

    public static string? OnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Quintum.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}

/// <summary>A folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("quintum tests ").FullName;

    public string[] Files => [.. Directory.GetFiles(Folder).Select(file => Path.GetFileName(file)).Order(StringComparer.Ordinal)];

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
