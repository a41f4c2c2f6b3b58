using Quintum.Data.Codes;
using Quintum.Data.Formats;

namespace Quintum.Data.Programmes;

/// <summary>
/// A source of files that give each person's age and number of children, but no dates. Used as it is, it reads a file from no known source,
/// whose columns are named after their roles or assigned by the user. A subclass adds one source's columns and codes.
/// </summary>
internal class CensusProgramme : Programme
{
    /// <summary>Names that can only mean children ever born, where "children" and "parity" may mean the living ones.</summary>
    public static readonly string[] EverBornNames =
        ["ceb", "chborn", "children_ever_born", "children_born", "ever_born", "everborn", "total_ceb", "live_births"];

    private static readonly Role[] OwnRoles =
        [Role.Age, Role.Children, Role.Recent, Role.Sex, Role.Marital, Role.Weight, Role.Cluster, Role.Stratum, Role.Survey];

    /// <summary>Marital status in a file from no known source. Its codes could mean anything, so only its labels are used.</summary>
    private static readonly Codebook LabelledStatus = Codebooks.UnionStatus(never: [], ever: []);

    public override string Name => "census";

    public override IReadOnlyList<Role> Roles => OwnRoles;

    public override string RoundsWord => "censuses";

    /// <summary>Why the file is taken to be from this source, in words.</summary>
    public virtual string Evidence => "its columns are those of no known source";

    /// <summary>The file that a user must add to get birth histories; null if the source has none.</summary>
    public virtual string? HistoriesAreIn => null;

    public override string[][] StandardColumns(NamedColumns names) =>
        [["residence", "urban"], ["education", "edattain"], ["region", "geolev1"], ["wealth"]];

    /// <summary>The codes of a column of ages.</summary>
    public virtual Codebook AgeCodes(Column column) => CountColumn.Years;

    /// <summary>The codes of a column of children ever born that has no labels in words, with the evidence for them.</summary>
    public virtual (Codebook Codes, string Evidence) ChildCodes(CensusColumns columns, List<string> notes) =>
        (CountColumn.Counts, "nothing says that they are codes");

    /// <summary>
    /// The top code of children ever born, which means that many or more even if no label says so; null if there is none.
    /// </summary>
    public virtual int? OpenParity(Column column) => null;

    /// <summary>
    /// Whether an empty cell means not asked. It does if the source fills every cell, since its label "N/A" is read as empty.
    /// </summary>
    public virtual bool EmptyMeansNotAsked(Column column) => false;

    /// <summary>
    /// The column that asks if a woman ever gave birth, with 1 for yes and 2 for no. After a no, her number of children is empty.
    /// </summary>
    public virtual string? EverGaveBirth => null;

    /// <summary>The codes of a column for sex. One named "female" or "male" is 1 for that sex and 0 for the other.</summary>
    public static Codebook SexCodes(string column) =>
        column.ToLowerInvariant() is ("female" or "male") and var named
            ? Codebooks.Sexes with
            {
                OfCode = code =>
                    (int)(
                        code is not (0 or 1) ? Sex.Unknown
                        : (code == 1) == (named == "female") ? Sex.Female
                        : Sex.Male
                    ),
            }
            : Codebooks.Sexes;

    public Codebook MaritalCodes(string column) =>
        Array.Find(UnionStatus, status => status.Column.Equals(column, StringComparison.OrdinalIgnoreCase)).Codes ?? LabelledStatus;

    protected virtual bool HoldsOnlyWomen => false;

    /// <summary>The source's own candidates for a role, which are tried before the common names.</summary>
    protected virtual string OwnColumns(Role role, NamedColumns names) => "";

    /// <summary>
    /// The source's candidates, then the common names. For a count or the weight only the source's best is offered, since a file with two
    /// differing candidates for those is refused as ambiguous.
    /// </summary>
    protected sealed override string Columns(Role role, NamedColumns names)
    {
        string own = role == Role.Marital ? string.Join('|', UnionStatus.Select(status => status.Column)) : OwnColumns(role, names);
        if (role is Role.Children or Role.Recent or Role.Weight)
            own = own.Split('|').FirstOrDefault(name => name.Length > 0 && names.Has(name), "");
        return role == Role.Sex && HoldsOnlyWomen ? "" : $"{own}|{PlainColumns(role, names)}";
    }

    private static string PlainColumns(Role role, NamedColumns names) =>
        role switch
        {
            Role.Age => "age|age_group",
            Role.Children => $"{string.Join('|', EverBornNames)}|children|parity",
            Role.Recent => "recent|birthslyr|births_last_year",
            Role.Sex => string.Join('|', ["sex|gender|sexe|sexo|female|male", .. LabelledSex(names)]),
            Role.Marital => "marital|marital_status|marst",
            Role.Weight => "weight|perwt|wt|wgt|weights",
            Role.Cluster => "cluster|psu",
            Role.Stratum => "stratum|strata",
            Role.Survey => string.Join('+', PopulationColumns(names)),
            _ => "",
        };

    private static IEnumerable<string> LabelledSex(NamedColumns names) =>
        names
            .File.Columns.Where(column => LabelText.Has(column.Label, "sex", "gender", "sexe", "sexo"))
            .Where(column =>
                !LabelText.Has(column.Label, "head", "child", "birth", "spouse", "partner", "age", "had", "chef", "jefe", "hijo")
            )
            .Select(column => column.Name);

    private static IEnumerable<string> PopulationColumns(NamedColumns names)
    {
        string[] candidates = ["survey", "census", "sample", "country", "census_year", "year"];
        return candidates.Where(names.Has);
    }
}

/// <summary>The columns of a census from which a programme can tell how children ever born are coded.</summary>
internal sealed record CensusColumns(NamedColumns Names, string Children, string Age, string? Sex);
