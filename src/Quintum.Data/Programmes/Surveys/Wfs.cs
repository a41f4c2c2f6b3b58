using Quintum.Data.Codes;

namespace Quintum.Data.Programmes;

/// <summary>The standard recodes of the World Fertility Survey.</summary>
internal sealed class Wfs : SurveyProgramme
{
    private const int AliveOrNoBirth = 88;

    public override string Name => "WFS";

    public override string? ChildrenEverBorn => "v208";

    public override string[][] StandardColumns(NamedColumns names) => [["v702"], ["v704"], ["v701"]];

    public override Codebook AgesAtDeath =>
        new(
            code =>
                code switch
                {
                    >= 1 and <= 8 => DeathAgeGroups.MiddleOf((int)code),
                    AliveOrNoBirth => Histories.Alive,
                    _ => Histories.UnknownAge,
                },
            label => DeathAgeGroups.MiddleOf(label) ?? Codebooks.MonthsAtDeath.OfLabel(label)
        );

    public override string? DeathNote => "The WFS gives ages at death in eight groups; child-died takes the middle of each.";

    public override string NoBirths => "this WFS file has no birth history (b012, b022 …). Keep those columns in the extract.";

    /// <summary>
    /// The DHS also has v007 and v008, with other meanings, so a column of births or unions must confirm that this is the WFS.
    /// </summary>
    public override bool Accepts(NamedColumns names) => names.Has("b012") || (names.Has("m012") && names.Has("v007"));

    protected override string Columns(Role role, NamedColumns names) =>
        role switch
        {
            Role.Interview => "v007",
            Role.Born => "v008",
            Role.Married => "m012",
            Role.Birth => "b*2",
            Role.Sex => "b*3",
            Role.Died => "b*5",
            Role.Weight => "v006",
            Role.Cluster => "v004",
            Role.Stratum => "v003",
            Role.Factor => "awfactt",
            _ => "",
        };
}
