namespace Quintum.Data;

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
        if (!column.HasText)
        {
            Func<int, double> valueAt = rows is null ? woman => column[woman] : woman => column[rows[woman]];
            return new Variable(column.Name, column.Info.Label, rows?.Length ?? column.Count, valueAt, column.Labels);
        }

        var texts = new HashSet<string>();
        var known = texts.GetAlternateLookup<ReadOnlySpan<char>>();
        string?[] cells = Array.ConvertAll(rows ?? Keys.Upto(column.Count), row =>
        {
            if (known.TryGetValue(column.TextAt(row), out string? text) || column.IsMissing(row))
                return text;
            texts.Add(text = column.Show(row));
            return text;
        });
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
        return column.TextLabels is not { Count: > 0 } labels
            ? variable
            : new Variable(
                column.Name,
                column.Info.Label,
                variable.Count,
                woman => variable[woman],
                variable.Labels.ToDictionary(code => code.Key, code => labels.GetValueOrDefault(code.Value, code.Value))
            )
            {
                IsText = true,
                TextCodes = variable.Labels,
            };
    }

    /// <summary>One code for each combination of some columns, in their order; NaN where any is missing.</summary>
    public static double[] Codes(IEnumerable<Column> columns, int[]? rows) =>
        columns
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
}
