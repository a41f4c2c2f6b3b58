namespace Quintum;

/// <summary>Runs every method on one survey, each with the period asked for or else the defaults of its own command.</summary>
internal sealed class SurveyAnalysis(Survey survey, FullAnalysisOptions options)
{
    private const int CurveStep = 6;
    private const int MostAdjustedLevels = 40;

    /// <summary>With more women than this the methods take turns, each on all cores, so that their memory does not add up.</summary>
    private const int MostWomenAtOnce = 2_000_000;

    public IEnumerable<Outcome> Run()
    {
        if (!survey.HasHistories)
            return [new Outcome(Topic.Cohorts, OfCensus()), new Outcome(Topic.Quality, DataQuality.Check(survey))];
        Require.That(!options.ElBadry, $"`ElBadry` is for a census, and {survey.Name} has birth histories.");
        if (
            options.RequiredVariables().Except(options.OtherVariables()).FirstOrDefault(name => SpellVariables.Means(survey, name)) is
            { } name
        )
            throw Sample.NotForSpells(name);
        if (TransitionChoice.MissingBirths(survey) is { } cause)
        {
            return
            [
                new Outcome(Topic.PeriodRatios, null, $"{survey.Name}: the order of births is unknown, because {cause}."),
                new Outcome(Topic.Rates, FertilityRates.Estimate(survey, options.ForRates)),
                new Outcome(Topic.Quality, DataQuality.Check(survey)),
            ];
        }

        // Faults here are the caller's or the file's, and so stop the analysis.
        var ratios = PeriodRatios.Estimate(survey, options.InPeriod<PeriodOptions>());
        _ = options.Covariates.Count > 0 ? new CovariateSet(survey, options.CoxWith(options.Covariates)) : null;

        (Topic[] Topics, Func<Result[]> Estimate)[] jobs =
        [
            ([Topic.ModelTrend, Topic.Change], Model),
            ([Topic.Cox, Topic.Adjusted], Determinants),
            ([Topic.Intervals], () => [BirthIntervals.Estimate(survey, options.As<IntervalOptions>() with { CurveStep = CurveStep })]),
            ([Topic.RecentIntervals], RecentIntervals),
            ([Topic.SyntheticTrend], () => [Trend.Estimate(survey, options.As<TrendOptions>() with { Step = 3 })]),
            ([Topic.Hazard], () => [HazardModel.Estimate(survey, options.As<HazardOptions>() with { RatiosOnly = true })]),
            ([Topic.FirstBirthsByCohort], FirstBirthsByCohort),
            ([Topic.Stopping], () => [Stopping.Estimate(survey, options.InPeriod<StoppingOptions>())]),
            ([Topic.ParityTable], () => [ParityTable.Estimate(survey, options.InPeriod<PeriodOptions>())]),
            ([Topic.Moments], () => [IntervalMoments.Estimate(survey, options.As<MomentOptions>())]),
            ([Topic.Births], () => [RecentBirths.Estimate(survey, BirthsOfPeriod)]),
            ([Topic.RatiosBySons, Topic.BirthsBySons], SonPreference),
            ([Topic.Tempo], () => [Tempo.Estimate(survey, options.WithSameWomen<TempoOptions>() with { By = [] })]),
            ([Topic.WidestGap], () => GroupTotals.WidestGap(survey, options, ratios)),
            ([Topic.Rates], () => [FertilityRates.Estimate(survey, options.ForRates)]),
            ([Topic.Quality], () => [DataQuality.Check(survey)]),
        ];
        int mostAtOnce = survey.WomenCount > MostWomenAtOnce ? 1 : jobs.Length;
        return options.InSteps(jobs.Length, job => Attempt(jobs[job].Topics, jobs[job].Estimate), mostAtOnce)
            .SelectMany(outcomes => outcomes)
            .Prepend(new Outcome(Topic.PeriodRatios, ratios));
    }

    private static Outcome[] Attempt(Topic[] topics, Func<Result[]> estimate)
    {
        try
        {
            return
            [
                .. topics.Zip(estimate(), (topic, result) =>
                    result.Estimates.Count > 0
                        ? new Outcome(topic, result)
                        : new Outcome(topic, null, "No covariate has levels to compare.")
                ),
            ];
        }
        catch (QuintumException fault)
        {
            return [.. topics.Select(topic => new Outcome(topic, null, fault.Message))];
        }
    }

    private Result[] Model()
    {
        var trend = options.As<TrendOptions>() with { Method = TrendMethod.Model };
        var periods = trend.PeriodsFor([survey]);
        var model = new ModelTrend([survey], trend, periods);
        var series = model.Series();
        int[] heaped = DataQuality.UnevenYears(survey);
        Estimate[] totals = [.. series.Estimates.Where(row => row.Measure == Measure.Tfr && View.IsWhole(row)).SkipLast(1)];
        YearRange[] sound =
        [
            .. totals
                .Where(total => total.Value is not null && (total.Caveats & (Caveats.TooFew | Caveats.AgeTruncated)) == 0)
                .Select(total => total.Years!.Value),
        ];

        // The change runs from the earliest period that has its older women, and if possible no heaped year.
        var start = sound.Where(years => !heaped.Any(years.Contains)).Concat(sound).FirstOrDefault(periods[0]);
        return [series, model.Change(periods[^1], start)];
    }

    private BirthOptions BirthsOfPeriod =>
        options.As<BirthOptions>() with { Horizon = SpellOptions.DefaultHorizon, Window = options.Window, Years = options.Years };

    private Result OfCensus()
    {
        var cohorts = options.WithSameWomen<CohortOptions>() with { MaxParity = options.MaxParity, ElBadry = options.ElBadry };
        var census = (Census)survey.Women;
        var groups = new AgeGroups(census.Age.Max(), census.AgeClasses);
        bool hasEveryGroup =
            groups.AreStandard && Keys.Upto(AgeGroups.Fertile).All(census.Age.Select(age => groups.GroupOf(age)).ToHashSet().Contains);
        var result = Cohorts.Estimate(
            survey,
            cohorts with
            {
                Project = census.Recent is not null && hasEveryGroup && options.Where is null,
            }
        );
        bool hasIdle =
            options
            is not { Window: null, Years: null, MaxAge: null, Covariates: [], Horizon: SpellOptions.DefaultHorizon, Twins: Twins.Together };
        return hasIdle
            ? result.WithNotes("A census has no dates, so the options for periods, intervals and covariates have no effect.")
            : result;
    }

    /// <summary>The steps after which parents most often stop, for the whole sample.</summary>
    private Result[] SonPreference()
    {
        if (!SpellVariables.Means(survey, SpellVariables.Sons))
            throw new BadDataException($"{survey.Name}: the file has a column of its own named {SpellVariables.Sons}.");
        string[] by = [SpellVariables.Sons];
        Transition[] steps = [Transition.From(1), Transition.From(2), Transition.From(3)];
        var ratios = options.InPeriod<PeriodOptions>() with { By = by, Transitions = steps, MaxParity = SpellOptions.DefaultMaxParity };
        var births = BirthsOfPeriod with { By = by, Transitions = steps, MaxParity = SpellOptions.DefaultMaxParity };
        return [PeriodRatios.Estimate(survey, ratios), RecentBirths.Estimate(survey, births)];
    }

    private Result[] RecentIntervals()
    {
        var recent = options.As<IntervalOptions>() with { Window = options.Period.Window, During = options.Years, CurveStep = CurveStep };
        return [BirthIntervals.Estimate(survey, recent)];
    }

    private Result[] Determinants()
    {
        var covariates =
            options.Covariates.Count > 0
                ? options.Covariates
                : [.. survey.Source.UsualCovariates.Where(name => survey.Variables[name].Levels.Length > 1)];
        if (covariates.Count == 0)
            throw new BadDataException(
                $"{survey.Name}: it has no variable known to be residence or education. Name covariates with `Covariates`."
            );
        var (ratios, adjusted) = Cox.Fit(survey, options.CoxWith(covariates), withRatios: true, all =>
            all.Where(covariate => covariate is { IsCategorical: true, Variable.Levels.Length: <= MostAdjustedLevels })
                .Select(covariate => covariate.Name)
        );
        return [ratios, adjusted];
    }

    private Result[] FirstBirthsByCohort()
    {
        const string Name = "birth cohort";
        var cohort = StandardVariables.Find(StandardVariables.BirthCohort, survey.Variables, survey.Women, survey.Source)!.Renamed(Name);
        return
        [
            BirthIntervals.Estimate(
                survey.With(cohort),
                options.As<IntervalOptions>() with
                {
                    By = [Name],
                    Transitions = [Transition.FirstBirth],
                    Horizon = SpellOptions.DefaultHorizon,
                    MaxParity = SpellOptions.DefaultMaxParity,
                    Twins = Twins.Together,
                    CurveStep = CurveStep,
                }
            ),
        ];
    }
}
