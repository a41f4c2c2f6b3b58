using System.Collections.Concurrent;
using System.Reflection;
using System.Security.Cryptography;
using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>What a reader needs to repeat a report: the command, the version, and a checksum of each input.</summary>
public sealed class Provenance
{
    private readonly ConcurrentDictionary<string, Task<Checksum>> _checksums = new();
    private readonly string? _command;
    private readonly string[] _files;

    /// <summary>Records the command, and starts computing the input files' checksums in the background.</summary>
    public Provenance(string? command = null, IEnumerable<string>? files = null)
    {
        _command = command;
        _files = [.. files?.Where(HasLength).Select(Path.GetFullPath) ?? []];
        foreach (string path in _files)
            _ = Started(path);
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
                    .SelectMany(survey => survey.Source.Stamps)
                    .Select(stamp => (Path: stamp.FullPath, Stamp: (FileStamp?)stamp))
                    .Distinct()
                    .Concat(
                        _files
                            .Except(surveys.SelectMany(survey => survey.Source.Files))
                            .Select(path => (Path: path, Stamp: (FileStamp?)null))
                    )
                    .Select(file => new[] { "SHA-256", $"{ChecksumAsRead(file.Path, file.Stamp)}  {Path.GetFileName(file.Path)}" }),
            ]
        );

    /// <summary>A pipe has no length, and reading it here would take its bytes from the survey.</summary>
    private static bool HasLength(string path) =>
        File.Exists(path)
        && (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is FileInfo { Exists: true, Length: > 0 };

    /// <summary>The checksum of the bytes that were analysed, or why it cannot be had.</summary>
    private string ChecksumAsRead(string path, FileStamp? asRead)
    {
        var checksum = Started(path).GetAwaiter().GetResult();
        if (asRead is not null && checksum.Stamp != asRead)
            checksum = Compute(path);
        return checksum.Stamp is not null && (asRead is null || checksum.Stamp == asRead)
            ? checksum.Digits
            : "(none: the file has changed or gone since it was read)";
    }

    private Task<Checksum> Started(string path) =>
        _checksums.GetOrAdd(path, _ =>
            Task.Factory.StartNew(() => Compute(path), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
        );

    private static Checksum Compute(string path)
    {
        try
        {
            var stamp = FileStamp.Of(path);
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            var block = new byte[1 << 17];
            for (int count; (count = file.Read(block)) > 0;)
                hash.AppendData(block, 0, count);
            return new Checksum(Convert.ToHexStringLower(hash.GetHashAndReset()), stamp is { IsCurrent: true } ? stamp : null);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return new Checksum("", null);
        }
    }

    /// <summary>A checksum and the version of the file it covers. Stamp is null if the file changed or could not be read.</summary>
    private sealed record Checksum(string Digits, FileStamp? Stamp);
}
