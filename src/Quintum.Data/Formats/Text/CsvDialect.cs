using System.Text;
using nietras.SeparatedValues;

namespace Quintum.Data.Formats;

/// <summary>Splits delimited text into rows and cells.</summary>
/// <param name="Name">The file's name for messages.</param>
/// <param name="Separator">What stands between the cells.</param>
/// <param name="Decoder">Decodes the cells of text that was read a byte to a character; null if it is decoded already.</param>
internal sealed record CsvDialect(string Name, char Separator, TextDecoder? Decoder)
{
    /// <summary>Visits each row with its line, until told to stop, and gives the line that follows.</summary>
    public int EachRow(TextReader text, int firstLine, bool mayHaveQuotes, Func<SepReader.Row, int, bool> visit)
    {
        int line = firstLine;
        try
        {
            using var reader = new SepReaderOptions(new Sep(Separator))
            {
                HasHeader = false,
                DisableColCountCheck = true,
                InitialBufferLength = 1 << 15,
            }.From(text);
            foreach (var row in reader)
            {
                if (row.Span.Length > Limits.Line)
                    throw Limits.LongLine(Name, line);
                if (!visit(row, line))
                    break;
                // The parser's own line numbers are off by one on the first row.
                line += 1 + (mayHaveQuotes ? row.Span.Count('\n') : 0);
            }
            return line;
        }
        catch (NotSupportedException)
        {
            throw Limits.LongLine(Name, line);
        }
    }

    /// <summary>A cell without its quotes and stray spaces, decoded.</summary>
    public ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell)
    {
        if (Decoder is not null && !Ascii.IsValid(cell))
            cell = Decoder.Decode(Encoding.Latin1.GetBytes(cell.ToString()));
        cell = cell.Trim();
        if (cell is ['=', '"', .., '"'])
            cell = cell[1..];
        return cell is ['"', .. var inner, '"']
            ? (inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner).Trim()
            : cell;
    }

    /// <summary>A stray quotation mark would otherwise swallow the lines up to the next one.</summary>
    public void CheckQuotes(SepReader.Row row, int line)
    {
        if (!row.Span.Contains('"') || !(row.Span.ContainsAny('\n', '\r') || row.Span.Count('"') % 2 == 1))
            return;
        for (int i = 0; i < row.ColCount; i++)
        {
            var cell = row[i].Span;
            bool whole =
                cell.Trim() is ['"', .. var inner, '"']
                && !inner.ToString().Replace("\"\"", "", StringComparison.Ordinal).Contains('"', StringComparison.Ordinal);
            if (!whole && (cell.ContainsAny('\n', '\r') || cell.Count('"') % 2 == 1))
                throw new BadDataException(
                    $"{Name}, line {line}, field {i + 1}: a quotation mark is not closed. Remove it, or quote the field and double it."
                );
        }
    }
}
