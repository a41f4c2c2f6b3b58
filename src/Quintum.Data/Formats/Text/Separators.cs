using System.Text.RegularExpressions;

namespace Quintum.Data.Formats;

/// <summary>Tells the separator of delimited text from its first lines.</summary>
internal static partial class Separators
{
    /// <summary>The separator that the most lines hold equally often. A comma loses a tie, since it may be the decimal mark.</summary>
    public static char Find(string name, StreamReader reader)
    {
        var head = new char[1 << 18];
        string text = new(head, 0, reader.ReadBlock(head));
        if (text.Length == head.Length && !text.AsSpan().ContainsAny('\n', '\r'))
            CheckFirstLine(name, reader, head);
        string unquoted = string.Concat(text.Split('"').Where((_, part) => part % 2 == 0));
        string[] lines = [.. unquoted.Split('\n', '\r').Where(line => line.Length > 0).Take(GridFile.HeadRows)];
        if (AreSpaceSeparated(lines))
            return ' ';
        int Agreeing(char separator) =>
            lines
                .Select(line => line.AsSpan().Count(separator))
                .Where(count => count > 0)
                .CountBy(count => count)
                .Select(same => same.Value)
                .DefaultIfEmpty()
                .Max();
        char best = "\t;|,".MaxBy(Agreeing);
        return Agreeing(best) > 0 ? best : ',';
    }

    /// <summary>
    /// Spaces are common in titles and labels, so they separate only as R's write.table leaves them: equally often in most records, and
    /// with no other separator but a decimal comma.
    /// </summary>
    private static bool AreSpaceSeparated(string[] lines)
    {
        if (lines is not [var header, var first, ..] || header.Contains(',', StringComparison.Ordinal))
            return false;
        int spaces = first.AsSpan().Count(' ');
        return header.AsSpan().Count(' ') is > 0 and int inHeader
            && spaces - inHeader is 0 or 1
            && lines.Skip(1).Count(line => line.AsSpan().Count(' ') == spaces) > (lines.Length - 1) / 2
            && !lines.Any(line => OtherSeparator().IsMatch(line));
    }

    [GeneratedRegex("[\t;|]|(?<![0-9]),|,(?![0-9]+( |$|e))")]
    private static partial Regex OtherSeparator();

    /// <summary>Measures a very long first line before the parser would set aside memory for it.</summary>
    private static void CheckFirstLine(string name, StreamReader reader, char[] block)
    {
        long separators = 0;
        long length = 0;
        for (int count = block.Length; count > 0 && !block.AsSpan(0, count).ContainsAny('\n', '\r'); count = reader.ReadBlock(block))
        {
            Limits.CheckColumns(name, separators += block.AsSpan(0, count).CountAny(",;\t"));
            if ((length += count) > Limits.Line)
                throw Limits.LongLine(name, 1);
        }
    }
}
