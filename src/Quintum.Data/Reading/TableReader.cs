using Quintum.Data.Formats;
using Quintum.Data.Programmes;

namespace Quintum.Data.Reading;

/// <summary>Reads a whole file as a <see cref="Table"/> of text, and recognises its publisher.</summary>
internal static class TableReader
{
    private const int MostColumns = 1000;

    /// <summary>Enough for the Human Fertility Collection's file of all countries.</summary>
    private const int MostCells = 20_000_000;

    public static Table Read(ByteSource source, FormatOptions options)
    {
        var file = FileChoice.Only(source, options);
        if (file is CsvFile && file.Columns.Any(column => column.Name == "Value Footnotes"))
            file = WithoutFootnotes(file, options);
        var table = (file is CsvFile ? AlignedText.Read(file.Source, options) : null) ?? Of(file, options);
        return table.From(Publisher.Of(table));
    }

    /// <summary>The United Nations' tables end with a second, narrower one that lists their footnotes.</summary>
    private static DataFile WithoutFootnotes(DataFile file, FormatOptions options)
    {
        byte[] bytes = file.Source.ReadAll(AlignedText.Largest);
        int heading = bytes.AsSpan().IndexOf("footnoteSeqID"u8);
        return heading < 0
            ? file
            : new CsvFile(ByteSource.InMemory(file.Name, bytes[..(bytes.AsSpan(0, heading).LastIndexOf((byte)'\n') + 1)]), options);
    }

    private static Table Of(DataFile file, FormatOptions options)
    {
        if (file.Columns.Count > MostColumns)
            throw TooLarge(file, Invariant($"{file.Columns.Count:N0} columns"));
        Column[] columns = [.. file.Read([.. Keys.Upto(file.Columns.Count).Select(place => new Wanted(place))]).Where(SaysSomething)];
        int rows = columns.Length == 0 ? 0 : columns[0].Count;
        if ((long)rows * columns.Length > MostCells)
            throw TooLarge(file, Invariant($"over {MostCells:N0} cells"));

        string?[] notes =
        [
            .. FileChoice.NotesOnUnusedOptions([file], options),
            .. file.Notes,
            file is ExcelFile workbook && workbook.SheetNames.Count() > 1 && options.Sheet is null
                ? $"Read from {file.Format}; `Sheet` names another."
                : null,
        ];
        string[] CellsOf(int row) => Array.ConvertAll(columns, column => column.Labels?.GetValueOrDefault(column[row]) ?? column.Show(row));
        return new Table(
            file.Name,
            Array.ConvertAll(columns, column => column.Name),
            Enumerable.Range(0, rows).Select(row => (file.NumberOf(row), CellsOf(row))),
            [.. notes.OfType<string>()]
        )
        {
            Title = (file as GridFile)?.Title ?? "",
        };
    }

    /// <summary>
    /// Whether a column is worth keeping. One without a heading may hold the ages, or only the row numbers that R and pandas write.
    /// </summary>
    private static bool SaysSomething(Column column)
    {
        bool NumbersRows() => column[0] is 0 or 1 && Enumerable.Range(0, column.Count).All(row => column[row] == column[0] + row);
        return column.Name.Length > 0 || !(column.IsEmpty || NumbersRows());
    }

    private static BadDataException TooLarge(DataFile file, string size) =>
        new($"{file.Name}: it has {size}, so it is no printed table. Name a survey without `Table`.");
}
