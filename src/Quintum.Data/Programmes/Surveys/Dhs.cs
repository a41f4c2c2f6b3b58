using Quintum.Data.Codes;

namespace Quintum.Data.Programmes;

/// <summary>
/// The standard recodes of the Demographic and Health Surveys, which include India's NFHS and the malaria and AIDS surveys.
/// </summary>
internal class Dhs : SurveyProgramme
{
    private const string GetWomen = "Download the women's file (individual recode, IR) or the births file (BR) instead.";
    private static readonly string[] HusbandColumns = ["mv001", "mv003", "mv005", "mv008", "mv011", "mv012", "mv000", "mcaseid"];

    /// <summary>The codes of m80: 1 and 2 are live births, 3 and 4 stillbirths, and 5 a miscarriage or an abortion.</summary>
    private static readonly Codebook MaternityOutcomes = Codebooks.LiveBirth with
    {
        OfCode = code => code is 1 or 2 ? Codebooks.Yes : Codebooks.No,
    };

    public override string Name => "DHS";

    public override bool ListsNewestFirst => true;

    public override string? ChildrenEverBorn => "v201";

    /// <summary>The order of her last birth is the number of her children too.</summary>
    public override string[] CountsOfChildren => ["v201", "bord_01"];

    public override string[] BirthNumbers => ["bord", "bidx"];

    public override string[] FilledForEachChild => ["bidx_*", "bord_*", "b4_*"];

    public override string[][] StandardColumns(NamedColumns names) => [["v025", "v102"], ["v106"], ["v024", "v101"], ["v190"]];

    public override string? SampleFlag => "v020";

    public override (string Column, Codebook Codes)[] UnionStatus =>
        [("v502", Codebooks.UnionStatus(never: [0], ever: [1, 2])), ("v501", Codebooks.UnionStatus(never: [0], ever: [1, 2, 3, 4, 5]))];

    public override string[] AgeVariables => ["v010", "v011", "v012", "v013"];

    public override string? NumberedAgeGroups => "v013";

    public override bool ReusesCodes => true;

    public override string NoBirths => $"it has no birth history (b3_01, b3_02 …). {GetWomen}";

    /// <summary>A column of the men's recode, which the couples' recode joins to each woman.</summary>
    public static string? HusbandColumn(NamedColumns names) => HusbandColumns.FirstOrDefault(names.Has);

    public override (string Factor, string[] Variables)[] GroupFactors(NamedColumns names) =>
        [("awfactu", ["v025", "v102"]), ("awfactr", ["v024", "v101"]), ("awfacte", ["v106"]), ("awfactw", ["v190"])];

    public override bool AllowsFactors(NamedColumns names) => !HoldsCouples(names);

    public override string? WrongFile(NamedColumns names)
    {
        if (names.Has("v008") != names.Has("v011"))
            return names.Has("v008")
                ? "this looks like a DHS file, but it lacks v011, her date of birth. Keep that column, or name another with `Map` "
                    + "born=COLUMN."
                : "this looks like a DHS file, but it lacks v008, the date of interview. Keep that column, or give `Interview` YYYY-MM.";
        if (names.Has("hv000") || names.Has("hv001") || names.Has("hhid"))
            return $"this is a DHS household recode (HR or PR), which has no birth histories. {GetWomen}";
        return HusbandColumn(names) is null ? null : $"this is a DHS men's recode (MR), which has no birth histories. {GetWomen}";
    }

    public override string? WrongContent(NamedColumns names, int women, bool hasOnlyYoungChildren, SampleKind? declared)
    {
        if (declared is null or SampleKind.All && HoldsCouples(names))
        {
            return $"this is a DHS Couples Recode (CR): every row has a man's record ({HusbandColumn(names)}), so it holds only the "
                + $"women whose partner was interviewed. {GetWomen} To study just these women, give `Sample` ever-married.";
        }

        bool isNamedSo = names.Has("midx") || names.Has("hidx") || names.File.Source.Stem.ToUpperInvariant() is [_, _, 'K', 'R', ..];
        return hasOnlyYoungChildren && (women >= FewestToShowChildrensFile || isNamedSo)
            ? $"this is a DHS children's recode (KR) or a file like it, which holds only the recent births. {GetWomen}"
            : null;
    }

    public override IEnumerable<string> OtherColumns(NamedColumns names) =>
        [.. DhsStrata.OwnColumns, .. HusbandColumn(names) is { } husband ? [husband] : Array.Empty<string>()];

    /// <summary>From DHS-8 on, a file with a row per pregnancy can carry the births' columns too.</summary>
    public override OutcomeColumns? OutcomesIn(NamedColumns children, bool isWide) => !isWide && children.Has("p32") ? new("p32") : null;

    /// <summary>In a file with a row per pregnancy, p19 and p11 stand in for the births' own columns.</summary>
    public override (string[] Ages, string[] Intervals) ExactMonthColumns(bool isWide) =>
        isWide ? (["b19"], ["b11"]) : (["b19", "p19"], ["b11", "p11"]);

    public override bool DatesBirthsToTheDay(string code) => PhaseOf(code) >= 7;

    public override bool AsksAfterStillbirths(string code) => PhaseOf(code) >= 8;

    /// <summary>
    /// The outcome m80 has the same number as the duration m6. A duration with another name is taken to follow the latest pregnancy.
    /// </summary>
    public override (string Column, Codebook Codes)[] OutcomesBefore(string duration)
    {
        string number = duration is ['m' or 'M', '6', '_' or '$' or '.', .. var digits] ? digits : "1";
        return
        [
            ($"m80_{number}", MaternityOutcomes),
            ("m80", MaternityOutcomes),
            ($"p32_{number}", Codebooks.LiveBirth),
            ("p32", Codebooks.LiveBirth),
        ];
    }

    public override double WeightScale(string column) => column.Equals("v005", StringComparison.OrdinalIgnoreCase) ? 1e6 : 1;

    public override SurveyCalendar CalendarOf(string code) =>
        code.ToUpperInvariant() switch
        {
            ['E', 'T', ..] => SurveyCalendar.Ethiopian,
            ['N', 'P', '3', ..] => SurveyCalendar.Nepali1996,
            ['N', 'P', ..] => SurveyCalendar.Nepali,
            ['A', 'F', ..] => SurveyCalendar.Afghan,
            _ => SurveyCalendar.Gregorian,
        };

    public override (string Variable, string Code)? CountryOf(string code) =>
        code.Length >= 2 && char.IsLetter(code[0]) ? ("v000", code[..2].ToUpperInvariant()) : null;

    public override string? ListedStrata(string code, int year) => DhsStrata.Of(code, year);

    protected override string Columns(Role role, NamedColumns names) =>
        role switch
        {
            Role.Id => "caseid|v001+v002+v003",
            Role.Interview => "v008|v007+v006",
            Role.Born => "v011|v010+v009",
            Role.Married => "v509",
            Role.Birth => "b3_*|b3|b2_*+b1_*|b2+b1",
            Role.Sex => "b4_*|b4",
            Role.Died => "b7_*|b7",
            Role.Alive => "b5_*|b5",
            Role.Weight => "v005",
            Role.Cluster => "v021|v001",
            Role.Stratum => "v022|v023|v024+v025|v101+v102",
            Role.Factor => "awfactt",
            Role.Survey => "v000",
            Role.Age => "v012|v013",
            Role.Children => "v201",
            Role.Recent => "v209",
            _ => "",
        };

    /// <summary>The phase of the questionnaire, which is the digit in a code such as KE7; 0 if the code has none.</summary>
    private static int PhaseOf(string code) =>
        code is [_, _, >= '0' and <= '9' and var digit, ..] && char.IsLetter(code[0]) ? digit - '0' : 0;

    /// <summary>
    /// Whether nearly every row has a husband's record. A women's file with husbands merged in has them for far fewer rows.
    /// </summary>
    private static bool HoldsCouples(NamedColumns names) =>
        HusbandColumn(names) is { } name
        && names.Get(name) is var husband
        && Enumerable.Range(0, husband.Count).Count(husband.IsMissing) <= 0.05 * husband.Count;
}
