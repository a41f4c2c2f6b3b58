using System.Text;

namespace Quintum.Data.Formats;

/// <summary>A table whose columns are lined up with spaces under a title, as the Human Fertility Database prints them.</summary>
internal static class AlignedText
{
    public const int Largest = 128 << 20;

    /// <summary>Reads the table; null if the text is not laid out in this way.</summary>
    public static Table? Read(ByteSource source, FormatOptions options)
    {
        var encoding = TextDecoder.Marked(source.Head(8)).Encoding ?? TextDecoder.ChosenIn(options) ?? Encoding.UTF8;
        if (HeaderOf(Lines(source.Head(1 << 13), encoding)) is not { } header)
            return null;

        string[] lines = Lines(source.ReadAll(Largest), encoding);
        string[] columns = Fields(lines[header]);
        List<(int, string[])> rows = [];
        List<string> notes = [];
        for (int line = header + 1; line < lines.Length; line++)
        {
            string[] fields = Fields(lines[line]);
            if (fields.Length == columns.Length)
                rows.Add((line + 1, fields));
            else if (IsRecord(lines[line]))
                throw new BadDataException(
                    $"{source.Name}, line {line + 1}: the line has {Wording.Count(fields.Length, "field")} but the header on line "
                        + $"{header + 1} has {columns.Length}. Write a point for an empty cell."
                );
            else if (fields.Length > 0)
                notes.Add($"Skipped line {line + 1}, a remark: {Wording.Quote(lines[line].Trim())}.");
        }
        return new Table(source.Name, columns, rows, notes) { Title = string.Join(' ', lines[..header]) };
    }

    /// <summary>The line above the first record, if that one has runs of spaces and no other separator.</summary>
    private static int? HeaderOf(string[] lines)
    {
        for (int line = 1; line < lines.Length; line++)
        {
            string first = lines[line].Trim();
            int header = Array.FindLastIndex(lines, line - 1, text => Fields(text).Length > 0);
            bool isAligned = first.Contains("  ", StringComparison.Ordinal) && !first.AsSpan().ContainsAny(",;\t|\"");
            if (IsRecord(first) && header >= 0 && Fields(lines[header]).Length == Fields(first).Length)
                return isAligned ? header : null;
        }
        return null;
    }

    private static string[] Lines(byte[] bytes, Encoding encoding) =>
        encoding.GetString(bytes).TrimStart('\uFEFF').ReplaceLineEndings("\n").Split('\n');

    private static string[] Fields(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A record starts with a number, or with a country's code and then numbers.</summary>
    private static bool IsRecord(string line) =>
        Array.ConvertAll(Fields(line), field => char.IsAsciiDigit(field[0])) is [true, ..] or [false, true, true, ..];
}
