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
    ) => (Method, Title, GroupColumns, Estimates, Notes) = (method, title, groupColumns, estimates, [.. notes.Distinct()]);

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

    /// <summary>The results of one method for several surveys as one, each note headed by its survey.</summary>
    /// <exception cref="ArgumentException">There are none, or they differ in method or groups.</exception>
    public static Result Combine(IEnumerable<Result> results)
    {
        Result[] all = [.. results];
        if (all.Length == 0 || all.Any(r => r.Method != all[0].Method || !r.GroupColumns.SequenceEqual(all[0].GroupColumns)))
            throw new ArgumentException("Results to combine must share their method and group columns.", nameof(results));
        // A title must hold for every survey, so it ends where theirs part.
        var words = all[0].Title.Split(' ').TakeWhile((word, i) => all.All(r => r.Title.Split(' ').ElementAtOrDefault(i) == word));
        return all.Length == 1
            ? all[0]
            : new Result(
                all[0].Method,
                string.Join(' ', words).TrimEnd(':', ','),
                all[0].GroupColumns,
                [.. all.SelectMany(r => r.Estimates)],
                all.SelectMany(r => r.Notes.Select(note => r.Estimates is [var first, ..] ? $"{first.Survey}: {note}" : note))
            );
    }

    internal Result WithNotes(params IEnumerable<string> notes) => new(Method, Title, GroupColumns, Estimates, [.. Notes, .. notes]);

    /// <summary>The notes of several samples, each headed by its survey if there is more than one.</summary>
    internal static IEnumerable<string> NotesOf(IReadOnlyList<Sample> samples) =>
        samples.SelectMany(s =>
            s.AllNotes.Select(note => samples.All(other => other.Survey == s.Survey) ? note : $"{s.Survey.Name}: {note}")
        );
}

/// <summary>The kinds of result, each with its own measures and printed layout.</summary>
public enum Method
{
    /// <summary>Period parity progression ratios.</summary>
    PeriodRatios,

    /// <summary>Life tables of birth intervals.</summary>
    Intervals,

    /// <summary>Direct fertility rates.</summary>
    Rates,

    /// <summary>Synthetic ratios by calendar year.</summary>
    SyntheticTrend,

    /// <summary>The age–parity–duration life table by period.</summary>
    ModelTrend,

    /// <summary>Ratios from the moments of closed and open intervals.</summary>
    Moments,

    /// <summary>The distribution of completed family size.</summary>
    Stopping,

    /// <summary>Total fertility predicted from stopping.</summary>
    Indirect,

    /// <summary>The piecewise constant hazard model.</summary>
    Hazard,

    /// <summary>The gamma mixture for postpartum amenorrhoea.</summary>
    Amenorrhoea,

    /// <summary>The life table by parity.</summary>
    ParityTable,

    /// <summary>Proportional hazards.</summary>
    Cox,

    /// <summary>Ratios and totals adjusted by proportional hazards.</summary>
    Adjusted,

    /// <summary>A difference in total fertility split by transition.</summary>
    Decomposition,

    /// <summary>Checks of the quality of birth histories.</summary>
    Quality,
}
