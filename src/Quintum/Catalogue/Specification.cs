using System.Text.Json;
using System.Text.Json.Nodes;
using Quintum.Methods;

namespace Quintum;

/// <summary>
/// A question to put to a survey: a method and its options, as plain data. It can be written out and read back. Two are equal if they
/// give the same method the same values, however those were spelled or ordered.
/// </summary>
public sealed record Specification
{
    private readonly GivenOptions _given;

    /// <summary>
    /// Takes the name of a command, and each option's name and value as a user types them, as in <c>("max-age", "40")</c>.
    /// </summary>
    /// <exception cref="BadCallException">There is no such method or option, or a value cannot be read.</exception>
    public Specification(string method, params IEnumerable<(string Option, string Value)> options)
    {
        Method =
            Catalogue.Find(method)
            ?? throw new BadCallException(
                $"There is no method {Wording.Quote(method)}.{Spelling.Suggest(method, Catalogue.Methods.Select(entry => entry.Name))}"
            );
        var texts = options.ToLookup(given => given.Option, given => given.Value);
        _given = GivenOptions.Read(KnownOptions, Method.Defaults, texts);
    }

    internal Specification(Method method, AnalysisOptions options)
    {
        Method = Catalogue.EntryOf(method);
        _given = new GivenOptions(KnownOptions, options);
    }

    /// <summary>The method.</summary>
    public MethodEntry Method { get; }

    /// <summary>The options that differ from their defaults, in the method's own order and spelling.</summary>
    public IReadOnlyList<(string Option, string Value)> Options => [.. _given.Texts(Method.Defaults)];

    private MethodOption[] KnownOptions => [.. Method.Options, .. Method.UnlistedOptions];

    /// <summary>Reads what <see cref="ToString"/> wrote.</summary>
    /// <exception cref="BadCallException">The text is no specification.</exception>
    public static Specification Parse(string json)
    {
        try
        {
            var whole = JsonNode.Parse(json)?.AsObject() ?? [];
            if (whole.Select(pair => pair.Key).Except(["method", "options"]).FirstOrDefault() is { } other)
                throw new BadCallException($"A specification has a method and options, but no {Wording.Quote(other)}.");
            var options = (whole["options"]?.AsObject() ?? []).Select(pair => (pair.Key, (string?)pair.Value ?? ""));
            return new Specification((string?)whole["method"] ?? "", [.. options]);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new BadCallException(
                """A specification is written like {"method":"ppr","options":{"window":"36"}}, all values in quotes."""
            );
        }
    }

    /// <summary>Its options in the form that <see cref="MethodEntry"/> runs, with any files that they name read.</summary>
    /// <exception cref="BadCallException">An option is impossible, or does not suit the kind of input.</exception>
    public AnalysisOptions Bind(IOptionFiles? files = null, bool forTable = false) => _given.Bind(files, forTable);

    /// <summary>One line of JSON, such as <c>{"method":"ppr","options":{"window":"36"}}</c>.</summary>
    public override string ToString()
    {
        var options = new JsonObject(Options.Select(given => KeyValuePair.Create(given.Option, (JsonNode?)given.Value)));
        return new JsonObject { ["method"] = Method.Name, ["options"] = options }.ToJsonString();
    }

    /// <inheritdoc/>
    public bool Equals(Specification? other) => other is not null && Method == other.Method && Options.SequenceEqual(other.Options);

    /// <inheritdoc/>
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);
}
