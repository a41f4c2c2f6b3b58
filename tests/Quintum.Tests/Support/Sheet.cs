namespace Quintum.Tests;

/// <summary>Simulated women as the columns of a DHS women's file, to be cut, renamed and recoded as users do.</summary>
internal sealed class Sheet
{
    private const int Room = 20;
    private readonly List<(string Name, string[] Cells)> _columns;

    private Sheet(IEnumerable<(string, string[])> columns) => _columns = [.. columns];

    public string Csv =>
        string.Join(
            '\n',
            Enumerable
                .Range(0, _columns[0].Cells.Length)
                .Select(row => string.Join(',', _columns.Select(column => column.Cells[row])))
                .Prepend(string.Join(',', _columns.Select(column => column.Name)))
        );

    public static Sheet Of(IReadOnlyList<Woman> women, string code = "ZZ6")
    {
        (string, string[]) Column(string name, Func<Woman, double?> value) =>
            (name, [.. women.Select(woman => Invariant($"{value(woman)}"))]);
        return new Sheet([
            ("caseid", [.. women.Select((_, row) => Invariant($"{row + 1}"))]),
            ("v000", [.. women.Select(_ => code)]),
            Column("v005", woman => Math.Round(woman.Weight * 1e6)),
            Column("v008", woman => woman.Interview.CenturyMonth),
            Column("v011", woman => woman.Born.CenturyMonth),
            Column("v021", woman => woman.Cluster),
            Column("v022", woman => woman.Stratum),
            Column("v024", woman => woman.Variables!["v024"]),
            Column("v025", woman => woman.Variables!["v025"]),
            Column("v201", woman => woman.Variables!["v201"]),
            Column("v502", woman => woman.Married is null ? 0 : 1),
            Column("v509", woman => woman.Married?.CenturyMonth),
            .. Enumerable
                .Range(1, Room)
                .Select(order =>
                    Column(Invariant($"b3_{order:00}"), woman =>
                        order <= woman.Children.Count ? woman.Children[^order].Born.CenturyMonth : null
                    )
                ),
        ]);
    }

    public Sheet Without(params string[] names) => new(_columns.Where(column => !names.Contains(column.Name)));

    public Sheet WithBirths(int most) => Without([.. Enumerable.Range(most + 1, Room).Select(order => Invariant($"b3_{order:00}"))]);

    public Sheet With(string name, Func<int, object?> cell) =>
        new([.. Without(name)._columns, (name, [.. _columns[0].Cells.Select((_, row) => Invariant($"{cell(row)}"))])]);

    public Sheet Renamed(string name, string newName) =>
        new(
            _columns.Select(column =>
                (column.Name.StartsWith(name, StringComparison.Ordinal) ? newName + column.Name[name.Length..] : column.Name, column.Cells)
            )
        );

    /// <summary>The rows of another sheet below these, empty in the columns that either lacks.</summary>
    public Sheet Above(Sheet other)
    {
        static string[] CellsOf(Sheet sheet, string name) =>
            sheet._columns.Find(column => column.Name == name).Cells ?? [.. sheet._columns[0].Cells.Select(_ => "")];
        return new(
            _columns
                .Union(other._columns)
                .Select(column => column.Name)
                .Distinct()
                .Select(name => (name, (string[])[.. CellsOf(this, name), .. CellsOf(other, name)]))
        );
    }

    public Survey Read(ReadOptions? options = null) => ReadCsv(Csv, options);

    public Survey[] ReadEach() => SurveyFile.Assemble(Bytes("women.csv", Csv), new ReadOptions()).Each();
}
