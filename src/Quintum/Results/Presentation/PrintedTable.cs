namespace Quintum.Results;

/// <summary>A cell as a reader sees it.</summary>
/// <param name="Text">The value, in parentheses if it rests on few cases; or what stands in its place.</param>
internal sealed record PrintedCell(string Text)
{
    public static readonly PrintedCell Empty = new("");

    /// <summary>Significance stars and the letters of footnotes.</summary>
    public string Marks { get; init; } = "";

    public string Flags { get; init; } = "";

    public double? Number { get; init; }

    public double? Error { get; init; }

    public string? Interval { get; init; }

    public int Decimals { get; init; }

    public bool IsCount { get; init; }

    public static PrintedCell Count(int? count) => count is null ? Empty : new(Invariant($"{count:N0}")) { Number = count, IsCount = true };
}

/// <summary>A table laid out for reading, whatever the medium.</summary>
/// <param name="Title">Its caption.</param>
/// <param name="Header">The column headings.</param>
/// <param name="Stubs">How many columns at the left name the row.</param>
/// <param name="Rows">The cells.</param>
/// <param name="Data">The same figures for a program.</param>
internal sealed record PrintedTable(string Title, string[] Header, int Stubs, IReadOnlyList<PrintedCell[]> Rows, Grid Data) : Block
{
    /// <summary>What its columns mean.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>What its marks mean.</summary>
    public IReadOnlyList<string> Footnotes { get; init; } = [];

    /// <summary>The length of the longest marks in each column.</summary>
    public int[] MarkWidths { get; } =
    [.. Header.Select((_, column) => Rows.Select(row => row[column].Marks.Length).DefaultIfEmpty().Max())];

    /// <summary>The text under the table. <paramref name="placeOfIntervals"/> starts the sentence on where intervals are shown.</summary>
    public string Legend(string placeOfIntervals)
    {
        string[] intervals = Rows.Any(row => row.Any(cell => cell.Interval is not null))
            ? [$"{placeOfIntervals} each estimate: its 95% interval."]
            : [];
        return string.Join(" ", Remarks.Concat(intervals).Concat(Footnotes));
    }

    public static PrintedTable OfText(string title, string[] header, IEnumerable<string[]> rows)
    {
        string[][] all = [.. rows];
        return new(
            title,
            header,
            header.Length,
            [.. all.Select(row => Array.ConvertAll(row, text => new PrintedCell(text)))],
            new Grid(header, all.Select(row => Array.ConvertAll(row, text => (Datum)text)))
        );
    }

    /// <summary>
    /// Drops the rows whose values are all starred (under 25 cases) and names them in a remark. If no row is left, returns a sentence.
    /// </summary>
    public Block WithoutStarredRows()
    {
        bool IsStarred(PrintedCell[] row) =>
            row.Skip(Stubs).Any(cell => cell.Text == "*") && row.Skip(Stubs).All(cell => cell.Text is "*" or "–" or "" || cell.IsCount);
        string[] names = [.. Rows.Where(IsStarred).Select(row => string.Join(" ", row.Take(Stubs).Select(cell => cell.Text)))];
        if (names.Length == 0)
            return this;
        if (names.Length == Rows.Count)
            return $"{Title}: every figure rests on under 25 cases, and none is shown.";
        return this with
        {
            Rows = [.. Rows.Where(row => !IsStarred(row))],
            Remarks =
            [
                .. Remarks,
                $"Not shown, for under 25 cases: {string.Join("; ", names.Take(12))}{(names.Length > 12 ? "; …" : ".")}",
            ],
        };
    }

    /// <summary>Whether a row label, and those to its left, repeat the row above and so need not be printed.</summary>
    public bool Repeats(int row, int stub) =>
        row > 0 && stub < Stubs - 1 && Enumerable.Range(0, stub + 1).All(column => Rows[row][column].Text == Rows[row - 1][column].Text);
}
