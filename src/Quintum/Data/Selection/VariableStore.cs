namespace Quintum.Data;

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

    public IReadOnlyList<string> Names => names;

    private Func<string, VariableStore, Variable?>? Derive { get; init; }

    public Variable this[string name] =>
        Find(name)
        ?? throw new BadCallException(
            $"{owner} has no variable {Wording.Quote(name)}.{HintAt(name)} `FindVariables` searches the names and labels."
        );

    /// <summary>Whether the variable is in the file or was added. Variables derived on request do not count.</summary>
    public bool Has(string name) => Resolve(name) is not null;

    /// <summary>Loads or derives a variable; null if there is none. A failed read is not cached, so the next use tries again.</summary>
    public Variable? Find(string name)
    {
        string? known = Resolve(name);
        lock (_loaded)
        {
            if (_loaded.TryGetValue(known ?? name, out var variable))
                return variable;
            variable = known is null ? Derive?.Invoke(name, this) : load(known);
            return variable is null ? null : _loaded[known ?? name] = variable;
        }
    }

    public VariableStore With(Variable added, IEnumerable<string> notes) =>
        new(owner, [.. names, added.Name], name => name == added.Name ? added : this[name], resolve)
        {
            Notes = [.. Notes, .. notes],
            Derive = Derive,
        };

    /// <summary>A copy that calls <paramref name="derive"/> to compute any variable that the store lacks.</summary>
    public VariableStore Deriving(Func<string, VariableStore, Variable?> derive) =>
        new(owner, names, name => this[name], resolve) { Notes = Notes, Derive = derive };

    private string HintAt(string name) =>
        Derive is not null && StandardVariables.OfProgrammes.Contains(name)
            ? " It lacks the column that usually holds that, so name its own."
            : Spelling.Suggest(name, names);

    private string? Resolve(string name) =>
        names.FirstOrDefault(known => known == name)
        ?? names.FirstOrDefault(known => UnicodeForm.Composed(known).Equals(UnicodeForm.Composed(name), StringComparison.OrdinalIgnoreCase))
        ?? resolve?.Invoke(name);
}
