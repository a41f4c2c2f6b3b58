using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;

namespace Quintum.Studies;

/// <summary>Runs a <see cref="ReportPlan"/> on one survey. A topic that the survey cannot support gives its reason instead.</summary>
internal sealed class ReportRun(Survey survey, FullAnalysisOptions options)
{
    private const int MostAdjustedLevels = 40;

    /// <summary>With more women than this the methods take turns, each on all cores, so that their memory does not add up.</summary>
    private const int MostWomenAtOnce = 2_000_000;

    private readonly ReportPlan _plan = new(options);
    private readonly Analysis _analysis = AnalysisOf(survey, options);

    public IEnumerable<TopicResult> Run()
    {
        if (!survey.HasHistories)
            return [new TopicResult(Topic.Cohorts, OfCensus()), new TopicResult(Topic.Quality, DataQuality.Check(survey))];
        Require.That(!options.ElBadry, $"`ElBadry` is for a census, and {survey.Name} has birth histories.");
        var selecting = options.RequiredVariables().Except(options.OtherVariables());
        if (selecting.FirstOrDefault(name => SpellVariables.IsSpellVariable(survey, name)) is { } ofSpells)
            throw Sample.NotForSpells(ofSpells);
        if (TransitionChoice.MissingBirths(survey) is { } cause)
        {
            return
            [
                new TopicResult(Topic.PeriodRatios, null, $"{survey.Name}: the order of births is unknown, because {cause}."),
                new TopicResult(Topic.Rates, _analysis.Run(_plan.Rates)),
                new TopicResult(Topic.Quality, DataQuality.Check(survey)),
            ];
        }

        // A fault in the ratios or the covariates is the caller's or the file's, so it stops the whole report.
        var ratios = _analysis.Run(_plan.Ratios);
        _ = options.Covariates.Count > 0 ? new CovariateSet(survey, options.CoxWith(options.Covariates)) : null;
        Job[] jobs =
        [
            new([Topic.ModelTrend, Topic.Change], TrendAndChange),
            new([Topic.Cox, Topic.Adjusted], Determinants),
            .. _plan.Standard.Select(step => new Job([step.Topic], () => [_analysis.Run(step.Specification)])),
            new([Topic.FirstBirthsByCohort], FirstBirthsByCohort),
            new([Topic.RatiosBySons, Topic.BirthsBySons], SonPreference),
            new([Topic.WidestGap], () => WidestGap(ratios)),
            new([Topic.Quality], () => [DataQuality.Check(survey)]),
        ];
        int mostAtOnce = survey.WomenCount > MostWomenAtOnce ? 1 : jobs.Length;
        return options.InSteps(jobs.Length, job => Attempt(jobs[job].Topics, jobs[job].Estimate), mostAtOnce)
            .SelectMany(outcomes => outcomes)
            .Prepend(new TopicResult(Topic.PeriodRatios, ratios));
    }

    private static Analysis AnalysisOf(Survey survey, FullAnalysisOptions options) =>
        new(survey) { KeepCovariances = options.KeepCovariances, Cancellation = options.Cancellation };

    private static TopicResult[] Attempt(Topic[] topics, Func<Result[]> estimate)
    {
        try
        {
            return
            [
                .. topics.Zip(estimate(), (topic, result) =>
                    result.Estimates.Count > 0
                        ? new TopicResult(topic, result)
                        : new TopicResult(topic, null, "No covariate has levels to compare.")
                ),
            ];
        }
        catch (QuintumException fault)
        {
            return [.. topics.Select(topic => new TopicResult(topic, null, fault.Message))];
        }
    }

    /// <summary>The trend, and the change from its first sound period to its last, which come from one fit.</summary>
    private Result[] TrendAndChange()
    {
        var trend = options.As<TrendOptions>() with { Method = TrendMethod.Model };
        var periods = trend.PeriodsFor([survey]);
        var model = new ModelTrend([_analysis.Survey], trend, periods);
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

    private Result OfCensus()
    {
        var census = (Census)survey.Women;
        var groups = new AgeGroups(census.Age.Max(), census.AgeClasses);
        bool hasEveryGroup =
            groups.AreStandard && Keys.Upto(AgeGroups.Fertile).All(census.Age.Select(age => groups.GroupOf(age)).ToHashSet().Contains);
        var result = _analysis.Run(_plan.Cohorts(project: census.Recent is not null && hasEveryGroup && options.Where is null));
        bool hasIdle =
            options
            is not { Window: null, Years: null, MaxAge: null, Covariates: [], Horizon: SpellOptions.DefaultHorizon, Twins: Twins.Together };
        return hasIdle
            ? result.WithNotes("A census has no dates, so the options for periods, intervals and covariates have no effect.")
            : result;
    }

    private Result[] SonPreference() =>
        SpellVariables.IsSpellVariable(survey, SpellVariables.Sons)
            ? Array.ConvertAll(_plan.SonPreference, _analysis.Run)
            : throw new BadDataException($"{survey.Name}: the file has a column of its own named {SpellVariables.Sons}.");

    /// <summary>Compares the groups with the highest and the lowest total fertility, if there are two.</summary>
    private Result[] WidestGap(Result ratios) =>
        GroupTotals.Ranked(Catalogue.ViewOf(ratios)) is [var lowest, .., var highest]
            ? [_analysis.Run(_plan.Gap(lowest.Group, highest.Group))]
            : [];

    /// <summary>The hazard ratios and the adjusted progression ratios, which come from one fit.</summary>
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
        var (ratios, adjusted) = Cox.Fit(_analysis.Survey, options.CoxWith(covariates), withRatios: true, all =>
            all.Where(covariate => covariate is { IsCategorical: true, Variable.Levels.Length: <= MostAdjustedLevels })
                .Select(covariate => covariate.Name)
        );
        return [ratios, adjusted];
    }

    private Result[] FirstBirthsByCohort()
    {
        var cohort = StandardVariables.Find(StandardVariables.BirthCohort, survey.Variables, survey.Women, survey.Source)!;
        return [AnalysisOf(survey.With(cohort.Renamed(ReportPlan.BirthCohort)), options).Run(_plan.FirstBirthsByCohort)];
    }

    /// <summary>Work that gives one result for each of its topics.</summary>
    private sealed record Job(Topic[] Topics, Func<Result[]> Estimate);
}
