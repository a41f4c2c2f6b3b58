namespace Quintum.Cli;

/// <summary>The options for reading and writing files. The options of each method come from the Catalogue.</summary>
internal static class Flags
{
    public static readonly Flag Example = new("--example", null, "Use a simulated survey in place of a file");
    public static readonly Flag Table = new("--table", "FILE", "Use a published table in place of a survey");
    public static readonly Flag Groups = new("--groups", "FILE", "A two-column table that derives a variable, such as zone from state");
    public static readonly Flag AgainstBirths = new("--against-births", "FILE", "That survey's file of births");
    public static readonly Flag Births = new(
        "--births",
        "FILE",
        "A second file with a row per birth (MICS, NSFG, plain); one for each survey"
    );
    public static readonly Flag Map = new(
        "--map",
        "ROLE=COLUMN",
        "Name the column for id, interview, born, married, birth, sex, died, alive, weight, cluster, stratum, factor or survey; in a "
            + "census age, children, recent or marital; in a table any column that the method asks for"
    );
    public static readonly Flag Sample = new(
        "--sample",
        "all|ever-married|mothers",
        "Who was sampled (default: by the evidence, which 'inspect' shows)"
    );
    public static readonly Flag Split = new(
        "--split",
        null,
        "Take each survey, census or population in a file on its own (default: pool surveys and censuses; refuse a table)"
    );
    public static readonly Flag ChildCodes = new(
        "--child-codes",
        "counts|ipums-usa",
        "In a census, how children ever born are coded (default: by the labels and the other columns)"
    );
    public static readonly Flag LastClass = new(
        "--last-class",
        "open|exact",
        "In a census or a table, whether the highest number of children means that many or more (default: by its label and size)"
    );
    public static readonly Flag NotAsked = new(
        "--not-asked",
        "left-out|childless",
        "In a census or a table, what becomes of the women who were not asked for their children (default left-out)"
    );
    public static readonly Flag ImputeMonths = new("--impute-months", null, "Fill in each unknown month at random within its year");
    public static readonly Flag Interview = new("--interview", "YYYY-MM", "The month of interview, where the file gives none");
    public static readonly Flag Dates = new(
        "--dates",
        "STYLE",
        "How dates are written, if the file leaves it open: cmc, dmy, mdy, excel, stata, stata-months or spss"
    );
    public static readonly Flag Calendar = new(
        "--calendar",
        "NAME",
        "gregorian, ethiopian, nepali, nepali-1996 or afghan (default: by v000 and the dates)"
    );
    public static readonly Flag AllowInvalid = new(
        "--allow-invalid",
        null,
        "Go on when over 5% of women have an impossible history; they are still left out"
    );
    public static readonly Flag Encoding = new("--encoding", "NAME", "The code page of text, such as windows-1251");
    public static readonly Flag Decimal = new("--decimal", "point|comma", "The decimal mark, if the file leaves it open");
    public static readonly Flag Dictionary = new("--dictionary", "FILE", "The .dct of a fixed-width file (default: found beside it)");
    public static readonly Flag Sheet = new("--sheet", "NAME", "The worksheet to read");
    public static readonly Flag Member = new("--member", "NAME", "The file to read from a zip");
    public static readonly Flag Format = new(
        "--format",
        "table|csv|json",
        "The form of the results (default: by the output's ending, else table)"
    );
    public static readonly Flag Output = new(
        "--output",
        "FILE",
        "Write to a file: .csv, .json, .xlsx, .html, .docx, .tex, .md, .txt, or .svg for the chart",
        "-o"
    );

    public static readonly Flag[] OfReading =
        [Births, Map, Sample, Split, Dates, Calendar, ImputeMonths, Interview, AllowInvalid, ChildCodes, LastClass, NotAsked];
    public static readonly Flag[] OfFiles = [Example, .. OfReading, Encoding, Decimal, Dictionary, Sheet, Member];
    public static readonly Flag[] OfOutput = [Format, Output];

    /// <summary>The flags that are refused together with --table.</summary>
    public static readonly Flag[] OfSurveysOnly =
        [Groups, AgainstBirths, Example, .. OfReading.Except([Map, Sample, Split, LastClass, NotAsked]), Dictionary];

    /// <summary>All the flags of an analysis command: the given method options, then the flags for output and input.</summary>
    public static Flag[] For(IEnumerable<MethodOption> options) =>
        [
            .. options.SelectMany<MethodOption, Flag>(option =>
                option.Kind switch
                {
                    OptionKind.Condition => [Flag.Of(option), Groups],
                    OptionKind.Survey => [Flag.Of(option), AgainstBirths],
                    _ => [Flag.Of(option)],
                }
            ),
            .. OfOutput,
            .. OfFiles,
        ];
}
