using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Quintum.Reporting;

/// <summary>An .xlsx workbook: the data at full precision, a sheet for each printed table, and the notes.</summary>
internal sealed partial class Workbook
{
    private const int MostRows = 1_048_576;
    private const int MostCharacters = 32_767;
    private readonly Spreadsheet _book;
    private readonly StyleId _bold;

    private Workbook(Spreadsheet book)
    {
        _book = book;
        _bold = book.AddStyle(new Style { Font = { Bold = true } });
    }

    public static void Write(Stream stream, string dataName, Grid data, IEnumerable<PrintedTable> tables, IEnumerable<string> notes) =>
        Task.Run(async () =>
            {
                await using var book = await Spreadsheet.CreateNewAsync(stream);
                var workbook = new Workbook(book);
                await workbook.Add(dataName, data);
                foreach (var (index, table) in tables.Index())
                    await workbook.Add(index + 1, table);
                await workbook.Add("notes", new Grid(["note"], notes.Select(note => new Datum[] { note })));
                await book.FinishAsync();
            })
            .GetAwaiter()
            .GetResult();

    private static Cell Text(string? text, StyleId? style = null) =>
        new(text is null ? null : Escaped(SafeText.Of(text.Length > MostCharacters ? text[..MostCharacters] : text)), style);

    /// <summary>A workbook reads _x0041_ as the character with that code, unless its first underscore is itself written that way.</summary>
    private static string Escaped(string text) => StartOfEscape().Replace(text, "_x005F_");

    [GeneratedRegex("_(?=x[0-9A-F]{4}_)", RegexOptions.IgnoreCase)]
    private static partial Regex StartOfEscape();

    private async Task Add(string name, Grid grid)
    {
        await _book.StartWorksheetAsync(name, new WorksheetOptions { FrozenRows = 1, DefaultColumnWidth = 14 });
        await _book.AddRowAsync(grid.Columns.Select(column => Text(column, _bold)).ToArray());
        foreach (var row in grid.Rows)
        {
            if (_book.NextRowNumber > MostRows)
                throw new BadCallException(
                    Invariant($"A worksheet holds {MostRows:N0} rows at most, and there are more. Write a .csv file instead.")
                );
            await _book.AddRowAsync(Array.ConvertAll(row, cell => cell.Number is { } number ? new Cell(number) : Text(cell.Text)));
        }
    }

    private async Task Add(int number, PrintedTable table)
    {
        string name = string.Concat(
                StartOfEscape()
                    .Replace(SafeText.Of($"{number} {table.Title}"), " ")
                    .Select(letter => "[]:*?/\\'".Contains(letter, StringComparison.Ordinal) || char.IsSurrogate(letter) ? ' ' : letter)
                    .Take(31)
            )
            .TrimEnd();
        await _book.StartWorksheetAsync(name, new WorksheetOptions { FrozenRows = 2, DefaultColumnWidth = 14 });
        bool[] hasErrors = [.. table.Header.Select((_, i) => table.Rows.Any(row => row[i].Error is not null))];
        bool[] hasMarks = [.. table.Header.Select((_, i) => table.Rows.Any(row => row[i].Flags.Length > 0))];
        IEnumerable<Cell> Spread(int column, Cell value, Cell error, Cell flags) =>
            new[] { value, error, flags }.Where((_, part) => part == 0 || (part == 1 ? hasErrors : hasMarks)[column]);

        await _book.AddRowAsync(new[] { Text(table.Title, _bold) });
        await _book.AddRowAsync(
            table.Header.SelectMany((header, i) => Spread(i, Text(header, _bold), Text("SE", _bold), Text("flag", _bold))).ToArray()
        );
        foreach (var row in table.Rows)
            await _book.AddRowAsync(
                row.SelectMany(
                        (cell, i) =>
                            Spread(
                                i,
                                cell.Number is null ? Text(cell.Text) : Number(cell.Number, cell),
                                Number(cell.Error, cell),
                                Text(cell.Flags)
                            )
                    )
                    .ToArray()
            );
        foreach (string note in table.Remarks.Prepend(""))
            await _book.AddRowAsync(new[] { Text(note) });
    }

    private Cell Number(double? value, PrintedCell cell) =>
        new(
            value,
            _book.AddStyle(new Style { Format = NumberFormat.Custom(cell.Decimals == 0 ? "#,##0" : "0." + new string('0', cell.Decimals)) })
        );
}
