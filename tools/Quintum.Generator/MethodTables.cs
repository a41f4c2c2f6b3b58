using System.Text;

namespace Quintum.Generator;

/// <summary>The manual's reference to the methods, as Markdown.</summary>
internal static class MethodTables
{
    private const string Header = "| Option | Meaning | Default |\n| --- | --- | --- |\n";

    public static string Text()
    {
        string[] shared =
        [
            .. Catalogue.Methods.SelectMany(entry => entry.Options).CountBy(Row).Where(row => row.Value > 2).Select(row => row.Key),
        ];
        var text = new StringBuilder($"\n## Shared options\n\n{Header}{string.Concat(shared)}");
        foreach (var entry in Catalogue.Methods)
        {
            var isShared = entry.Options.ToLookup(option => shared.Contains(Row(option)));
            text.Append(Invariant($"\n## `{entry.Name}`\n\n{entry.Purpose}. Shared options: {Names(isShared[true])}.\n"));
            if (entry.TakesTable)
                text.Append(Invariant($"With `--table`: {Names(entry.Options.Where(option => option.SuitsTable))}.\n"));
            if (isShared[false].Any())
                text.Append(Invariant($"\n{Header}{string.Concat(isShared[false].Select(Row))}"));
            var byUnit = entry.Measures.GroupBy(measure => measure.Unit, measure => $"`{measure.Name}`");
            text.Append(Invariant($"\nMeasures: {string.Join("; ", byUnit.Select(unit => $"{string.Join(", ", unit)} ({unit.Key})"))}.\n"));
        }
        return text.Append('\n').ToString();
    }

    private static string Names(IEnumerable<MethodOption> options) => string.Join(", ", options.Select(option => $"`--{option.Name}`"));

    private static string Row(MethodOption option) =>
        $"| `{$"--{option.Name} {option.ValueName}".TrimEnd().Replace("|", "\\|", StringComparison.Ordinal)}` | {option.Summary} | "
            + $"{option.Default} |\n";
}
