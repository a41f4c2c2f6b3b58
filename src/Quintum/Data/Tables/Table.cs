using Quintum.Data;

namespace Quintum;

/// <summary>A small table of text, such as one printed in a paper. Numbers are written with a decimal point.</summary>
public sealed class Table
{
    /// <summary>The role of the columns that tell populations apart.</summary>
    internal const string PopulationRole = "survey";

    private readonly ILookup<string, int> _placesOfHeading;
    private Dictionary<string, string> _declared = [];

    /// <summary>A table with a header and rows of cells. Messages count the header as row 1.</summary>
    public Table(string name, IEnumerable<string> columns, IEnumerable<IEnumerable<string>> rows)
        : this(name, [.. columns], rows.Select((cells, i) => (i + 2, cells.ToArray())), []) { }

    internal Table(string name, string[] columns, IEnumerable<(int Number, string[] Cells)> rows, IReadOnlyList<string> notes)
    {
        Name = name;
        Columns = [.. columns.Select(PlainName).Where(column => column.Length > 0)];
        Headings = [.. columns.Select((column, i) => PlainName(column) is [_, ..] heading ? heading : Invariant($"column {i + 1}"))];
        _placesOfHeading = Headings.Index().ToLookup(heading => Key(heading.Item), heading => heading.Index);
        Notes = notes;
        SurveyName = Path.GetFileNameWithoutExtension(name);
        Rows = [.. rows.Select(row => new TableRow(this, row.Number, row.Cells))];
        if (Rows.Count == 0)
            throw new BadDataException($"{name}: the table has a header but no rows.");
    }

    /// <summary>The name that messages use, usually that of the file.</summary>
    public string Name { get; private set; }

    /// <summary>The column names.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>A name for every column, even one without a heading.</summary>
    internal IReadOnlyList<string> Headings { get; }

    internal IReadOnlyList<TableRow> Rows { get; private set; }

    internal IReadOnlyList<string> Notes { get; private set; }

    /// <summary>The text above its header.</summary>
    internal string Title { get; init; } = "";

    internal TableSource Source { get; private set; } = TableSource.Plain;

    internal TableOptions Options { get; private set; } = new();

    /// <summary>The name in the <c>survey</c> column of its results.</summary>
    internal string SurveyName { get; private set; }

    /// <summary>The condition that selected its rows, if any.</summary>
    internal string? Condition { get; private set; }

    /// <summary>The roles for which the user named a column.</summary>
    internal IEnumerable<string> DeclaredRoles => _declared.Keys;

    /// <summary>The rows that meet a condition, written as for <see cref="AnalysisOptions.Where"/>.</summary>
    public Table Where(string condition)
    {
        var holds = FilterParser.Parse(condition).Bind(new VariableStore(Name, Headings, ToVariable));
        TableRow[] kept = [.. Rows.Where((_, i) => holds(i) == true)];
        if (kept.Length == 0)
            throw new BadDataException($"{Name}: `Where` '{condition}' leaves no row.");
        string[] notes = [.. Notes, $"The condition '{condition}' selects {kept.Length} of {Rows.Count} rows."];
        string all = Condition is { } earlier ? $"({earlier}) and ({condition})" : condition.Trim();
        return Changed(kept, copy => (copy.Notes, copy.Condition) = (notes, all));
    }

    /// <summary>The same table, read as the options say.</summary>
    /// <exception cref="BadDataException">It lacks a column that the options name.</exception>
    public Table With(TableOptions options)
    {
        var declared = options.Map.ToDictionary(role => Key(role.Key), role => role.Value.Trim());
        foreach (var (role, columns) in declared.Where(role => !IsNone(role.Value)))
        {
            if (Array.Find(role == PopulationRole ? columns.Split('+') : [columns], name => !HasHeading(name)) is { } lacking)
                throw new BadDataException(
                    $"`Map` {role}: {Name} has no column {Wording.Quote(lacking)}.{Spelling.Suggest(lacking, Headings)}"
                );
        }
        return Changed(Rows, copy => (copy.Options, copy._declared) = (options, declared));
    }

    internal Table From(TableSource source) => Changed(Rows, copy => copy.Source = source);

    internal Table WithNotes(IEnumerable<string> notes) => Changed(Rows, copy => copy.Notes = [.. notes]);

    /// <summary>A table of one population's rows, with the population added to the table's name.</summary>
    internal Table ForPopulation(string population, IEnumerable<TableRow> rows) =>
        Changed(rows, copy => (copy.Name, copy.SurveyName) = ($"{Name} ({population})", $"{SurveyName} {population}"));

    /// <summary>The column that the user named for a role, or "none" to drop the role; null if the user named nothing.</summary>
    internal string? Declared(string role) => _declared.GetValueOrDefault(Key(role));

    /// <summary>Whether a column exists for the given role or heading.</summary>
    internal bool Has(string column) => HeadingFor(column) is { } heading && HasHeading(heading);

    /// <summary>
    /// Which of a role's alternative names has a column; null if none. The first is the standard name, and wins if present.
    /// </summary>
    /// <exception cref="BadDataException">Two of the other names have columns, and their cells differ.</exception>
    internal string? Find(params string[] names)
    {
        if (Array.Find(names, name => Declared(name) is not null) is { } declared)
            return Has(declared) ? declared : null;
        string[] found = [.. names.Where(Has).DistinctBy(IndexOf)];
        bool Differs(string other) => Rows.Any(row => row.OptionalText(other) != row.OptionalText(found[0]));
        if (found is [var first, ..] && first != names[0] && Array.Find(found, Differs) is { } rival)
            throw new BadDataException(
                $"{Name}: the columns '{Headings[IndexOf(first)]}' and '{Headings[IndexOf(rival)]}' could each be the {names[0]}. Name "
                    + $"the one that is meant with `Map` {names[0]}=COLUMN."
            );
        return found.FirstOrDefault();
    }

    /// <summary>The index of the column for the given role or heading.</summary>
    internal int IndexOf(string column) => PlaceOf(HeadingFor(column) ?? "", column);

    internal int IndexOfHeading(string heading) => PlaceOf(heading, heading);

    internal bool HasHeading(string heading) => _placesOfHeading.Contains(Key(heading));

    /// <summary>A column's cells. A label in a merged spreadsheet cell is repeated in every row that the cell spans.</summary>
    internal string?[] LabelsIn(int place)
    {
        string?[] cells = [.. Rows.Select(row => row.TextAt(place))];
        string[] filled = [.. cells.OfType<string>()];
        bool isMerged = cells[0] is not null && 2 * filled.Length <= cells.Length && filled.Distinct().Count() == filled.Length;
        return isMerged ? CarriedDown(cells) : cells;
    }

    /// <summary>Fills each empty cell from the one above.</summary>
    internal static string?[] CarriedDown(string?[] cells)
    {
        string? last = null;
        return Array.ConvertAll(cells, cell => last = cell ?? last);
    }

    internal static bool IsNone(string column) => column.Equals("none", StringComparison.OrdinalIgnoreCase);

    /// <summary>Names match in any letter case, and with any kind of space or an underscore between their words.</summary>
    internal static string Key(string name) =>
        string.Concat(UnicodeForm.Composed(name).Trim().Select(letter => char.IsWhiteSpace(letter) ? '_' : char.ToLowerInvariant(letter)));

    /// <summary>Some programs save a heading such as 2001 as 2001.0.</summary>
    private static string PlainName(string column) =>
        double.TryParse(column, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsInteger(number)
            ? Wording.Number(number)
            : column.Trim();

    /// <summary>The heading of the column that plays a role; null if the user dropped the role.</summary>
    private string? HeadingFor(string column) =>
        Declared(column) is { } declared ? (IsNone(declared) ? null : declared)
        : Source.Roles.GetValueOrDefault(column, column);

    private int PlaceOf(string heading, string role) =>
        _placesOfHeading[Key(heading)].ToArray() switch
        {
            [int only] => only,
            [] => throw new BadDataException(
                $"{Name}: the header row has no column '{role}'. Its columns are {Wording.List(Headings, 20)}. If yours has another "
                    + $"name, give `Map` {Key(role)}=COLUMN."
            ),
            _ => throw new BadDataException($"{Name}: the header row has the column '{heading}' twice."),
        };

    private Table Changed(IEnumerable<TableRow> rows, Action<Table> change)
    {
        var copy = (Table)MemberwiseClone();
        change(copy);
        copy.Rows = [.. rows.Select(row => row with { Table = copy })];
        return copy;
    }

    private Variable ToVariable(string column)
    {
        string?[] cells = LabelsIn(IndexOfHeading(column));
        double[] numbers = Array.ConvertAll(cells, cell => TableRow.AsNumber(cell) ?? double.NaN);
        bool areNumbers = cells.Zip(numbers).All(cell => cell.First is null || !double.IsNaN(cell.Second));

        // Codes such as 1.1 and 1.10 are one number, but two populations.
        bool areCodes = cells.Distinct().Count() > numbers.Distinct().Count() && cells.Distinct().Count() <= cells.Length / 2;
        return areNumbers && !areCodes
            ? new Variable(column, "", numbers)
            : Variable.OfText(column, "", cells, cells.OfType<string>());
    }
}
