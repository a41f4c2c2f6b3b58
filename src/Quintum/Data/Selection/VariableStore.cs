namespace Quintum;

/// <summary>A survey's variables by name, in any letter case, each loaded when first asked for.</summary>
internal sealed class VariableStore(
    string owner,
    IReadOnlyList<string> names,
    Func<string, Variable> load,
    Func<string, string?>? resolve = null
)
{
    private readonly Dictionary<string, Variable> _loaded = [];

    public IReadOnlyList<string> Notes { get; private init; } = [];

    public Variable this[string name] =>
        Find(name)
        ?? throw new BadCallException(
            $"{owner} has no variable {Wording.Quote(name)}.{Spelling.Suggest(name, names)} `FindVariables` searches the "
                + "names and labels."
        );

    public bool Has(string name) => Resolve(name) is not null;

    /// <summary>A failed read is not remembered, so the next use tries again.</summary>
    public Variable? Find(string name)
    {
        if (Resolve(name) is not { } known)
            return null;
        lock (_loaded)
            return _loaded.TryGetValue(known, out var variable) ? variable : _loaded[known] = load(known);
    }

    public VariableStore With(Variable added, IEnumerable<string> notes) =>
        new(owner, [.. names, added.Name], name => name == added.Name ? added : this[name], resolve) { Notes = [.. Notes, .. notes] };

    private string? Resolve(string name) =>
        names.FirstOrDefault(known => known == name)
        ?? names.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? resolve?.Invoke(name);
}
