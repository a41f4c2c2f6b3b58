namespace Quintum;

/// <summary>Reads a printed table of women by age and parity: with a row for each pair, or a column for each parity or age group.</summary>
internal sealed class ParityCounts
{
    private static readonly string[] AgeNames = ["age", "age group", "age-group", "agegroup", "ages", "age of mother", "age of woman"];
    private static readonly string[] ParityNames = ["parity", "children", "ceb", "children ever born", "number of children"];
    private static readonly string[] CountNames = ["women", "number of women", "count", "number", "n", "freq", "frequency"];
    private readonly Table _table;
    private readonly List<Entry> _entries = [];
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
                $"{table.Name}: it needs the columns age, parity and women; or age and a column for each parity. Its columns are "
                    + $"{Wording.List(table.Columns, 20)}."
            );
        RequireDistinctClasses();
        RequireNoPointsForThousands();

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
            var cell = new Cell(row, countColumn, HasRecentBirths ? CountIn(row, "births") : 0);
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
                Add(new Cell(row, column, 0), hasAgesDown ? down : (column, column), hasAgesDown ? (column, column) : down);
        }
    }

    private void Add(Cell cell, (string Text, string Column) age, (string Text, string Column) parity)
    {
        if (ClassLabel.IsTotal(age.Text) || ClassLabel.IsTotal(parity.Text))
        {
            _totals++;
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
        _entries.Add(new Entry(cell, ages, children, women, cell.Births));
    }

    private void RequireDistinctClasses()
    {
        if (
            _entries
                .Where(entry => entry.Parity is not null)
                .GroupBy(entry => (entry.Age.First, entry.Parity!.Value.First))
                .FirstOrDefault(same => same.Count() > 1) is
            { } repeated
        )
        {
            var cell = repeated.ElementAt(1).Cell;
            throw cell.Row.Fault(
                cell.Column,
                $"this age and parity are already in row {repeated.First().Cell.Row.Line}. If the table has several populations, choose "
                    + "one with `Where`"
            );
        }
        var open = _entries.Find(entry => entry.Parity is { Last: null });
        if (_entries.Find(entry => entry.Age == open?.Age && entry.Parity?.First > open.Parity?.First) is { Cell: var beyond })
            throw beyond.Row.Fault(beyond.Column, $"this parity is already in the class {open!.Parity!.Value.First}+");

        // An unlabelled total would otherwise count as that many women without a stated parity.
        foreach (var ofAge in _entries.GroupBy(entry => entry.Age).Where(ofAge => ofAge.Count() > 2))
        {
            double all = ofAge.Sum(entry => entry.Women);
            if (ofAge.FirstOrDefault(entry => entry.Parity is null && entry.Women > 0 && IsSum(entry)) is { Cell: var sum })
                throw sum.Row.Fault(sum.Column, "this looks like a total, but has no label. Write 'Total' as its parity");

            bool IsSum(Entry entry) =>
                Math.Abs(all - (2 * entry.Women)) < 0.5 || Math.Abs(_entries.Sum(other => other.Women) - (2 * entry.Women)) < 0.5;
        }
    }

    /// <summary>Read with a decimal point, 743.190 women would be fewer than 830.</summary>
    private void RequireNoPointsForThousands()
    {
        Entry[] fractions = [.. _entries.Where(entry => !double.IsInteger(entry.Women))];
        if (
            fractions.Length >= 3
            && _entries.TrueForAll(entry => entry.Women < 1000 && double.IsInteger(Math.Round(entry.Women * 1000, 6)))
            && _entries.Count(entry => entry.Women >= 10 && double.IsInteger(entry.Women)) > fractions.Length / 4
        )
        {
            var cell = fractions[0].Cell;
            throw cell.Row.Fault(cell.Column, "the point seems to mark thousands. If so, read the table with `DecimalMark` comma");
        }
    }

    private sealed record Cell(TableRow Row, string Column, double Births);

    private sealed record Entry(Cell Cell, ClassLabel Age, ClassLabel? Parity, double Women, double Births);
}
