namespace Quintum.Results;

/// <summary>A column that names the rows.</summary>
internal sealed record Stub(string Header, Func<Estimate, string> Text)
{
    public static readonly Stub Transition = new("Transition", View.StepOf);
    public static readonly Stub Period = new("Period", row => row.Period ?? "");
}

/// <summary>Lays estimates out as tables. A table without estimates is null.</summary>
internal static class Pivot
{
    /// <summary>A table with a row for each combination of series and stub values, and a column for each heading.</summary>
    public static PrintedTable? Across(
        this View view,
        string title,
        IReadOnlyList<Estimate> rows,
        Stub[] stubs,
        Func<Estimate, string> heading,
        string? countHeading = null
    ) => Across(title, rows, [.. view.SeriesStubs, .. stubs], heading, view.Cell, Tidy.Of(view.Result, rows), countHeading);

    public static PrintedTable? Across(
        string title,
        IReadOnlyList<Estimate> rows,
        Stub[] stubs,
        Func<Estimate, string> heading,
        Func<Estimate, PrintedCell> cellOf,
        Grid data,
        string? countHeading = null
    )
    {
        if (rows.Count == 0)
            return null;
        stubs = Array.FindAll(stubs, stub => rows.Any(row => stub.Text(row).Length > 0));
        var lines = rows.GroupBy(row => string.Join('\0', stubs.Select(stub => stub.Text(row)))).ToArray();
        var columns = MergedOrder(lines.Select(line => line.Select(heading)));
        bool counted = countHeading is not null && rows.Any(row => row.N is not null);
        PrintedCell[] Cells(IEnumerable<Estimate> line) =>
            [
                .. stubs.Select(stub => new PrintedCell(stub.Text(line.First()))),
                .. columns.Select(column =>
                    line.FirstOrDefault(row => heading(row) == column) is { } row ? cellOf(row) : PrintedCell.Empty
                ),
                .. counted ? [PrintedCell.Count(line.Last().N)] : Array.Empty<PrintedCell>(),
            ];
        return new PrintedTable(
            Caption.Of(title, rows),
            [.. stubs.Select(stub => stub.Header), .. columns, .. counted ? [countHeading!] : Array.Empty<string>()],
            stubs.Length,
            [.. lines.Select(Cells)],
            data
        )
        {
            Footnotes = [.. CaveatWords.Footnotes(rows)],
        };
    }

    /// <summary>Lists a single series with its errors, intervals and counts. Several series get a row each instead.</summary>
    public static PrintedTable? ListOrAcross(
        this View view,
        string title,
        IReadOnlyList<Estimate> rows,
        Stub stub,
        string countHeading,
        params Stub[] ofSeries
    )
    {
        if (view.SeriesStubs.Length > 0 || rows.Count == 0)
            return view.Across(title, rows, ofSeries, stub.Text, countHeading);
        PrintedCell[][] lines = [.. rows.Select(row => Listed(stub.Text(row), view.Cell(row), row.N))];
        string[] header = [stub.Header, "Estimate", "SE", "95% interval", "n"];
        int[] used = Array.FindAll(Keys.Upto(header.Length), column => lines.Any(line => line[column].Text.Length > 0));
        string caption = Caption.Of(title, rows);
        return new PrintedTable(caption, header.Gather(used), 1, [.. lines.Select(line => line.Gather(used))], Tidy.Of(view.Result, rows))
        {
            Footnotes = [.. CaveatWords.Footnotes(rows)],
        };
    }

    public static PrintedTable? Remarking(this PrintedTable? table, params string?[] remarks) =>
        table is null ? null : table with { Remarks = [.. table.Remarks, .. remarks.OfType<string>()] };

    /// <summary>Merges several lists of keys into one that keeps the order within each list.</summary>
    public static List<string> MergedOrder(IEnumerable<IEnumerable<string>> orders)
    {
        List<string> merged = [];
        foreach (string[] order in orders.Select(keys => keys.Distinct().ToArray()))
        {
            int next = order.Select(key => merged.IndexOf(key)).FirstOrDefault(place => place >= 0, merged.Count);
            foreach (string key in order)
            {
                if (merged.IndexOf(key) is >= 0 and int known)
                    next = known + 1;
                else
                    merged.Insert(next++, key);
            }
        }
        return merged;
    }

    private static PrintedCell[] Listed(string name, PrintedCell cell, int? n) =>
        [
            new(name),
            cell with { Error = null, Interval = null },
            cell.Error is { } error
                ? new(View.FormatError(error, cell.Decimals)) { Number = error, Decimals = cell.Decimals }
                : PrintedCell.Empty,
            new(cell.Interval ?? ""),
            PrintedCell.Count(n),
        ];
}
