using Quintum.Data;

namespace Quintum.Cli;

/// <summary>The surveys that were read last, so that a further analysis need not read them again.</summary>
internal sealed class RecentSurveys
{
    public const int MostKept = 3;
    private const long SmallFile = 20 << 20;
    private const int FewColumns = 1500;
    private static readonly string[] UsualVariables = ["residence", "education", "region", "wealth"];
    private readonly List<(string Key, IReadOnlyList<Survey> Surveys)> _kept = [];

    /// <summary>The surveys of a file, with all that any method may need of them. A file that has changed is read again.</summary>
    public IReadOnlyList<Survey> Get(string? path, ReadOptions options, string settings, Func<ReadOptions, IReadOnlyList<Survey>> read)
    {
        string key = string.Join('\0', StateOf(path), StateOf(options.Births), StateOf(options.Dictionary), settings);
        lock (_kept)
        {
            if (_kept.Find(kept => kept.Key == key) is { Surveys: not null } found)
            {
                _kept.Remove(found);
                _kept.Add(found);
                return found.Surveys;
            }
        }

        var surveys = Read(path, options with { SkipChildDetails = false, Variables = [.. options.Variables, .. UsualVariables] }, read);
        lock (_kept)
        {
            _kept.Add((key, surveys));
            if (_kept.Count > MostKept)
                _kept.RemoveAt(0);
        }
        return surveys;
    }

    private static string StateOf(string? path) =>
        path is not null && new FileInfo(path) is var file ? Invariant($"{path} {file.Length} {file.LastWriteTimeUtc.Ticks}") : "";

    /// <summary>A small file is read whole. Of a large one, any other variable takes a pass of its own when it is first used.</summary>
    private static IReadOnlyList<Survey> Read(string? path, ReadOptions options, Func<ReadOptions, IReadOnlyList<Survey>> read)
    {
        bool isPacked = Path.GetExtension(path)?.ToUpperInvariant() is ".ZIP" or ".GZ" or ".ZSAV" or ".PARQUET";
        if (path is null || new FileInfo(path).Length > (isPacked ? SmallFile / 10 : SmallFile))
            return read(options);
        try
        {
            var columns = SurveyFile.Preview(path, [], options);
            if (columns.Count <= FewColumns)
                return read(options with { Variables = [.. columns.Select(column => column.Name)] });
        }
        catch (QuintumException)
        {
            // A fault in a column that no analysis uses must not stop any; one that matters comes again below.
        }
        return read(options);
    }
}
