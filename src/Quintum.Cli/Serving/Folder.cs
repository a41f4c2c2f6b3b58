namespace Quintum.Cli;

/// <summary>The folder whose files the web page may use. Paths and links that lead outside it are refused.</summary>
internal sealed class Folder
{
    /// <summary>Added to a survey's file name to name the file that stores its --map text.</summary>
    private const string MapEnding = ".quintum-map";

    private const int MostFiles = 3000;
    private static readonly string[] DataEndings =
        [".dta", ".sav", ".zsav", ".zip", ".gz", ".csv", ".tsv", ".txt", ".dat", ".raw", ".xlsx", ".xls", ".parquet", ".dct"];

    /// <summary>Files that the fixed-width reader opens unasked when they lie beside the data.</summary>
    private static readonly string[] CompanionEndings = [".dct", ".do"];
    private readonly string _root;

    public Folder(string path)
    {
        if (!Directory.Exists(path))
            throw new BadCallException($"{path} is not a folder. Name the folder that holds your survey files.");
        string real = Destination.RealPath(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        _root = Path.EndsInDirectorySeparator(real) ? real : real + Path.DirectorySeparatorChar;
    }

    public string Name => Path.GetFileName(Path.TrimEndingDirectorySeparator(_root));

    /// <summary>The files that may hold data, down to three folders deep, those at the top first.</summary>
    public IEnumerable<(string Name, long Bytes)> Files()
    {
        List<(string, long)> files = [];
        var unhidden = new EnumerationOptions();
        DirectoryInfo[] level = [new(_root)];
        for (int depth = 0; depth <= 3 && files.Count < MostFiles; depth++)
        {
            var found = level.SelectMany(folder =>
                folder.EnumerateFiles("*", unhidden).OrderBy(file => file.Name, StringComparer.OrdinalIgnoreCase)
            );
            foreach (var file in found.Where(file => HasEnding(file.Name, DataEndings)))
            {
                if (RealFile(file.FullName) is { } real)
                    files.Add((Path.GetRelativePath(_root, file.FullName).Replace(Path.DirectorySeparatorChar, '/'), real.Length));
            }
            level =
            [
                .. level
                    .SelectMany(folder => folder.EnumerateDirectories("*", unhidden))
                    .Where(folder => folder.LinkTarget is null)
                    .OrderBy(folder => folder.FullName, StringComparer.Ordinal)
                    .Take(MostFiles),
            ];
        }
        return files.Take(MostFiles);
    }

    /// <summary>The full path of a file in the folder.</summary>
    /// <exception cref="BadCallException">There is no such file in the folder.</exception>
    public string PathOf(string name)
    {
        string? path = Path.IsPathRooted(name) || name.Contains('\0', StringComparison.Ordinal) ? null : Path.GetFullPath(name, _root);
        if (
            path is null
            || !IsInside(path)
            || RealFile(path) is null
            || !IsInside(Destination.RealPath(Path.GetDirectoryName(path)!) + Path.DirectorySeparatorChar)
        )
            throw new BadCallException("There is no such file in the folder, or it is empty.");
        var beside = new DirectoryInfo(Path.GetDirectoryName(path)!).EnumerateFiles();
        if (
            beside.FirstOrDefault(file => IsCompanion(file.Name) && file.LinkTarget is not null && RealFile(file.FullName) is null) is
            { } link
        )
            throw new BadCallException($"{link.Name} is a link that leads out of the folder. Put the file itself there.");
        return path;
    }

    /// <summary>Removes the folder's path from a message, leaving the relative names that the page shows.</summary>
    public string Shortened(string text) => _root.Length > 1 ? text.Replace(_root, "", StringComparison.Ordinal) : text;

    public string? SavedMap(string name) =>
        RealFile(PathOf(name) + MapEnding) is { Length: < 1 << 16 } saved ? File.ReadAllText(saved.FullName).Trim() : null;

    /// <summary>Saves the --map text beside a survey, and returns the name of the file written.</summary>
    public string SaveMap(string name, string map)
    {
        string path = PathOf(name) + MapEnding;
        if (new FileInfo(path).LinkTarget is not null)
            throw new BadCallException($"{name}{MapEnding} is a link, and is left as it is.");
        new Destination(path, Reporting.OutputFormat.Table, Reporting.OutputFormat.Table, []).Write(Stream.Null, file =>
            file.Write(System.Text.Encoding.UTF8.GetBytes(map + "\n"))
        );
        return name + MapEnding;
    }

    private static bool HasEnding(string name, string[] endings) =>
        endings.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    private static bool IsCompanion(string name) =>
        HasEnding(name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name, CompanionEndings);

    private bool IsInside(string path) => path.StartsWith(_root, StringComparison.Ordinal);

    /// <summary>The file that a path resolves to. Null if it is outside the folder or has no length, like a pipe or device.</summary>
    private FileInfo? RealFile(string path)
    {
        try
        {
            return new FileInfo(Destination.RealPath(path)) is { Exists: true, Length: > 0 } real && IsInside(real.FullName) ? real : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
