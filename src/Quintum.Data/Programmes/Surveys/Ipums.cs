using Quintum.Data.Codes;

namespace Quintum.Data.Programmes;

/// <summary>
/// Extracts from IPUMS DHS, with women or births as the unit. A country with a calendar of its own has its dates in columns of their own,
/// such as DOBCMC_ET.
/// </summary>
/// <param name="suffix">What follows the usual name in each column of dates.</param>
/// <param name="calendar">The calendar of those columns.</param>
internal sealed class Ipums(string suffix, SurveyCalendar calendar) : SurveyProgramme
{
    public static readonly Ipums[] ByCalendar =
    [
        new("", SurveyCalendar.Gregorian),
        new("_ET", SurveyCalendar.Ethiopian),
        new("_AF", SurveyCalendar.Afghan),
        new("_NP", SurveyCalendar.Nepali),
    ];

    private static readonly string[] DateNames = ["INTDATECMC", "INTYEAR", "DOBCMC", "BIRTHYEAR", "MAR1STCMC", "KIDDOBCMC"];

    /// <summary>IPUMS's code for "not in universe", which in a column of ages at death means that the child is alive.</summary>
    private const int NoAgeAtDeath = 999;

    public override string Name => "IPUMS DHS";

    public override IReadOnlyList<SurveyProgramme> CalendarVersions => ByCalendar;

    public override bool ListsNewestFirst => true;

    public override string? ChildrenEverBorn => "CHEB";

    public override string[] BirthNumbers => ["KIDBORD", "BIDX"];

    public override string[][] StandardColumns(NamedColumns names) => [["URBAN"], ["EDUCLVL"], RegionColumn(names), ["WEALTHQ"]];

    public override (string Column, Codebook Codes)[] UnionStatus =>
        [("MARSTAT", Codebooks.UnionStatus(never: [10, 11], ever: [20, 21, 22, 30, 31, 32, 33, 34, 35]))];

    public override string[] AgeVariables =>
        ["AGE", "AGE5YEAR", .. ByCalendar.SelectMany(version => new[] { $"BIRTHYEAR{version.Suffix}", $"DOBCMC{version.Suffix}" })];

    public override int NoEvent => 9999;

    public override Codebook AgesAtDeath =>
        Codebooks.MonthsAtDeath with
        {
            OfCode = code => code == NoAgeAtDeath ? Histories.Alive : Codebooks.MonthsAtDeath.OfCode(code),
        };

    public override string NoBirths => $"this IPUMS DHS extract has no birth history (KIDDOBCMC{suffix}_01 …). {GetWomen}";

    private string Suffix => suffix;

    private SurveyCalendar Calendar => calendar;

    private string GetWomen =>
        $"Make an extract with women as the unit of analysis, and INTDATECMC{suffix}, DOBCMC{suffix} and KIDDOBCMC{suffix}_ALL in it.";

    /// <summary>
    /// Reads the calendar from a suffix such as _ET, which may stand before or after a child's number. Only IPUMS's own names count.
    /// </summary>
    public override SurveyCalendar? CalendarOfColumn(string name)
    {
        string[] parts = name.ToUpperInvariant().Split(['_', '.', '$']);
        if (!DateNames.Contains(parts[0]))
            return null;
        string ending = string.Concat(parts.Skip(1).Where(part => !part.All(char.IsAsciiDigit)).Select(part => $"_{part}"));
        return Array.Find(ByCalendar, version => version.Suffix == ending)?.Calendar;
    }

    public override (string Factor, string[] Variables)[] GroupFactors(NamedColumns names) =>
        [
            ("AWFACTU", ["URBAN"]),
            ("AWFACTR", [.. names.File.Columns.Select(column => column.Name).Where(IsRegionOfOneSurvey)]),
            ("AWFACTE", ["EDUCLVL"]),
            ("AWFACTW", ["WEALTHQ"]),
        ];

    public override string? WrongFile(NamedColumns names) =>
        names.Has("IDHSPID") || names.Has("IDHSHID") || names.Has("IDHSPSU")
            ? $"this IPUMS DHS extract lacks the women's dates; it may be of men or of household members. {GetWomen}"
            : null;

    public override string? WrongContent(NamedColumns names, int women, bool hasOnlyYoungChildren, SampleKind? declared) =>
        hasOnlyYoungChildren && women >= FewestToShowChildrensFile
            ? $"this IPUMS DHS extract is of children, and so holds only the recent births. {GetWomen}"
            : null;

    /// <summary>A sample's code is its country's and two digits more; its label is the country's name and the year.</summary>
    public override (string Variable, string Code)? CountryOf(string code) =>
        int.TryParse(code, CultureInfo.InvariantCulture, out int number)
            ? ("SAMPLE", Wording.Number(number / 100))
            : ("the labels of SAMPLE", string.Concat(code.TakeWhile(letter => !char.IsDigit(letter))).Trim().ToUpperInvariant());

    protected override string Columns(Role role, NamedColumns names) =>
        role switch
        {
            Role.Id => "IDHSPID|CASEID",
            Role.Interview => $"INTDATECMC{suffix}|INTYEAR{suffix}+MONTHINT{suffix}",
            Role.Born => $"DOBCMC{suffix}",
            Role.Married => $"MAR1STCMC{suffix}",
            Role.Birth => $"KIDDOBCMC{suffix}_*|KIDDOBCMC_*{suffix}|KIDDOBCMC{suffix}",
            Role.Sex => "KIDSEX_*|KIDSEX",
            Role.Died => "KIDAGEDIEDIMP_*|KIDAGEDIEDIMP",
            Role.Alive => "KIDALIVE_*|KIDALIVE",
            Role.Weight => "PERWEIGHT",
            Role.Cluster => "IDHSPSU|PSU|CLUSTERNO",
            Role.Stratum => "IDHSSTRATA|STRATA|DOMAIN",
            Role.Factor => "AWFACTT",
            Role.Survey => "SAMPLE|SAMPLESTR",
            Role.Children => "CHEB",
            _ => "",
        };

    /// <summary>Each survey has a column of its own for regions, so an extract of several has none that serves for all.</summary>
    private static string[] RegionColumn(NamedColumns names)
    {
        string[] regions =
        [
            .. names.File.Columns.Select(column => column.Name).Where(name => name.StartsWith("GEO_", StringComparison.OrdinalIgnoreCase)),
        ];
        return Array.FindAll(regions, IsRegionOfOneSurvey) is [var own] ? [own]
            : Array.FindAll(regions, name => !IsRegionOfOneSurvey(name)) is [var harmonised] ? [harmonised]
            : [];
    }

    /// <summary>
    /// Whether a name is like GEO_BD2014. The all-women factors are made for those regions, and not for ones such as GEO_BD1994_2014.
    /// </summary>
    private static bool IsRegionOfOneSurvey(string name) =>
        name.Length == "GEO_BD2014".Length && name.StartsWith("GEO_", StringComparison.OrdinalIgnoreCase) && char.IsAsciiDigit(name[^1]);
}
