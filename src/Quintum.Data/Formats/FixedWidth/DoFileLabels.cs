using System.Text;

namespace Quintum.Data;

/// <summary>The <c>label</c> commands of the Stata do-file that comes with a flat file. Other commands are ignored.</summary>
internal sealed class DoFileLabels
{
    private readonly Dictionary<string, string> _variableLabels = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _setOfVariable = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Dictionary<double, string>> _sets = new(StringComparer.OrdinalIgnoreCase);

    public DoFileLabels(string text)
    {
        var words = new List<string>();
        bool semicolons = false;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            var rest = line.Trim();
            if (rest.StartsWith("#d"))
                semicolons = rest.Contains(';');
            else if (!rest.StartsWith("*") && !ReadWords(rest, words) && !semicolons)
                Obey(words);
        }
        Obey(words);
    }

    public string? LabelOf(string variable) => _variableLabels.GetValueOrDefault(variable);

    public Dictionary<double, string>? ValueLabelsOf(FixedField field) =>
        (_setOfVariable.GetValueOrDefault(field.Name) ?? field.LabelSet) is { } set ? _sets.GetValueOrDefault(set) : null;

    /// <summary>Adds a line's words to the command so far, and says whether the line ends in the continuation mark.</summary>
    private bool ReadWords(ReadOnlySpan<char> rest, List<string> words)
    {
        for (; !rest.IsEmpty; rest = rest.TrimStart())
        {
            if (rest.StartsWith("//"))
                return rest.StartsWith("///");
            if (rest[0] == ';')
            {
                Obey(words);
                rest = rest[1..];
                continue;
            }

            var (open, close) =
                rest.StartsWith("`\"") ? (2, "\"'")
                : rest[0] == '"' ? (1, "\"")
                : (0, "");
            rest = rest[open..];
            int end =
                open > 0 ? rest.IndexOf(close)
                : rest[1..].IndexOfAny(" \t;\",") is >= 0 and int next ? next + 1
                : -1;
            words.Add((end < 0 ? rest : rest[..end]).ToString());
            rest = end < 0 ? [] : rest[(end + close.Length)..];
        }
        return false;
    }

    private void Obey(List<string> words)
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
                for (int i = 3; i + 1 < words.Count; i += 2)
                {
                    if (double.TryParse(words[i], NumberStyles.Float, CultureInfo.InvariantCulture, out double code))
                        set.TryAdd(code, words[i + 1]);
                }
            }
        }
        words.Clear();
    }

    private static bool Abbreviates(string typed, string word, int least) =>
        typed.Length >= least && typed.Length <= word.Length && Ascii.EqualsIgnoreCase(typed, word.AsSpan(0, typed.Length));
}
