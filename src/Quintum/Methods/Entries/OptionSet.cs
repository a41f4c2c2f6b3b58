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
    public TOptions Bind(ILookup<string, string> values, IOptionFiles? files = null, bool forTable = false)
    {
        if (values.Select(given => given.Key).Except(Options.Select(option => option.Name)).FirstOrDefault() is { } unknown)
            throw new BadCallException(
                $"There is no option {Wording.Quote(unknown)}.{Spelling.Suggest(unknown, Options.Select(option => option.Name))}"
            );

        AnalysisOptions bound = new TOptions();
        // Another survey is read with the variables that the other options name, so it comes last.
        foreach (var option in Options.Where(option => values.Contains(option.Name)).OrderBy(option => option.Kind == OptionKind.Survey))
        {
            string name = $"`{option.Property}`";
            Require.That(!forTable || option.SuitsTable, $"{name} does not apply to a `Table`; it is for surveys.");
            Require.That(forTable || option.SuitsSurvey, $"{name} does not apply to a survey; it is for a `Table`.");
            bound = option.Set(bound, new OptionValue(name, option.ValueName, option.Summary, [.. values[option.Name]]), files);
        }
        bound.Validate();
        return (TOptions)bound;
    }
}
