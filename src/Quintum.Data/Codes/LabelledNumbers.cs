namespace Quintum.Data;

/// <summary>
/// Gives back the numbers of a column that was saved as a factor: dates, counts and weights whose codes only number their levels.
/// </summary>
internal static class LabelledNumbers
{
    /// <summary>
    /// The column with each label in place of its code, if the codes were renumbered; else with only the labels that
    /// <paramref name="overrides"/> finds to contradict their code. A label that is no number becomes text.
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
