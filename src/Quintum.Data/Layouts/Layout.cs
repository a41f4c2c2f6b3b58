namespace Quintum.Data;

/// <summary>
/// The column names of a survey programme. Each role lists its candidates, best first, with '|' between them;
/// '+' joins columns, and '*' stands for the number of a child.
/// </summary>
internal sealed record Layout(
    string Name,
    string Id,
    string Interview,
    string Born,
    string Married,
    string Birth,
    string Sex,
    string Died,
    string Weight,
    string Cluster,
    string Stratum
)
{
    public static readonly Layout Dhs = new(
        "DHS",
        "caseid",
        "v008|v007+v006",
        "v011|v010+v009",
        "v509",
        "b3_*|b3|b2_*+b1_*|b2+b1",
        "b4_*|b4",
        "b7_*|b7",
        "v005",
        "v021|v001",
        "v022|v023|v024+v025"
    )
    {
        ChildrenEverBorn = "v201",
        Covariates = "v025|v102 v106",
    };

    public static readonly Layout Wfs = new("WFS", "", "v007", "v008", "m012", "b*2", "b*3", "b*5", "v006", "v004", "v003")
    {
        ChildrenEverBorn = "v208",
        Covariates = "v702 v704",
    };

    public static readonly Layout Mics = new(
        "MICS",
        "HH1+HH2+LN|WM1+WM2+WM3",
        "WDOI",
        "WDOB",
        "WDOM",
        "BH4C",
        "BH3",
        "BH9C",
        "wmweight",
        "PSU|HH1",
        "stratum"
    )
    {
        ChildrenEverBorn = "CEB",
        Covariates = "HH6 welevel",
        BirthsFile = "the birth history (bh.sav)",
    };

    public static readonly Layout Nsfg = new(
        "NSFG",
        "caseid",
        "cmintvw",
        "cmbirth",
        "mardat01",
        "datend",
        "",
        "",
        "finalwgt",
        "secu_r|secu|secu_p",
        "sest"
    )
    {
        ChildrenEverBorn = "parity",
        Covariates = "metro hieduc",
        BirthsFile = "the pregnancy file (FemPreg)",
    };

    public static readonly Layout Plain = new(
        "plain",
        "id",
        Date("interview"),
        Date("born"),
        Date("married"),
        $"birth_*|birth_*_year+birth_*_month|birth_year_*+birth_month_*|{Date("birth")}",
        "sex_*|sex",
        "died_*|died",
        "weight",
        "cluster",
        "stratum"
    )
    {
        Covariates = "residence education",
    };

    private static readonly Layout[] All = [Dhs, Mics, Nsfg, Plain];

    public string? ChildrenEverBorn { get; private init; }

    /// <summary>The variables for residence and education, with a space between them.</summary>
    public string Covariates { get; private init; } = "";

    /// <summary>The second file, where the programme keeps births in one.</summary>
    public string? BirthsFile { get; private init; }

    public static Layout Recognise(NamedColumns names, RoleMap map) => Find(names, map) ?? throw WrongFiles.Unrecognised(names, map);

    /// <summary>3 for a file with a row per woman, 2 for one with a row per birth, 0 for no survey.</summary>
    public static int Suitability(NamedColumns names, RoleMap map) =>
        Find(names, map) is not { } layout ? 0
        : layout.Candidates(Role.Birth, map).Any(names.HasAll) ? 2
        : layout.HasBirths(names, map) || layout != Dhs ? 3
        : 1;

    public IEnumerable<string> Candidates(Role role, RoleMap map)
    {
        if (map[role] is not { } spec)
            return Specs(role).Split('|', StringSplitOptions.RemoveEmptyEntries);
        if (spec.Equals("none", StringComparison.OrdinalIgnoreCase))
            return [];
        bool numbered = role is Role.Birth or Role.Sex or Role.Died && !spec.Contains('*', StringComparison.Ordinal);
        return numbered ? [spec, string.Join('+', spec.Split('+').Select(stem => stem.TrimEnd('_') + "_*"))] : [spec];
    }

    public bool HasBirths(NamedColumns names, RoleMap map) =>
        Candidates(Role.Birth, map).Any(spec => names.HasAll(spec) || names.Numbered(spec).Length > 0);

    private static string Date(string role) => $"{role}|{role}_year+{role}_month|{role}_y+{role}_m";

    private static Layout? Find(NamedColumns names, RoleMap map)
    {
        bool Has(Layout layout, Role role, RoleMap with) => layout.Candidates(role, with).Any(names.HasAll);
        // DHS has v007 and v008 too, with other meanings.
        Layout[] layouts = names.Has("b012") ? [Wfs, .. All] : All;
        return layouts
            .Where(layout => Has(layout, Role.Interview, map) && Has(layout, Role.Born, map))
            .OrderByDescending(layout => layout == Wfs || layout.HasBirths(names, RoleMap.Empty))
            .FirstOrDefault(layout =>
                layout == Plain || Has(layout, Role.Interview, RoleMap.Empty) || Has(layout, Role.Born, RoleMap.Empty)
            );
    }

    private string Specs(Role role) =>
        role switch
        {
            Role.Id => Id,
            Role.Interview => Interview,
            Role.Born => Born,
            Role.Married => Married,
            Role.Birth => Birth,
            Role.Sex => Sex,
            Role.Died => Died,
            Role.Weight => Weight,
            Role.Cluster => Cluster,
            _ => Stratum,
        };
}
