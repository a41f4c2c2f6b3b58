namespace Quintum.Data.Formats;

/// <summary>Formats that surveys come in but Quintum does not read, so that a refusal can say what the file is.</summary>
internal static class UnreadFormats
{
    private const string Unpack = "Unpack it first; Quintum reads only .zip and .gz as they are.";

    private static ReadOnlySpan<byte> SasDataSet => [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xC2, 0xEA, 0x81, 0x60];

    private static ReadOnlySpan<byte> Xz => [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0x00];

    private static ReadOnlySpan<byte> SevenZip => [0x37, 0x7A, 0xBC, 0xAF, 0x27, 0x1C];

    private static ReadOnlySpan<byte> Zstandard => [0x28, 0xB5, 0x2F, 0xFD];

    /// <summary>What the file is and what to do about it; null if it is none of these formats.</summary>
    public static string? Describe(ReadOnlySpan<byte> head, string extension)
    {
        // R may compress its own files, and unpacking them would not help.
        string? packing = Packing(head);
        if (IsSerialisedByR(head) || (packing is not null && extension == ".RDS"))
            return $"an R object (.rds). {Convert("haven::write_dta(readRDS(FILE), \"women.dta\")")}";
        if (IsWorkspaceOfR(head) || (packing is not null && extension is ".RDATA" or ".RDA"))
            return $"an R workspace (.RData). {Convert("haven::write_dta(get(load(FILE)[1]), \"women.dta\")")}";
        if (packing is not null)
            return $"{packing}. {Unpack}";

        if (head.StartsWith("HEADER RECORD*******LIB"u8))
            return $"a SAS transport file (.xpt). {Convert("haven::write_dta(haven::read_xpt(FILE), \"women.dta\")")}";
        if (head.StartsWith("**COMPRESSED**"u8))
            return "a SAS transport file made by PROC CPORT. Open it in SAS with PROC CIMPORT, and export it as Stata or CSV.";
        if (head.StartsWith(SasDataSet))
            return $"a SAS data set (.sas7bdat). {Convert("haven::write_dta(haven::read_sas(FILE), \"women.dta\")")}";
        if (head.IndexOf("SPSS PORT FILE"u8) is >= 0 and < 200 || head.IndexOf("SPSSPORT"u8) >= 456)
            return "an SPSS Portable file (.por). Open it in SPSS or PSPP and save it as .sav.";
        if (HasAt(head, 8, "ENCRYPTEDSAV"u8))
            return "an SPSS file protected by a password. Open it in SPSS and save it without one.";
        if (head.StartsWith("PARE"u8) && extension == ".PARQUET")
            return "an encrypted Parquet file. Save it without encryption.";
        if (head.StartsWith("ARROW1\0\0"u8))
            return "an Arrow (Feather) file. Save it as Parquet or CSV.";
        return null;
    }

    private static string Convert(string command) => $"Save it as Stata, SPSS or CSV, for example in R with {command}.";

    private static string? Packing(ReadOnlySpan<byte> head)
    {
        if (head.StartsWith("BZh"u8) && HasAt(head, 4, "1AY&SY"u8))
            return "compressed with BZip2 (.bz2)";
        if (head.StartsWith(Xz))
            return "compressed with XZ (.xz)";
        if (head.StartsWith(Zstandard))
            return "compressed with Zstandard (.zst)";
        if (head.StartsWith(SevenZip))
            return "a 7-Zip archive (.7z)";
        if (head.StartsWith("Rar!\u001A\a"u8))
            return "a RAR archive (.rar)";
        return HasAt(head, 257, "ustar\0"u8) || HasAt(head, 257, "ustar  \0"u8) ? "a tar archive (.tar)" : null;
    }

    private static bool IsSerialisedByR(ReadOnlySpan<byte> head) =>
        head.StartsWith("X\n\0\0\0"u8) || head is [(byte)'B', (byte)'\n', 2 or 3, 0, 0, 0, ..];

    private static bool IsWorkspaceOfR(ReadOnlySpan<byte> head) =>
        head is [(byte)'R', (byte)'D', (byte)'X' or (byte)'A' or (byte)'B', (byte)'2' or (byte)'3', (byte)'\n', ..];

    private static bool HasAt(ReadOnlySpan<byte> head, int at, ReadOnlySpan<byte> mark) => head.Length > at && head[at..].StartsWith(mark);
}
