using Quintum.Data;

namespace Quintum.Methods;

/// <summary>Where a count stands in its table.</summary>
internal sealed record ParityCell(TableRow Row, string Column);

/// <summary>The number of women of one age and parity. Parity is null if it was not stated or not asked.</summary>
internal sealed record ParityEntry(ParityCell Cell, ClassLabel Age, ClassLabel? Parity, double Women)
{
    /// <summary>Their births in the last year.</summary>
    public double Births { get; init; }

    public bool WasAsked { get; init; } = true;

    /// <summary>Whether the cell has no count, and so is read as 0.</summary>
    public bool IsEmpty { get; init; }
}

/// <summary>The cells of a table of women by age and parity, with the totals and the women of no stated age set apart.</summary>
internal sealed class ParityEntries
{
    private const int OldestAge = 110;
    private readonly ParityColumns _columns;

    public ParityEntries(Table table, ParityColumns columns)
    {
        _columns = columns;
        if (columns.Classes.Length == 0)
            ReadLong(table);
        else
            ReadWide(table);
        WidenSteps();
        SetSubtotalsApart();
    }

    public List<ParityEntry> All { get; private set; } = [];

    /// <summary>The printed total of each age.</summary>
    public List<ParityEntry> Totals { get; } = [];

    public int CellsOfTotals { get; private set; }

    public double WithoutAge { get; private set; }

    /// <summary>Whether the table has a "never married" class of women who were not asked about children.</summary>
    public bool NamesNeverMarried { get; private set; }

    private void ReadLong(Table table)
    {
        string? age = null;
        foreach (var row in table.Rows)
        {
            // A label that is merged over several rows stands only in the first.
            age = row.OptionalText(_columns.Age!) ?? age ?? row.Text(_columns.Age!);
            string parity = row.OptionalText(_columns.Parity!) ?? "not stated";
            Add(new ParityCell(row, _columns.Count!), (age, _columns.Age!), (parity, _columns.Parity!));
        }
    }

    private void ReadWide(Table table)
    {
        string stub = _columns.Age ?? _columns.Parity!;
        foreach (var row in table.Rows)
        {
            var down = (row.OptionalText(stub) ?? "not stated", stub);
            foreach (string column in _columns.Classes)
            {
                var across = (column, column);
                Add(new ParityCell(row, column), _columns.Age is null ? across : down, _columns.Age is null ? down : across);
            }
            if (_columns.Count is { } size && !_columns.Classes.Contains(size))
                Add(new ParityCell(row, size), down, ("total", size));
        }
    }

    private void Add(ParityCell cell, (string Text, string Column) age, (string Text, string Column) parity)
    {
        var ages = ClassLabel.Parse(age.Text);
        var children = ClassLabel.Parse(parity.Text);
        if ((ages is null && ClassLabel.IsTotal(age.Text)) || (children is null && ClassLabel.IsTotal(parity.Text)))
        {
            CellsOfTotals++;
            if (ages is { } totalled && TableRow.AsNumber(cell.Row.OptionalText(cell.Column)) is { } sum)
                Totals.Add(new ParityEntry(cell, totalled, null, sum));
            return;
        }
        double? women = cell.Row.Amount(cell.Column);
        if (ages is null ? ClassLabel.IsNotStated(age.Text) : ages.Value.First is 998 or 999)
        {
            WithoutAge += women ?? 0;
            return;
        }

        if (ages is not { First: <= OldestAge })
            throw cell.Row.Fault(
                age.Column,
                $"{Wording.Quote(age.Text)} is not an age or an age group. If it names a population, put it in a column of its own"
            );
        bool wasAsked = children is not null || !ClassLabel.IsNotAsked(parity.Text);
        if (children is null && wasAsked && !ClassLabel.IsNotStated(parity.Text))
            throw cell.Row.Fault(
                parity.Column,
                $"{Wording.Quote(parity.Text)} is not a number of children, a class such as 5-6 or 10+, or 'Not stated'"
            );
        NamesNeverMarried |= !wasAsked && women > 0 && LabelText.Has(parity.Text, "never married");
        All.Add(
            new ParityEntry(cell, ages.Value, children?.First > Histories.MostBirths ? null : children, women ?? 0)
            {
                Births = _columns.Births is { } births ? cell.Row.Amount(births) ?? 0 : 0,
                WasAsked = wasAsked,
                IsEmpty = women is null,
            }
        );
    }

    /// <summary>Ages that run 15, 25, 35 are the starts of groups of ten years.</summary>
    private void WidenSteps()
    {
        ClassLabel[] ages = [.. All.Select(entry => entry.Age).Distinct().OrderBy(known => known.First)];
        if (
            ages.Length < 3
            || !ages.Zip(ages.Skip(1)).All(pair => pair.First.Last == pair.First.First && pair.Second.First == pair.First.First + 10)
        )
            return;
        ParityEntry Widened(ParityEntry entry) =>
            entry.Age.Last is null ? entry : entry with { Age = entry.Age with { Last = entry.Age.First + 9 } };
        All = All.ConvertAll(Widened);
    }

    /// <summary>A class such as 15-49 beside its own parts is a total, whatever it is called.</summary>
    private void SetSubtotalsApart()
    {
        ClassLabel[] ages = [.. All.Select(entry => entry.Age).Distinct()];
        ClassLabel[] parities = [.. All.Select(entry => entry.Parity).OfType<ClassLabel>().Distinct()];
        ClassLabel[] ofAges = Array.FindAll(ages, known => known.IsSubtotalOf(ages));
        CellsOfTotals += All.RemoveAll(entry => ofAges.Contains(entry.Age));

        // The top parity class may differ between ages, so a subtotal is recognised only among the classes of the same age.
        var paritiesOfAge = All.Where(entry => entry.Parity is not null).ToLookup(entry => entry.Age, entry => entry.Parity!.Value);
        ClassLabel[] suspects = Array.FindAll(parities, known => known.IsSubtotalOf(parities));
        CellsOfTotals += All.RemoveAll(entry =>
            entry.Parity is { } own && suspects.Contains(own) && own.IsSubtotalOf(paritiesOfAge[entry.Age])
        );
    }
}
