namespace Quintum.Data;

/// <summary>
/// Splits a table into populations, such as countries, by the columns that the user names, or else by columns detected here.
/// </summary>
internal sealed class Populations
{
    private const int MostPopulations = 2000;
    private readonly Table _table;
    private readonly Dictionary<int, string?[]> _labels = [];

    public Populations(Table table, TableLayout layout)
    {
        _table = table;
        Places = table.Declared(Table.PopulationRole) switch
        {
            null => DetectColumns(layout),
            var none when Table.IsNone(none) => [],
            var declared => [.. declared.Split('+').Select(table.IndexOfHeading)],
        };
        var rowsOfName = Enumerable.Range(0, table.Rows.Count).ToLookup(NameAt, row => table.Rows[row], StringComparer.OrdinalIgnoreCase);
        if (rowsOfName.Count > MostPopulations)
            throw new BadDataException(
                Invariant($"{table.Name}: {Headings} has {rowsOfName.Count:N0} values, too many to name populations. Choose with `Where`.")
            );
        Names = [.. rowsOfName.Select(rows => rows.Key)];
        Each = rowsOfName.Count == 1 ? [table] : [.. rowsOfName.Select(rows => table.ForPopulation(rows.Key, rows))];
    }

    /// <summary>The indexes of the columns that tell the populations apart.</summary>
    public int[] Places { get; }

    public string[] Names { get; }

    public Table[] Each { get; }

    public string Headings => string.Join(" + ", Places.Select(place => _table.Headings[place]));

    /// <summary>The error for a table of several populations when the user has neither chosen one nor asked for each.</summary>
    public BadDataException Undecided()
    {
        string Condition(int place) => $"{_table.Headings[place]}=={Quoted(LabelsIn(place).OfType<string>().First())}";
        static string Quoted(string value) => value.All(char.IsLetterOrDigit) ? value : $"\"{value}\"";
        bool canBeNamed = Array.TrueForAll(Places, place =>
            _table.Headings[place].All(letter => char.IsLetterOrDigit(letter) || letter == '_')
        );
        string example = canBeNamed ? $", as in {string.Join(" and ", Places.Select(Condition))}" : "";
        return new BadDataException(
            $"{_table.Name}: it holds {Each.Length} populations, told apart by {Headings}: {Wording.List(Names)}. Choose one with "
                + $"`Where`{example}; or take each on its own with `ReadEach`."
        );
    }

    private string NameAt(int row) => UnicodeForm.Composed(string.Join(' ', Places.Select(place => LabelsIn(place)[row] ?? "(empty)")));

    private string?[] LabelsIn(int place) => _labels.TryGetValue(place, out var known) ? known : _labels[place] = _table.LabelsIn(place);

    /// <summary>Detects the columns that identify populations: by heading, then any that separate rows with the same keys.</summary>
    private int[] DetectColumns(TableLayout layout)
    {
        int rows = _table.Rows.Count;
        int Values(int place) => LabelsIn(place).Distinct().Count();
        int[] free = [.. Enumerable.Range(0, _table.Headings.Count).Except(layout.PlacesIn(_table))];
        var named = _table.Source.PopulationColumns.Concat(layout.PopulationHeadings).Select(Table.Key).ToHashSet();
        List<int> found = [.. free.Where(place => named.Contains(Table.Key(_table.Headings[place])) && Values(place) > 1)];

        // A label that was merged over several rows is empty in all but the first, so the first key is carried down.
        string?[][] keys = [.. layout.Keys.Where(_table.Has).Select(_table.IndexOf).Select(LabelsIn)];
        string?[] outer = keys.Length > 1 ? Table.CarriedDown(keys[0]) : keys.FirstOrDefault(new string?[rows]);
        int[] groupOfRow = Refined(new int[rows], [outer, .. keys.Skip(1), .. found.Select(LabelsIn)]);
        foreach (int place in free.Except(found))
        {
            // Counts and remarks also differ between rows with the same keys, but only a population's name recurs in many rows.
            int before = groupOfRow.Max() + 1;
            if (before == rows || 2 * Values(place) > rows)
                continue;
            int[] finer = Refined(groupOfRow, [LabelsIn(place)]);
            if (finer.Max() + 1 - before >= 0.25 * (rows - before) || finer.Max() + 1 >= 1.5 * before)
            {
                found.Add(place);
                groupOfRow = finer;
            }
        }
        return [.. found.Order()];
    }

    /// <summary>Splits numbered groups of rows further: rows keep a common number only if they also agree in the columns.</summary>
    private static int[] Refined(int[] numbers, string?[][] columns)
    {
        foreach (string?[] cells in columns)
        {
            var numberOf = new Dictionary<(int, string?), int>();
            numbers = [.. numbers.Zip(cells).Select(pair => numberOf.TryAdd(pair, numberOf.Count) ? numberOf.Count - 1 : numberOf[pair])];
        }
        return numbers;
    }
}
