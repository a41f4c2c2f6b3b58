namespace Quintum.Methods;

/// <summary>The options that several methods take, so that each means the same everywhere.</summary>
internal static class SharedOptions
{
    public static MethodOption[] OfSelection => [By, Where, Variance];

    public static MethodOption[] OfChain => [Horizon, MaxParity, Twins];

    public static MethodOption[] OfSpells => [Transitions, .. OfChain];

    public static MethodOption[] OfPeriod => [Window, Years, MaxAge];

    public static MethodOption[] OfComparison => [Against, AgainstYears];

    public static OptionSet<SpellOptions> OfSpellList =>
        new([By with { Summary = "Add these variables as columns" }, Where, Transitions, MaxParity, Twins]);

    public static MethodOption By =>
        MethodOption.Of(
            nameof(AnalysisOptions.By),
            OptionKind.Variables,
            "VAR[,VAR]",
            "Estimate for each group too: a column, NAME:20:30 to cut a number, or residence, education, region, wealth, "
                + "birth-cohort, age and age-group (at interview), age-at-start (of a spell)"
        );

    public static MethodOption Where =>
        MethodOption.Of(
            nameof(AnalysisOptions.Where),
            OptionKind.Condition,
            "EXPR",
            "Select women, as in 'v025==rural and v106 in (1,2)'; or rows of a table"
        ).AlsoForTable;

    public static MethodOption Variance =>
        MethodOption.Choice(
            nameof(AnalysisOptions.Variance),
            "jackknife|jk1|none",
            "Sampling errors: from clusters within strata, as in DHS reports, or none"
        ).AlsoForTable;

    public static MethodOption Transitions =>
        MethodOption.Of(nameof(SpellOptions.Transitions), OptionKind.Transitions, "LIST", "Only these, as in B-M,M-1,0-1,2-3,7+") with
        {
            Name = "transition",
        };

    public static MethodOption Horizon =>
        MethodOption.Whole(nameof(SpellOptions.Horizon), "MONTHS", "Months within which the next birth counts").Usually("120");

    public static MethodOption MaxParity =>
        MethodOption.Whole(nameof(SpellOptions.MaxParity), "N", "Pool transitions from this parity on").Usually("7");

    public static MethodOption Twins =>
        MethodOption.Choice(nameof(SpellOptions.Twins), "together|separate", "Count children born in one month as one delivery, or each");

    public static MethodOption Window =>
        MethodOption.Whole(nameof(PeriodOptions.Window), "MONTHS", "The period as months before each interview").Usually("60");

    public static MethodOption Years => MethodOption.Years(nameof(PeriodOptions.Years), "The period as calendar years");

    public static MethodOption MaxAge =>
        MethodOption.Whole(nameof(PeriodOptions.MaxAge), "AGE", "Count only the time before this birthday");

    public static MethodOption Chain => MethodOption.Choice(nameof(Chain), "birth|marriage", "Start at 0-1, or at B-M and M-1");

    public static MethodOption Covariates =>
        MethodOption.Of(
            nameof(Covariates),
            OptionKind.Variables,
            "LIST",
            "Variables (c.NAME for a number, A#B for an interaction), and age (at the spell's start), sons, living-sons, last-sex, "
                + "previous-interval, child-died, period"
        );

    public static MethodOption Reference =>
        MethodOption.Of(nameof(Reference), OptionKind.Pairs, "VAR=LEVEL", "The reference level, if not the lowest code");

    public static MethodOption Against =>
        MethodOption.Of(
            nameof(ComparisonOptions.Against),
            OptionKind.Survey,
            "SURVEY",
            "Compare with another survey; changes are this one less that one"
        );

    public static MethodOption AgainstYears =>
        MethodOption.Years(nameof(ComparisonOptions.AgainstYears), "Compare with these calendar years");
}
