using Quintum.Data;
using Quintum.Results;
using Quintum.Studies;

namespace Quintum.Reporting;

/// <summary>The report's first page for one survey: the design and period, the main figures, and their warnings.</summary>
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
                    Label: figure.Label + CoverageOf(figure.Topic, figure.Measure),
                    figure.Topic,
                    Row: RowOf(figure.Topic, figure.Measure, figure.Transition)
                )
            )
            .Where(card => card.Row is not null && findings[card.Topic]!.CanQuote(card.Row))
            .ToArray();
        var ratios = findings[Topic.PeriodRatios]!.Only(row => row.Survey == survey.Name).Whole();
        var sentences = new Sentences(findings, survey);
        string[] marks = [.. CaveatWords.Footnotes(cards.Select(card => card.Row!)).Except(CaveatWords.Footnotes(ratios.Result.Estimates))];
        return
        [
            new Facts(WhatIsDescribed()),
            cards.Length == 0
                ? null
                : new Cards([.. cards.Select(card => (card.Label, findings[card.Topic]!.Cell(card.Row!)))]).Describing(
                    cards.Select(card => card.Row!)
                ),
            marks.Length == 0 ? null : new Bullets(ListKind.Notes, marks),
            sentences.Level(),
            ratios.Tables()[0],
            sentences.GroupsAndCourse(),
        ];
    }

    /// <summary>Words to add to a figure's label when it covers limited ages or durations, or a different period.</summary>
    private string CoverageOf(Topic topic, string measure)
    {
        if (measure == Measure.Ppr)
            return _options.HorizonWords + (_options.MaxAge is { } age ? $", under age {age}" : "");
        if (topic != Topic.Rates)
            return "";
        string ofRate = _options.PeriodOfRates.Time;
        string period = ofRate == _options.PeriodOfRatios.Time ? "" : $", {ofRate}";
        string[] ages =
        [
            .. findings[topic]
                ?.Whole()
                .Rows(Measure.Asfr)
                .Where(row => row.Survey == survey.Name && row.Value is not null)
                .Select(row => row.At!)
                ?? [],
        ];
        return ages.Length is 0 or AgeGroups.Fertile ? period : $"{period}, ages {ages[0][..2]} to {ages[^1][^2..]} only";
    }

    private Estimate? RowOf(Topic topic, string measure, Transition? transition) =>
        findings[topic]
            ?.Rows(measure)
            .FirstOrDefault(row => row.Survey == survey.Name && View.IsWhole(row) && row.Transition == transition);

    private (string Name, string Text)[] WhatIsDescribed()
    {
        (string, string)[] name = findings.Analysis.Surveys.Count > 1 ? [("Survey", $"{survey.Name}: {SurveyFacts.Summary(survey)}.")] : [];
        (string, string)[] women = _options.Where is { } condition ? [("Women", $"Only those with {condition}.")] : [];
        string allAges = _options.MaxAge is null ? "" : " The direct rate, the spacing of births and the trend do not stop at that age.";
        var selected = survey.NarrowedTo(_options.Where);
        string months = _options.PeriodOfRatios.Window is { } window
            ? $", from {new YearMonth(selected.FirstInterview.CenturyMonth - window)} at the earliest to "
                + $"{new YearMonth(selected.LastInterview.CenturyMonth - 1)} at the latest"
            : "";
        return
        [
            .. name,
            .. women,
            ("Design", $"{SafeText.Capitalised(SurveyFacts.DesignOf(survey))}."),
            ("Period", $"{SafeText.Capitalised(_options.PeriodOfRatios.Description)}{months}.{allAges}"),
        ];
    }
}
