namespace Quintum;

/// <summary>Runs every method on one survey, each with the defaults of its own command.</summary>
internal sealed class SurveyAnalysis(Survey survey, FullAnalysisOptions options)
{
    private const int CurveStep = 6;
    private const int MostAdjustedLevels = 40;

    public IEnumerable<Outcome> Run()
    {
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
            ([Topic.Rates], () => [FertilityRates.Estimate(survey, options.ForRates)]),
            ([Topic.Quality], () => [DataQuality.Check(survey)]),
        ];
        return options.InSteps(jobs.Length, job => Attempt(jobs[job].Topics, jobs[job].Estimate))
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
        bool CanStartFrom(YearRange years) =>
            !heaped.Any(years.Contains)
            && series.Estimates.First(row => row.Measure == Measure.Tfr && row.Period == years.ToString()) is { Value: not null } total
            && !total.Caveats.HasFlag(Caveats.TooFew);
        return [series, model.Change(periods[^1], periods.SkipLast(1).FirstOrDefault(CanStartFrom, periods[0]))];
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
        double[] starts = Array.ConvertAll(survey.Histories.Born, month => (double)(Months.Year(month) / 5 * 5));
        var cohort = new Variable(
            Name,
            "Year of birth",
            starts,
            starts.Distinct().ToDictionary(year => year, year => Invariant($"{year}-{year + 4}"))
        )
        {
            Origin = AllWomenFactors.Age,
        };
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
