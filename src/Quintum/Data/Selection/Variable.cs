namespace Quintum.Data;

/// <summary>
/// A variable with a value per woman (NaN where missing). Text is held as codes with labels. The values may stay where they came from,
/// such as a column of 16-bit numbers, which in a large survey saves most of their memory.
/// </summary>
internal sealed class Variable(
    string name,
    string label,
    int count,
    Func<int, double> valueAt,
    IReadOnlyDictionary<double, string>? labels = null
)
{
    private readonly Lazy<(double[] Distinct, int[] Rank)> _levels = new(() =>
        Keys.Rank<double>(count, row => valueAt(row) is var value && !double.IsNaN(value) ? value : null)
    );

    private string[]? _levelNames;

    public Variable(string name, string label, double[] values, IReadOnlyDictionary<double, string>? labels = null)
        : this(name, label, values.Length, row => values[row], labels) { }

    public string Name { get; } = name;

    public string Label => label;

    public int Count => count;

    public double this[int row] => valueAt(row);

    public IReadOnlyDictionary<double, string> Labels { get; } = labels ?? new Dictionary<double, string>();

    /// <summary>Whether the variable is text. Its codes were then made up here, and only the labels mean anything.</summary>
    public bool IsText { get; init; }

    /// <summary>The text that the file holds for each code, where it has labelled that text.</summary>
    public IReadOnlyDictionary<double, string>? TextCodes { get; init; }

    /// <summary>A numeric version of a variable kept as text because its numbers look like codes (1.1 and 1.10); else null.</summary>
    public Variable? AsNumbers { get; init; }

    /// <summary>Maps a code to the one it was merged into, where their labels differ only in Unicode form.</summary>
    public IReadOnlyDictionary<double, double> MergedCodes { get; init; } = new Dictionary<double, double>();

    /// <summary>The variable of the file that this one was derived from, or its own name.</summary>
    public string Origin { get; init; } = name;

    /// <summary>The codes that occur, in order.</summary>
    public double[] Levels => _levels.Value.Distinct;

    /// <summary>Each woman's place in <see cref="Levels"/>, or -1.</summary>
    public int[] LevelOf => _levels.Value.Rank;

    /// <summary>A name for each level: its label, else its code, and both where the label alone would not tell it apart.</summary>
    public string[] LevelNames => _levelNames ??= NameLevels();

    /// <summary>A variable from text, coded in the order of <paramref name="levels"/>. Null is missing.</summary>
    public static Variable OfText(string name, string label, IEnumerable<string?> cells, IEnumerable<string> levels, string? origin = null)
    {
        var codes = levels.Select(UnicodeForm.Composed).Distinct().Index().ToDictionary(level => level.Item, level => level.Index + 1.0);
        double CodeOf(string cell) => codes.TryGetValue(cell, out double code) ? code : codes[UnicodeForm.Composed(cell)];
        double[] values = [.. cells.Select(cell => cell is null ? double.NaN : CodeOf(cell))];
        return new Variable(name, label, values, codes.ToDictionary(code => code.Value, code => code.Key))
        {
            IsText = true,
            Origin = origin ?? name,
        };
    }

    /// <summary>The codes that a user may mean by <paramref name="typed"/>: a code, a label or a level's name. Empty if none.</summary>
    public double[] CodesOf(string typed)
    {
        if (!IsText && double.TryParse(typed, NumberStyles.Float, CultureInfo.InvariantCulture, out double code) && double.IsFinite(code))
            return [MergedCodes.GetValueOrDefault(code, code)];

        typed = UnicodeForm.Composed(typed);
        double[] Matching(StringComparison rule) =>
            [
                .. Labels
                    .Concat(TextCodes ?? Labels)
                    .Where(pair => pair.Value.Trim().Equals(typed, rule))
                    .Select(pair => pair.Key)
                    .Union(Levels.Where((_, level) => LevelNames[level].Equals(typed, rule))),
            ];
        return Matching(StringComparison.Ordinal) is { Length: > 0 } exact ? exact : Matching(StringComparison.OrdinalIgnoreCase);
    }

    public Variable Renamed(string newName) => Copy(newName, count, valueAt, AsNumbers?.Renamed(newName));

    /// <summary>The variable with the values of some of its rows.</summary>
    public Variable At(int[] rows) => Copy(Name, rows.Length, row => valueAt(rows[row]), AsNumbers?.At(rows));

    public double[] ToArray() => [.. Enumerable.Range(0, count).Select(valueAt)];

    public BadCallException NoSuchValue(string typed, string option) =>
        new($"{option}: {Name} has no value {Wording.Quote(typed)}. Its values are {Wording.List(LevelNames)}.");

    private Variable Copy(string newName, int rows, Func<int, double> values, Variable? asNumbers) =>
        new(newName, Label, rows, values, Labels)
        {
            IsText = IsText,
            TextCodes = TextCodes,
            AsNumbers = asNumbers,
            MergedCodes = MergedCodes,
            Origin = Origin,
        };

    private string[] NameLevels()
    {
        string[] names =
        [
            .. Levels.Select(code =>
                Labels.TryGetValue(code, out string? text) && !string.IsNullOrWhiteSpace(text) ? text.Trim() : Wording.Number(code)
            ),
        ];
        var uses = names.Append(Domain.WholeSample).CountBy(text => text).ToDictionary();
        return [.. names.Select((text, level) => uses[text] > 1 ? $"{text} ({Wording.Number(Levels[level])})" : text)];
    }
}
