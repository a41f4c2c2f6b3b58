using Quintum.Data;
using Quintum.Results;

namespace Quintum;

/// <summary>What an estimator returns: the rows of the output table, and what a reader must know about them.</summary>
public sealed class Result
{
    internal Result(
        Method method,
        string title,
        IReadOnlyList<string> groupColumns,
        IReadOnlyList<Estimate> estimates,
        IEnumerable<string> notes
    )
    {
        Method = method;
        Title = title;
        GroupColumns = groupColumns;
        Estimates = estimates;
        Notes = [.. notes.Distinct()];
    }

    /// <summary>The method that gave it.</summary>
    public Method Method { get; }

    /// <summary>A heading that names the method and the period.</summary>
    public string Title { get; }

    /// <summary>The variables that define the groups.</summary>
    public IReadOnlyList<string> GroupColumns { get; }

    /// <summary>The rows.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>Who was left out and why, and any warnings.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Labels of the group variables, which documents print in place of names. Empty unless run through the catalogue.</summary>
    internal IReadOnlyDictionary<string, string> Labels { get; private init; } = new Dictionary<string, string>();

    /// <summary>What each covariate of a model is called in tables and charts.</summary>
    internal IReadOnlyDictionary<string, string> CovariateLabels { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// The one row with a measure, a transition and an <c>at</c>; each of those that is not given must be empty in it. The group is the
    /// whole sample unless it is named, by its values with ", " between them. A period or survey is needed only if there are several.
    /// </summary>
    /// <exception cref="ArgumentException">There is no such row, or there are several.</exception>
    public Estimate Get(
        string measure,
        string? transition = null,
        string? at = null,
        string? group = null,
        string? period = null,
        string? survey = null
    )
    {
        var ofMeasure = Estimates.Where(row => row.Measure == measure);
        Estimate[] found =
        [
            .. ofMeasure.Where(row =>
                row.Transition?.ToString() == transition
                && row.At == at
                && (group is null ? View.IsWhole(row) : string.Join(", ", row.Group) == group)
                && (period is null || row.Period == period)
                && (survey is null || row.Survey == survey)
            ),
        ];
        if (found is [var only])
            return only;

        string Known(string name, IEnumerable<string?> values) =>
            Wording.List(values.OfType<string>().Where(value => value.Length > 0).Distinct(), 20) is [_, ..] list
                ? $" {name}: {list}."
                : "";
        string asked =
            $"transition: {transition ?? "none"}, at: {at ?? "none"}, group: {group ?? Estimate.WholeSample}, period: {period ?? "any"}, "
            + $"survey: {survey ?? "any"}";
        throw new ArgumentException(
            !ofMeasure.Any()
                ? $"The result has no {measure}.{Known("Measures", Estimates.Select(row => row.Measure))}"
                : $"{Wording.Count(found.Length, "row")} of {measure} fit {asked}."
                    + Known("Transitions", ofMeasure.Select(row => row.Transition?.ToString()))
                    + Known("At", ofMeasure.Select(row => row.At))
                    + Known("Groups", ofMeasure.Select(row => string.Join(", ", row.Group)))
                    + Known("Periods", ofMeasure.Select(row => row.Period))
                    + Known("Surveys", ofMeasure.Select(row => row.Survey))
        );
    }

    /// <summary>The results of one method for several surveys as one, each note headed by its survey.</summary>
    /// <exception cref="ArgumentException">There are none, or they differ in method or groups.</exception>
    public static Result Combine(IEnumerable<Result> results)
    {
        Result[] all = [.. results];
        if (all.Length == 0 || all.Any(r => r.Method != all[0].Method || !r.GroupColumns.SequenceEqual(all[0].GroupColumns)))
            throw new ArgumentException("Results to combine must share their method and group columns.", nameof(results));
        // The title must be true of every survey, so keep only the opening words that all the titles share.
        var words = all[0].Title.Split(' ').TakeWhile((word, i) => all.All(r => r.Title.Split(' ').ElementAtOrDefault(i) == word));
        return all.Length == 1
            ? all[0]
            : new Result(
                all[0].Method,
                string.Join(' ', words).TrimEnd(':', ','),
                all[0].GroupColumns,
                [.. all.SelectMany(r => r.Estimates)],
                all.SelectMany(r => r.Notes.Select(note => r.Estimates is [var first, ..] ? $"{first.Survey}: {note}" : note))
            )
            {
                CovariateLabels = all.SelectMany(r => r.CovariateLabels).DistinctBy(pair => pair.Key).ToDictionary(),
            };
    }

    internal Result WithNotes(params IEnumerable<string> notes) => With(notes: [.. Notes, .. notes]);

    internal Result WithLabelsFrom(Survey survey) =>
        With(labels: GroupColumns.Where(survey.Variables.Has).Distinct().ToDictionary(name => name, name => survey.Variables[name].Label));

    /// <summary>A copy with some parts replaced.</summary>
    internal Result With(
        string? title = null,
        IReadOnlyList<string>? groupColumns = null,
        IReadOnlyList<Estimate>? rows = null,
        IReadOnlyList<string>? notes = null,
        IReadOnlyDictionary<string, string>? labels = null
    ) =>
        new(Method, title ?? Title, groupColumns ?? GroupColumns, rows ?? Estimates, notes ?? Notes)
        {
            Labels = labels ?? Labels,
            CovariateLabels = CovariateLabels,
        };

    /// <summary>The notes of several samples, each headed by its survey if there is more than one.</summary>
    internal static IEnumerable<string> NotesOf(IReadOnlyList<Sample> samples) =>
        samples.SelectMany(s =>
            s.AllNotes.Select(note => samples.All(other => other.Survey == s.Survey) ? note : $"{s.Survey.Name}: {note}")
        );
}
