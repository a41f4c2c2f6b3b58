using System.Text.RegularExpressions;

namespace Quintum.Data;

/// <summary>Derives a variable from a two-column table, such as zone from state.</summary>
internal static partial class GroupTable
{
    public static VariableStore Derive(Table table, VariableStore variables)
    {
        if (table.Columns.Count != 2)
            throw new BadDataException(
                $"{table.Name}: a table of groups needs two columns, such as v024 and zone, but it has {table.Columns.Count}."
            );
        var from = table.Columns[0];
        var name = table.Columns[1];
        if (variables.Find(from) is null)
            throw new BadDataException(
                $"{table.Name}: the first column is headed {Wording.Quote(from)}, which is no variable of the survey. Head it with the "
                    + "variable whose values it lists, such as v024."
            );
        if (variables.Has(name))
            throw new BadDataException(
                $"{table.Name}: the survey already has a variable {Wording.Quote(name)}. Head the second column with a new name."
            );

        var source = variables[from];
        var groupOf = new Dictionary<string, string>();
        foreach (var row in table.Rows)
        {
            string key = KeyOf(row.Text(from), source);
            string group = UnicodeForm.Composed(row.Text(name));
            if (!groupOf.TryAdd(key, group) && groupOf[key] != group)
                throw row.Fault(from, $"{Wording.Quote(row.Text(from))} is already in the group {Wording.Quote(groupOf[key])}");
        }

        string?[] groupOfLevel =
        [
            .. source.Levels.Select(
                (code, level) =>
                    (source.IsText ? null : groupOf.GetValueOrDefault(Wording.Number(code)))
                    ?? groupOf.GetValueOrDefault(KeyOf(source.Labels.GetValueOrDefault(code, source.LevelNames[level]), source))
            ),
        ];
        string[] unlisted = [.. source.LevelNames.Where((_, level) => groupOfLevel[level] is null)];
        if (unlisted.Length == groupOfLevel.Length)
            throw new BadDataException(
                $"{table.Name}: it lists none of the values of {source.Name}, which are {Wording.List(source.LevelNames)}."
            );

        var derived = Variable.OfText(
            name,
            name,
            source.LevelOf.Select(level => level < 0 ? null : groupOfLevel[level]),
            groupOf.Values,
            source.Origin
        );
        return variables.With(
            derived,
            unlisted.Length == 0 ? [] : [$"{table.Name} gives no {name} for these values of {source.Name}: {Wording.List(unlisted, 40)}."]
        );
    }

    /// <summary>01 and 1 are one code of a variable of numbers, and two of a variable of text.</summary>
    private static string KeyOf(string value, Variable source) =>
        !source.IsText && double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double code)
            ? Wording.Number(source.MergedCodes.GetValueOrDefault(code, code))
            : Comparable(UnicodeForm.Composed(value));

    /// <summary>Rounds of one survey spell a state "[jm] Jammu and Kashmir" or "jammu &amp; kashmir".</summary>
    private static string Comparable(string label) =>
        Decoration().Replace(label.Replace("&", "and", StringComparison.Ordinal), "").ToUpperInvariant();

    [GeneratedRegex(@"^\s*\[\w+\]|\s")]
    private static partial Regex Decoration();
}
