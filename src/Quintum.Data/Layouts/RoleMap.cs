namespace Quintum.Data;

/// <summary>What a column can be for.</summary>
internal enum Role
{
    Id,
    Interview,
    Born,
    Married,
    Birth,
    Sex,
    Died,
    Weight,
    Cluster,
    Stratum,
}

/// <summary>The columns that the user named with <c>--map</c>.</summary>
internal sealed class RoleMap
{
    public static readonly RoleMap Empty = new(new Dictionary<string, string>());

    private readonly string?[] _specs = new string?[(int)Role.Stratum + 1];

    public RoleMap(IReadOnlyDictionary<string, string> map)
    {
        foreach (var (name, spec) in map)
        {
            string[] names = [.. Enum.GetValues<Role>().Select(NameOf)];
            int role = Array.IndexOf(names, name.Trim().ToLowerInvariant());
            Require.That(
                role >= 0,
                $"--map: {Wording.Quote(name)} is not a role.{Spelling.Suggest(name, names)} The roles are {Wording.List(names)}."
            );
            Require.That(!spec.Split('+').Any(string.IsNullOrWhiteSpace), $"--map: {name} needs a column, as in {name}=COLUMN.");
            Require.That(
                (Role)role is Role.Id or Role.Cluster or Role.Stratum || spec.Count('+') <= ((Role)role <= Role.Birth ? 1 : 0),
                $"--map: {name} cannot join that many columns. A date takes YEAR+MONTH; id, cluster and stratum take any number."
            );
            _specs[role] = spec.Trim();
        }
    }

    public string? this[Role role] => _specs[(int)role];

    public static string NameOf(Role role) => role.ToString().ToLowerInvariant();
}
