namespace Quintum;

/// <summary>A small table of text, such as one printed in a paper. Numbers are written with a decimal point.</summary>
public sealed class Table
{
    /// <summary>A table with a header and rows of cells. Messages count the header as row 1.</summary>
    public Table(string name, IEnumerable<string> columns, IEnumerable<IEnumerable<string>> rows)
        : this(name, [.. columns], rows.Select((cells, i) => (i + 2, cells.ToArray())), []) { }

    internal Table(string name, string[] columns, IEnumerable<(int Number, string[] Cells)> rows, IReadOnlyList<string> notes)
    {
        Name = name;
        Columns = [.. columns.Select(PlainName)];
        Notes = notes;
        Rows = [.. rows.Select(row => new TableRow(this, row.Number, row.Cells))];
        if (Rows.Count == 0)
            throw new BadDataException($"{name}: the table has a header but no rows.");
    }

    /// <summary>The name that messages use, usually that of the file.</summary>
    public string Name { get; }

    /// <summary>The column names.</summary>
    public IReadOnlyList<string> Columns { get; }

    internal IReadOnlyList<TableRow> Rows { get; }

    internal IReadOnlyList<string> Notes { get; }

    /// <summary>An estimate with only the source filled in.</summary>
    internal Estimate Row => new() { Survey = Path.GetFileNameWithoutExtension(Name) };

    /// <summary>The rows that meet a condition, written as for <see cref="AnalysisOptions.Where"/>.</summary>
    public Table Where(string condition)
    {
        var holds = FilterParser.Parse(condition).Bind(new VariableStore(Name, Columns, ToVariable));
        TableRow[] kept = [.. Rows.Where((_, i) => holds(i) == true)];
        if (kept.Length == 0)
            throw new BadDataException($"{Name}: `Where` '{condition}' leaves no row.");
        return new Table(
            Name,
            [.. Columns],
            kept.Select(row => (row.Line, row.Cells)),
            [.. Notes, $"The condition '{condition}' selects {kept.Length} of {Rows.Count} rows."]
        );
    }

    internal bool Has(string column) => Columns.Any(name => Same(name, column));

    /// <summary>The first of some names that a column has; null if none has any.</summary>
    internal string? FirstOf(params string[] names) => names.FirstOrDefault(Has);

    internal int IndexOf(string column) =>
        Columns.Index().Where(c => Same(c.Item, column)).ToArray() switch
        {
            [var only] => only.Index,
            [] => throw new BadDataException(
                $"{Name}: the header row has no column '{column}'. Its columns are {Wording.List(Columns, 20)}."
            ),
            _ => throw new BadDataException($"{Name}: the header row has the column '{column}' twice."),
        };

    /// <summary>Some programs save a heading such as 2001 as 2001.0.</summary>
    private static string PlainName(string column) =>
        double.TryParse(column, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsInteger(number)
            ? Wording.Number(number)
            : column.Trim();

    private static bool Same(string a, string b) => a.Replace(' ', '_').Equals(b.Replace(' ', '_'), StringComparison.OrdinalIgnoreCase);

    private Variable ToVariable(string column)
    {
        string?[] cells = [.. Rows.Select(row => row.OptionalText(column))];
        return cells.All(cell => cell is null || double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
            ? new Variable(column, "", [.. Rows.Select(row => row.OptionalNumber(column) ?? double.NaN)])
            : Variable.OfText(column, "", cells, cells.OfType<string>());
    }
}
