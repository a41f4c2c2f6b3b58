namespace Quintum.Data;

/// <summary>
/// Finds the columns of a table of women by age and parity. A long table has a row for each age and parity. A wide one has its ages down
/// and a column for each parity, or the reverse.
/// </summary>
internal sealed class ParityColumns
{
    public static readonly string[] CountNames =
    [
        "women",
        "number of women",
        "total women",
        "count",
        "number",
        "n",
        "freq",
        "frequency",
        "females",
        "population",
        "value",
        "obs_value",
    ];

    private static readonly string[] AgeNames = ["age", "age group", "age-group", "agegroup", "ages", "age of mother", "age of woman"];
    private static readonly string[] EverBornNames = ["ceb", "children ever born", "number of children ever born"];
    private readonly Table _table;

    public ParityColumns(Table table)
    {
        _table = table;
        Classes = [.. table.Headings.Where(IsClass)];
        Age = table.Find(AgeNames) ?? OnlyHeadingWith("age", "ages", "âge", "edad", "idade");
        Parity = FindParity();
        ClassLabel[] across = [.. Classes.Select(ClassLabel.Parse).OfType<ClassLabel>()];
        if (across.Length < 2 && Age is not null && Parity is not null)
        {
            Classes = [];
            Count = table.Find(CountNames) ?? CountNames[0];
            Births = table.Find("births");
        }
        else if (across.Length > 0 && StubFor(across) is { } stub)
        {
            (Age, Parity) = HasAgesDown ? (stub, null) : ((string?)null, stub);
            Count = HasAgesDown ? SizeColumn() : null;
            RequireEveryClassRead();
        }
        else
        {
            throw new BadDataException(
                $"{table.Name}: it needs the columns age, parity and women; or age and a column for each parity, all headed in one "
                    + $"row. Its columns are {Wording.List(table.Headings, 20)}. Name yours with `Map` "
                    + "age=COLUMN,parity=COLUMN,women=COLUMN."
            );
        }
    }

    /// <summary>Null where the ages are across.</summary>
    public string? Age { get; }

    /// <summary>Null where the parities are across.</summary>
    public string? Parity { get; }

    /// <summary>The women of a row: of its age and parity in a long table, and of its age in a wide one, if that gives them.</summary>
    public string? Count { get; }

    /// <summary>Last year's births to the women of a row, if a long table gives them.</summary>
    public string? Births { get; }

    /// <summary>The headings that are classes, totals or "not stated"; none in a long table.</summary>
    public string[] Classes { get; }

    public TableLayout Layout =>
        new(
            "women by age and children ever born",
            [.. new[] { Age, Parity }.OfType<string>()],
            [.. new[] { Count, Births }.OfType<string>(), .. Classes]
        )
        {
            Roles = ["age", "parity", "children", "women", "births"],
            IsOfParities = true,
        };

    /// <summary>Parities start with small numbers, and the youngest class of ages ends at 9 or later.</summary>
    private bool HasAgesDown => Classes.Select(ClassLabel.Parse).Any(known => (known?.Last ?? known?.First) < 9);

    private static bool IsClass(string heading) =>
        ClassLabel.Parse(heading) is not null || ClassLabel.IsNotStated(heading) || ClassLabel.IsNotAsked(heading) || IsSum(heading);

    /// <summary>"Total children" is a sum of children, and not of the women in the row.</summary>
    private static bool IsSum(string heading) => ClassLabel.IsTotal(heading) && !IsSummary(heading);

    private static bool IsSummary(string heading) =>
        LabelText.Has(heading, "mean", "average", "median", "per", "rate", "moyenne", "promedio", "média", "births", "ceb")
        || (LabelText.Has(heading, "children") && LabelText.Has(heading, "total", "number", "born", "surviving", "living"));

    /// <summary>Beside children ever born, a column named only "children" or "parity" is likely to count the living.</summary>
    private string? FindParity()
    {
        string[] vague = ["parity", "children", "number of children"];
        bool isDeclared = Array.Exists(vague, role => _table.Declared(role) is not null);
        if (!isDeclared && Array.Find(EverBornNames, _table.Has) is { } everBorn)
            return everBorn;
        return _table.Find(vague) ?? OnlyHeadingWith("ever born", "parity", "parité", "paridez");
    }

    private string? OnlyHeadingWith(params string[] words) =>
        _table.Headings.Except(Classes).Where(heading => LabelText.Has(heading, words)).ToArray() is [var only] ? only : null;

    /// <summary>The column that names the rows of a wide table: by its heading, or else the first whose cells are classes.</summary>
    private string? StubFor(ClassLabel[] across)
    {
        bool HoldsClasses(string heading) =>
            2 * _table.Rows.Count(row => ClassLabel.Parse(row.OptionalText(heading) ?? "") is not null) > _table.Rows.Count;
        if ((HasAgesDown ? Age : Parity) is { } named)
            return named;
        return across.Length < 2 ? null : _table.Headings.TakeWhile(heading => !Classes.Contains(heading)).LastOrDefault(HoldsClasses);
    }

    /// <summary>Beside percentages, the women of each age stand in a column named for them, or in a total that is not 100.</summary>
    private string? SizeColumn()
    {
        bool IsSize(string heading) =>
            (IsSum(heading) || LabelText.Has(heading, "women", "females", "femmes", "mujeres", "effectif"))
            && !IsSummary(heading)
            && ClassLabel.Parse(heading) is null
            && _table.Rows.Any(row => TableRow.AsNumber(row.OptionalText(heading)) is > 102 or (> 1.02 and < 98));
        if (_table.Find(CountNames) is { } named)
            return _table.Headings[_table.IndexOf(named)];
        return _table.Headings.Where(heading => heading != Age && IsSize(heading)).ToArray() is [var only] ? only : null;
    }

    /// <summary>
    /// A column of counts that stands among the classes, or right after them, is a class whose heading was not understood.
    /// </summary>
    private void RequireEveryClassRead()
    {
        int[] read = Layout.PlacesIn(_table);
        int[] classes = [.. Classes.Where(heading => ClassLabel.Parse(heading) is not null).Select(_table.IndexOfHeading)];
        bool endsOpen = ClassLabel.Parse(_table.Headings[classes[^1]]) is { Last: null };
        for (int place = classes[0]; place < _table.Headings.Count && place <= classes[^1] + (endsOpen ? 0 : 1); place++)
        {
            string heading = _table.Headings[place];
            bool holdsNumbers = _table.Rows.Any(row => TableRow.AsNumber(row.TextAt(place)) is not null);
            if (read.Contains(place) || !holdsNumbers || IsSummary(heading) || LabelText.Has(heading, "year", "percent", "code"))
                continue;
            throw new BadDataException(
                $"{_table.Name}: the heading {Wording.Quote(heading)} is not {(HasAgesDown ? "a parity" : "an age group")}, and its column "
                    + $"holds numbers. Head it like {(HasAgesDown ? "3, 5-6, 7+" : "15-19, 50+")}, 'Not stated' or 'Total', or remove it."
                    + (
                        DateOnly.TryParse(heading, CultureInfo.InvariantCulture, out _)
                            ? " A spreadsheet may have turned it into a date."
                            : ""
                    )
            );
        }
    }
}
