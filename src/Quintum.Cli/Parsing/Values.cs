using System.CommandLine;
using System.CommandLine.Parsing;

namespace Quintum.Cli;

/// <summary>The values of a command line's options. An option that was not given reads as null or empty.</summary>
internal sealed class Values(ILookup<string, string> texts)
{
    public static Values Of(Verb verb, ParseResult parsed) =>
        new(
            verb.Flags.Where(flag => parsed.GetResult(flag.Name) is OptionResult { Implicit: false })
                .SelectMany(flag => flag.Value is null ? [""] : parsed.GetValue<string[]>(flag.Name)!, (flag, text) => (flag.Name, text))
                .ToLookup(use => use.Name, use => use.text)
        );

    public bool Has(string name) => texts.Contains(name);

    public bool Has(Flag flag) => Has(flag.Name);

    /// <summary>The text given at each use of an option. A switch gives an empty string.</summary>
    public string[] All(Flag flag) => [.. texts[flag.Name]];

    /// <summary>The text given for these method options, keyed by name without the leading dashes.</summary>
    public ILookup<string, string> Of(IEnumerable<MethodOption> options) => TextsOf(options).ToLookup(use => use.Name, use => use.Text);

    public Specification SpecificationOf(MethodEntry method) => new(method.Name, TextsOf(method.Options));

    public string? Text(Flag flag) => Given(flag)?.Text;

    public int? Whole(Flag flag) => Given(flag)?.Whole;

    public double? Number(Flag flag) => Given(flag)?.Number;

    public YearMonth? Month(Flag flag) => Given(flag)?.Parsed(YearMonth.Parse);

    public Dictionary<string, string> Pairs(Flag flag) => Given(flag)?.Pairs() ?? [];

    public T? Choice<T>(Flag flag)
        where T : struct, Enum => Given(flag)?.Choice<T>();

    private IEnumerable<(string Name, string Text)> TextsOf(IEnumerable<MethodOption> options) =>
        options.SelectMany(option => All(Flag.Of(option)), (option, text) => (option.Name, text));

    private OptionValue? Given(Flag flag) => Has(flag) ? new OptionValue(flag.Name, flag.Value, flag.Help, All(flag)) : null;
}
