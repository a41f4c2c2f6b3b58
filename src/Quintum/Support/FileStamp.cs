namespace Quintum.Support;

/// <summary>
/// Enough of a file's state to notice a change: length, date and, since a copy can keep the date, a hash (of sampled blocks if large).
/// </summary>
internal sealed record FileStamp(string FullPath, long Length, DateTime Written, int Content)
{
    private const int Blocks = 32;
    private const int BlockBytes = 16 << 10;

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
