using Quintum.Data.Codes;

namespace Quintum.Data.Programmes;

/// <summary>The US National Survey of Family Growth, up to 2013-2015: a file of women and one of their pregnancies.</summary>
internal sealed class Nsfg : SurveyProgramme
{
    public override string Name => "NSFG";

    public override string? BirthsFile => "the pregnancy file (FemPreg)";

    public override string? ChildrenEverBorn => "parity";

    public override string[][] StandardColumns(NamedColumns names) => [["metro"], ["hieduc"]];

    public override string? WrongFile(NamedColumns names) =>
        names.Has("cmintvw") && !names.Has("cmbirth")
            ? "this is an NSFG file without her month of birth (cmbirth). From 2015 on the public files give years only, and no months, so "
                + "intervals cannot be measured. Use a round up to 2013-2015, or the restricted-use files of the NCHS."
            : null;

    public override OutcomeColumns? OutcomesIn(NamedColumns children, bool isWide) => new("outcome", BornAlive: "nbrnaliv");

    /// <summary>The first child's column is babysex in 2002 and babysex1 later. The file has none for a fourth child.</summary>
    public override string[] ColumnsOfTwins(string first) => [$"{first.TrimEnd('1')}2", $"{first.TrimEnd('1')}3"];

    protected override string Columns(Role role, NamedColumns names) =>
        role switch
        {
            Role.Id => "caseid",
            Role.Interview => "cmintvw",
            Role.Born => "cmbirth",
            Role.Married => "mardat01",
            Role.Birth => "datend",
            Role.Sex => "babysex1|babysex",
            Role.Weight => string.Join('|', Weights(names).Take(1).Prepend("finalwgt")),
            Role.Cluster => "secu_r|secu|secu_p",
            Role.Stratum => "sest",
            Role.Age => "ager|age_r",
            _ => "",
        };

    /// <summary>Later rounds name the weight for their years, as in wgt2011_2013, and may carry others for parts of the sample.</summary>
    private static IEnumerable<string> Weights(NamedColumns names) =>
        names
            .File.Columns.Select(column => column.Name)
            .Where(name => name.StartsWith("wgt", StringComparison.OrdinalIgnoreCase) && (names.Has("cmbirth") || names.Has("sest")))
            .OrderByDescending(name => name is [_, _, _, '2', ..] || name.Equals("wgtq1q16", StringComparison.OrdinalIgnoreCase));
}
