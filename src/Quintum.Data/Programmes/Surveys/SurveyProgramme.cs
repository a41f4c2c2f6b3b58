using Quintum.Data.Codes;

namespace Quintum.Data.Programmes;

/// <summary>
/// A programme of surveys that take birth histories. It knows how its files are recognised, how they list and date the births, how they
/// were sampled, and which of its files a user may have downloaded by mistake. Only the name and the columns must be given.
/// </summary>
internal abstract class SurveyProgramme : Programme
{
    /// <summary>With fewer women than this, a lack of older children may be chance, and does not show a children's file.</summary>
    protected const int FewestToShowChildrensFile = 30;

    private static readonly Role[] HistoryRoles = [.. Enum.GetValues<Role>().Where(role => !role.IsOfCensus())];

    public sealed override IReadOnlyList<Role> Roles => HistoryRoles;

    /// <summary>How messages name the file of births, if the programme keeps them apart from the women.</summary>
    public virtual string? BirthsFile => null;

    /// <summary>The message for a file that has the women but not their births.</summary>
    public virtual string NoBirths => $"the women's file of the {Name} holds no births. Add {BirthsFile} with `Births`.";

    /// <summary>Whether a birth history starts with the youngest child.</summary>
    public virtual bool ListsNewestFirst => false;

    /// <summary>The column of children ever born, which the checks of quality compare with each birth history.</summary>
    public virtual string? ChildrenEverBorn => null;

    /// <summary>Columns that count a woman's children, best first. A history with fewer births has been cut short.</summary>
    public virtual string[] CountsOfChildren => ChildrenEverBorn is { } name ? [name] : [];

    /// <summary>In a file with a row per birth, the columns that number a woman's births, from the eldest or from the youngest.</summary>
    public virtual string[] BirthNumbers => [];

    /// <summary>Numbered columns that are filled for every child, and so reveal a birth whose date is missing.</summary>
    public virtual string[] FilledForEachChild => [];

    /// <summary>The variables that give a woman's age or date of birth. Groups by these need no all-women factor of their own.</summary>
    public virtual string[] AgeVariables => [];

    /// <summary>The column that numbers the five-year age groups, from 1 for 15-19, for a file that is read without its dates.</summary>
    public virtual string? NumberedAgeGroups => null;

    /// <summary>The column that asks whether a woman has ever given birth, for a file that is read without its dates.</summary>
    public virtual string? EverGaveBirth => null;

    /// <summary>The code in a column of dates for an event that has not happened.</summary>
    public virtual int NoEvent => 8888;

    public virtual Codebook AgesAtDeath => Codebooks.MonthsAtDeath;

    /// <summary>A caution that is printed with any result that uses the ages at death.</summary>
    public virtual string? DeathNote => null;

    /// <summary>Whether two surveys may share a code, so that only a long pause in the fieldwork tells them apart.</summary>
    public virtual bool ReusesCodes => false;

    /// <summary>If each calendar has its own columns of dates, as in IPUMS DHS, a version of the programme for each calendar.</summary>
    public virtual IReadOnlyList<SurveyProgramme> CalendarVersions => [];

    /// <summary>Whether a file with this programme's columns of dates really is its own, since two may use the same names.</summary>
    public virtual bool Accepts(NamedColumns names) => true;

    /// <summary>The message for one of its files that lacks the women's dates, such as a men's file; null for any other file.</summary>
    public virtual string? WrongFile(NamedColumns names) => null;

    /// <summary>The message for a file that could be read but holds the wrong women or births; null if nothing is wrong.</summary>
    /// <param name="names">The columns of the women's file.</param>
    /// <param name="women">The number of women in it.</param>
    /// <param name="hasOnlyYoungChildren">Whether it has a row per birth, and no birth before the last few years.</param>
    /// <param name="declared">Who was sampled, if the user said so.</param>
    public virtual string? WrongContent(NamedColumns names, int women, bool hasOnlyYoungChildren, SampleKind? declared) => null;

    /// <summary>Columns without a role that the programme will need, so that they are read in the same pass as the histories.</summary>
    public virtual IEnumerable<string> OtherColumns(NamedColumns names) => [];

    /// <summary>The women who have a row in the file but were not interviewed.</summary>
    public virtual int[] NotInterviewed(Histories women) => [];

    /// <summary>The columns of all-women factors for subgroups, each with the variables that define its subgroups.</summary>
    public virtual (string Factor, string[] Variables)[] GroupFactors(NamedColumns names) => [];

    /// <summary>Whether the all-women factors apply. They do not if the file holds only some of the women they were made for.</summary>
    public virtual bool AllowsFactors(NamedColumns names) => true;

    /// <summary>The columns that tell live births from other pregnancies; null if the file lists only live births.</summary>
    public virtual OutcomeColumns? OutcomesIn(NamedColumns children, bool isWide) => null;

    /// <summary>Where twins share a row, the columns for the second and third child, given the column for the first.</summary>
    public virtual string[] ColumnsOfTwins(string first) => [];

    /// <summary>
    /// The columns that may give each child's age and preceding birth interval in completed months, worked out from the days of birth.
    /// In a file with a row per woman, the number of the child follows these names.
    /// </summary>
    public virtual (string[] Ages, string[] Intervals) ExactMonthColumns(bool isWide) => ([], []);

    /// <summary>Whether a survey's code shows that it asked for the day of each birth.</summary>
    public virtual bool DatesBirthsToTheDay(string code) => false;

    /// <summary>Whether a survey's code shows that it asked about amenorrhoea after stillbirths too.</summary>
    public virtual bool AsksAfterStillbirths(string code) => false;

    /// <summary>Columns that say whether the pregnancy before a duration of amenorrhoea ended in a live birth, best first.</summary>
    public virtual (string Column, Codebook Codes)[] OutcomesBefore(string duration) => [];

    /// <summary>The calendar of a survey, given its value in the column with the role <see cref="Role.Survey"/>.</summary>
    public virtual SurveyCalendar CalendarOf(string code) => SurveyCalendar.Gregorian;

    /// <summary>The calendar that the name of a column of dates implies; null if the name implies none.</summary>
    public virtual SurveyCalendar? CalendarOfColumn(string name) => null;

    /// <summary>The columns, written as <c>a+b</c>, that the programme has published as the strata of a survey.</summary>
    public virtual string? ListedStrata(string code, int year) => null;

    /// <summary>For a role of the children, the user may write just the stem of numbered columns: dob for dob_1, dob_2 and so on.</summary>
    protected sealed override string[] MappedCandidates(Role role, string spec) =>
        role.IsOfChild() && !spec.Contains('*', StringComparison.Ordinal)
            ? [spec, string.Join('+', spec.Split('+').Select(stem => stem.TrimEnd('_') + "_*"))]
            : [spec];
}

/// <summary>The columns with which a file of pregnancies marks those that ended in a live birth.</summary>
/// <param name="Column">The outcome. In a file with a row per woman it is numbered like the dates.</param>
/// <param name="BornAlive">The number of children born alive, where a multiple birth has one row.</param>
internal sealed record OutcomeColumns(string Column, string? BornAlive = null);
