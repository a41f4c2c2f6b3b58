using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Programmes;

namespace Quintum.Data.Layouts;

/// <summary>
/// Which columns of a file play each role, such as the weight or the date of interview. It starts with every candidate that the file has,
/// and the readers narrow those down with <see cref="Choose"/> once they have seen the values.
/// </summary>
internal abstract class Roles(RoleMap map, NamedColumns women)
{
    private readonly Dictionary<Role, string[][]> _columns = [];

    public abstract Programme Programme { get; }

    /// <summary>The columns that the user named.</summary>
    public RoleMap Map => map;

    /// <summary>The file that holds the women.</summary>
    public NamedColumns Women => women;

    /// <summary>The layout of the file in words, such as "a row per birth".</summary>
    public abstract string Shape { get; }

    /// <summary>The columns of the woman's id, as written in the file.</summary>
    public Column[] Ids => [.. this[Role.Id].Select(name => Women.Get(name, verbatim: true))];

    /// <summary>The columns that play a role together, as a year and a month do; none if the file lacks the role.</summary>
    public string[] this[Role role] => _columns[role].FirstOrDefault() ?? [];

    public bool Has(Role role) => _columns[role].Length > 0;

    /// <summary>Every candidate that the file has for a role, best first.</summary>
    public string[][] Choices(Role role) => _columns[role];

    /// <summary>Gives a role to some columns, or to none, and drops the other candidates.</summary>
    public void Choose(Role role, string[]? columns) => _columns[role] = columns is null ? [] : [columns];

    /// <summary>Each role that the file has, with its columns, as shown to the user.</summary>
    public IEnumerable<KeyValuePair<string, string>> Describe() =>
        Programme.Roles.Where(Has).Select(role => KeyValuePair.Create(role.Name(), DescribeColumns(role)));

    protected virtual string DescribeColumns(Role role) => string.Join(" + ", this[role]);

    protected IEnumerable<string> Candidates(Role role) => Programme.Candidates(role, Women, Map);

    /// <summary>Refuses a role that the user named but that this kind of file does not have.</summary>
    protected void RequireKnownRoles(string kindOfFile)
    {
        foreach (var role in Enum.GetValues<Role>().Except(Programme.Roles).Where(role => Map[role] is not null))
            throw new BadCallException(
                $"`Map`: a {kindOfFile} has no role '{role.Name()}'. Its roles are "
                    + $"{Wording.List(Programme.Roles.Select(own => own.Name()), Programme.Roles.Count)}."
            );
    }

    /// <summary>Looks a role's candidates up in a file. Numbered columns give an entry for each child.</summary>
    protected void Find(Role role, NamedColumns names, bool isNumbered = false)
    {
        string[] candidates = Programme.Roles.Contains(role) ? [.. Candidates(role)] : [];
        _columns[role] = isNumbered
            ? candidates.Select(names.Numbered).FirstOrDefault(children => children.Length > 0) ?? []
            : [.. candidates.Where(names.HasAll).Select(names.Spellings)];
        if (Map[role] is { } spec && candidates.Length > 0 && !Has(role))
            throw new BadDataException(names.NoSuchColumn(role.Name(), spec));
    }
}
