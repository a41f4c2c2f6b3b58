using Quintum.Data.Formats;

namespace Quintum.Data.Codes;

/// <summary>
/// Finds a file's columns by name, and keeps those that have been read. Letter case is ignored, and b3_01, B3$01, B3.01 and b3_1 are one
/// name, since each statistical package exports it differently.
/// </summary>
internal sealed class NamedColumns
{
    private readonly Dictionary<string, List<int>> _indexes = [];
    private readonly Dictionary<Wanted, Column> _read = [];
    private readonly List<string> _byLabel = [];

    public NamedColumns(DataFile file)
    {
        File = file;
        foreach (var (index, column) in file.Columns.Index())
        {
            string key = Plain(column.Name);
            (_indexes[key] = _indexes.GetValueOrDefault(key) ?? []).Add(index);
        }
    }

    public DataFile File { get; }

    public List<string> Notes { get; } = [];

    /// <summary>The columns that were read by their labels, because those contradicted the usual codes.</summary>
    public IReadOnlyList<string> ByLabel => _byLabel;

    public void ReadByLabel(string name)
    {
        lock (_byLabel)
            _byLabel.Add(name);
    }

    public bool Has(string name) => _indexes.ContainsKey(Plain(name));

    /// <summary>Whether it has each column of <c>a+b</c>.</summary>
    public bool HasAll(string spec) => spec.Split('+').All(Has);

    /// <summary>The name as the file spells it.</summary>
    public string? Spelling(string name) => Has(name) ? File.Columns[IndexesOf(name)[0]].Name : null;

    /// <summary>The columns of <c>a+b</c>, which it must have, as the file spells them.</summary>
    public string[] Spellings(string spec) => Array.ConvertAll(spec.Split('+'), name => Spelling(name)!);

    /// <summary>The columns of each child for a pattern such as <c>b3_*</c> or <c>b2_*+b1_*</c>, in order of their numbers.</summary>
    public string[][] Numbered(string spec)
    {
        if (!spec.Contains('*', StringComparison.Ordinal))
            return [];
        SortedList<int, string>[] parts = [.. spec.Split('+').Select(Matches)];
        if (parts.Any(part => part.Count == 0))
            return [];
        int first = Math.Min(1, parts.Min(part => part.Keys[0]));
        int last = parts.Max(part => part.Keys[^1]);
        return
        [
            .. Enumerable
                .Range(first, last - first + 1)
                .Select(child =>
                    parts
                        .Select(
                            (part, i) =>
                                part.GetValueOrDefault(child)
                                ?? throw new BadDataException(
                                    $"{File.Name}: the columns {spec.Split('+')[i]} run to number {last} but lack number {child}, so "
                                        + "births would be missed."
                                )
                        )
                        .ToArray()
                ),
        ];
    }

    /// <summary>Reads columns in one pass, so that <see cref="Get"/> need not.</summary>
    public void Fetch(IEnumerable<string> names, IEnumerable<string> verbatim) =>
        Fetch([
            .. names
                .Where(Has)
                .SelectMany(IndexesOf)
                .Select(index => new Wanted(index))
                .Union(verbatim.SelectMany(IndexesOf).Select(index => new Wanted(index, Verbatim: true))),
        ]);

    public Column[] Fetch(IReadOnlyList<Wanted> columns)
    {
        lock (_read)
        {
            Wanted[] wanted = [.. columns.Where(column => !_read.ContainsKey(column))];
            foreach (var (i, column) in (wanted.Length == 0 ? [] : File.ReadUnchanged(wanted)).Index())
                _read[wanted[i]] = column;
            return [.. columns.Select(column => _read[column])];
        }
    }

    public Column Get(string name, bool verbatim = false)
    {
        lock (_read)
        {
            Fetch(verbatim ? [] : [name], verbatim ? [name] : []);
            Column[] copies = [.. IndexesOf(name).Select(index => _read[new Wanted(index, verbatim)])];
            if (copies.Length == 1)
                return copies[0];
            string places = string.Join(" and ", IndexesOf(name).Select(index => index + 1));
            if (!copies.All(copies[0].HasSameCells))
                throw new BadDataException(
                    $"{File.Name}: the name '{copies[0].Name}' is repeated, in columns {places}, with different values. Rename or remove "
                        + "all but one."
                );
            Notes.Add($"The column {copies[0].Name} is repeated (columns {places}) with the same values.");
            return copies[0];
        }
    }

    /// <summary>Frees columns that have been turned into histories.</summary>
    public void Release(IEnumerable<string> names)
    {
        lock (_read)
        {
            foreach (int index in names.SelectMany(IndexesOf))
                _read.Remove(new Wanted(index));
        }
    }

    /// <summary>The message for a user who gave a role to columns that the file lacks.</summary>
    public string NoSuchColumn(string role, string spec)
    {
        string lacking = spec.Split('+').FirstOrDefault(name => !Has(name)) ?? spec;
        return $"`Map` {role}: {File.Name} has no column "
            + $"{Wording.Quote(lacking)}.{Quintum.Spelling.Suggest(lacking, File.Columns.Select(column => column.Name))}";
    }

    /// <summary>
    /// The columns with a name. If several differ only in case or punctuation, an exact spelling picks one, unless they are numbered.
    /// </summary>
    private List<int> IndexesOf(string name) =>
        _indexes[Plain(name)] is { Count: > 1 } several
        && several.FindAll(index => File.Columns[index].Name == name) is [int exact]
        && !char.IsAsciiDigit(name[^1])
            ? [exact]
            : _indexes[Plain(name)];

    private SortedList<int, string> Matches(string pattern)
    {
        string[] ends = Plain(pattern).Split('*', 2);
        var found = new SortedList<int, string>();
        // A name that ends in a letter may drop the underscore: birth1 matches birth_*, but b31 does not match b3_*.
        string[] starts = ends[0] is [.., >= 'a' and <= 'z', '_'] ? [ends[0], ends[0][..^1]] : [ends[0]];
        foreach (string start in ends.Length == 2 ? starts : [])
        {
            foreach (var (key, indexes) in _indexes)
            {
                if (
                    key.Length - start.Length - ends[1].Length is 1 or 2
                    && key.StartsWith(start, StringComparison.Ordinal)
                    && key.EndsWith(ends[1], StringComparison.Ordinal)
                    && Cells.TryWhole(key.AsSpan(start.Length..^ends[1].Length), out double child)
                )
                {
                    found.TryAdd((int)child, File.Columns[indexes[0]].Name);
                }
            }
        }
        return found;
    }

    private static string Plain(string name)
    {
        string plain = UnicodeForm.Composed(name).Trim().ToLowerInvariant();
        plain = plain.Replace('$', '_').Replace('.', '_').Replace(' ', '_').Replace('-', '_');
        return plain is [.., '_', '0', >= '0' and <= '9'] ? plain.Remove(plain.Length - 2, 1) : plain;
    }
}
