using Quintum.Data.Codes;

namespace Quintum.Data.Programmes;

/// <summary>
/// The June fertility supplement of the US Current Population Survey, from IPUMS CPS or under the Census Bureau's own names.
/// </summary>
internal sealed class Cps : CensusProgramme
{
    private static readonly string[] Signs = ["FREVER", "FRSUPPWT", "WTFINL", "PTSF1", "PWSSWGT"];

    /// <summary>Not in universe is 999 in IPUMS and -1 in the Bureau's files.</summary>
    private static readonly Codebook Codes = CountColumn.Counts with
    {
        OfCode = code => code is 999 or -1 ? CountColumn.NotAsked : CountColumn.Counts.OfCode(code),
    };

    public override string Name => "Current Population Survey";

    public override string RoundsWord => "surveys";

    public override string Evidence => "it has the columns of IPUMS CPS or of the Census Bureau";

    public override (string Column, Codebook Codes)[] UnionStatus =>
        [
            ("MARST", Codebooks.UnionStatus(never: [6], ever: [1, 2, 3, 4, 5, 7])),
            ("PEMARITL", Codebooks.UnionStatus(never: [6], ever: [1, 2, 3, 4, 5])),
        ];

    public static bool Holds(NamedColumns names) => Array.Exists(Signs, names.Has);

    public override string[][] StandardColumns(NamedColumns names) =>
        [["residence", "METRO"], ["education", "EDUC", "PEEDUCA"], ["region", "GEREG"], ["wealth"]];

    public override (Codebook Codes, string Evidence) ChildCodes(CensusColumns columns, List<string> notes) =>
        (Codes, "those are the survey's codes, with 999 or -1 for not asked");

    /// <summary>The Bureau's weights have four decimals that are not written.</summary>
    public override double WeightScale(string column) => column.Equals("PWSSWGT", StringComparison.OrdinalIgnoreCase) ? 1e4 : 1;

    protected override string OwnColumns(Role role, NamedColumns names) =>
        role switch
        {
            Role.Age => "AGE|PRTAGE|PEAGE",
            Role.Children => "FREVER|PTSF1",
            Role.Sex => "SEX|PESEX",
            Role.Weight => "FRSUPPWT|WTFINL|PWSSWGT",
            Role.Survey => "YEAR+MONTH|HRYEAR4+HRMONTH",
            _ => "",
        };
}
