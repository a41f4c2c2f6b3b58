namespace Quintum;

/// <summary>Reads a printed table of women by age and parity: with a row for each pair, or a column for each parity or age group.</summary>
internal sealed class ParityCounts
{
    private static readonly string[] AgeNames = ["age", "age group", "age-group", "agegroup", "ages", "age of mother", "age of woman"];
    private static readonly string[] ParityNames = ["parity", "children", "ceb", "children ever born", "number of children"];
    public static readonly string[] CountNames =
    [
        "women",
        "number of women",
        "count",
        "number",
        "n",
        "freq",
        "frequency",
        "females",
        "population",
        "value",
    ];
    private readonly Table _table;
    private readonly List<ParityEntry> _entries = [];
    private readonly List<(ClassLabel Age, ParityCell Cell, double Women)> _totalsOfAges = [];
    private readonly string? _noteOnTotals;
    private int _totals;
    private double _ageless;

    public ParityCounts(Table table)
    {
        _table = table;
        string? age = table.FirstOf(AgeNames);
        string? parity = table.FirstOf(ParityNames);
        if (age is not null && parity is not null)
            ReadRows(age, parity, table.FirstOf(CountNames) ?? CountNames[0]);
        else if ((age ?? parity) is { } stub)
            ReadGrid(stub, hasAgesDown: age is not null);
        if (_entries.Count == 0)
            throw new BadDataException(
                $"{table.Name}: it needs the columns age, parity and women; or age and a column for each parity, all headed in one "
                    + $"row. Its columns are {Wording.List(table.Columns, 20)}."
            );
        ParityChecks.RequireDistinctClasses(_entries);
        ParityChecks.RequireChildless(table, _entries);
        _noteOnTotals = ParityChecks.NoteOnTotals(_entries, _totalsOfAges);
        if (ParityChecks.AreShares(_entries))
            TurnSharesIntoCounts(age is not null && parity is null ? table.FirstOf(CountNames) : null);
        else
            ParityChecks.RequireNoPointsForThousands(_entries);

        int? openParity = _entries.Where(entry => entry.Parity is { Last: null }).Min(entry => entry.Parity?.First);
        Layout = new ParityGrid(_entries.Max(entry => entry.Age.First), openParity < ParityGrid.Parities ? openParity : null)
        {
            HasOpenAge = _entries.Exists(entry => entry.Age.Last is null),
        };
        Cells = new double[Layout.Cells];
        foreach (var entry in _entries)
        {
            int children = entry.Parity?.First ?? Census.NotStated;
            if (Layout.Add(Cells, entry.Age.First, children, entry.Women, entry.Women) && children > 0)
                Layout.AddRecentBirths(Cells, entry.Age.First, children, entry.Births);
        }
    }

    public ParityGrid Layout { get; }

    public double[] Cells { get; }

    public bool HasRecentBirths { get; private set; }

    public IEnumerable<string> Notes =>
        new[]
        {
            _totals > 0 ? $"Skipped {Wording.Count(_totals, "cell")} of totals." : null,
            _noteOnTotals,
            _ageless > 0 ? $"Left out {Wording.Women((long)Math.Round(_ageless))} with no stated age." : null,
        }.OfType<string>();

    /// <summary>Printed tables put a dash for none.</summary>
    private static double CountIn(TableRow row, string column) =>
        row.OptionalText(column) is null or "-" or "–" ? 0 : row.NonNegative(column);

    private void ReadRows(string ageColumn, string parityColumn, string countColumn)
    {
        HasRecentBirths = _table.Has("births");
        string? age = null;
        foreach (var row in _table.Rows)
        {
            // A label that is merged over several rows stands only in the first.
            age = row.OptionalText(ageColumn) ?? age ?? row.Text(ageColumn);
            var cell = new ParityCell(row, countColumn, HasRecentBirths ? CountIn(row, "births") : 0);
            Add(cell, (age, ageColumn), (row.OptionalText(parityColumn) ?? "not stated", parityColumn));
        }
    }

    private void ReadGrid(string stub, bool hasAgesDown)
    {
        string[] classes =
        [
            .. _table.Columns.Where(name => ClassLabel.Parse(name) is not null || ClassLabel.IsNotStated(name) || ClassLabel.IsTotal(name)),
        ];
        if (_table.Columns.Except(classes).FirstOrDefault(name => name.Any(char.IsAsciiDigit)) is { } odd)
            throw new BadDataException(
                $"{_table.Name}: the heading {Wording.Quote(odd)} is not {(hasAgesDown ? "a parity" : "an age group")}."
            );
        foreach (var row in _table.Rows)
        {
            var down = (row.OptionalText(stub) ?? "not stated", stub);
            foreach (string column in classes)
                Add(new ParityCell(row, column, 0), hasAgesDown ? down : (column, column), hasAgesDown ? (column, column) : down);
        }
    }

    private void Add(ParityCell cell, (string Text, string Column) age, (string Text, string Column) parity)
    {
        if (ClassLabel.IsTotal(age.Text) || ClassLabel.IsTotal(parity.Text))
        {
            _totals++;
            if (
                ClassLabel.Parse(age.Text) is { } totalled
                && double.TryParse(cell.Row.OptionalText(cell.Column), CultureInfo.InvariantCulture, out double sum)
            )
                _totalsOfAges.Add((totalled, cell, sum));
            return;
        }
        double women = CountIn(cell.Row, cell.Column);
        if (ClassLabel.IsNotStated(age.Text))
        {
            _ageless += women;
            return;
        }

        var ages = ClassLabel.Parse(age.Text)
            ?? throw cell.Row.Fault(age.Column, $"{Wording.Quote(age.Text)} is not an age or an age group");
        bool isInOneGroup = ages.Last is { } last ? last / 5 == ages.First / 5 : ages.First >= 45 && ages.First % 5 == 0;
        if (!isInOneGroup || ages.First > 110)
            throw cell.Row.Fault(
                age.Column,
                $"{Wording.Quote(age.Text)} does not lie within one group of five years. If it is a total, write 'Total'"
            );
        var children = ClassLabel.Parse(parity.Text);
        if (children is null ? !ClassLabel.IsNotStated(parity.Text) : children.Value.Last > children.Value.First)
            throw cell.Row.Fault(
                parity.Column,
                $"{Wording.Quote(parity.Text)} is not one number of children, 'Not stated' or a last class such as 10+"
            );
        _entries.Add(new ParityEntry(cell, ages, children, women, cell.Births));
    }

    private void TurnSharesIntoCounts(string? sizeColumn)
    {
        if (sizeColumn is null)
            throw new BadDataException(
                $"{_table.Name}: every age has the same total, so these are shares and not counts. Give counts; or, with a row for each "
                    + "age, add the column 'women' with their number."
            );
        var sums = _entries.GroupBy(entry => entry.Age).ToDictionary(ofAge => ofAge.Key, ofAge => ofAge.Sum(entry => entry.Women));
        for (int i = 0; i < _entries.Count; i++)
        {
            var entry = _entries[i];
            _entries[i] = entry with { Women = entry.Women / sums[entry.Age] * entry.Cell.Row.NonNegative(sizeColumn) };
        }
    }
}

/// <summary>Where a count stands in its table, and last year's births beside it.</summary>
internal sealed record ParityCell(TableRow Row, string Column, double Births);

/// <summary>The women of one age and parity, which is null if it is not stated.</summary>
internal sealed record ParityEntry(ParityCell Cell, ClassLabel Age, ClassLabel? Parity, double Women, double Births);
