namespace Quintum.Data;

/// <summary>Which columns of a file, and of its file of births, play each role.</summary>
internal sealed class Roles
{
    private readonly Dictionary<Role, string[][]> _columns = [];

    public Roles(Layout layout, RoleMap map, NamedColumns women, NamedColumns? births)
    {
        (Layout, Map, Women, Births) = (layout, map, women, births);
        IsWide =
            births is null
            && layout.Candidates(Role.Birth, map).FirstOrDefault(spec => women.HasAll(spec) || women.Numbered(spec).Length > 0) is { } found
            && !women.HasAll(found);
        foreach (var role in Enum.GetValues<Role>())
        {
            bool ofChild = role is Role.Birth or Role.Sex or Role.Died;
            var names = ofChild ? Children : women;
            string[] candidates = [.. layout.Candidates(role, map)];
            _columns[role] =
                ofChild && IsWide
                    ? candidates.Select(names.Numbered).FirstOrDefault(children => children.Length > 0) ?? []
                    : [.. candidates.Where(names.HasAll).Select(spec => spec.Split('+').Select(name => names.Spelling(name)!).ToArray())];
            if (map[role] is { } spec && candidates.Length > 0 && _columns[role].Length == 0)
                throw new BadDataException(names.NoSuchColumn(role, spec));
        }

        if (layout == Layout.Nsfg && map[Role.Weight] is null && !Has(Role.Weight))
            _columns[Role.Weight] = [.. NsfgWeights(women).Take(1).Select(name => new[] { name })];
        if (!Has(Role.Birth))
            throw births is null
                ? WrongFiles.NoBirths(women, layout)
                : new BadDataException(
                    $"{births.File.Name}: it has no column of dates of birth ({Expected(Role.Birth)}). Name it with --map birth=COLUMN."
                );
        if (!IsWide && !Has(Role.Id))
            throw new BadDataException(
                $"{women.File.Name}: births in rows of their own need the woman's id ({Expected(Role.Id)}). Name it with --map id=COLUMN."
            );
        if (births is not null)
        {
            BirthIds = layout.Candidates(Role.Id, map).FirstOrDefault(births.HasAll)?.Split('+')
                ?? throw new BadDataException(
                    $"{births.File.Name}: it lacks the mother's id ({Expected(Role.Id)}), so births cannot be matched to women."
                );
        }
    }

    public Layout Layout { get; }

    public RoleMap Map { get; }

    public NamedColumns Women { get; }

    public NamedColumns? Births { get; }

    /// <summary>The file that holds the children.</summary>
    public NamedColumns Children => Births ?? Women;

    /// <summary>Whether each child has its own columns and not its own row.</summary>
    public bool IsWide { get; }

    /// <summary>The mother's id in the file of births.</summary>
    public string[] BirthIds { get; } = [];

    /// <summary>The columns that play a role together; none if the file lacks it.</summary>
    public string[] this[Role role] => _columns[role].FirstOrDefault() ?? [];

    public bool Has(Role role) => _columns[role].Length > 0;

    /// <summary>The columns of each child for a child's role: one entry unless the file is wide.</summary>
    public string[][] PerChild(Role role) => IsWide ? _columns[role] : [.. _columns[role].Take(1)];

    /// <summary>Moves on to the next candidate, since this one turned out to be empty.</summary>
    public void PassOver(Role role) => _columns[role] = role is Role.Birth or Role.Sex or Role.Died ? [] : _columns[role][1..];

    public IEnumerable<KeyValuePair<string, string>> Describe() =>
        Enum.GetValues<Role>()
            .Where(Has)
            .Select(role =>
            {
                bool ofChild = role is Role.Birth or Role.Sex or Role.Died;
                string last = ofChild && PerChild(role) is [_, .., var final] ? $" … {string.Join(" + ", final)}" : "";
                return KeyValuePair.Create(
                    RoleMap.NameOf(role),
                    string.Join(" + ", this[role]) + last + (ofChild && Births is not null ? $" in {Births.File.Source.FileName}" : "")
                );
            });

    /// <summary>Later rounds name the weight for their years, as in wgt2011_2013, and may carry others for parts of the sample.</summary>
    private static IEnumerable<string> NsfgWeights(NamedColumns women) =>
        women
            .File.Columns.Select(column => column.Name)
            .Where(name => name.StartsWith("wgt", StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(name => name is [_, _, _, '2', ..] || name.Equals("wgtq1q16", StringComparison.OrdinalIgnoreCase));

    private string Expected(Role role) =>
        Layout.Candidates(role, Map).FirstOrDefault(spec => !spec.Contains('*', StringComparison.Ordinal)) ?? "none by default";
}
