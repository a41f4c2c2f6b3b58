using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.Zip;

namespace Quintum.Data.Formats;

/// <summary>Handles zip compression methods that .NET lacks: BZip2 is unpacked, and any other is refused by name.</summary>
internal static class RareZipMethods
{
    private static readonly Dictionary<int, string> Names = new()
    {
        [1] = "Shrink",
        [6] = "Implode",
        [14] = "LZMA",
        [20] = "Zstandard (zstd)",
        [93] = "Zstandard (zstd)",
        [95] = "XZ",
        [98] = "PPMd",
    };

    /// <summary>Unpacks a member that .NET could not open; null if its compression method was not the reason.</summary>
    public static UnpackedStream? Open(ByteSource zip, int index, string name)
    {
        var stream = zip.OpenSeekable();
        UnpackedStream? content = null;
        try
        {
            using var archive = new ZipFile(stream, leaveOpen: true);
            var entry = archive[index];
            if (Names.TryGetValue((int)entry.CompressionMethod, out string? method))
            {
                throw new BadDataException(
                    $"{name}: it is compressed with {method}, which Quintum does not read. Unpack the zip first, for example with 7-Zip."
                );
            }
            if (entry.CompressionMethod == CompressionMethod.BZip2)
            {
                // Damage garbles a whole block but shows only at its end, so reading runs about a block ahead.
                var blocks = new BufferedStream(archive.GetInputStream(entry), 1 << 20);
                content = new UnpackedStream(name, blocks, entry.CompressedSize, stream)
                {
                    LeastLength = entry.Size,
                    MostLength = entry.Size,
                    Checksum = (uint)entry.Crc,
                };
            }
            return content;
        }
        finally
        {
            if (content is null)
                stream.Dispose();
        }
    }

    /// <summary>
    /// On some damaged data the BZip2 decoder throws an index or null-reference exception in place of an error of its own.
    /// </summary>
    public static bool IsFault(Exception fault) => fault is SharpZipBaseException or IndexOutOfRangeException or NullReferenceException;
}
