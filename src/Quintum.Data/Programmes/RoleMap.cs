namespace Quintum.Data.Programmes;

/// <summary>The part that a column plays in the analysis. The roles from <see cref="Age"/> on belong to censuses only.</summary>
internal enum Role
{
    Id,
    Interview,
    Born,
    Married,
    Birth,
    Sex,
    Died,
    Alive,
    Weight,
    Cluster,
    Stratum,
    Factor,
    Survey,
    Age,
    Children,
    Recent,
    Marital,
}

internal static class RoleTraits
{
    public static string Name(this Role role) => role.ToString().ToLowerInvariant();

    public static bool IsOfChild(this Role role) => role is Role.Birth or Role.Sex or Role.Died or Role.Alive;

    public static bool IsOfCensus(this Role role) => role >= Role.Age;

    /// <summary>How many columns may play the role together, as a year and a month do for a date.</summary>
    public static int MostColumns(this Role role) =>
        role switch
        {
            Role.Id or Role.Cluster or Role.Stratum or Role.Survey => int.MaxValue,
            Role.Interview or Role.Born or Role.Married or Role.Birth or Role.Died => 2,
            _ => 1,
        };
}

/// <summary>The columns that the user assigned to roles with <see cref="ReadOptions.Map"/>.</summary>
internal sealed class RoleMap
{
    public static readonly RoleMap Empty = new(new Dictionary<string, string>());

    private readonly string?[] _specs = new string?[Enum.GetValues<Role>().Length];

    public RoleMap(IReadOnlyDictionary<string, string> map)
    {
        foreach (var (name, spec) in map)
        {
            string[] names = [.. Enum.GetValues<Role>().Select(role => role.Name())];
            int role = Array.IndexOf(names, name.Trim().ToLowerInvariant());
            Require.That(
                role >= 0,
                $"`Map`: {Wording.Quote(name)} is not a role.{Spelling.Suggest(name, names)} The roles are "
                    + $"{Wording.List(names, names.Length)}; the last four are those of a census."
            );
            Require.That(!spec.Split('+').Any(string.IsNullOrWhiteSpace), $"`Map`: {name} needs a column, as in {name}=COLUMN.");
            Require.That(
                spec.Count('+') < ((Role)role).MostColumns(),
                $"`Map`: {name} cannot join that many columns. A date takes YEAR+MONTH, and died UNIT+NUMBER; id, cluster, stratum and "
                    + "survey take any number."
            );
            _specs[role] = spec.Trim();
        }
    }

    /// <summary>Whether the user gave one month of interview for all women, so that the file needs no column for it.</summary>
    public bool HasFixedInterview { get; init; }

    /// <summary>Whether the user names a column that only a census has a use for.</summary>
    public bool NamesCensus => (this[Role.Age] ?? this[Role.Children] ?? this[Role.Recent]) is not null;

    public string? this[Role role] => _specs[(int)role];
}
