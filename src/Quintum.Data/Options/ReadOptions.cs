using Quintum.Data.Options;

namespace Quintum.Data;

/// <summary>How to read a survey. A DHS, WFS or plain file needs none of these.</summary>
public sealed record ReadOptions : FormatOptions
{
    /// <summary>The path of a second file with a row per birth (MICS, plain) or pregnancy (NSFG).</summary>
    public string? Births { get; init; }

    /// <summary>
    /// Columns by role: <c>id</c>, <c>interview</c>, <c>born</c>, <c>married</c>, <c>birth</c>, <c>sex</c>, <c>died</c>, <c>alive</c>,
    /// <c>weight</c>, <c>cluster</c>, <c>stratum</c>, <c>factor</c>, <c>survey</c>. <c>a+b</c> joins columns (year and month, for a date),
    /// <c>dob_*</c> stands for numbered ones, and <c>none</c> drops a role. A census has <c>age</c>, <c>children</c>, <c>recent</c>
    /// and <c>marital</c>, and its <c>sex</c> is her own.
    /// </summary>
    public IReadOnlyDictionary<string, string> Map { get; init; } = new Dictionary<string, string>();

    /// <summary>How dates are written, where the file leaves that open.</summary>
    public DateStyle? Dates { get; init; }

    /// <summary>The calendar of the file's months. By default it follows from the DHS country code and the dates of fieldwork.</summary>
    public SurveyCalendar? Calendar { get; init; }

    /// <summary>Who was sampled. By default it follows from the evidence, which <see cref="SurveySource.Beliefs"/> gives.</summary>
    public SampleKind? Sample { get; init; }

    /// <summary>How a census codes children ever born. By default it follows from the file's labels and its other columns.</summary>
    public ChildCodes? ChildCodes { get; init; }

    /// <summary>What a census's highest number of children means. By default it follows from its label and its size.</summary>
    public LastClass? LastClass { get; init; }

    /// <summary>What becomes of the women whom a census did not ask for their children. By default they are left out.</summary>
    public NotAsked? NotAsked { get; init; }

    /// <summary>Fills in each unknown month at random within its year. The same file always gives the same months.</summary>
    public bool ImputeMonths { get; init; }

    /// <summary>The Gregorian month of interview of every woman for whom the file gives none.</summary>
    public YearMonth? Interview { get; init; }

    /// <summary>
    /// Goes on when over 5% of women have an impossible history, or a date cannot be read. They are still left out and counted.
    /// </summary>
    public bool AllowInvalid { get; init; }

    /// <summary>
    /// Variables to read in the same pass as the histories. Any other is read when it is first used, in a pass of its own.
    /// </summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>Skips children's sexes and ages at death, which only some covariates and the quality checks use.</summary>
    public bool SkipChildDetails { get; init; }

    /// <summary>What these options declare, for a printed table.</summary>
    public TableOptions ForTable() =>
        new()
        {
            Map = Map,
            Coverage = Sample.AsCoverage(),
            LastClass = LastClass,
            NotAsked = NotAsked,
        };
}

/// <summary>The women who could be drawn into a sample.</summary>
public enum SampleKind
{
    /// <summary>All women of the ages surveyed.</summary>
    All,

    /// <summary>Those who have been in a union. Figures for all women then need all-women factors.</summary>
    EverMarried,

    /// <summary>Those who have had a birth.</summary>
    Mothers,
}

/// <summary>Ways of coding children ever born.</summary>
public enum ChildCodes
{
    /// <summary>Each number is the number of children.</summary>
    Counts,

    /// <summary>As in IPUMS USA: 0 is not asked, 1 is no children, and so on.</summary>
    IpumsUsa,
}

/// <summary>Ways of writing dates that cannot always be told apart.</summary>
public enum DateStyle
{
    /// <summary>Numbers are century months.</summary>
    Cmc,

    /// <summary>Text has the day first: 01/02/1990 is in February.</summary>
    Dmy,

    /// <summary>Text has the month first: 01/02/1990 is in January.</summary>
    Mdy,

    /// <summary>Numbers are spreadsheet serials: days from 1900.</summary>
    Excel,

    /// <summary>Numbers are days from 1960, as in Stata and SAS.</summary>
    Stata,

    /// <summary>Numbers are months from 1960.</summary>
    StataMonths,

    /// <summary>Numbers are seconds from 1582.</summary>
    Spss,
}

/// <summary>The calendars in which DHS files count months.</summary>
public enum SurveyCalendar
{
    /// <summary>No conversion.</summary>
    Gregorian,

    /// <summary>Adds 92 months.</summary>
    Ethiopian,

    /// <summary>Subtracts 681 months.</summary>
    Nepali,

    /// <summary>Adds 519 months, for the Nepali survey of 1996, whose years have two digits.</summary>
    Nepali1996,

    /// <summary>Adds 255 months, which is right to within a month.</summary>
    Afghan,
}
