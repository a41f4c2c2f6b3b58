using Quintum.Methods;

namespace Quintum;

/// <summary>Some options, and the way from their text to their type.</summary>
/// <typeparam name="TOptions">The record that holds them.</typeparam>
public sealed class OptionSet<TOptions>
    where TOptions : AnalysisOptions, new()
{
    internal OptionSet(IReadOnlyList<MethodOption> options) => Options = options;

    /// <summary>The options.</summary>
    public IReadOnlyList<MethodOption> Options { get; }

    /// <inheritdoc cref="MethodEntry.Bind"/>
    public TOptions Bind(ILookup<string, string> values, IOptionFiles? files = null, bool forTable = false) =>
        (TOptions)GivenOptions.Read(Options, new TOptions(), values).Bind(files, forTable);
}
