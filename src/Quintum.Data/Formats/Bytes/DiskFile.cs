namespace Quintum.Data.Formats;

/// <summary>
/// A file on disk that is opened several times, and must not change in between. Its full path is fixed at once, and its state is recorded
/// when it is first opened.
/// </summary>
/// <param name="name">The path as the user gave it.</param>
/// <param name="fullPath">The path, whatever the working directory becomes.</param>
internal sealed class DiskFile(string name, string fullPath)
{
    private readonly Lock _gate = new();

    public string Name => name;

    public string FullPath => fullPath;

    /// <summary>Null until it has been opened, and for a pipe.</summary>
    public FileStamp? Stamp { get; private set; }

    public FileStream Open()
    {
        var stream = OpenStream();
        if (!stream.CanSeek)
            return stream;
        lock (_gate)
            Stamp ??= FileStamp.Of(fullPath);
        if (Stamp is null || (stream.Length == Stamp.Length && File.GetLastWriteTimeUtc(stream.SafeFileHandle) == Stamp.Written))
            return stream;
        stream.Dispose();
        throw Changed();
    }

    public void RequireUnchanged()
    {
        if (Stamp is { IsCurrent: false })
            throw Changed();
    }

    private FileStream OpenStream()
    {
        try
        {
            return new FileStream(fullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new BadDataException($"{name}: the file cannot be opened. {fault.Message}", fault);
        }
    }

    private BadDataException Changed() =>
        new($"{name}: the file has changed or gone since it was first read, so its rows may no longer be the same women. Read it again.");
}
