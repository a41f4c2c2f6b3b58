namespace Quintum.Reporting;

/// <summary>The first page for one survey, which stands alone: what the figures describe, the figures, and each warning on them.</summary>
internal sealed class Headlines(Findings findings, Survey survey)
{
    private static readonly (string Label, Topic Topic, string Measure, Transition? Transition)[] Figures =
    [
        ("Total fertility, from the ratios", Topic.PeriodRatios, Measure.Tfr, null),
        ("Total fertility, direct rate", Topic.Rates, Measure.Tfr, null),
        ("Share going from two children to three", Topic.PeriodRatios, Measure.Ppr, Transition.From(2)),
        ("Median age at first birth in the period, years", Topic.RecentIntervals, Measure.Median, Transition.FirstBirth),
        ("Median months from first birth to second in the period", Topic.RecentIntervals, Measure.Median, Transition.From(1)),
    ];

    private readonly FullAnalysisOptions _options = findings.Analysis.Options;

    public IEnumerable<Block?> Blocks()
    {
        var cards = Figures
            .Select(figure =>
                (
                    Label: figure.Label + Limit(figure.Topic, figure.Measure),
                    figure.Topic,
                    Row: RowOf(figure.Topic, figure.Measure, figure.Transition)
                )
            )
            .Where(card => card.Row is { Value: not null })
            .ToArray();
        var ratios = findings[Topic.PeriodRatios]!.Only(row => row.Survey == survey.Name).Whole();
        var sentences = new Sentences(findings, survey);
        string[] marks = [.. CaveatWords.Footnotes(cards.Select(card => card.Row!)).Except(CaveatWords.Footnotes(ratios.Result.Estimates))];
        return
        [
            new Facts(Scope()),
            new Cards([.. cards.Select(card => (card.Label, findings[card.Topic]!.Cell(card.Row!)))]),
            marks.Length == 0 ? null : new Bullets(ListKind.Notes, marks),
            sentences.Level(),
            ratios.Tables()[0],
            sentences.GroupsAndCourse(),
        ];
    }

    /// <summary>What a figure covers, where that is less than its name suggests.</summary>
    private string Limit(Topic topic, string measure)
    {
        if (measure == Measure.Ppr)
            return _options.HorizonWords;
        string[] ages =
        [
            .. findings[topic]
                ?.Whole()
                .Rows(Measure.Asfr)
                .Where(row => row.Survey == survey.Name && row.Value is not null)
                .Select(row => row.At!)
                ?? [],
        ];
        return ages.Length is 0 or RateTally.Ages / 5 ? "" : $", ages {ages[0][..2]} to {ages[^1][^2..]} only";
    }

    private Estimate? RowOf(Topic topic, string measure, Transition? transition) =>
        findings[topic]
            ?.Rows(measure)
            .FirstOrDefault(row => row.Survey == survey.Name && View.IsWhole(row) && row.Transition == transition);

    private (string Name, string Text)[] Scope()
    {
        (string, string)[] name = findings.Analysis.Surveys.Count > 1 ? [("Survey", $"{survey.Name}: {SurveyFacts.Summary(survey)}.")] : [];
        string allAges = _options.MaxAge is null ? "" : " The direct rate, the medians and the trend cover all ages.";
        string months = _options.Period.Window is { } window
            ? $", which lie between {new YearMonth(survey.FirstInterview.CenturyMonth - window)} and "
                + $"{new YearMonth(survey.LastInterview.CenturyMonth - 1)}"
            : "";
        return
        [
            .. name,
            ("Design", $"{SafeText.Capitalised(SurveyFacts.DesignOf(survey))}."),
            ("Period", $"{SafeText.Capitalised(_options.Period.Description)}{months}.{allAges}"),
        ];
    }
}
