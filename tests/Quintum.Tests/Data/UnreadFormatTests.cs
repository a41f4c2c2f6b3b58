using System.Text;
using static Quintum.Tests.Archives;

namespace Quintum.Tests;

public class UnreadFormatTests
{
    [Theory]
    [InlineData("x.xpt", "HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!", "SAS transport", "read_xpt")]
    [InlineData("x.csv", "HEADER RECORD*******LIBV8   HEADER RECORD!!!!!!!", "SAS transport", "read_xpt")]
    [InlineData("x.stc", "**COMPRESSED** **COMPRESSED**", "SAS transport", "CIMPORT")]
    [InlineData("x.sas7bdat", "\0\0\0\0\0\0\0\0\0\0\0\0\u00C2\u00EA\u0081\u0060", "SAS data set", "read_sas")]
    [InlineData("x.por", "ASCII SPSS PORT FILE    ", "SPSS Portable", "save it as .sav")]
    [InlineData("x.bz2", "BZh91AY&SY", "BZip2", "Unpack")]
    [InlineData("x.xz", "\u00FD7zXZ\0", "XZ", "Unpack")]
    [InlineData("x.7z", "7z\u00BC\u00AF'\u001C", "7-Zip", "Unpack")]
    [InlineData("x.rar", "Rar!\u001A\a\0", "RAR", "Unpack")]
    [InlineData("x.rds", "X\n\0\0\0\u0003", "R object", "readRDS")]
    [InlineData("x.rds", "\u00FD7zXZ\0", "R object", "readRDS")]
    [InlineData("x.RData", "RDX3\nX\n", "R workspace", "load")]
    [InlineData("x.rda", "BZh91AY&SY", "R workspace", "load")]
    [InlineData("x.dta", "i\u0002\u0001\0", "release 105", "older than Stata 6")]
    [InlineData("x.dta", "f\0\u0001\0", "release 102", "older than Stata 6")]
    [InlineData("x.dta", "<stata_dta><header><release>122</release>", "release 122", "saveold")]
    public void A_format_that_is_not_read_is_named_with_a_remedy(string name, string start, string format, string remedy)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(start);
        RefusedAsSound(name, bytes, format, remedy);
        RefusedAsSound(name, Gzip(bytes), format, remedy);
    }

    [Theory]
    [InlineData(14, "LZMA")]
    [InlineData(93, "zstd")]
    [InlineData(95, "XZ")]
    [InlineData(98, "PPMd")]
    public void A_zip_method_that_is_not_read_is_named(byte method, string name)
    {
        const int MethodInMember = 8;
        const int MethodInDirectory = 10;
        byte[] zip = Zip(("women.csv", "born\n900\n"u8.ToArray()));
        zip[MethodInMember] = method;
        zip[zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + MethodInDirectory] = method;
        RefusedAsSound("x.zip", zip, "x.zip/women.csv", name, "Unpack");
    }

    private static void RefusedAsSound(string name, byte[] bytes, params string[] parts)
    {
        string message = Assert.Throws<BadDataException>(() => Tables.Open(name, bytes)).Message;
        Says(message, parts);
        Assert.DoesNotContain("damaged", message, StringComparison.Ordinal);
    }
}
