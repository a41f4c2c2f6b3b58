namespace Quintum.Data.Formats;

/// <summary>Tells a file's format from its first bytes, whatever its name.</summary>
internal static class FileFormats
{
    /// <summary>The source itself, or its content if it is a gzip.</summary>
    public static ByteSource Unwrap(ByteSource source) => source.Head(2) is [0x1F, 0x8B] ? source.Gunzipped() : source;

    /// <summary>The files in a zip; null if it is no zip, or a workbook.</summary>
    public static List<ByteSource>? Members(ByteSource source) =>
        source.Head(4) is [(byte)'P', (byte)'K', < 8, < 9]
        && ZipMembers.Of(source) is var members
        && !members.Exists(member => member.Name.StartsWith($"{source.Name}/xl/workbook.", StringComparison.Ordinal))
            ? members
            : null;

    public static DataFile Open(ByteSource source, FormatOptions options)
    {
        byte[] head = source.Head(512);
        switch (head)
        {
            case []:
                throw new BadDataException($"{source.Name}: the file is empty. Download or save it again.");
            case [102, 0, 1, 0, ..]:
            case [>= 102 and <= 116, 1 or 2, 1, ..]:
            case [(byte)'<', (byte)'s', (byte)'t', (byte)'a', (byte)'t', (byte)'a', (byte)'_', ..]:
                return new StataFile(source, options);
            case [(byte)'$', (byte)'F', (byte)'L', (byte)'2' or (byte)'3', ..]:
                return new SpssFile(source, options);
            case [(byte)'P', (byte)'A', (byte)'R', (byte)'1', ..]:
                return new ParquetFile(source, options);
            case [(byte)'P', (byte)'K', < 8, < 9, ..]:
            case [0xD0, 0xCF, 0x11, 0xE0, ..]:
                return new ExcelFile(source, options);
        }

        if (UnreadFormats.Describe(head, source.Extension) is { } description)
            throw new BadDataException($"{source.Name}: Quintum does not read this file, which is {description}");

        bool isText = TextDecoder.Marked(head).Encoding is not null || !Array.Exists(head, b => b is < 9 or (> 13 and < 26));
        if (!isText || source.Extension is ".DTA" or ".SAV" or ".ZSAV" or ".XLSX" or ".PARQUET" or ".ZIP" or ".PDF" or ".HTML")
        {
            throw new BadDataException(
                $"{source.Name}, byte 0: the format is not recognised{(isText ? "; the content is text, perhaps a failed download" : "")}. "
                    + "Quintum reads Stata, SPSS, fixed-width, CSV, Excel and Parquet files, also inside .zip and .gz."
            );
        }
        return FixedWidthFile.TryOpen(source, options) ?? (DataFile)new CsvFile(source, options);
    }
}
