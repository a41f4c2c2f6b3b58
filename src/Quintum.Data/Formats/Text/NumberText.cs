using System.Buffers;

namespace Quintum.Data;

/// <summary>Turns numbers written as text into numbers, deciding the decimal mark from all the cells and never from one.</summary>
internal static class NumberText
{
    private static readonly SearchValues<char> Characters = SearchValues.Create("0123456789.,+-−eE '’\u00A0\u202F");

    /// <param name="file">For messages.</param>
    /// <param name="columns">The columns as read.</param>
    /// <param name="wanted">Which of them are verbatim.</param>
    /// <param name="chosen">The user's choice.</param>
    /// <param name="usual">The mark that files like this one use, where they have a habit.</param>
    public static Column[] Resolve(DataFile file, Column[] columns, IReadOnlyList<Wanted> wanted, DecimalMark? chosen, DecimalMark? usual)
    {
        var evidence = Work.Map(columns.Length, i => wanted[i].Verbatim ? default : Weigh(columns[i]));
        DecimalMark?[] shown = [.. evidence.Select(e => e.Mark).Where(mark => mark is not null).Distinct()];
        return Work.Map(columns.Length, i =>
        {
            var column = columns[i];
            var (numeric, own, unclear, clash) = evidence[i];
            if (!numeric)
                return column;
            if (clash is { } row && chosen is null)
                throw file.Fault(
                    column,
                    row,
                    $"{Wording.Quote(column.Show(row))} has another decimal mark than the cells above it. Use one mark throughout."
                );
            var mark = chosen ?? own ?? (shown.Length == 1 ? shown[0] : null);
            if (mark is null && unclear is { } first)
            {
                mark =
                    usual is { } habit && column.TextAt(first).Contains(Sign(habit))
                        ? habit
                        : throw file.Fault(
                            column,
                            first,
                            $"{Wording.Quote(column.Show(first))} may be a fraction or thousands. Say which with `DecimalMark` point or "
                                + "`DecimalMark` comma."
                        );
            }
            return Convert(column, mark ?? DecimalMark.Point);
        });
    }

    private static char Sign(DecimalMark mark) => mark == DecimalMark.Point ? '.' : ',';

    private static (bool Numeric, DecimalMark? Mark, int? Unclear, int? Clash) Weigh(Column column)
    {
        (bool Numeric, DecimalMark? Mark, int? Unclear, int? Clash) found = default;
        foreach (int row in column.TextRows())
        {
            bool point = TryRead(column.TextAt(row), DecimalMark.Point, out double asPoint);
            bool comma = TryRead(column.TextAt(row), DecimalMark.Comma, out double asComma);
            found.Numeric |= point || comma;
            if (point != comma && (found.Mark ??= point ? DecimalMark.Point : DecimalMark.Comma) == DecimalMark.Point != point)
                found.Clash ??= row;
            if (point && comma && asPoint != asComma)
                found.Unclear ??= row;
        }
        return found;
    }

    private static Column Convert(Column column, DecimalMark mark)
    {
        var builder = new ColumnBuilder();
        for (int row = 0; row < column.Count; row++)
        {
            var text = column.TextAt(row);
            if (text.IsEmpty)
                builder.Add(column[row]);
            else if (TryRead(text, mark, out double value))
                builder.Add(value);
            else
                builder.AddText(text);
        }
        return new Column(column.Info, builder.Finish());
    }

    /// <summary>Reads a number whose thousands, if they are set off at all, come in threes.</summary>
    private static bool TryRead(ReadOnlySpan<char> text, DecimalMark mark, out double value)
    {
        value = 0;
        if (text.Length > 64 || text.ContainsAnyExcept(Characters))
            return false;
        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        int digits = 0;
        bool grouped = false;
        bool whole = true;
        foreach (char character in text)
        {
            if (char.IsAsciiDigit(character))
            {
                plain[length++] = character;
                digits += 1;
            }
            else if (character is '+' or '-' or '−')
            {
                plain[length++] = character == '+' ? '+' : '-';
            }
            else if (character == Sign(mark) || character is 'e' or 'E')
            {
                if (whole && grouped && digits != 3)
                    return false;
                plain[length++] = character == ',' ? '.' : character;
                whole = false;
            }
            else if (whole && (grouped ? digits == 3 : digits is >= 1 and <= 3 && plain[length - digits] != '0'))
            {
                grouped = true;
                digits = 0;
            }
            else
            {
                return false;
            }
        }
        return !(whole && grouped && digits != 3) && Cells.TryNumber(plain[..length], out value);
    }
}
