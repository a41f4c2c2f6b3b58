namespace Quintum.Data;

/// <summary>Which columns of a file, and of its file of births, play each role.</summary>
internal sealed class Roles
{
    private readonly Dictionary<Role, string[][]> _columns = [];

    public Roles(Programme programme, RoleMap map, NamedColumns women, NamedColumns? births)
    {
        Programme = programme;
        Map = map;
        Women = women;
        Births = births;
        RequireKnownRoles();
        IsWide =
            !IsCensus
            && births is null
            && Candidates(Role.Birth).FirstOrDefault(spec => women.HasAll(spec) || women.Numbered(spec).Length > 0) is { } found
            && !women.HasAll(found);
        foreach (var role in Enum.GetValues<Role>())
            _columns[role] = programme.Roles.Contains(role) ? Find(role) : [];

        if (IsCensus)
        {
            foreach (var role in new[] { Role.Age, Role.Children }.Where(role => !Has(role)))
                throw new BadDataException(
                    $"{women.File.Name}: a census needs a column for {role.Name()}. Name it with `Map` {role.Name()}=COLUMN."
                );
            return;
        }
        if (!Has(Role.Birth))
            throw new BadDataException(
                births is null
                    ? $"{women.File.Name}: {programme.NoBirths}"
                    : $"{births.File.Name}: it has no column of dates of birth ({Expected(Role.Birth)}). Name it with `Map` birth=COLUMN."
            );
        if (!IsWide && !Has(Role.Id))
            throw new BadDataException(
                $"{women.File.Name}: births in rows of their own need the woman's id ({Expected(Role.Id)}). Name it with `Map` id=COLUMN."
            );
        if (births is not null)
        {
            BirthIds = Candidates(Role.Id)
                .FirstOrDefault(spec => births.HasAll(spec) && spec.Split('+').Length == this[Role.Id].Length)
                ?.Split('+')
                ?? throw new BadDataException(
                    $"{births.File.Name}: it lacks the mother's id ({Expected(Role.Id)}), so births cannot be matched to women."
                );
        }
        Outcomes = programme.OutcomesIn(Children, IsWide);
    }

    public Programme Programme { get; }

    /// <summary>Whether the file has ages and numbers of children, and no dates.</summary>
    public bool IsCensus => Programme is CensusProgramme;

    public RoleMap Map { get; }

    public NamedColumns Women { get; }

    public NamedColumns? Births { get; }

    /// <summary>The file that holds the children.</summary>
    public NamedColumns Children => Births ?? Women;

    /// <summary>Whether each child has its own columns and not its own row.</summary>
    public bool IsWide { get; }

    /// <summary>The mother's id in the file of births.</summary>
    public string[] BirthIds { get; } = [];

    /// <summary>Null unless the children's file lists pregnancies.</summary>
    public Outcomes? Outcomes { get; }

    /// <summary>The columns of the woman's id, as written.</summary>
    public Column[] Ids => [.. this[Role.Id].Select(name => Women.Get(name, verbatim: true))];

    public string Shape =>
        IsCensus ? "ages and numbers of children, with no dates"
        : IsWide ? "a row per woman"
        : Births is not null ? "women with a file of births"
        : Outcomes is null ? "a row per birth"
        : "a row per pregnancy";

    /// <summary>The columns that play a role together; none if the file lacks it.</summary>
    public string[] this[Role role] => _columns[role].FirstOrDefault() ?? [];

    public bool Has(Role role) => _columns[role].Length > 0;

    /// <summary>The columns of each child for a child's role: one entry unless the file is wide, or twins share a row.</summary>
    public string[][] PerChild(Role role)
    {
        if (IsWide)
            return _columns[role];
        var twins = role != Role.Birth && this[role] is [var first] ? Programme.ColumnsOfTwins(first).TakeWhile(Children.Has) : [];
        return [.. _columns[role].Take(1), .. twins.Select(Children.Spellings)];
    }

    /// <summary>Each candidate that the file has for a woman's role, best first.</summary>
    public string[][] Choices(Role role) => _columns[role];

    /// <summary>Gives a woman's role to some columns, or to none.</summary>
    public void Choose(Role role, string[]? columns) => _columns[role] = columns is null ? [] : [columns];

    public IEnumerable<KeyValuePair<string, string>> Describe() =>
        Programme
            .Roles.Where(Has)
            .Select(role =>
            {
                string last = role.IsOfChild() && PerChild(role) is [_, .., var final] ? $" … {string.Join(" + ", final)}" : "";
                string file = role.IsOfChild() && Births is not null ? $" in {Births.File.Source.FileName}" : "";
                return KeyValuePair.Create(role.Name(), string.Join(" + ", this[role]) + last + file);
            });

    private IEnumerable<string> Candidates(Role role) => Programme.Candidates(role, Women, Map);

    private void RequireKnownRoles()
    {
        foreach (var role in Enum.GetValues<Role>().Except(Programme.Roles).Where(role => Map[role] is not null))
            throw new BadCallException(
                $"`Map`: a {(IsCensus ? "census" : "file of birth histories")} has no role '{role.Name()}'. Its roles are "
                    + $"{Wording.List(Programme.Roles.Select(own => own.Name()), Programme.Roles.Count)}."
            );
    }

    private string[][] Find(Role role)
    {
        var names = role.IsOfChild() ? Children : Women;
        string[] candidates = [.. Candidates(role)];
        string[][] found =
            role.IsOfChild() && IsWide
                ? candidates.Select(names.Numbered).FirstOrDefault(children => children.Length > 0) ?? []
                : [.. candidates.Where(names.HasAll).Select(names.Spellings)];
        return Map[role] is { } spec && candidates.Length > 0 && found.Length == 0
            ? throw new BadDataException(names.NoSuchColumn(role, spec))
            : found;
    }

    private string Expected(Role role) =>
        Candidates(role).FirstOrDefault(spec => !spec.Contains('*', StringComparison.Ordinal)) ?? "none by default";
}
