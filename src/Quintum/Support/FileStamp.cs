namespace Quintum.Support;

/// <summary>
/// Enough of a file's state to notice that it has changed: its length, its date, and a hash of its content, or of blocks spread over a
/// large one, since a copy can keep the date.
/// </summary>
internal sealed record FileStamp(string FullPath, long Length, DateTime Written, int Content)
{
    private const int Blocks = 32;
    private const int BlockBytes = 16 << 10;

    /// <summary>Whether the file is still as it was.</summary>
    public bool IsCurrent => Of(FullPath) == this;

    /// <summary>Null if the file cannot be read, or is a pipe.</summary>
    public static FileStamp? Of(string fullPath)
    {
        try
        {
            using var file = File.OpenHandle(fullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            long length = RandomAccess.GetLength(file);
            var hash = default(HashCode);
            var block = new byte[BlockBytes];
            for (long start = 0; start < length; start += Math.Max(BlockBytes, length / Blocks))
                hash.AddBytes(block.AsSpan(0, RandomAccess.Read(file, block, start)));
            return new FileStamp(fullPath, length, File.GetLastWriteTimeUtc(file), hash.ToHashCode());
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return null;
        }
    }
}
