using Quintum.Data;

namespace Quintum.Studies;

/// <summary>What a report asks of a survey. Each method takes the report's period, or else the default of its own command.</summary>
internal sealed class ReportPlan(FullAnalysisOptions options)
{
    /// <summary>A variable that the report adds to the survey, under a name that no file's column is likely to have.</summary>
    public const string BirthCohort = "birth cohort";

    private const int CurveStep = 6;

    public Specification Ratios => new(Method.PeriodRatios, options.InPeriod<PeriodOptions>());

    public Specification Rates => new(Method.Rates, options.ForRates);

    /// <summary>The topics that need nothing but their specification, the slowest first.</summary>
    public (Topic Topic, Specification Specification)[] Standard =>
        [
            (Topic.Intervals, new(Method.Intervals, Curves)),
            (Topic.RecentIntervals, new(Method.Intervals, Curves with { Window = options.Period.Window, During = options.Years })),
            (Topic.SyntheticTrend, new(Method.SyntheticTrend, options.As<TrendOptions>() with { Step = 3 })),
            (Topic.Hazard, new(Method.Hazard, options.As<HazardOptions>() with { RatiosOnly = true })),
            (Topic.Stopping, new(Method.Stopping, options.InPeriod<StoppingOptions>())),
            (Topic.ParityTable, new(Method.ParityTable, options.InPeriod<PeriodOptions>())),
            (Topic.Moments, new(Method.Moments, options.As<MomentOptions>())),
            (Topic.Births, new(Method.Births, Births)),
            (Topic.Tempo, new(Method.Tempo, options.WithSameWomen<TempoOptions>() with { By = [] })),
            (Topic.Rates, Rates),
        ];

    public Specification FirstBirthsByCohort =>
        new(
            Method.Intervals,
            options.WithSameWomen<IntervalOptions>() with
            {
                By = [BirthCohort],
                Transitions = [Transition.FirstBirth],
                CurveStep = CurveStep,
            }
        );

    /// <summary>The ratios and the births by the number of sons so far, for the transitions after which parents most often stop.</summary>
    public Specification[] SonPreference =>
        [new(Method.PeriodRatios, BySons(options.InPeriod<PeriodOptions>())), new(Method.Births, BySons(Births))];

    private IntervalOptions Curves => options.As<IntervalOptions>() with { CurveStep = CurveStep };

    private BirthOptions Births =>
        options.As<BirthOptions>() with { Horizon = SpellOptions.DefaultHorizon, Window = options.Window, Years = options.Years };

    /// <summary>Splits the difference in total fertility between two groups by transition.</summary>
    public Specification Gap(IReadOnlyList<string> lowest, IReadOnlyList<string> highest) =>
        new(
            Method.Decomposition,
            options.InPeriod<DecompositionOptions>() with { Reference = string.Join(", ", lowest), OnlyGroup = string.Join(", ", highest) }
        );

    /// <summary>
    /// The only method for a census. With <paramref name="project"/> it adds the ratios that younger women will end with.
    /// </summary>
    public Specification Cohorts(bool project) =>
        new(
            Method.Cohorts,
            options.WithSameWomen<CohortOptions>() with { MaxParity = options.MaxParity, ElBadry = options.ElBadry, Project = project }
        );

    private static SpellOptions BySons(SpellOptions of) =>
        of with
        {
            By = [SpellVariables.Sons],
            Transitions = [Transition.From(1), Transition.From(2), Transition.From(3)],
            MaxParity = SpellOptions.DefaultMaxParity,
        };
}
