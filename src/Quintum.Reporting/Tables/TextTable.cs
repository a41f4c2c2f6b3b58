using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>
/// A printed table in fixed-width text. Errors stand under their estimates, and a wide table continues in further blocks.
/// </summary>
internal static class TextTable
{
    private const int PageWidth = 118;
    private const int Gap = 2;

    public static void Write(PrintedTable table, TextWriter writer)
    {
        string[][] lines =
        [
            .. table
                .Rows.SelectMany((row, index) => LinesOf(table, index))
                .Prepend([.. table.Header.Select((header, i) => i < table.Stubs ? SafeText.Of(header) : Padded(table, i, header, ""))]),
        ];
        int[] widths = [.. table.Header.Select((_, column) => lines.Max(line => Width(line[column])))];
        writer.WriteLine(SafeText.Of(table.Title));
        foreach (int[] block in Blocks(widths, table.Stubs, PageWidth))
        {
            string Line(string[] cells) =>
                string.Join(
                        new string(' ', Gap),
                        block.Select(column =>
                            new string(' ', widths[column] - Width(cells[column])) is var room && column < table.Stubs
                                ? cells[column] + room
                                : room + cells[column]
                        )
                    )
                    .TrimEnd();
            writer.WriteLine();
            writer.WriteLine(Line(lines[0]));
            writer.WriteLine(new string('-', Math.Min(PageWidth, block.Sum(column => widths[column] + Gap) - Gap)));
            foreach (string line in lines.Skip(1).Select(Line).Where(line => line.Length > 0))
                writer.WriteLine(line);
        }

        string[] errors = table.Rows.Any(row => row.Any(cell => cell.Error is not null)) ? ["Standard errors in brackets."] : [];
        foreach (var (index, note) in table.Remarks.Concat(errors).Concat(table.Footnotes).Index())
            writer.WriteLine((index == 0 ? writer.NewLine : "") + SafeText.Of(note));
    }

    private static string[][] LinesOf(PrintedTable table, int index)
    {
        var row = table.Rows[index];
        return
        [
            [
                .. row.Select(
                    (cell, i) =>
                        i >= table.Stubs ? Padded(table, i, cell.Text, cell.Marks)
                        : table.Repeats(index, i) ? ""
                        : SafeText.Of(cell.Text)
                ),
            ],
            [
                .. row.Select(
                    (cell, i) => cell.Error is { } error ? Padded(table, i, $"[{View.FormatError(error, cell.Decimals)}]", "") : ""
                ),
            ],
        ];
    }

    /// <summary>Closing brackets and marks hang to the right, so that the digits of a column line up.</summary>
    private static string Padded(PrintedTable table, int column, string text, string marks) =>
        text.Length == 0
            ? ""
            : SafeText.Of(text)
                + (text[^1] is ')' or ']' ? marks : (marks is ['*', ..] ? marks + " " : " " + marks))
                + new string(' ', table.MarkWidths[column] - marks.Length);

    private static int Width(string text) => System.Text.Ascii.IsValid(text) ? text.Length : new StringInfo(text).LengthInTextElements;

    /// <summary>The columns of each part of a table that is too wide, every part with the stubs.</summary>
    public static IEnumerable<int[]> Blocks(int[] widths, int stubs, int pageWidth)
    {
        List<int> block = [];
        int room = Math.Max(40, pageWidth - widths.Take(stubs).Sum(width => width + Gap));
        for (int column = stubs; column < widths.Length; block.Add(column++))
        {
            if (block.Count > 0 && block.Append(column).Sum(shown => widths[shown] + Gap) - Gap > room)
            {
                yield return [.. Keys.Upto(stubs), .. block];
                block.Clear();
            }
        }
        yield return [.. Keys.Upto(stubs), .. block];
    }
}
