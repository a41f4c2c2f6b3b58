using Quintum.Data;
using Quintum.Methods;

namespace Quintum;

/// <summary>What Quintum takes a printed table to be, with the evidence.</summary>
public sealed class TableInspection
{
    private readonly List<Belief> _beliefs = [];
    private readonly List<string> _notes = [];

    /// <summary>Finds out which kind of table it is, and reads it as a method would.</summary>
    /// <exception cref="BadDataException">It is of no kind that a method takes, or cannot be read rightly.</exception>
    public TableInspection(Table table)
    {
        Name = table.SurveyName;
        var (layout, read) = Recognise(table);
        var populations = layout.PopulationsOf(table);
        string[] unread = layout.Unread(table, populations);
        string[] columns = [.. layout.PlacesIn(table).Distinct().Order().Select(place => table.Headings[place])];
        _beliefs.Add(new Belief(Belief.Source, table.Source.Name, table.Source.Evidence));
        _beliefs.Add(new Belief("What it holds", layout.Description, $"the columns {Wording.List(columns, 20)}"));
        _beliefs.Add(
            populations.Each.Length == 1
                ? new Belief("Populations", "one", "no column tells populations apart")
                : new Belief("Populations", Wording.List(populations.Names, 40), $"told apart by {populations.Headings}")
        );
        _beliefs.Add(new Belief("Left unread", unread.Length == 0 ? "nothing" : Wording.List(unread), "of the columns that hold figures"));
        _notes.AddRange(table.Notes);
        foreach (var (one, name) in populations.Each.Zip(populations.Names))
        {
            var (beliefs, notes) = read(one);
            bool isAlone = populations.Each.Length == 1;
            _beliefs.AddRange(beliefs.Select(belief => isAlone ? belief : belief with { Survey = name }));
            _notes.AddRange(notes.Select(note => isAlone ? note : $"{name}: {note}"));
        }
    }

    private delegate (IReadOnlyList<Belief> Beliefs, IReadOnlyList<string> Notes) Reading(Table population);

    /// <summary>The table's name as it appears in results.</summary>
    public string Name { get; }

    /// <summary>The table's source, kind, populations and unread columns; and for children ever born, who was asked.</summary>
    public IReadOnlyList<Belief> Beliefs => _beliefs;

    /// <summary>The notes on reading the table that any result from it would carry.</summary>
    public IReadOnlyList<string> Notes => _notes;

    private static (TableLayout Layout, Reading Read) Recognise(Table table)
    {
        TableLayout[] ofFixedColumns = [IntervalMoments.Layout, RatioTable.Layout, Bins.Layout, IndirectFertility.Layout];
        if (Array.Find(ofFixedColumns, layout => table.Has(layout.Keys[0]) && table.Has(layout.Values[0])) is { } found)
            return (found, _ => ([], []));
        if (table.Has(EntryMatrix.Entry))
            return (EntryMatrix.LayoutOf(table), _ => ([], []));

        // A column headed 0 means children ever born, since birth orders start at 1.
        if (!table.Headings.Any(heading => ClassLabel.Parse(heading) is { First: 0 }) && OrderColumns.Of(table) is { } rates)
            return (rates.Layout, one => ([], new OrderTable(one, rates, null).Notes));
        var columns = new ParityColumns(table);
        (IReadOnlyList<Belief>, IReadOnlyList<string>) Read(Table one)
        {
            var counts = new ParityCounts(one, columns);
            return (counts.Beliefs, counts.Notes);
        }
        return (columns.Layout, Read);
    }
}
