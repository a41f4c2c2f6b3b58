using System.Text.RegularExpressions;
using Quintum.Data;
using Quintum.Results;
using Quintum.Studies;

namespace Quintum.Reporting;

/// <summary>An analysis's results by topic, ready to print. It remembers the notes given, so that none is repeated.</summary>
internal sealed partial class Findings(FullAnalysis analysis)
{
    private readonly Dictionary<Topic, View?> _views = [];
    private readonly HashSet<string> _notesGiven = [];

    public FullAnalysis Analysis => analysis;

    public View? this[Topic topic] =>
        _views.TryGetValue(topic, out var view)
            ? view
            : _views[topic] = analysis.Find(topic) is { } result ? Catalogue.ViewOf(result, LabelOf) : null;

    /// <summary>Whether there are more groups and surveys than a chart can tell apart, or a page can hold by transition.</summary>
    public bool HasManyGroups =>
        this[Topic.PeriodRatios] is { } view && view.Result.Estimates.DistinctBy(view.SeriesOf).Count() > Facets.MostSeries
        && analysis.Options.By.Count > 0;

    /// <summary>What to call the women of all groups together.</summary>
    public string Everyone => analysis.Options.Where is null ? "the whole sample" : "all the selected women";

    public bool Has(Topic topic) => this[topic] is not null;

    public PrintedTable[] Tables(Topic topic) => this[topic] is { } view ? view.Tables() : [];

    public Chart? Chart(Topic topic) => this[topic] is { } view ? view.Chart() : null;

    /// <summary>A line for each reason that a topic is missing.</summary>
    public IEnumerable<string> Obstacles(Topic topic, string name) =>
        analysis.Obstacles(topic).Select(reason => $"{name} cannot be given. {OptionWords.AsFlags(reason)}");

    /// <summary>These topics' notes that have not been given yet, without ids or row numbers that could identify a woman.</summary>
    public Bullets Notes(ListKind kind, params Topic[] topics) =>
        new(
            kind,
            [
                .. topics
                    .SelectMany(topic => this[topic]?.Result.Notes ?? [])
                    .Select(note => OptionWords.AsFlags(RecordLocation().Replace(note, "")))
                    .Where(note => _notesGiven.Add(MissingTransitions().Replace(note, ""))),
            ]
        );

    private string? LabelOf(string variable) =>
        analysis.Surveys.Select(survey => survey.Variables.Find(variable)?.Label).FirstOrDefault(label => label is { Length: > 0 })
        ?? (variable == "birth cohort" ? "Year of birth" : variable == SpellVariables.Sons ? "Sons so far" : null);

    [GeneratedRegex(@" \(first .*(row|line) \d+.*?\)")]
    private static partial Regex RecordLocation();

    /// <summary>The part of a note that lists missing transitions. It differs by method, so is ignored in finding repeats.</summary>
    [GeneratedRegex("No .*, nor any total built on (it|them)")]
    private static partial Regex MissingTransitions();
}
