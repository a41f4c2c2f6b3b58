namespace Quintum.Data;

/// <summary>Children's sexes and ages at death, from codes or from labels exported in their place.</summary>
internal sealed class ChildDetails(Roles roles, bool skip)
{
    /// <summary>The WFS gives the age at death in eight groups. Each is read as the whole month in its middle.</summary>
    private static readonly (string Label, short Months)[] WfsGroups =
    [
        ("<1month", 0),
        ("1-2months", 1),
        ("3-5months", 4),
        ("6-11months", 8),
        ("1year", 17),
        ("2-4years", 41),
        ("5-9years", 89),
        ("10+years", 180),
    ];

    private readonly DataFile _file = roles.Children.File;
    private readonly bool _grouped = roles.Layout == Layout.Wfs && roles.Map[Role.Died] is null;
    private readonly Column[] _sexes = Columns(roles, Role.Sex, skip),
        _deaths = Columns(roles, Role.Died, skip);

    public string? DeathNote => _grouped ? "The WFS gives ages at death in eight groups; child-died takes the middle of each." : null;

    public Sex[]? NewSexes(int births) => _sexes.Length == 0 ? null : new Sex[births];

    public short[]? NewDeaths(int births) => _deaths.Length == 0 ? null : new short[births];

    public Sex SexAt(int child, int row) =>
        child >= _sexes.Length
            ? Sex.Unknown
            : _sexes[child][row] switch
            {
                1 => Sex.Male,
                2 => Sex.Female,
                0 => throw _file.Fault(
                    _sexes[child],
                    row,
                    "a sex of 0 is ambiguous. Code boys 1 and girls 2, or write male and female; --map sex=none ignores the column."
                ),
                double.NaN when !_sexes[child].TextAt(row).IsEmpty => _sexes[child].Show(row).ToLowerInvariant() switch
                {
                    "male" or "m" or "boy" or "son" or "1" or "masculin" or "garçon" or "masculino" or "hombre" => Sex.Male,
                    "female" or "f" or "girl" or "daughter" or "2" or "féminin" or "fille" or "femenino" or "feminino" or "mujer" =>
                        Sex.Female,
                    _ => Sex.Unknown,
                },
                _ => Sex.Unknown,
            };

    public short DeathAt(int child, int row)
    {
        if (child >= _deaths.Length)
            return Histories.UnknownAge;
        double age = _deaths[child][row];
        if (!double.IsNaN(age) && _grouped)
            return age is >= 1 and <= 8 ? WfsGroups[(int)age - 1].Months
                : age == 88 ? Histories.Alive
                : Histories.UnknownAge;
        if (!double.IsNaN(age))
            return age is >= 0 and < 997 ? (short)age : Histories.UnknownAge;
        if (_deaths[child].TextAt(row).IsEmpty)
            return Histories.Alive;

        string label = _deaths[child].Show(row).Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();
        return label.Contains("alive", StringComparison.Ordinal) || label is "living" or "no" ? Histories.Alive
            : Array.FindIndex(WfsGroups, group => group.Label == label) is >= 0 and int found ? WfsGroups[found].Months
            : Histories.UnknownAge;
    }

    private static Column[] Columns(Roles roles, Role role, bool skip) =>
        skip ? [] : [.. roles.PerChild(role).Select(slot => roles.Children.Get(slot[0]))];
}
