using System.Text.RegularExpressions;
using Quintum.Results;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Quintum.Reporting;

/// <summary>An .xlsx workbook: the data at full precision, a sheet for each printed table, and the notes.</summary>
internal sealed partial class Workbook
{
    private const int MaxRows = 1_048_576;
    private const int MaxCharactersInCell = 32_767;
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
                await workbook.AddSheet(dataName, data);
                foreach (var (index, table) in tables.Index())
                    await workbook.AddSheet(index + 1, table);
                await workbook.AddSheet("notes", new Grid(["note"], notes.Select(note => new Datum[] { note })));
                await book.FinishAsync();
            })
            .GetAwaiter()
            .GetResult();

    private static Cell Text(string? text, StyleId? style = null) =>
        new(text is null ? null : Escaped(SafeText.Of(text.Length > MaxCharactersInCell ? text[..MaxCharactersInCell] : text)), style);

    /// <summary>Excel reads a text like _x0041_ as a character's code. Writing its first underscore as _x005F_ keeps it as it is.</summary>
    private static string Escaped(string text) => StartOfEscape().Replace(text, "_x005F_");

    [GeneratedRegex("_(?=x[0-9A-F]{4}_)", RegexOptions.IgnoreCase)]
    private static partial Regex StartOfEscape();

    private async Task AddSheet(string name, Grid grid)
    {
        await _book.StartWorksheetAsync(name, new WorksheetOptions { FrozenRows = 1, DefaultColumnWidth = 14 });
        await _book.AddRowAsync(grid.Columns.Select(column => Text(column, _bold)).ToArray());
        foreach (var row in grid.Rows)
        {
            if (_book.NextRowNumber > MaxRows)
                throw new BadCallException(
                    Invariant($"A worksheet holds {MaxRows:N0} rows at most, and there are more. Write a .csv file instead.")
                );
            await _book.AddRowAsync(Array.ConvertAll(row, cell => cell.Number is { } number ? new Cell(number) : Text(cell.Text)));
        }
    }

    private async Task AddSheet(int number, PrintedTable table)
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
        bool[] hasFlags = [.. table.Header.Select((_, i) => table.Rows.Any(row => row[i].Flags.Length > 0))];

        // A printed column becomes up to three: its estimates, and their standard errors and flags if it has any.
        IEnumerable<Cell> Columns(int column, Cell value, Cell error, Cell flags) =>
            new[] { value, error, flags }.Where((_, part) => part == 0 || (part == 1 ? hasErrors : hasFlags)[column]);

        await _book.AddRowAsync(new[] { Text(table.Title, _bold) });
        await _book.AddRowAsync(
            table.Header.SelectMany((header, i) => Columns(i, Text(header, _bold), Text("SE", _bold), Text("flag", _bold))).ToArray()
        );
        foreach (var row in table.Rows)
            await _book.AddRowAsync(
                row.SelectMany(
                        (cell, i) =>
                            Columns(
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
