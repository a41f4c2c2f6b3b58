using System.Buffers;

namespace Quintum.Data.Formats;

/// <summary>
/// Numbers written with needless zeros. A program pads all of a column or none of it, so 01 beside 1, or 1.10 beside 1.2, are codes whose
/// spelling matters. A whole number is the same with ".0" after it.
/// </summary>
internal static class PaddedNumbers
{
    private static readonly SearchValues<char> DigitsAndPoint = SearchValues.Create("0123456789.");

    /// <summary>The padded cells of a column of text that was turned into <paramref name="numbers"/>; null if there are none.</summary>
    public static Column? Among(Column written, Column numbers, DecimalMark mark)
    {
        var chunks = Work.Map(written.Chunks.Length, index =>
        {
            var chunk = written.Chunks[index];
            bool IsKept(int i) => IsPadded(chunk.TextAt(i), mark) && !double.IsNaN(numbers.Chunks[index][i]);
            if (chunk.Text is null || !Enumerable.Range(0, chunk.Count).Any(IsKept))
                return new Chunk(chunk.Count, null, null, null, null);
            var builder = new ColumnBuilder();
            for (int i = 0; i < chunk.Count; i++)
                builder.AddText(IsKept(i) ? chunk.TextAt(i) : []);
            return builder.Finish()[0];
        });
        var padded = new Column(written.Info, chunks);
        return padded.HasText ? padded : null;
    }

    /// <summary>Two cells, as written, which show that a column holds codes; null if it holds plain numbers.</summary>
    public static (string Padded, string Other)? SignOfCodes(this Column column)
    {
        if (column.Padded is null)
            return null;
        var spellings = new Dictionary<double, string>();
        string? longestPadded = null;
        string? shortestFraction = null;
        for (int row = 0; row < column.Count; row++)
        {
            double number = column[row];
            bool repeats = row > 0 && number == column[row - 1] && column.Padded.TextAt(row).SequenceEqual(column.Padded.TextAt(row - 1));
            if (double.IsNaN(number) || repeats)
                continue;
            string text = column.Show(row);
            if (!spellings.TryAdd(number, text) && spellings[number] is var earlier && earlier != text)
                return text.Length > earlier.Length ? (text, earlier) : (earlier, text);
            if (double.IsInteger(number))
                continue;
            if (text[^1] == '0' && (longestPadded is null || Decimals(text) > Decimals(longestPadded)))
                longestPadded = text;
            if (shortestFraction is null || Decimals(text) < Decimals(shortestFraction))
                shortestFraction = text;
        }
        return longestPadded is not null && Decimals(shortestFraction!) < Decimals(longestPadded)
            ? (longestPadded, shortestFraction!)
            : null;
    }

    /// <summary>The column as text if its spellings are codes, or as plain numbers if they are not.</summary>
    public static Column AsCodes(this Column column)
    {
        if (column.HasText)
            return column;
        if (column.SignOfCodes() is null)
            return column with { Padded = null };
        var builder = new ColumnBuilder();
        for (int row = 0; row < column.Count; row++)
            builder.AddText(column.Show(row));
        return new Column(column.Info, builder.Finish());
    }

    private static int Decimals(string fraction) => fraction.Length - fraction.IndexOf('.', StringComparison.Ordinal) - 1;

    private static bool IsPadded(ReadOnlySpan<char> text, DecimalMark mark)
    {
        bool leads = text is ['0', >= '0' and <= '9', ..];
        if (!(leads || text is [.., '0']) || text.ContainsAnyExcept(DigitsAndPoint))
            return false;
        int point = text.IndexOf('.');
        return point < 0 ? leads : mark == DecimalMark.Point && text[(point + 1)..].ContainsAnyExcept('0');
    }
}
