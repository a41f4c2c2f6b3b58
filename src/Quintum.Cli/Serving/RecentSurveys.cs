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

    /// <summary>A file's surveys, cached with the details that any method may need. A changed file is read again.</summary>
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

    /// <summary>Reads every column of a small file. In a large file, variables not asked for now are read on first use.</summary>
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
            // An error in an unused column must not stop the analysis. An error that matters is thrown again below.
        }
        return read(options);
    }
}
