using static Quintum.Data.Formats.DoFileCommands;

namespace Quintum.Data.Formats;

/// <summary>The <c>label</c> commands of the Stata do-file that comes with a flat file. Other commands are ignored.</summary>
internal sealed class DoFileLabels
{
    private readonly Dictionary<string, string> _variableLabels = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _setOfVariable = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Dictionary<double, string>> _sets = new(StringComparer.OrdinalIgnoreCase);

    public DoFileLabels(string text)
    {
        foreach (var command in DoFileCommands.Of(text))
            Obey(command.Words);
    }

    public string? LabelOf(string variable) => _variableLabels.GetValueOrDefault(variable);

    public Dictionary<double, string>? ValueLabelsOf(FixedField field) =>
        (_setOfVariable.GetValueOrDefault(field.Name) ?? field.LabelSet) is { } set ? _sets.GetValueOrDefault(set) : null;

    private void Obey(string[] words)
    {
        if (words is [var command, var kind, var name, var first, ..] && Abbreviates(command, "label", 2))
        {
            if (Abbreviates(kind, "variable", 3))
            {
                _variableLabels[name] = first;
            }
            else if (Abbreviates(kind, "values", 3))
            {
                foreach (string variable in words[2..^1])
                    _setOfVariable[variable] = words[^1];
            }
            else if (Abbreviates(kind, "define", 2))
            {
                var set = _sets[name] = _sets.GetValueOrDefault(name) ?? [];
                for (int i = 3; i + 1 < words.Length; i += 2)
                {
                    if (double.TryParse(words[i], NumberStyles.Float, CultureInfo.InvariantCulture, out double code))
                        set.TryAdd(code, words[i + 1]);
                }
            }
        }
    }
}
