namespace Quintum.Data;

/// <summary>
/// The columns of a file with each person's age and number of children: under plain names, IPUMS International's, or the user's.
/// </summary>
internal sealed class CensusColumns
{
    public const string Age = "age";
    public const string Children = "children";
    public const string Recent = "recent";
    public const string Sex = "sex";
    public const string Weight = "weight";
    public const string Cluster = "cluster";
    public const string Stratum = "stratum";

    private static readonly Dictionary<string, string[]> Candidates = new()
    {
        [Age] = ["age", "age_group"],
        [Children] = ["children", "ceb", "chborn", "parity", "children_ever_born"],
        [Recent] = ["recent", "birthslyr", "births_last_year"],
        [Sex] = ["sex"],
        [Weight] = ["weight", "perwt", "wt", "wgt"],
        [Cluster] = ["cluster", "psu"],
        [Stratum] = ["stratum"],
    };

    private static readonly string[] OwnRoles = [Age, Children, Recent];
    private readonly Dictionary<string, string[]> _columns = [];

    public CensusColumns(NamedColumns names, IReadOnlyDictionary<string, string> map)
    {
        var named = map.ToDictionary(role => role.Key.Trim().ToLowerInvariant(), role => role.Value.Trim());
        if (named.Keys.FirstOrDefault(role => !Candidates.ContainsKey(role)) is { } other)
            throw new BadCallException(
                $"`Map`: a census has no role {Wording.Quote(other)}. Its roles are {Wording.List(Candidates.Keys)}."
            );

        foreach (var (role, candidates) in Candidates)
        {
            string? spec = named.GetValueOrDefault(role) ?? candidates.FirstOrDefault(names.Has);
            if (spec is null || spec.Equals("none", StringComparison.OrdinalIgnoreCase))
                continue;
            if (!names.HasAll(spec))
                throw new BadDataException($"`Map` {role}: {names.File.Name} has no column {Wording.Quote(spec)}.");
            Require.That(role is Cluster or Stratum || !spec.Contains('+', StringComparison.Ordinal), $"`Map`: {role} takes one column.");
            _columns[role] = names.Spellings(spec);
        }
        if (OwnRoles.Take(2).FirstOrDefault(role => !_columns.ContainsKey(role)) is { } lacking)
            throw new BadDataException($"{names.File.Name}: a census needs a column for {lacking}. Name it with `Map` {lacking}=COLUMN.");
        MayBeTable = !named.ContainsKey(Weight) && !_columns.ContainsKey(Weight);
        if (MayBeTable && ParityColumns.CountNames.FirstOrDefault(names.Has) is { } count)
            throw LooksLikeTable(names.File, $"with its column '{count}'");
    }

    /// <summary>Whether nothing says that a row is one woman.</summary>
    public bool MayBeTable { get; }

    public IEnumerable<string> All => _columns.Values.SelectMany(columns => columns);

    public IEnumerable<KeyValuePair<string, string>> Roles =>
        _columns.Select(role => KeyValuePair.Create(role.Key, string.Join(" + ", role.Value)));

    public string[] this[string role] => _columns.GetValueOrDefault(role, []);

    /// <summary>Whether the user names a column that only a census has a role for.</summary>
    public static bool AreNamed(IReadOnlyDictionary<string, string> map) =>
        map.Keys.Any(role => OwnRoles.Contains(role.Trim().ToLowerInvariant()));

    public static BadDataException LooksLikeTable(DataFile file, string evidence) =>
        new(
            $"{file.Name}: {evidence} it looks like a table, and not a row for each woman. Give it to `Cohorts` as a `Table`, or say that "
                + "it is not with `Map` weight=none."
        );

    public static bool AreIn(NamedColumns names) => Candidates[Age].Any(names.Has) && Candidates[Children].Any(names.Has);
}
