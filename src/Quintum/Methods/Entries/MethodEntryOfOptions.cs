namespace Quintum.Methods;

/// <summary>An entry whose options have their own type.</summary>
/// <param name="ofSurvey">Runs the method on a survey.</param>
/// <param name="ofTable">Runs it on a published table; null if it needs a survey.</param>
internal abstract class MethodEntry<TOptions>(Func<Survey, TOptions, Result> ofSurvey, Func<Table, TOptions, Result>? ofTable = null)
    : MethodEntry
    where TOptions : AnalysisOptions, new()
{
    public sealed override IReadOnlyList<MethodOption> Options => field ??= [.. OwnOptions, .. SharedOptions.OfSelection];

    public override IReadOnlyList<(string Option, string Value)> Example => [];

    public sealed override bool TakesTable => ofTable is not null;

    internal sealed override AnalysisOptions Defaults => new TOptions();

    /// <summary>Its own options. Those that select and group women are added to them, since every method has those.</summary>
    protected abstract MethodOption[] OwnOptions { get; }

    public sealed override AnalysisOptions Bind(ILookup<string, string> values, IOptionFiles? files = null, bool forTable = false) =>
        new OptionSet<TOptions>(Options).Bind(values, files, forTable);

    public sealed override Result Run(IReadOnlyList<Survey> surveys, AnalysisOptions options) =>
        surveys.Count > 0
            ? Estimate(surveys, Own(options)).WithLabelsFrom(surveys[0])
            : throw new BadCallException($"'{Name}' needs a survey.");

    public sealed override Result Run(Table table, AnalysisOptions options)
    {
        var selected = options.Where is { } condition ? table.Where(condition) : table;
        var own = Own(options);
        return ofTable?.Invoke(selected, own) ?? throw new BadCallException($"'{Name}' needs a survey.");
    }

    protected virtual Result Estimate(IReadOnlyList<Survey> surveys, TOptions options) =>
        Result.Combine(surveys.Select((survey, i) => ofSurvey(survey, (TOptions)options.AsPart(i, surveys.Count))));

    private TOptions Own(AnalysisOptions options) =>
        options as TOptions ?? throw new ArgumentException($"'{Name}' takes {typeof(TOptions).Name}.", nameof(options));
}
