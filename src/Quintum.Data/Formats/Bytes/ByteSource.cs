using System.IO.Compression;

namespace Quintum.Data.Formats;

/// <summary>Bytes that can be read from the start any number of times: a file, a member of a zip, or a gzip's content.</summary>
/// <param name="Name">The name for messages.</param>
/// <param name="FileName">The last part of its path, without <c>.gz</c>.</param>
/// <param name="Length">The number of bytes, where it is known before reading.</param>
/// <param name="Open">Opens a new stream, which can seek unless the bytes are compressed.</param>
internal sealed record ByteSource(string Name, string FileName, long? Length, Func<Stream> Open)
{
    /// <summary>The file on disk that holds the bytes.</summary>
    public DiskFile? Disk { get; init; }

    /// <summary>The name of the stream that holds the bytes, where no file on disk does.</summary>
    public string? StreamName { get; init; }

    public bool IsInArchive => (Disk?.Name ?? StreamName ?? Name) != Name;

    /// <summary>The other files of its folder or archive.</summary>
    public Func<IEnumerable<ByteSource>> Neighbours { get; init; } = () => [];

    public string Extension => Path.GetExtension(FileName).ToUpperInvariant();

    public string Stem => Path.GetFileNameWithoutExtension(FileName);

    public static ByteSource InMemory(string name, byte[] bytes) =>
        new(name, Path.GetFileName(name), bytes.Length, () => new MemoryStream(bytes, writable: false));

    /// <summary>The rest of a stream, which is held in memory since it must be read several times.</summary>
    public static ByteSource Of(Stream stream, string name, IProgress<long>? progress)
    {
        if (stream is { CanSeek: true, Position: > 0 } && stream.Position == stream.Length)
            throw new BadDataException($"{name}: the stream is at its end. Set its position to the start.");
        try
        {
            return InMemory(name, ReadAll(name, progress is null ? stream : new CountedStream(stream, progress), 1 << 30)) with
            {
                StreamName = name,
            };
        }
        catch (InvalidDataException fault)
        {
            throw new BadDataException($"{name}: reading failed. {fault.Message}", fault);
        }
    }

    public static ByteSource OnDisk(string path, IProgress<long>? progress = null)
    {
        if (Directory.Exists(path))
            throw new BadDataException($"{path}: this is a folder. Name the data file in it.");
        string folder = Path.GetDirectoryName(path) ?? "";
        string listed = folder.Length == 0 ? "." : folder;
        if (!File.Exists(path))
        {
            string[] beside = Directory.Exists(listed)
                ? [.. Directory.EnumerateFiles(listed).Take(2000).Select(file => Path.GetFileName(file))]
                : [];
            throw new BadDataException($"{path}: there is no such file.{Spelling.Suggest(Path.GetFileName(path), beside)}");
        }

        var own = new DiskFile(path, Path.GetFullPath(path));
        string fullFolder = Path.GetFullPath(listed);
        using var probe = own.Open();
        if (!probe.CanSeek)
            return InMemory(path, ReadAll(path, probe, 1 << 30));
        return Listed(own, probe.Length) with
        {
            Neighbours = () =>
                new DirectoryInfo(fullFolder)
                    .EnumerateFiles()
                    .OrderBy(file => file.Name, StringComparer.Ordinal)
                    .Select(file => Listed(new DiskFile(Path.Combine(folder, file.Name), file.FullName), file.Length)),
        };

        ByteSource Listed(DiskFile file, long length) =>
            new(file.Name, Path.GetFileName(file.Name), length, () =>
                progress is null ? file.Open() : new CountedStream(file.Open(), progress)
            )
            {
                Disk = file,
            };
    }

    /// <summary>The content of a gzip file.</summary>
    public ByteSource Gunzipped() =>
        this with
        {
            FileName = Extension == ".GZ" ? Stem : FileName,
            Length = null,
            Open = () =>
            {
                var packed = Open();
                long? lastSize = packed.CanSeek ? GzipTrailerSize(packed) : null;
                return new UnpackedStream(Name, new ReadAhead(new GZipStream(packed, CompressionMode.Decompress)), Length ?? 0)
                {
                    LeastLength = lastSize ?? 0,
                };
            },
        };

    public byte[] Head(int count)
    {
        using var stream = Open();
        var head = new byte[Math.Min(count, Length ?? count)];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    public byte[] ReadAll(int limit)
    {
        using var stream = Open();
        return ReadAll(Name, stream, limit);
    }

    /// <summary>A stream that can seek, for the formats that keep their index at the end.</summary>
    public Stream OpenSeekable()
    {
        var stream = Open();
        if (stream.CanSeek)
            return stream;
        using (stream)
            return new MemoryStream(ReadAll(Name, stream, 1 << 30), writable: false);
    }

    private static byte[] ReadAll(string name, Stream stream, int limit)
    {
        using var all = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            if (all.Length + count > limit)
                throw new BadDataException($"{name}: it must be held in memory, and is over the limit of {limit >> 20} MB for that.");
            all.Write(block, 0, count);
        }
        return all.ToArray();
    }

    /// <summary>
    /// The last four bytes of a gzip file, which reveal one that was cut short. In a complete file they are the unpacked size of its last
    /// part; in a cut one they are arbitrary, and nearly always read as a larger number.
    /// </summary>
    private static long GzipTrailerSize(Stream packed)
    {
        Span<byte> trailer = stackalloc byte[4];
        packed.Position = Math.Max(0, packed.Length - 4);
        packed.ReadAtLeast(trailer, 4, throwOnEndOfStream: false);
        packed.Position = 0;
        return System.Buffers.Binary.BinaryPrimitives.ReadUInt32LittleEndian(trailer);
    }
}
