namespace Quintum.Reporting;

/// <summary>The report, section by section.</summary>
internal sealed class Sections(FullAnalysis analysis, Provenance provenance)
{
    private readonly Findings _findings = new(analysis);

    public Section[] All() => _findings[Topic.PeriodRatios] is null ? OfRatesAlone() : OfEveryMethod();

    /// <summary>Histories that are cut short give nothing by parity.</summary>
    private Section[] OfRatesAlone() =>
        [
            new(
                "headlines",
                "Headline figures",
                [
                    .. _findings.Obstacles(Topic.PeriodRatios, "Figures by parity"),
                    .. _findings.Tables(Topic.Rates),
                    _findings.Chart(Topic.Rates),
                ]
            ),
            new("data", "The data", Data()),
            new("methods", "Methods and sources", [.. MethodsText.OfRates(analysis.Options), provenance.Table(analysis.Surveys)]),
        ];

    private Section[] OfEveryMethod() =>
        [
            new("headlines", "Headline figures", [.. analysis.Surveys.SelectMany(survey => new Headlines(_findings, survey).Blocks())]),
            new("data", "The data", Data()),
            new("ratios", "Ratios by parity", Ratios()),
            new("spacing", "Spacing", Spacing()),
            new("trend", "The trend", Trend()),
            new("family-size", "Family size", FamilySize()),
            new("determinants", "Determinants", Determinants()),
            new("methods", "Methods and sources", [.. MethodsText.Blocks(analysis.Options), provenance.Table(analysis.Surveys)]),
        ];

    private object?[] Data() =>
        [
            .. analysis.Surveys.SelectMany(survey => new[] { SurveyFacts.Of(survey, withPlaces: false), SurveyFacts.Beliefs(survey) }),
            _findings.Notes("notes", Topic.PeriodRatios, Topic.Rates),
            _findings.Tables(Topic.Quality)[0],
            _findings.Notes("warnings", Topic.Quality) is { Items.Count: > 0 } warnings
                ? warnings
                : "The checks of quality raise no warning.",
            _findings.Chart(Topic.Quality) is { } chart
                ? chart with
                {
                    Title = "Births reported by calendar year",
                    Remark =
                        "Unweighted. The years of fieldwork are incomplete, and earlier years lack the births of women now too old "
                            + "for the survey.",
                }
                : null,
        ];

    private object?[] Ratios()
    {
        var comparisons = new Comparisons(_findings);
        return
        [
            "A parity progression ratio is the share of the women with a given number of children who go on to have another. The period "
                + "ratios are the ones to quote: they describe "
                + $"{analysis.Options.Period.Description}. The life table and the hazard model pool all the years that the women "
                + "reported, so they are higher where fertility has fallen. "
                + "The method of moments assumes that fertility has been steady.",
            _findings.Tables(Topic.PeriodRatios)[0],
            .. _findings.Obstacles(Topic.PeriodRatios, "Figures by parity"),
            analysis.Options.By.Count > 0 ? _findings.Chart(Topic.PeriodRatios) : null,
            .. comparisons.TotalFertility(),
            .. _findings.Obstacles(Topic.Rates, "The direct rate"),
            .. comparisons.Ratios(),
            .. _findings.Obstacles(Topic.Moments, "The ratios by moments"),
            .. _findings.Obstacles(Topic.Hazard, "The hazard model"),
            _findings.Notes("notes", Topic.Rates, Topic.Moments, Topic.Hazard),
        ];
    }

    private object?[] Spacing() =>
        [
            "Each curve shows how soon the next birth comes. It counts the intervals still open at the interview as well as the closed "
                + "ones. The quintum is the share who have the next birth within five years.",
            _findings[Topic.Intervals] is { } intervals
                ? Facets.ChartOf(
                    intervals,
                    "Share who have had the next birth, by time since the last",
                    MethodCharts.Curves(intervals, byAge: false)
                )
                : null,
            .. _findings.Tables(Topic.Intervals).Where(table => table.Title != Layouts.TotalsTitle),
            .. _findings.Obstacles(Topic.Intervals, "The life tables"),
            _findings[Topic.FirstBirthsByCohort] is { } cohorts
                ? Facets.ChartOf(cohorts, "Share who have had a first birth, by age and year of birth", CohortCurves(cohorts))
                : null,
            .. _findings.Tables(Topic.FirstBirthsByCohort).Select(table => table with { Title = "Age at first birth by year of birth" }),
            .. _findings.Obstacles(Topic.FirstBirthsByCohort, "Age at first birth"),
            _findings.Notes("notes", Topic.Intervals, Topic.FirstBirthsByCohort),
        ];

    private object?[] Trend()
    {
        var comparisons = new Comparisons(_findings);
        return
        [
            "A survey shows fewer and fewer older women the further back it looks, so the synthetic ratios of earlier years are too high. "
                + "The model corrects for this by taking the effect of age "
                + "from recent years. Its ratios run to age 50, with no limit on the interval.",
            comparisons.Trend(),
            comparisons.TrendByGroup(),
            .. _findings.Tables(Topic.ModelTrend).Take(1),
            .. _findings.Obstacles(Topic.ModelTrend, "The model, and the split of the change by parity,"),
            .. _findings.Tables(Topic.SyntheticTrend),
            .. _findings.Obstacles(Topic.SyntheticTrend, "The synthetic ratios"),
            _findings.Chart(Topic.Change),
            .. _findings.Tables(Topic.Change).Skip(1),
            _findings.Notes("notes", Topic.ModelTrend),
        ];
    }

    private object?[] FamilySize() =>
        [
            "If the period ratios held for a whole life, women would end with these numbers of children. Twins count as "
                + (analysis.Options.Twins == Twins.Together ? "one delivery." : "two births."),
            _findings.Chart(Topic.Stopping),
            .. _findings.Tables(Topic.Stopping),
            .. _findings.Obstacles(Topic.Stopping, "The distribution of family size"),
            .. _findings.Tables(Topic.ParityTable),
            .. _findings.Obstacles(Topic.ParityTable, "The parity table"),
        ];

    private object?[] Determinants() =>
        _findings[Topic.Cox] is null
            ? [.. _findings.Obstacles(Topic.Cox, "The determinants")]
            :
            [
                "Each transition has its own proportional hazards model, fitted to the whole sample over all reported years. A hazard "
                    + "ratio compares women who are alike on the other covariates; "
                    + "it shows association, not cause. The adjusted figures are those that would hold if every woman had the given level.",
                _findings.Tables(Topic.Cox)[0],
                _findings.Chart(Topic.Cox),
                .. _findings.Tables(Topic.Cox).Skip(1),
                .. _findings.Tables(Topic.Adjusted),
                _findings.Chart(Topic.Adjusted),
                .. _findings.Obstacles(Topic.Adjusted, "Adjusted fertility"),
                _findings.Notes("notes", Topic.Cox),
            ];

    private static Panel[] CohortCurves(View view) =>
        MethodCharts
            .CurveFacets(view, [.. view.Rows("progressed").Where(row => !View.IsWhole(row))], byAge: true, Look.Line)
            .Panels(row => view.SeriesStubs.Length > 1 ? row.Survey : "", row => row.Group[0]);
}
