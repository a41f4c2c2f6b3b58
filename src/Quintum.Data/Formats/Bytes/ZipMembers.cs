using System.IO.Compression;

namespace Quintum.Data.Formats;

/// <summary>The files in a zip, each streamed when it is read.</summary>
internal static class ZipMembers
{
    public static List<ByteSource> Of(ByteSource zip)
    {
        using var archive = Guard(zip.Name, () => new ZipArchive(zip.OpenSeekable()));
        var members = new List<ByteSource>();
        foreach (var (index, entry) in Guard(zip.Name, () => archive.Entries).Index())
        {
            string path = entry.FullName.Replace('\\', '/');
            string file = path[(path.LastIndexOf('/') + 1)..];
            // macOS adds a hidden twin of every file.
            if (file.Length == 0 || file.StartsWith('.') || path.Contains("__MACOSX/", StringComparison.Ordinal))
                continue;
            string name = $"{zip.Name}/{path}";
            members.Add(
                new ByteSource(name, file, entry.Length, () => Open(zip, index, name))
                {
                    Disk = zip.Disk,
                    StreamName = zip.StreamName,
                    Neighbours = () => members,
                }
            );
        }
        return members;
    }

    private static UnpackedStream Open(ByteSource zip, int index, string name)
    {
        var archive = Guard(name, () => new ZipArchive(zip.OpenSeekable()));
        try
        {
            var entry = archive.Entries[index];
            if (entry.IsEncrypted)
                throw new BadDataException($"{name}: it is protected by a password. Unpack it first.");
            Limits.CheckUnpacked(name, entry.Length, entry.CompressedLength);
            try
            {
                return new UnpackedStream(name, new ReadAhead(Guard(name, entry.Open)), entry.CompressedLength, archive)
                {
                    LeastLength = entry.Length,
                    Checksum = entry.Crc32,
                };
            }
            catch (BadDataException)
            {
                if (Guard(name, () => RareZipMethods.Open(zip, index, name)) is not { } content)
                    throw;
                archive.Dispose();
                return content;
            }
        }
        catch (BadDataException)
        {
            archive.Dispose();
            throw;
        }
    }

    private static T Guard<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or ArgumentException || RareZipMethods.IsFault(fault))
        {
            throw new BadDataException(
                $"{name}: the zip is damaged or truncated ({fault.Message.TrimEnd('.')}). Download it again.",
                fault
            );
        }
    }
}
