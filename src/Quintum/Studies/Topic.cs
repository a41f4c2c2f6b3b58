namespace Quintum.Studies;

/// <summary>The subjects that a report covers, each from one result.</summary>
internal enum Topic
{
    Quality,
    PeriodRatios,
    Rates,
    RecentIntervals,
    Intervals,
    Moments,
    Hazard,
    FirstBirthsByCohort,
    SyntheticTrend,
    ModelTrend,
    Change,
    Stopping,
    ParityTable,
    Cox,
    Adjusted,
    Births,
    RatiosBySons,
    BirthsBySons,
    Tempo,
    Cohorts,

    /// <summary>The difference in total fertility between the highest and the lowest group.</summary>
    WidestGap,
}

/// <summary>What one survey gave for a topic: a result, or the reason why there is none.</summary>
internal sealed record TopicResult(Topic Topic, Result? Result, string? Obstacle = null);
