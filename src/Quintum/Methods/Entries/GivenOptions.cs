using System.Reflection;

namespace Quintum.Methods;

/// <summary>Carries a method's options from text to their record and back. Files that they name stay paths until they are bound.</summary>
internal sealed class GivenOptions(IReadOnlyList<MethodOption> known, AnalysisOptions record)
{
    /// <summary>The values as they were read, not yet checked.</summary>
    public AnalysisOptions Record => record;

    private (MethodOption Option, OptionValue Value)[] Typed { get; init; } = [];

    /// <summary>Reads the text of each option into a copy of <paramref name="defaults"/>.</summary>
    public static GivenOptions Read(IReadOnlyList<MethodOption> known, AnalysisOptions defaults, ILookup<string, string> texts)
    {
        string[] names = [.. known.Select(option => option.Name)];
        if (texts.Select(given => given.Key).Except(names).FirstOrDefault() is { } unknown)
            throw new BadCallException($"There is no option {Wording.Quote(unknown)}.{Spelling.Suggest(unknown, names)}");
        var record = defaults with { };
        List<(MethodOption, OptionValue)> typed = [];
        foreach (var option in known.Where(option => texts.Contains(option.Name)))
        {
            var value = new OptionValue($"`{option.Property}`", option.ValueName, option.Summary, [.. texts[option.Name]]);
            typed.Add((option, value));
            var property = PropertyOf(record, option);
            if (!option.NamesFile)
                property.SetValue(record, option.Reader?.Invoke(value) ?? ValueOf(option.Kind, value, property.PropertyType));
        }
        return new GivenOptions(known, record) { Typed = [.. typed] };
    }

    /// <summary>Checks the options, and reads the files that they name.</summary>
    public AnalysisOptions Bind(IOptionFiles? files, bool forTable)
    {
        foreach (var (option, _) in Typed)
        {
            Require.That(!forTable || option.SuitsTable, $"`{option.Property}` does not apply to a `Table`; it is for surveys.");
            Require.That(forTable || option.SuitsSurvey, $"`{option.Property}` does not apply to a survey; it is for a `Table`.");
        }
        var bound = record with { };
        foreach (var (option, value) in Typed.Where(given => given.Option.NamesFile))
        {
            string path = value.Text;
            if (files is null)
                throw new BadCallException($"`{option.Property}` names a file, and Bind was given no {nameof(IOptionFiles)} to read it.");
            object file =
                option.Kind == OptionKind.Table
                    ? files.ReadTable(path)
                    : files.ReadSurvey(path, ((PeriodOptions)record).InPeriod<PeriodOptions>());
            PropertyOf(bound, option).SetValue(bound, file);
        }
        bound.Validate();
        return bound;
    }

    /// <summary>The options that differ from their defaults, each in one standard spelling.</summary>
    public IEnumerable<(string Option, string Value)> Texts(AnalysisOptions defaults)
    {
        foreach (var option in known)
        {
            var typed = Array.Find(Typed, given => given.Option == option).Value;
            string? text = option.NamesFile ? typed?.Text : TextOf(option, record);
            if (text is null || text == TextOf(option, defaults))
                continue;

            // A list that its reader left empty has no spelling but the one that it was given.
            yield return (option.Name, text.Length == 0 && typed is not null ? string.Join(',', typed.Items) : text);
        }
    }

    private static PropertyInfo PropertyOf(AnalysisOptions record, MethodOption option) =>
        record.GetType().GetProperty(option.StoredIn, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
        ?? throw new InvalidOperationException($"{record.GetType().Name} has no property {option.StoredIn}.");

    private static object ValueOf(OptionKind kind, OptionValue value, Type type) =>
        kind switch
        {
            OptionKind.Switch => value.IsOn,
            OptionKind.WholeNumber => value.Whole,
            OptionKind.Number => value.Number,
            OptionKind.Numbers => value.Numbers,
            OptionKind.Years => value.Parsed(YearRange.Parse),
            OptionKind.Choice => value.Choice(Nullable.GetUnderlyingType(type) ?? type),
            OptionKind.Variables => value.Items,
            OptionKind.Transitions => value.ParsedItems(Transition.Parse),
            OptionKind.Pairs => value.Pairs(),
            _ => value.Text,
        };

    private static string? TextOf(MethodOption option, AnalysisOptions record) =>
        PropertyOf(record, option).GetValue(record) switch
        {
            null => null,
            string text => text,
            bool isOn => isOn ? "true" : "false",
            Enum choice => option.Choices[Convert.ToInt32(choice, CultureInfo.InvariantCulture)],
            IReadOnlyDictionary<string, string> pairs => string.Join(',', pairs.Select(pair => $"{pair.Key}={pair.Value}")),
            System.Collections.IEnumerable items => string.Join(',', items.Cast<object>().Select(item => Invariant($"{item}"))),
            var other => Invariant($"{other}"),
        };
}
