using System.Diagnostics.CodeAnalysis;
using Quintum.Data;

namespace Quintum;

/// <summary>The options that every estimate from a survey takes.</summary>
// Options are read from text by the names of their properties, which a native build must therefore keep.
[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties | DynamicallyAccessedMemberTypes.NonPublicProperties)]
public record AnalysisOptions
{
    /// <summary>Variables whose combinations make the groups. The whole sample is always given too.</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>A condition that selects women, such as <c>v025==rural and v106 in (1, 2)</c>. Every cluster stays in the design.</summary>
    public string? Where { get; init; }

    /// <summary>How sampling errors are computed.</summary>
    public Variance Variance { get; init; }

    /// <summary>Keeps what <see cref="Covariances"/> needs, which takes eight bytes for each estimate and cluster.</summary>
    public bool KeepCovariances { get; init; }

    /// <summary>Stops the analysis with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Receives the fraction done, from any thread: of a survey's groups or, in a full analysis, of the methods.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Checks the options, and lists the variables that they use so that a file can be read in one pass.</summary>
    /// <exception cref="BadCallException">An option is impossible.</exception>
    public IReadOnlyList<string> RequiredVariables()
    {
        Validate();
        return [.. By, .. Where is null ? [] : FilterParser.Parse(Where).Variables, .. OtherVariables()];
    }

    /// <summary>Does the main steps of an analysis in parallel, and reports each.</summary>
    internal T[] InSteps<T>(int count, Func<int, T> step, int mostAtOnce = int.MaxValue)
    {
        var gate = new Lock();
        int done = 0;
        T Step(int i)
        {
            Cancellation.ThrowIfCancellationRequested();
            var result = step(i);
            lock (gate)
                Progress?.Report((double)++done / count);
            return result;
        }
        return Work.Map(count, Step, mostAtOnce);
    }

    /// <summary>A copy for one of several equal parts of an analysis, which reports progress as a fraction of the whole.</summary>
    internal AnalysisOptions AsPart(int part, int parts) =>
        Progress is null ? this : this with { Progress = new PartOf(Progress, part, parts) };

    /// <summary>Options for another method, with the same selection, groups, variance settings and cancellation.</summary>
    internal T WithSameWomen<T>()
        where T : AnalysisOptions, new() =>
        new()
        {
            By = By,
            Where = Where,
            Variance = Variance,
            KeepCovariances = KeepCovariances,
            Cancellation = Cancellation,
        };

    /// <summary>The years that the method's estimates describe, for captions. It is empty where each row names its own period.</summary>
    internal virtual Scope TimeCovered(Survey survey, int[] women) => Scope.OfAllYears(survey, women);

    /// <summary>The variables that the method reads beyond those that select and group women.</summary>
    internal virtual IEnumerable<string> OtherVariables() => [];

    /// <summary>
    /// A note for each option that is set and has no effect. Such an option is not refused, so that scripts keep working.
    /// </summary>
    internal virtual IEnumerable<string> NotesOnUnusedOptions() => [];

    internal virtual void Validate() => Require.That(!By.Any(string.IsNullOrWhiteSpace), "`By` needs the name of a variable.");

    private sealed class PartOf(IProgress<double> whole, int part, int parts) : IProgress<double>
    {
        public void Report(double value) => whole.Report((part + value) / parts);
    }
}

/// <summary>How sampling errors are computed.</summary>
public enum Variance
{
    /// <summary>From clusters within strata.</summary>
    Jackknife,

    /// <summary>From the clusters that hold a woman of the group, ignoring strata, as DHS reports do.</summary>
    Jk1,

    /// <summary>No errors.</summary>
    None,
}
