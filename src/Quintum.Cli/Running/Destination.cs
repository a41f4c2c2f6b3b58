using System.Runtime.InteropServices;
using Quintum.Reporting;

namespace Quintum.Cli;

/// <summary>Standard output, or a file that is written whole or not at all, and never over an input.</summary>
internal sealed class Destination
{
    /// <summary>SIGXFSZ, which would otherwise end the program when a file passes the user's limit on size.</summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private readonly List<string> _inputs;

    public Destination(string? path, OutputFormat? chosen, OutputFormat defaultFormat, List<string> inputs)
    {
        Path = path is "-" or "/dev/stdout" ? null : path;
        _inputs = inputs;
        string ending = System.IO.Path.GetExtension(Path ?? "").TrimStart('.');
        OutputFormat? implied = Enum.GetValues<OutputFormat>()
            .Cast<OutputFormat?>()
            .FirstOrDefault(format =>
                format
                    .ToString()!
                    .Equals(ending.Equals("htm", StringComparison.OrdinalIgnoreCase) ? "html" : ending, StringComparison.OrdinalIgnoreCase)
            );
        Format = chosen ?? implied ?? defaultFormat;
        if (Path is null)
            return;
        if (Directory.Exists(Path))
            throw new BadCallException($"-o: {Path} is a folder. Name a file in it.");
        if (!Directory.Exists(System.IO.Path.GetDirectoryName(RealPath(Path))))
            throw new BadCallException($"-o: the folder of {Path} does not exist.");
        RefuseInputs(Path);
        if (implied is not null && implied != Format)
            throw new BadCallException(
                $"--format {Format.ToString().ToLowerInvariant()} does not suit a file named {Path}. Leave out --format, or "
                    + "change the ending."
            );
        if (chosen is null && implied is null && ending.ToLowerInvariant() is not ("" or "txt"))
            throw new BadCallException(
                $"-o: Quintum does not write .{ending} files. End the name in .csv, .json, .xlsx, .html, .docx, .tex, .md, .svg or .txt."
            );
    }

    /// <summary>Null for standard output.</summary>
    public string? Path { get; }

    public OutputFormat Format { get; }

    public void Write(Stream standardOutput, Action<Stream> write)
    {
        if (Path is null)
        {
            write(standardOutput);
            return;
        }

        RefuseInputs(Path);
        try
        {
            if (OpenIfDeviceOrPipe(Path) is { } device)
            {
                using (device)
                    write(device);
                return;
            }
            Replace(RealPath(Path), write);
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            throw new BadDataException($"{Path}: the output could not be written, and nothing was changed. {fault.Message}", fault);
        }
    }

    /// <summary>Opens a device or pipe, which must be written in place. Null for an ordinary or missing file.</summary>
    private static FileStream? OpenIfDeviceOrPipe(string path)
    {
        if (!File.Exists(path))
            return null;
        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (!stream.CanSeek || System.IO.Path.GetDirectoryName(RealPath(path)) == "/dev")
            return stream;
        stream.Dispose();
        return null;
    }

    private static void Replace(string target, Action<Stream> write)
    {
        string draft = System.IO.Path.Combine(System.IO.Path.GetDirectoryName(target)!, $".quintum-{Guid.NewGuid():N}.tmp");
        PosixSignalRegistration[] handlers =
        [
            .. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }.Select(signal =>
                PosixSignalRegistration.Create(signal, _ => File.Delete(draft))
            ),
            .. OperatingSystem.IsWindows() ? [] : new[] { PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true) },
        ];
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete))
                write(file);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
            Array.ForEach(handlers, handler => handler.Dispose());
        }
    }

    /// <summary>The full path with every link in it followed.</summary>
    public static string RealPath(string path)
    {
        string full = System.IO.Path.GetFullPath(path);
        if (System.IO.Path.GetDirectoryName(full) is not { } folder)
            return full;
        var entry = new FileInfo(System.IO.Path.Combine(RealPath(folder), System.IO.Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private void RefuseInputs(string path)
    {
        var rule = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        if (_inputs.Exists(input => input.Length > 0 && RealPath(input).Equals(RealPath(path), rule)))
            throw new BadCallException($"-o: {path} is an input of this run, and inputs are never overwritten. Choose another name.");
    }
}
