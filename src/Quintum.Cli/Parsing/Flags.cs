namespace Quintum.Cli;

/// <summary>The options that several commands share, so that each means the same everywhere.</summary>
internal static class Flags
{
    public static readonly Flag Example = new("--example", null, "Use a simulated survey in place of a file"),
        Table = new("--table", "FILE", "Use a published table in place of a survey"),
        By = new("--by", "VAR[,VAR]", "Estimate for each group too"),
        Where = new("--where", "EXPR", "Select women, as in 'v025==rural and v106 in (1,2)'; or rows of a table"),
        Groups = new("--groups", "FILE", "A two-column table that derives a variable, such as zone from state"),
        Variance = new("--variance", "jackknife|jk1|none", "Sampling errors: clusters within strata (default), as in DHS reports, or none"),
        Transition = new("--transition", "LIST", "Only these, as in B-M,M-1,0-1,2-3,7+"),
        Horizon = new("--horizon", "MONTHS", "Months within which the next birth counts (default 120)"),
        MaxParity = new("--max-parity", "N", "Pool transitions from this parity on (default 7)"),
        Twins = new("--twins", "together|separate", "Count children born in one month as one delivery (default) or each"),
        Window = new("--window", "MONTHS", "The period as months before each interview (default 60; 36 for rates; all for cox)"),
        Years = new("--years", "A-B", "The period as calendar years"),
        MaxAge = new("--max-age", "AGE", "Count only the time before this birthday"),
        Chain = new("--chain", "birth|marriage", "Start at 0-1 (default), or at B-M and M-1"),
        Against = new("--against", "SURVEY", "Compare with another survey; changes are this one less that one"),
        AgainstBirths = new("--against-births", "FILE", "That survey's file of births"),
        AgainstYears = new("--against-years", "A-B", "Compare with these calendar years"),
        Covariates =
            new("--covariates", "LIST", "Variables (c.NAME for a number), and age, sons, last-sex, previous-interval, child-died, period"),
        Reference = new("--reference", "VAR=LEVEL", "The reference level (default: the lowest code, if it has 25 spells)"),
        Births = new("--births", "FILE", "A second file with a row per birth (MICS, NSFG, plain); one for each survey"),
        Map = new(
            "--map",
            "ROLE=COLUMN",
            "Name the column for id, interview, born, married, birth, sex, died, alive, weight, cluster, stratum, factor or survey"
        ),
        Sample = new("--sample", "all|ever-married|mothers", "Who was sampled (default: by the evidence, which 'inspect' shows)"),
        Split = new("--split", null, "Take each survey in a file on its own, where several were appended (default: pool them)"),
        ImputeMonths = new("--impute-months", null, "Fill in each unknown month at random within its year"),
        Interview = new("--interview", "YYYY-MM", "The month of interview, where the file gives none"),
        Dates =
            new("--dates", "STYLE", "How dates are written, if the file leaves it open: cmc, dmy, mdy, excel, stata, stata-months or spss"),
        Calendar = new("--calendar", "NAME", "gregorian, ethiopian, nepali, nepali-1996 or afghan (default: by v000 and the dates)"),
        AllowInvalid = new("--allow-invalid", null, "Go on when over 5% of women have an impossible history; they are still left out"),
        Encoding = new("--encoding", "NAME", "The code page of text, such as windows-1251"),
        Decimal = new("--decimal", "point|comma", "The decimal mark, if the file leaves it open"),
        Dictionary = new("--dictionary", "FILE", "The .dct of a fixed-width file (default: found beside it)"),
        Sheet = new("--sheet", "NAME", "The worksheet to read"),
        Member = new("--member", "NAME", "The file to read from a zip"),
        Format = new("--format", "table|csv|json", "The form of the results (default: by the output's ending, else table)"),
        Output = new("--output", "FILE", "Write to a file: .csv, .json, .xlsx, .html, .txt, or .svg for the chart", "-o");

    public static readonly Flag[] OfSelection = [By, Where, Groups, Variance],
        OfChain = [Horizon, MaxParity, Twins],
        OfSpells = [Transition, .. OfChain],
        OfPeriod = [Window, Years, MaxAge],
        OfComparison = [Against, AgainstBirths, AgainstYears],
        OfReading = [Births, Map, Sample, Split, Dates, Calendar, ImputeMonths, Interview, AllowInvalid],
        OfFiles = [Example, .. OfReading, Encoding, Decimal, Dictionary, Sheet, Member],
        OfOutput = [Format, Output],
        OfEveryTable = [Table, Where, Encoding, Decimal, Sheet, Member, Variance, .. OfOutput];
}
