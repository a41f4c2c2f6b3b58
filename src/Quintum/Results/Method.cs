namespace Quintum;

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
