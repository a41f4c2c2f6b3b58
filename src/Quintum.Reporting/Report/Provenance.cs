using System.Collections.Concurrent;
using System.Reflection;
using System.Security.Cryptography;

namespace Quintum.Reporting;

/// <summary>What a reader needs to repeat a report: the command, the version, and a checksum of each input.</summary>
public sealed class Provenance
{
    private readonly ConcurrentDictionary<string, Task<string>> _checksums = new();
    private readonly string? _command;
    private readonly string[] _files;

    /// <summary>
    /// Records the command, and starts on the checksums of some input files, so that those are ready when the analysis is.
    /// </summary>
    public Provenance(string? command = null, IEnumerable<string>? files = null)
    {
        // A pipe has no length, and reading it here would take its bytes from the survey.
        (_command, _files) = (
            command,
            [
                .. files?.Where(path =>
                    File.Exists(path)
                    && (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path))
                        is FileInfo { Exists: true, Length: > 0 }
                )
                    ?? [],
            ]
        );
        foreach (string path in _files)
            _ = Checksum(path);
    }

    internal static string Version =>
        typeof(Provenance).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    internal PrintedTable Table(IEnumerable<Survey> surveys) =>
        PrintedTable.OfText(
            "How to repeat this report",
            ["Item", "Value"],
            [
                ["Command", _command ?? "made with the Quintum library"],
                ["Version", $"Quintum {Version}"],
                .. surveys
                    .SelectMany(survey => survey.Source.Files)
                    .Union(_files)
                    .Select(path => new[] { "SHA-256", $"{Checksum(path).GetAwaiter().GetResult()}  {Path.GetFileName(path)}" }),
            ]
        );

    private Task<string> Checksum(string path) => _checksums.GetOrAdd(path, _ => Task.Factory.StartNew(
                () =>
                {
                    try
                    {
                        using var file = new FileStream(
                            path,
                            FileMode.Open,
                            FileAccess.Read,
                            FileShare.ReadWrite | FileShare.Delete,
                            bufferSize: 0
                        );
                        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
                        var block = new byte[1 << 17];
                        for (int count; (count = file.Read(block)) > 0;)
                            hash.AppendData(block, 0, count);
                        return Convert.ToHexStringLower(hash.GetHashAndReset());
                    }
                    catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
                    {
                        return "(the file could no longer be read)";
                    }
                },
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            ));
}
