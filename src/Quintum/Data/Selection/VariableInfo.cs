using Quintum.Data;

namespace Quintum;

/// <summary>A description of a variable.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Label">Its label, or an empty string.</param>
/// <param name="Values">Its codes with their labels, or its range; empty if they were not read.</param>
public sealed record VariableInfo(string Name, string Label, string Values)
{
    private const int MostListed = 40;

    internal static bool Matches(string name, string label, string text) =>
        name.Contains(text, StringComparison.OrdinalIgnoreCase) || label.Contains(text, StringComparison.OrdinalIgnoreCase);

    internal static VariableInfo Of(Variable variable) =>
        new(
            variable.Name,
            variable.Label,
            variable.Levels switch
            {
                [] => "all missing",
                { Length: > MostListed } when variable.IsText => "text",
                _ when variable.IsText => Wording.List(variable.LevelNames, MostListed),
                [var least, .., var most] levels when levels.Length > MostListed || !levels.Any(variable.Labels.ContainsKey) => Invariant(
                    $"{least} to {most}"
                ),
                var levels => Wording.List(
                    levels.Select(code => Invariant($"{code} {variable.Labels.GetValueOrDefault(code)}").Trim()),
                    MostListed
                ),
            }
        );
}
