using System.CommandLine;

namespace Quintum.Cli;

/// <summary>The values of a command line's options. One that was not given, or that the command lacks, is null or empty.</summary>
internal sealed class Values(Verb verb, ParseResult parsed)
{
    public bool Has(Flag flag) =>
        verb.Flags.Contains(flag) && parsed.GetResult(flag.Name) is System.CommandLine.Parsing.OptionResult { Implicit: false };

    public string[] All(Flag flag) => Has(flag) ? parsed.GetValue<string[]>(flag.Name)! : [];

    public string? Text(Flag flag) =>
        All(flag) switch
        {
            [] => null,
            [{ Length: > 0 } only] => only,
            [_] => throw new BadCallException($"{flag.Name} needs a value, as in {flag.Name} {flag.Value}."),
            _ => throw new BadCallException($"{flag.Name} is given twice. Give it once."),
        };

    /// <summary>The items between commas, of every use of the option.</summary>
    public string[] List(Flag flag) =>
        All(flag).SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries)).ToArray() is var items && items.Contains("")
            ? throw new BadCallException($"{flag.Name} has an empty item. Write the items with one comma between them.")
            : items;

    public int? Whole(Flag flag) =>
        Text(flag) is not { } text ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value
        : throw new BadCallException($"{flag.Name} needs a whole number, not '{text}'.");

    public double? Number(Flag flag) => Text(flag) is { } text ? ToNumber(flag, text) : null;

    public double[] Numbers(Flag flag) => Array.ConvertAll(List(flag), text => ToNumber(flag, text));

    public YearRange? Years(Flag flag) => Text(flag) is { } text ? Naming(flag, () => YearRange.Parse(text)) : null;

    public YearMonth? Month(Flag flag) => Text(flag) is { } text ? Naming(flag, () => YearMonth.Parse(text)) : null;

    public Transition[] Transitions() => Naming(Flags.Transition, () => Array.ConvertAll(List(Flags.Transition), Transition.Parse));

    /// <summary>NAME=VALUE items. A comma starts a new item only where a name follows, since a label may hold one.</summary>
    public Dictionary<string, string> Pairs(Flag flag)
    {
        var pairs = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        string? last = null;
        foreach (string item in All(flag).SelectMany(text => text.Split(',')))
        {
            if (item.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var value])
                last = pairs.TryAdd(name, value) ? name : throw new BadCallException($"{flag.Name} names {name} twice.");
            else
                pairs[last ?? throw new BadCallException($"{flag.Name} needs {flag.Value}, not '{item}'.")] += $",{item}";
        }
        return pairs;
    }

    /// <summary>A member of an enumeration, typed in any case and with any hyphens.</summary>
    public T? Choice<T>(Flag flag)
        where T : struct, Enum
    {
        if (Text(flag) is not { } text)
            return null;
        string typed = text.Equals("km", StringComparison.OrdinalIgnoreCase)
            ? nameof(LifeTableMethod.KaplanMeier)
            : text.Replace("-", "", StringComparison.Ordinal);
        return Array.Find(Enum.GetNames<T>(), name => name.Equals(typed, StringComparison.OrdinalIgnoreCase)) is { } found
            ? Enum.Parse<T>(found)
            : throw new BadCallException(
                $"{flag.Name} cannot be '{text}'. "
                    + $"{(flag.Value!.Contains('|', StringComparison.Ordinal) ? $"Choose from {flag.Value.Replace("|", ", ", StringComparison.Ordinal)}" : flag.Help)}."
            );
    }

    /// <summary>Some options with those that many commands share filled in.</summary>
    public T Shared<T>(T options)
        where T : AnalysisOptions
    {
        AnalysisOptions filled = options with
        {
            By = List(Flags.By),
            Where = Text(Flags.Where),
            Variance = Choice<Variance>(Flags.Variance) ?? default,
        };
        if (filled is SpellOptions spells)
        {
            filled = spells with
            {
                Transitions = Transitions(),
                Horizon = Whole(Flags.Horizon) ?? spells.Horizon,
                MaxParity = Whole(Flags.MaxParity) ?? spells.MaxParity,
                Twins = Choice<Twins>(Flags.Twins) ?? default,
            };
        }
        if (filled is PeriodOptions period)
            filled = period with { Window = Whole(Flags.Window), Years = Years(Flags.Years), MaxAge = Whole(Flags.MaxAge) };
        if (filled is ComparisonOptions comparison)
            filled = comparison with { AgainstYears = Years(Flags.AgainstYears) };
        return (T)filled;
    }

    private static double ToNumber(Flag flag, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw new BadCallException($"{flag.Name} needs a number with a decimal point, not '{text}'.");

    private static T Naming<T>(Flag flag, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (BadCallException fault)
        {
            throw new BadCallException($"{flag.Name}: {fault.Message}");
        }
    }
}
