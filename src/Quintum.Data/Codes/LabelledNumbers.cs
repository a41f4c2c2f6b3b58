using Quintum.Data.Formats;

namespace Quintum.Data.Codes;

/// <summary>
/// Recovers dates, counts and weights that were saved as an R factor, whose codes are 1, 2, 3 … and whose labels are the true numbers.
/// </summary>
internal static class LabelledNumbers
{
    /// <summary>
    /// The true numbers of a column. If its codes were renumbered, every label replaces its code; otherwise only those do for which
    /// <paramref name="overrides"/> is true. A label that is not a number becomes text.
    /// </summary>
    public static Column Numbers(this NamedColumns names, string name, Func<double, string, bool>? overrides = null)
    {
        var column = names.Get(name);
        if (column.Labels is not { Count: > 0 } labels)
            return column;
        bool renumbered = LabelText.Renumbered(labels) is not null;
        var replaced = labels
            .Where(pair => renumbered || overrides?.Invoke(pair.Key, pair.Value) == true)
            .ToDictionary(pair => pair.Key, pair => (Text: pair.Value.Trim(), Number: LabelText.Number(pair.Value)));
        if (replaced.Count == 0)
            return column;

        var builder = new ColumnBuilder();
        for (int row = 0; row < column.Count; row++)
        {
            if (!replaced.TryGetValue(column[row], out var label))
                builder.Add(column[row]);
            else if (label.Number is { } number)
                builder.Add(number);
            else
                builder.AddText(label.Text);
        }
        names.ReadByLabel(column.Name);
        return new Column(column.Info, builder.Finish());
    }

    /// <summary>The numbers in some rows, or in all if <paramref name="rows"/> is null. Text is NaN.</summary>
    public static double[] At(this Column column, int[]? rows) =>
        rows is null ? column.Numbers() : Array.ConvertAll(rows, row => column[row]);
}
