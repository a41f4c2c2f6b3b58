namespace Quintum;

/// <summary>
/// One survey at work. It answers any number of specifications, and keeps the selections, groups and period ratios that they have in
/// common, so that those are counted once. The results are the same as those of each method on its own. Several threads may use it.
/// </summary>
/// <param name="survey">The survey.</param>
public sealed class Analysis(Survey survey)
{
    /// <summary>Reads the files that options name, such as a second survey to compare with.</summary>
    public IOptionFiles? Files { get; init; }

    /// <inheritdoc cref="AnalysisOptions.KeepCovariances"/>
    public bool KeepCovariances { get; init; }

    /// <inheritdoc cref="AnalysisOptions.Cancellation"/>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Told, from any thread, what share of the current specification is done.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>The survey with this analysis's store attached, which is where the engine looks for work already done.</summary>
    internal Survey Survey { get; } = survey.Keeping(new WorkCache());

    /// <summary>Runs one method.</summary>
    /// <exception cref="BadCallException">An option is impossible.</exception>
    /// <exception cref="BadDataException">The survey cannot support the method.</exception>
    public Result Run(Specification specification)
    {
        var options = specification.Bind(Files) with
        {
            KeepCovariances = KeepCovariances,
            Cancellation = Cancellation,
            Progress = Progress,
        };
        return specification.Method.Run([Survey], options);
    }
}
