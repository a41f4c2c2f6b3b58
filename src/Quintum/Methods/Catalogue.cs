namespace Quintum;

/// <summary>Every method. The commands, their help and the manual's tables are made from it.</summary>
public static class Catalogue
{
    /// <summary>The methods, in the order in which they are listed to users.</summary>
    public static IReadOnlyList<MethodEntry> Methods { get; } =
    [
        new PprEntry(),
        new IntervalsEntry(),
        new BirthsEntry(),
        new RatesEntry(),
        new CohortsEntry(),
        new TrendEntry(),
        new TempoEntry(),
        new FertilityTableEntry(),
        new MomentsEntry(),
        new StoppingEntry(),
        new IndirectEntry(),
        new HazardEntry(),
        new AmenorrhoeaEntry(),
        new ParityTableEntry(),
        new CoxEntry(),
        new DecomposeEntry(),
    ];

    /// <summary>The options of <see cref="Quintum.FullAnalysis"/>, which runs many methods.</summary>
    public static OptionSet<FullAnalysisOptions> FullAnalysis => FullAnalysisOptions.Set;

    /// <summary>The options of <see cref="SpellList"/>, which estimates nothing.</summary>
    public static OptionSet<SpellOptions> Spells => SharedOptions.OfSpellList;

    /// <summary>The checks of quality are no method to choose, but are shown as one is.</summary>
    internal static MethodEntry Quality { get; } = new QualityEntry();

    /// <summary>The method with a name, such as <c>ppr</c>; null if there is none.</summary>
    public static MethodEntry? Find(string name) => Methods.FirstOrDefault(entry => entry.Name == name);

    internal static MethodEntry EntryOf(Method method) => Methods.Append(Quality).First(entry => entry.Results.Contains(method));
}

/// <summary>The kinds of result, each with its own measures and printed layout.</summary>
public enum Method
{
    /// <summary>Period parity progression ratios.</summary>
    PeriodRatios,

    /// <summary>Life tables of birth intervals.</summary>
    Intervals,

    /// <summary>Direct fertility rates.</summary>
    Rates,

    /// <summary>Synthetic ratios by calendar year.</summary>
    SyntheticTrend,

    /// <summary>The age–parity–duration life table by period.</summary>
    ModelTrend,

    /// <summary>Ratios from the moments of closed and open intervals.</summary>
    Moments,

    /// <summary>The distribution of completed family size.</summary>
    Stopping,

    /// <summary>Total fertility predicted from stopping.</summary>
    Indirect,

    /// <summary>The piecewise constant hazard model.</summary>
    Hazard,

    /// <summary>The gamma mixture for postpartum amenorrhoea.</summary>
    Amenorrhoea,

    /// <summary>The life table by parity.</summary>
    ParityTable,

    /// <summary>Proportional hazards.</summary>
    Cox,

    /// <summary>Ratios and totals adjusted by proportional hazards.</summary>
    Adjusted,

    /// <summary>A difference in total fertility split by transition.</summary>
    Decomposition,

    /// <summary>Checks of the quality of birth histories.</summary>
    Quality,

    /// <summary>The births of a period by the interval before them.</summary>
    Births,

    /// <summary>Ratios of age groups from children ever born.</summary>
    Cohorts,

    /// <summary>Total fertility adjusted for the timing of births.</summary>
    Tempo,

    /// <summary>The period table by age and parity.</summary>
    FertilityTable,
}
