using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>Writes a grid as CSV or JSON.</summary>
internal static class GridWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static void WriteCsv(this Grid grid, TextWriter writer)
    {
        Span<char> digits = stackalloc char[32];
        foreach (var row in grid.Rows.Prepend([.. grid.Columns.Select(name => (Datum)name)]))
        {
            for (int i = 0; i < row.Length; i++)
            {
                if (i > 0)
                    writer.Write(',');
                if (row[i].Text is { } text)
                    writer.Write(CsvField(text));
                else if (
                    row[i].Number is { } number
                    && WithoutNegativeZero(number).TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture)
                )
                    writer.Write(digits[..length]);
            }
            writer.Write('\n');
        }
    }

    /// <summary>An array with an object for each row, one to a line.</summary>
    public static void WriteJson(this Grid grid, TextWriter writer)
    {
        var encoder = JavaScriptEncoder.Create(System.Text.Unicode.UnicodeRanges.All);
        // The encoder escapes '+' for HTML's sake, which would hide "7+" from a reader of the file.
        string Quoted(string text) =>
            $"\"{string.Join('+', text.Split('+').Select(part => JsonEncodedText.Encode(SafeText.Of(part), encoder).Value))}\"";
        string Json(Datum cell) =>
            cell.Text is { } text ? Quoted(text)
            : cell.Number is { } number ? Wording.Number(WithoutNegativeZero(number))
            : "null";
        string[] keys = [.. grid.Columns.Select(Quoted)];
        writer.Write('[');
        foreach (var (index, row) in grid.Rows.Index())
        {
            var fields = row.Select((cell, i) => $"{keys[i]}: {Json(cell)}");
            writer.Write($"{(index == 0 ? "" : ",")}\n  {{{string.Join(", ", fields)}}}");
        }
        writer.Write("\n]\n");
    }

    /// <summary>Adding 0 turns -0, which would be written with its sign, into 0.</summary>
    private static double WithoutNegativeZero(double number) => number + 0.0;

    /// <summary>
    /// A spreadsheet runs a field that starts like a formula, unless an apostrophe before it marks it as text. A formula that already
    /// starts with apostrophes gets one more, so that a program reading the file can always remove one to get the original.
    /// </summary>
    private static string CsvField(string text)
    {
        if (
            text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..]
            && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
        )
            text = "'" + text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
