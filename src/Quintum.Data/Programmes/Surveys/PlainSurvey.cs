using Quintum.Data.Codes;

namespace Quintum.Data.Programmes;

/// <summary>
/// A file from no known programme, whose columns are named after their roles or assigned by the user. Many such files are extracts from the
/// DHS, so any DHS columns that show who was sampled are still used.
/// </summary>
internal sealed class PlainSurvey : SurveyProgramme
{
    private static readonly Dhs Extracted = new();

    public override string Name => "plain";

    public override string[] CountsOfChildren => ["children", "ceb", "v201"];

    public override string[][] StandardColumns(NamedColumns names) =>
        [.. StandardVariables.OfProgrammes.Zip(Extracted.StandardColumns(names), (own, ofDhs) => (string[])[own, .. ofDhs])];

    public override string? SampleFlag => Extracted.SampleFlag;

    public override (string Column, Codebook Codes)[] UnionStatus => Extracted.UnionStatus;

    public override string[] AgeVariables => ["age", .. Extracted.AgeVariables];

    public override string NoBirths =>
        "it has no dates of birth of children (birth_1, birth_2 …, or birth). Name them with `Map` birth=COLUMN, "
        + "or add a file of births with `Births`.";

    public override (string Factor, string[] Variables)[] GroupFactors(NamedColumns names) => Extracted.GroupFactors(names);

    public override (string Column, Codebook Codes)[] OutcomesBefore(string duration) => Extracted.OutcomesBefore(duration);

    protected override string Columns(Role role, NamedColumns names) =>
        role switch
        {
            Role.Interview or Role.Born or Role.Married => Date(role.Name()),
            Role.Birth => $"birth_*|birth_*_year+birth_*_month|birth_year_*+birth_month_*|{Date("birth")}|birth_*_year|birth_year_*",
            Role.Sex or Role.Died or Role.Alive => $"{role.Name()}_*|{role.Name()}",
            Role.Factor => "awfactt|factor",
            Role.Survey => "survey|v000",
            _ => role.Name(),
        };

    private static string Date(string role) => $"{role}|{role}_year+{role}_month|{role}_y+{role}_m|{role}_year";
}
