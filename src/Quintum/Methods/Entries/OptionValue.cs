namespace Quintum;

/// <summary>Reads the text that a user typed for an option. Text that cannot be read gives a <see cref="BadCallException"/>.</summary>
/// <param name="name">What messages call the option.</param>
/// <param name="valueName">The word for its value in help, or its choices with bars between them.</param>
/// <param name="summary">Its line of help.</param>
/// <param name="texts">The text of each time that it was given.</param>
public sealed class OptionValue(string name, string? valueName, string summary, string[] texts)
{
    /// <summary>The text of an option that must be given once.</summary>
    public string Text =>
        texts switch
        {
            [{ Length: > 0 } only] => only,
            [_, _, ..] => throw new BadCallException($"{name} is given twice. Give it once."),
            _ => throw new BadCallException($"{name} needs a value, as in {name} {valueName}."),
        };

    /// <summary>The items between commas, of every use of the option.</summary>
    internal string[] Items
    {
        get
        {
            string[] items = [.. texts.SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries))];
            return items.Contains("")
                ? throw new BadCallException($"{name} has an empty item. Write the items with one comma between them.")
                : items;
        }
    }

    /// <summary>Whether a switch is on, as it is if it is given without a value.</summary>
    internal bool IsOn =>
        texts[^1].ToLowerInvariant() switch
        {
            "" or "true" or "yes" or "on" or "1" => true,
            "false" or "no" or "off" or "0" => false,
            _ => throw new BadCallException($"{name} is true or false, not '{texts[^1]}'."),
        };

    /// <summary>The text as a whole number.</summary>
    public int Whole =>
        int.TryParse(Text, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw new BadCallException($"{name} needs a whole number, not '{Text}'.");

    /// <summary>The text as a finite number with a decimal point.</summary>
    public double Number => ToNumber(Text);

    internal double[] Numbers => Array.ConvertAll(Items, ToNumber);

    /// <summary>The text as a function reads it. A fault is given the name of the option.</summary>
    public T Parsed<T>(Func<string, T> parse) => Naming(parse, Text);

    internal T[] ParsedItems<T>(Func<string, T> parse) => Array.ConvertAll(Items, item => Naming(parse, item));

    /// <summary>NAME=VALUE items. A comma starts a new item only where a name follows, since a label may hold one.</summary>
    public Dictionary<string, string> Pairs()
    {
        var pairs = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        string? last = null;
        foreach (string item in texts.SelectMany(text => text.Split(',')))
        {
            if (item.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value])
                last = pairs.TryAdd(key, value) ? key : throw new BadCallException($"{name} names {key} twice.");
            else
                pairs[last ?? throw new BadCallException($"{name} needs {valueName}, not '{item}'.")] += $",{item}";
        }
        return pairs;
    }

    /// <summary>A member of an enumeration, by its name or its place among the choices, in any case and with any hyphens.</summary>
    public T Choice<T>()
        where T : struct, Enum => (T)Choice(typeof(T));

    internal object Choice(Type type)
    {
        static string Bare(string text) => text.Replace("-", "", StringComparison.Ordinal).ToUpperInvariant();
        string[] choices = valueName!.Split('|');
        string[] members = Enum.GetNames(type);
        string typed = Bare(Text);
        int place = Array.FindIndex(members, member => Bare(member) == typed);
        if (place < 0 && choices.Length > 1)
            place = Array.FindIndex(choices, choice => Bare(choice) == typed);
        return place >= 0
            ? Enum.Parse(type, members[place])
            : throw new BadCallException(
                $"{name} cannot be '{Text}'. {(choices.Length > 1 ? $"Choose from {string.Join(", ", choices)}" : summary)}."
            );
    }

    private double ToNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw new BadCallException($"{name} needs a number with a decimal point, not '{text}'.");

    private T Naming<T>(Func<string, T> parse, string text)
    {
        try
        {
            return parse(text);
        }
        catch (BadCallException fault)
        {
            throw new BadCallException($"{name}: {fault.Message}");
        }
    }
}
