using Quintum.Data;
using Quintum.Results;
using Quintum.Studies;

namespace Quintum.Reporting;

/// <summary>The report, section by section. The main results are shown, and the detail goes in collapsible folds.</summary>
internal sealed class Sections(FullAnalysis analysis, Provenance provenance)
{
    private readonly Findings _findings = new(analysis);

    private bool HasHistories => analysis.Surveys[0].HasHistories;

    private Period Period => analysis.Options.PeriodOfRatios;

    public Section[] All() =>
        _findings[Topic.Cohorts] is not null ? OfCensus()
        : _findings[Topic.PeriodRatios] is null ? OfRatesAlone()
        : OfEveryMethod();

    private static Section Of(string id, string title, IEnumerable<Block?> blocks) => new(id, title, blocks.Select(WithoutStarredRows));

    private static Paragraph? If(bool isTrue, string text) => isTrue ? new Paragraph(text) : null;

    private static Block? WithoutStarredRows(Block? block) =>
        block switch
        {
            PrintedTable table => table.WithoutStarredRows(),
            Fold fold => Fold.Of(fold.Summary, fold.Blocks.Select(WithoutStarredRows)),
            _ => block,
        };

    /// <summary>The report when there are no period ratios, as with truncated birth histories: direct rates only.</summary>
    private Section[] OfRatesAlone() =>
        [
            Of(
                "headlines",
                "Headline figures",
                [
                    .. _findings.Obstacles(Topic.PeriodRatios, "Figures by parity"),
                    .. _findings.Tables(Topic.Rates),
                    _findings.Chart(Topic.Rates),
                    _findings.Notes(ListKind.Warnings, Topic.Rates, Topic.Quality),
                ]
            ),
            Of("data", "The data", Data()),
            Of("methods", "Methods and sources", [.. new MethodsText(_findings).OfRates(), provenance.Table(analysis.Surveys)]),
        ];

    private Section[] OfCensus()
    {
        var census = new CensusBlocks(_findings);
        var rows = _findings[Topic.Cohorts]!.Result.Estimates;
        var headlines = census.Headlines().Select(block => block is Cards cards ? cards.Describing(rows) : block);
        return
        [
            Of("beliefs", "How the file was read", [.. analysis.Surveys.Select(SurveyFacts.Beliefs)]),
            Of("headlines", "Headline figures", [.. headlines, _findings.Notes(ListKind.Warnings, Topic.Quality)]),
            Of("data", "The data", Data()),
            Of("ratios", "Ratios by age", census.Ratios()),
            Of("family-size", "Family size", census.FamilySize()),
            Of("methods", "Methods and sources", [.. new MethodsText(_findings).OfCensus(), provenance.Table(analysis.Surveys)]),
        ];
    }

    private Section[] OfEveryMethod() =>
        [
            Of("headlines", "Headline figures", Headlines()),
            Of("data", "The data", Data()),
            Of("ratios", "Ratios by parity", Ratios()),
            Of("spacing", "Spacing", Spacing()),
            Of("sons", "Son preference", SonPreference()),
            Of("trend", "The trend", Trend()),
            Of("family-size", "Family size", FamilySize()),
            Of("determinants", "Determinants", Determinants()),
            Of("methods", "Methods and sources", [.. new MethodsText(_findings).OfEveryMethod(), provenance.Table(analysis.Surveys)]),
        ];

    private Block?[] Headlines() =>
        [
            "A parity progression ratio is the share of the women with a given number of children who go on to have another.",
            .. analysis
                .Surveys.Where(survey => _findings[Topic.PeriodRatios]!.Result.Estimates.Any(row => row.Survey == survey.Name))
                .SelectMany(survey => new Headlines(_findings, survey).Blocks()),
            .. _findings.Obstacles(Topic.PeriodRatios, "Figures by parity"),
            .. _findings.Obstacles(Topic.Rates, "The direct rate"),
            _findings.Notes(ListKind.Warnings, Topic.PeriodRatios, Topic.Rates, Topic.RecentIntervals, Topic.Quality),
        ];

    private Block?[] Data() =>
        [
            .. analysis.Surveys.SelectMany(survey =>
                new[] { SurveyFacts.Of(survey, withPlaces: false), HasHistories ? SurveyFacts.Beliefs(survey) : null }
            ),
            _findings[Topic.Quality]!.Result.Notes.Count > 0 ? "The warnings from the checks of quality stand with the headline figures."
            : HasHistories ? "The checks of quality raise no warning."
            : "There are no dates of births to check. Any women without a stated number of children are counted with the headline figures.",
            If(analysis.Options.Where is not null, "This section describes every woman in the file, and not only those selected."),
            Fold.Of(
                HasHistories ? "Checks of quality, and births by calendar year" : "Checks of quality",
                _findings.Tables(Topic.Quality)[0],
                _findings[Topic.Quality]!
                    .Titled("Births reported by calendar year")
                    .Only(row => row.Period is not null)
                    .Chart()
                    ?.Remarking("Unweighted. Earlier years lack the births of women now too old for the survey.")
            ),
        ];

    private Block?[] Ratios()
    {
        var comparisons = new Comparisons(_findings);
        bool hasSeries = _findings[Topic.PeriodRatios]!.SeriesStubs.Length > 0;
        string advice = LacksOlderWomen(Topic.PeriodRatios)
            ? $"The period ratios describe {Period.Description}, but those marked 'a' lack the older women and may be too high."
            : $"The period ratios are the ones to quote: they describe {Period.Description}.";
        return
        [
            $"{advice} The other methods pool all the years that the women reported, most of them lived at younger ages, so they tend "
                + "to give higher ratios, above all where fertility has fallen. The method of moments assumes that it has been steady.",
            _findings.HasManyGroups ? comparisons.Ranking()
            : hasSeries ? _findings.Chart(Topic.PeriodRatios)
            : null,
            hasSeries ? comparisons.RatiosByGroup() : null,
            comparisons.MethodsChart(),
            .. _findings.Obstacles(Topic.Moments, "The ratios by moments"),
            .. _findings.Obstacles(Topic.Hazard, "The hazard model"),
            Fold.Of(
                "Every total, and the ratios by each method",
                comparisons.EveryTotal(),
                comparisons.MethodsTable(),
                _findings.Notes(ListKind.Notes, Topic.Moments, Topic.Hazard)
            ),
        ];
    }

    private Block?[] Spacing()
    {
        var recent = ChartView(Topic.RecentIntervals);
        var cohorts = _findings[Topic.FirstBirthsByCohort];
        return
        [
            If(
                recent is not null,
                $"These figures describe {Period.Time}. The life tables count the intervals still open as well as the closed ones. The "
                    + "quintum is the share who have the next birth within five years."
            ),
            recent is null
                ? null
                : Facets.ChartOf(
                    recent,
                    "Share who have had the next birth, by time since the last",
                    RatioCharts.Curves(recent, byAge: false)
                ),
            .. LifeTables(_findings[Topic.RecentIntervals]?.Whole()).Take(1),
            MainView(Topic.RecentIntervals) is { Result.GroupColumns.Count: > 0 } ofGroups ? Medians(ofGroups) : null,
            .. _findings.Obstacles(Topic.RecentIntervals, "The period life tables"),
            IntervalsThatEnded(),
            .. _findings.Obstacles(Topic.FirstBirthsByCohort, "Age at first birth"),
            Fold.Of("Intervals that ended in the period, by parity and group", _findings.Tables(Topic.Births)),
            Fold.Of("The period life tables in full", LifeTables(_findings[Topic.RecentIntervals])),
            Fold.Of(
                "Life tables of all reported years, and first births by year of birth",
                [
                    .. LifeTables(_findings[Topic.Intervals]),
                    .. _findings.Obstacles(Topic.Intervals, "The life tables"),
                    cohorts is null
                        ? null
                        : Facets.ChartOf(cohorts, "Share who have had a first birth, by age and year of birth", CohortCurves(cohorts)),
                    .. LifeTables(cohorts?.Titled("Age at first birth by year of birth")),
                    _findings.Notes(ListKind.Notes, Topic.Intervals, Topic.FirstBirthsByCohort),
                ]
            ),
        ];
    }

    private PrintedTable? IntervalsThatEnded() =>
        MainView(Topic.Births)?.Only(row => row.Transition is null).Tables().FirstOrDefault();

    private Block?[] SonPreference()
    {
        if (_findings[Topic.RatiosBySons] is not { } ratios || _findings[Topic.BirthsBySons] is not { } births)
            return [.. _findings.Obstacles(Topic.RatiosBySons, "The ratios by sons")];
        return
        [
            "Where parents prefer sons, those who have none go on more often than others with as many children. Where they also select "
                + "by sex, their next child is a boy more often than the natural 102 to 107 per 100 girls. These figures are for "
                + $"{_findings.Everyone}, and no difference between them is tested here.",
            ratios.Across(
                $"Share who go on, by sons so far, {Period.Description}",
                ratios.Rows(Measure.Ppr),
                [],
                View.StepOf
            ),
            .. _findings.Obstacles(Topic.RatiosBySons, "The ratios by sons"),
            Fold.Of(
                "The ratios drawn, and the sex of the next child",
                ratios.Chart(),
                births.Across("Boys born per 100 girls, by sons so far", births.Rows(Measure.SexRatio), [], View.StepOf)
            ),
        ];
    }

    private Block?[] Timing()
    {
        if (_findings[Topic.Tempo] is not { } view)
            return [.. _findings.Obstacles(Topic.Tempo, "The adjustment for timing")];
        Estimate[] ofAllOrders = [.. view.Result.Estimates.Where(row => row.At is null)];
        string Heading(Estimate row) =>
            row.Measure == Measure.Tfr ? "Observed"
            : row.Measure == Measure.AdjustedTfr ? "Adjusted"
            : view.Heading(row);
        return
        [
            view.Across(view.Result.Title, ofAllOrders, [Stub.Period], Heading)
                .Remarking(
                    "Births that are put off lower a period's total for a while. The adjusted total is what would have been seen "
                        + "if the mean age at each birth order had stood still. Misdated births distort it."
                ),
            Fold.Of("The adjustment for timing, by birth order", [.. view.Tables(), _findings.Notes(ListKind.Notes, Topic.Tempo)]),
        ];
    }

    private Block?[] Trend()
    {
        var charts = new TrendCharts(_findings);
        var whole = _findings[Topic.ModelTrend]?.Whole();
        return
        [
            "A survey shows fewer and fewer older women the further back it looks, so the synthetic ratios of earlier years tend to be too "
                + "high."
                + (
                    whole is null
                        ? ""
                        : " The model corrects for this by taking the effect of age from recent years. Its ratios run to age 50, with no "
                            + "limit on the interval."
                ),
            charts.OfWholeSample(),
            whole is null ? null : whole.Tables()[0],
            _findings.HasManyGroups ? null : charts.ByGroup(),
            .. _findings.Obstacles(Topic.ModelTrend, "The model, and the split of the change by parity,"),
            _findings.Notes(ListKind.Notes, Topic.ModelTrend),
            .. Timing(),
            analysis.Options.By.Count == 0
                ? null
                : Fold.Of(
                    "The model by group",
                    [_findings.HasManyGroups ? charts.ByGroup() : null, .. _findings.Tables(Topic.ModelTrend).Take(1)]
                ),
            Fold.Of("The change, split by parity", [_findings.Chart(Topic.Change), .. _findings.Tables(Topic.Change).Skip(1)]),
            Fold.Of(
                "The synthetic ratios",
                [.. _findings.Tables(Topic.SyntheticTrend), .. _findings.Obstacles(Topic.SyntheticTrend, "The synthetic ratios")]
            ),
        ];
    }

    private Block?[] FamilySize()
    {
        var stopping = MainView(Topic.Stopping);
        string meaning = LacksOlderWomen(Topic.Stopping)
            ? "These are the numbers of children that the period ratios imply. Those marked 'a' lack the older women, and so tend to "
                + "overstate large families."
            : "If the period ratios held for a whole life, women would end with these numbers of children.";
        return
        [
            If(
                stopping is not null && stopping.Rows(Measure.Stopped).Any(row => row.Value is not null && !stopping.Withholds(row)),
                $"{meaning} Twins count as {(analysis.Options.Twins == Twins.Together ? "one delivery" : "two births")}."
            ),
            ChartView(Topic.Stopping)?.Chart(),
            .. stopping is null ? [] : stopping.Tables(),
            .. _findings.Obstacles(Topic.Stopping, "The distribution of family size"),
            _findings.HasManyGroups ? Fold.Of("Family size by group", _findings.Tables(Topic.Stopping)) : null,
            Fold.Of(
                "The life table by parity",
                [.. _findings.Tables(Topic.ParityTable), .. _findings.Obstacles(Topic.ParityTable, "The parity table")]
            ),
        ];
    }

    private Block?[] Determinants() =>
        _findings[Topic.Cox] is null
            ? [.. _findings.Obstacles(Topic.Cox, "The determinants")]
            :
            [
                $"Each transition has its own proportional hazards model, fitted to {_findings.Everyone} in {Period.Description}. A hazard "
                    + "ratio compares women who are alike on any other covariates; it shows association, not cause."
                    + (_findings.Has(Topic.Adjusted) ? " The adjusted figures are those that the model gives if all have one level." : ""),
                _findings.Tables(Topic.Cox)[0],
                _findings.Chart(Topic.Adjusted),
                .. _findings.Obstacles(Topic.Adjusted, "Adjusted fertility"),
                _findings.Notes(ListKind.Notes, Topic.Cox),
                Fold.Of("The hazard ratios drawn, and their tests", [_findings.Chart(Topic.Cox), .. _findings.Tables(Topic.Cox).Skip(1)]),
                Fold.Of("Adjusted ratios, totals and medians", _findings.Tables(Topic.Adjusted)),
            ];

    private bool LacksOlderWomen(Topic topic) =>
        _findings[topic]?.Result.Estimates.Any(row => View.IsWhole(row) && row.Caveats.HasFlag(Caveats.AgeTruncated)) == true;

    /// <summary>The part of a result shown outside the folds: all of it, or only the whole sample if there are many groups.</summary>
    private View? MainView(Topic topic) => _findings.HasManyGroups ? _findings[topic]?.Whole() : _findings[topic];

    /// <summary>The part of a result to chart: only the whole sample if there are over three series, to limit the panels.</summary>
    private View? ChartView(Topic topic) =>
        _findings[topic] is { } view && view.Result.Estimates.DistinctBy(view.SeriesOf).Count() > 3 ? view.Whole() : _findings[topic];

    private static IEnumerable<PrintedTable> LifeTables(View? view) =>
        view is null ? [] : view.Tables().Where(table => !table.Title.StartsWith(RatioTables.TotalsTitle, StringComparison.Ordinal));

    private static PrintedTable? Medians(View view) =>
        view.Across("Medians in the period, by group", view.Rows(Measure.Median), [], View.StepOf).Remarking(RatioTables.MediansRemark);

    private static Panel[] CohortCurves(View view) =>
        RatioCharts
            .CurveFacets(view, [.. view.Rows(Measure.Progressed).Where(row => !View.IsWhole(row))], byAge: true, Look.Line)
            .Panels(row => view.SeriesStubs.Length > 1 ? row.Survey : "", row => row.Group[0]);
}
