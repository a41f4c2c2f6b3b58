namespace Quintum.Data.Formats;

/// <summary>One of the first rows of delimited text.</summary>
/// <param name="Line">The line on which it starts.</param>
/// <param name="Cells">Its cells, without quotes.</param>
/// <param name="StartsQuoted">Whether its first cell was in quotes.</param>
/// <param name="EndsQuoted">Whether its last cell was.</param>
/// <param name="HasBareNumber">Whether it has a whole number without quotes, unlike a row in which everything is quoted.</param>
internal sealed record HeadRow(int Line, string[] Cells, bool StartsQuoted, bool EndsQuoted, bool HasBareNumber);

/// <summary>
/// Recognises the row names that R writes before each record. A mistake would shift every column, so a short header alone is not enough.
/// </summary>
internal static class RowNames
{
    /// <summary>A first row with at least this many fields is taken for a header and not for a title.</summary>
    private const int SurelyNoTitle = 4;

    /// <summary>
    /// The header, if it has one field fewer than the records because R's write.table put row names before them; otherwise null.
    /// </summary>
    public static HeadRow? ShortHeader(List<HeadRow> head, char separator)
    {
        HeadRow[] rows = [.. head.Where(row => row.Cells is not ([""] or [['#', ..], ..]))];
        if (rows is not [{ Cells.Length: > 1 } header, _, ..] || header.Cells.Contains(""))
            return null;
        HeadRow[] records = rows[1..];
        if (!records.All(row => row.Cells.Length == header.Cells.Length + 1) || !AreDistinct(records))
            return null;

        bool fillsLastField = records.Any(row => row.Cells[^1].Length > 0);
        // R quotes the names of both columns and rows, or of neither.
        if (header.StartsQuoted && header.EndsQuoted)
            return records.All(row => row.StartsQuoted) && (fillsLastField || (AreWhole(records) && records.Any(row => row.HasBareNumber)))
                ? header
                : null;
        // An empty last field throughout may only be a separator at the end of each line.
        if (!fillsLastField)
            return null;
        // Without quotes, the extra field may be the second half of a number with a decimal comma.
        if (separator == ',')
            return AreWhole(records) && records.Any(row => row.Cells.Any(IsWrittenAsInR)) ? header : null;
        return AreWhole(records) || header.Cells.Length >= SurelyNoTitle ? header : null;
    }

    private static bool AreDistinct(HeadRow[] records) =>
        records.Select(row => row.Cells[0]).Where(name => name.Length > 0).Distinct().Count() == records.Length;

    private static bool AreWhole(HeadRow[] records) => records.All(row => Cells.TryWhole(row.Cells[0].AsSpan(), out _));

    private static bool IsWrittenAsInR(string cell) =>
        cell == "NA" || (cell.Contains('.', StringComparison.Ordinal) && Cells.TryNumber(cell, out _));
}
