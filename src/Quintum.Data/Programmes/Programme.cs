namespace Quintum.Data;

/// <summary>
/// All that is particular to one survey programme: how its files are recognised, their columns and codes, their calendar and design, and
/// which of them are the wrong ones. A new programme is a subclass and a line in <see cref="Recognition"/>.
/// </summary>
internal abstract class Programme
{
    private static readonly Role[] HistoryRoles = [.. Enum.GetValues<Role>().Where(role => !role.IsOfCensus())];

    public abstract string Name { get; }

    /// <summary>What the columns of its files can be for.</summary>
    public virtual IReadOnlyList<Role> Roles => HistoryRoles;

    /// <summary>What several of its populations in one file are called.</summary>
    public virtual string Populations => "surveys";

    /// <summary>The second file, where the programme keeps births in one.</summary>
    public virtual string? BirthsFile => null;

    public virtual bool ListsNewestFirst => false;

    /// <summary>The count of her children that the checks of quality compare with her history.</summary>
    public virtual string? ChildrenEverBorn => null;

    /// <summary>Any columns that can show a history to be cut short, best first.</summary>
    public virtual string[] CountsOfChildren => ChildrenEverBorn is { } name ? [name] : [];

    /// <summary>Columns of a file with a row per birth that number a woman's births, from either end.</summary>
    public virtual string[] BirthNumbers => [];

    /// <summary>Numbered columns that are filled for each child, even one without a date.</summary>
    public virtual string[] TracesOfChildren => [];

    /// <summary>The candidates for residence, education, region and wealth, in that order.</summary>
    public virtual string[][] StandardColumns(NamedColumns names) => [];

    /// <summary>
    /// The column that says whether the sample is of ever-married women, in the codes of <see cref="Codebooks.SampleFlag"/>.
    /// </summary>
    public virtual string? SampleFlag => null;

    /// <summary>Columns that say whether she has ever been in a union, best first.</summary>
    public virtual (string Column, Codebook Codes)[] UnionStatus => [];

    /// <summary>The all-women factors for groups, each with the variables that it is for.</summary>
    public virtual (string Factor, string[] Variables)[] GroupFactors(NamedColumns names) => [];

    /// <summary>Whether a file's women are all those whom its factors were made for.</summary>
    public virtual bool AllowsFactors(NamedColumns names) => true;

    /// <summary>Variables that give her age or date of birth.</summary>
    public virtual string[] AgeVariables => [];

    /// <summary>The column that numbers her age group of five years, from 1 for 15-19.</summary>
    public virtual string? NumberedAgeGroups => null;

    /// <summary>The code in a column of dates for an event that has not happened.</summary>
    public virtual int NoEvent => 8888;

    public virtual Codebook AgesAtDeath => Codebooks.MonthsAtDeath;

    /// <summary>What a user of <see cref="AgesAtDeath"/> must know.</summary>
    public virtual string? DeathNote => null;

    /// <summary>Whether it makes sense of a file that has its dates of interview and birth.</summary>
    public virtual bool Accepts(NamedColumns names) => true;

    /// <summary>Why a file of this programme that lacks those dates cannot be used; null if it is not one of its files.</summary>
    public virtual string? WrongFile(NamedColumns names) => null;

    /// <summary>What to say of a file that has the women but not their births.</summary>
    public virtual string NoBirths => $"the women's file of the {Name} holds no births. Add {BirthsFile} with `Births`.";

    /// <summary>Why a file that could be read is the wrong one all the same; null if it is not.</summary>
    public virtual string? WrongContent(Roles roles, Histories women, Truncation? truncation, SampleKind? declared) => null;

    /// <summary>The columns, beyond those with a role, that its own members will read from the women's file.</summary>
    public virtual IEnumerable<string> OtherColumns(NamedColumns names) => [];

    /// <summary>How its files tell live births from other pregnancies; null if they list only live births.</summary>
    public virtual Outcomes? OutcomesIn(NamedColumns children, bool isWide) => null;

    /// <summary>Where a multiple birth has one row, the columns that do for its later children what one does for the first.</summary>
    public virtual string[] ColumnsOfTwins(string first) => [];

    /// <summary>
    /// Candidates for the completed months from each birth to the interview, and from the delivery before it, as counted from the days.
    /// In a file with a row per woman they are numbered like the dates.
    /// </summary>
    public virtual (string[] Ages, string[] Intervals) ExactMonthColumns(bool isWide) => ([], []);

    /// <summary>Whether a survey's code shows that it asked for the day of each birth.</summary>
    public virtual bool DatesBirthsToTheDay(string code) => false;

    /// <summary>Whether a survey's code shows that it asked about amenorrhoea after stillbirths too.</summary>
    public virtual bool AsksAfterStillbirths(string code) => false;

    /// <summary>Columns that say whether the pregnancy before a duration of amenorrhoea ended in a live birth, best first.</summary>
    public virtual (string Column, Codebook Codes)[] OutcomesBefore(string duration) => [];

    /// <summary>The forms that it takes where the surveys of one file keep their dates in different columns; else none.</summary>
    public virtual IReadOnlyList<Programme> Editions => [];

    /// <summary>The calendar that the name of a column of dates shows; null if it shows none.</summary>
    public virtual SurveyCalendar? CalendarOfColumn(string name) => null;

    public virtual int[] NotInterviewed(Histories women) => [];

    /// <summary>What a column of weights is divided by.</summary>
    public virtual double WeightScale(string column) => 1;

    /// <summary>The calendar of a survey, given its value in the column with the role <see cref="Role.Survey"/>.</summary>
    public virtual SurveyCalendar CalendarOf(string code) => SurveyCalendar.Gregorian;

    /// <summary>A survey's country, and the scheme in which it is coded.</summary>
    public virtual (string Variable, string Code)? CountryOf(string code) => null;

    /// <summary>The strata that the programme has published for a survey, as <c>a+b</c>.</summary>
    public virtual string? ListedStrata(string code, int year) => null;

    /// <summary>Whether two surveys may have one code, so that only a long pause in the fieldwork tells them apart.</summary>
    public virtual bool ReusesCodes => false;

    /// <summary>The columns that may play a role, best first: '+' joins columns, and '*' stands for the number of a child.</summary>
    public IEnumerable<string> Candidates(Role role, NamedColumns names, RoleMap map)
    {
        if (map[role] is not { } spec)
            return Columns(role, names).Split('|', StringSplitOptions.RemoveEmptyEntries);
        if (spec.Equals("none", StringComparison.OrdinalIgnoreCase))
            return [];
        bool numbered = this is not CensusProgramme && role.IsOfChild() && !spec.Contains('*', StringComparison.Ordinal);
        return numbered ? [spec, string.Join('+', spec.Split('+').Select(stem => stem.TrimEnd('_') + "_*"))] : [spec];
    }

    /// <summary>The column that each standard name stands for, where the file has one.</summary>
    public Dictionary<string, string> FindStandardColumns(NamedColumns names) =>
        StandardVariables
            .OfProgrammes.Zip(StandardColumns(names), (name, candidates) => (Name: name, Column: candidates.FirstOrDefault(names.Has)))
            .Where(found => found.Column is not null)
            .ToDictionary(found => found.Name, found => found.Column!);

    public bool Finds(Role role, NamedColumns names, RoleMap map) =>
        Candidates(role, names, map).Any(spec => names.HasAll(spec) || names.Numbered(spec).Length > 0);

    /// <summary>Its candidates for a role, with '|' between them.</summary>
    protected abstract string Columns(Role role, NamedColumns names);

    /// <summary>Whether a file with a row per birth holds only the births of the last few years.</summary>
    protected static bool HoldsOnlyYoungChildren(Roles roles, Histories women, Truncation? truncation, bool isNamedSo)
    {
        // The limit is five years before the interview or, in older surveys, the January before that.
        int oldestMonths = truncation is null ? 72 : 96;
        if (roles.IsWide || roles.Births is not null)
            return false;
        for (int woman = 0; woman < women.Count; woman++)
        {
            foreach (int birth in women.Births(woman))
            {
                if (Months.IsDate(birth) && (long)women.Interview[woman] - birth > oldestMonths)
                    return false;
            }
        }
        return women.Count >= 30 || isNamedSo;
    }
}

/// <summary>How a file of pregnancies marks those that ended in a live birth.</summary>
/// <param name="Column">The outcome, numbered like the dates in a file with a row per woman.</param>
/// <param name="BornAlive">The number of children born alive, where a multiple birth has one row.</param>
internal sealed record Outcomes(string Column, string? BornAlive = null);
