using Quintum.Data.Codes;
using Quintum.Data.Formats;

namespace Quintum.Data.Layouts;

/// <summary>Turns columns into variables with a number per woman.</summary>
internal static class ColumnVariables
{
    /// <summary>Digits compare as numbers, so that "region 2" comes before "region 10" on every machine.</summary>
    private static readonly Comparer<string> NaturalOrder = Comparer<string>.Create(
        (a, b) =>
        {
            int same = a.AsSpan().CommonPrefixLength(b);
            while (same > 0 && char.IsAsciiDigit(a[same - 1]))
                same--;
            int Digits(string text) => text.AsSpan(same).IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : text.Length - same;
            int order = Digits(a) > 0 && Digits(b) > 0 ? Digits(a).CompareTo(Digits(b)) : 0;
            return order != 0 ? order
                : string.Compare(a, b, StringComparison.OrdinalIgnoreCase) is not 0 and int letters ? letters
                : string.CompareOrdinal(a, b);
        }
    );

    /// <summary>The variable in some rows, or in all if <paramref name="rows"/> is null. Text is coded in natural order.</summary>
    public static Variable From(Column column, int[]? rows, bool exactCase = false)
    {
        var codes = column.AsCodes();
        return codes.HasText ? OfText(codes, rows, exactCase, column.HasText ? null : OfNumbers(column, rows)) : OfNumbers(column, rows);
    }

    /// <summary>One code for each combination of some columns, in their order; NaN where any is missing.</summary>
    public static double[] Codes(IEnumerable<Column> columns, int[]? rows) =>
        columns
            .Select(column => column.AsCodes())
            .Select(column => column.HasText ? From(column, rows, exactCase: true).ToArray() : column.At(rows))
            .Aggregate(
                (outer, inner) =>
                    Array.ConvertAll(
                        Keys.Rank<(double, double)>(outer.Length, i =>
                            double.IsNaN(outer[i] + inner[i]) ? null : (outer[i], inner[i])
                        ).Rank,
                        rank => rank < 0 ? double.NaN : rank
                    )
            );

    private static Variable OfNumbers(Column column, int[]? rows)
    {
        Func<int, double> codeAt = rows is null ? woman => column[woman] : woman => column[rows[woman]];
        var merged = CodesOfOneLabel(column.Labels ?? new Dictionary<double, string>());
        var labels = column
            .Labels?.Where(label => !merged.ContainsKey(label.Key))
            .ToDictionary(label => label.Key, label => UnicodeForm.Composed(label.Value));
        var valueAt = merged.Count == 0 ? codeAt : woman => merged.GetValueOrDefault(codeAt(woman), codeAt(woman));
        return new Variable(column.Name, column.Info.Label, rows?.Length ?? column.Count, valueAt, labels) { MergedCodes = merged };
    }

    /// <summary>
    /// Maps codes onto the lowest one with the same label, where the labels differ only in how Unicode writes an accent. R's factors and
    /// Stata's <c>encode</c> give each such spelling its own code. Codes with identical labels were meant to differ, and stay apart.
    /// </summary>
    private static Dictionary<double, double> CodesOfOneLabel(IReadOnlyDictionary<double, string> labels) =>
        labels
            .OrderBy(label => label.Key)
            .GroupBy(label => UnicodeForm.Composed(label.Value))
            .Where(alike => alike.DistinctBy(label => label.Value).Count() == alike.Count())
            .SelectMany(alike => alike.Skip(1).Select(label => (label.Key, alike.First().Key)))
            .ToDictionary();

    private static Variable OfText(Column column, int[]? rows, bool exactCase, Variable? asNumbers)
    {
        var composed = new Dictionary<string, string>();
        var known = composed.GetAlternateLookup<ReadOnlySpan<char>>();
        string?[] cells = Array.ConvertAll(rows ?? Keys.Upto(column.Count), row =>
        {
            if (known.TryGetValue(column.TextAt(row), out string? text) || column.IsMissing(row))
                return text;
            text = column.Show(row);
            return composed[text] = UnicodeForm.Composed(text);
        });
        HashSet<string> texts = [.. composed.Values];
        // Typed by hand, one answer comes as "rural" and "Rural". The commonest spelling stands for all.
        if (!exactCase && column.TextLabels is not { Count: > 0 } && texts.Distinct(StringComparer.OrdinalIgnoreCase).Count() < texts.Count)
        {
            texts = new(
                cells
                    .OfType<string>()
                    .CountBy(text => text)
                    .OrderByDescending(use => use.Value)
                    .ThenBy(use => use.Key, StringComparer.Ordinal)
                    .Select(use => use.Key),
                StringComparer.OrdinalIgnoreCase
            );
            cells = Array.ConvertAll(cells, cell => cell is not null && texts.TryGetValue(cell, out string? usual) ? usual : null);
        }
        string[] levels = [.. texts.Order(NaturalOrder)];
        var variable = Variable.OfText(column.Name, column.Info.Label, cells, levels);
        var labels = column
            .TextLabels?.DistinctBy(label => UnicodeForm.Composed(label.Key))
            .ToDictionary(label => UnicodeForm.Composed(label.Key), label => UnicodeForm.Composed(label.Value));
        return new Variable(
            column.Name,
            column.Info.Label,
            variable.Count,
            woman => variable[woman],
            variable.Labels.ToDictionary(code => code.Key, code => labels?.GetValueOrDefault(code.Value) ?? code.Value)
        )
        {
            IsText = true,
            TextCodes = labels is { Count: > 0 } ? variable.Labels : null,
            AsNumbers = asNumbers,
        };
    }
}
