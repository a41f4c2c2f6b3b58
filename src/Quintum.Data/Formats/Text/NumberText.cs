using System.Buffers;

namespace Quintum.Data.Formats;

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
        var evidence = Work.Map(columns.Length, i => wanted[i].Verbatim ? default : ExamineText(columns[i]));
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

    /// <summary>Divides the rows into ranges of whole chunks, to be worked on in parallel.</summary>
    private static T[] InPieces<T>(Column column, Func<int, int, T> piece)
    {
        const int Rows = 16 * Chunk.Rows;
        return Work.Map((column.Count + Rows - 1) / Rows, i => piece(i * Rows, Math.Min(column.Count, (i + 1) * Rows)));
    }

    private static (bool Numeric, DecimalMark? Mark, int? Unclear, int? Clash) ExamineText(Column column)
    {
        if (!column.HasText)
            return default;
        var pieces = InPieces(column, (from, to) => FirstRowsAmong(column, from, to));
        int? point = pieces.Min(first => first.OnlyWithPoint);
        int? comma = pieces.Min(first => first.OnlyWithComma);
        DecimalMark? mark = (point ?? comma) is null ? null : comma is null || point < comma ? DecimalMark.Point : DecimalMark.Comma;
        int? clash = mark == DecimalMark.Point ? comma : point;
        return (pieces.Any(first => first.Number is not null), mark, pieces.Min(first => first.Unclear), clash);
    }

    private static FirstRows FirstRowsAmong(Column column, int from, int to)
    {
        var first = new FirstRows();
        for (int row = from; row < to; row++)
        {
            if (column.TextAt(row) is not { IsEmpty: false } text)
                continue;
            bool point = TryRead(text, DecimalMark.Point, out double asPoint);
            bool comma = TryRead(text, DecimalMark.Comma, out double asComma);
            if (point || comma)
                first.Number ??= row;
            if (point && !comma)
                first.OnlyWithPoint ??= row;
            if (comma && !point)
                first.OnlyWithComma ??= row;
            if (point && comma && asPoint != asComma)
                first.Unclear ??= row;
        }
        return first;
    }

    private static Column Convert(Column column, DecimalMark mark)
    {
        var pieces = InPieces(column, (from, to) =>
        {
            var builder = new ColumnBuilder();
            for (int row = from; row < to; row++)
            {
                var text = column.TextAt(row);
                if (text.IsEmpty)
                    builder.Add(column[row]);
                else if (TryRead(text, mark, out double value))
                    builder.Add(value);
                else
                    builder.AddText(text);
            }
            return builder.Finish();
        });
        var numbers = new Column(column.Info, [.. pieces.SelectMany(chunks => chunks)]);
        return numbers with { Padded = PaddedNumbers.Among(column, numbers, mark) };
    }

    /// <summary>Up to 15 digits and their power of ten are both exact, so their quotient is the double nearest to the text.</summary>
    private static bool TryShortFraction(ReadOnlySpan<char> text, char mark, out double value)
    {
        value = 0;
        int place = text.Length <= 16 ? text.IndexOf(mark) : -1;
        if (place < 0 || !Cells.TryWhole(text[..place], out double whole) || !Cells.TryWhole(text[(place + 1)..], out double fraction))
            return false;
        double power = 1;
        for (int digit = place + 1; digit < text.Length; digit++)
            power *= 10;
        value = ((whole * power) + fraction) / power;
        return true;
    }

    /// <summary>Reads a number whose thousands, if they are set off at all, come in threes.</summary>
    private static bool TryRead(ReadOnlySpan<char> text, DecimalMark mark, out double value)
    {
        if (TryShortFraction(text, Sign(mark), out value))
            return true;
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
        return !(whole && grouped && digits != 3) && Cells.TryNumber(plain[..length], out value) && !(whole && Cells.IsTooLong(value));
    }

    /// <summary>
    /// The evidence on the decimal mark in some rows: the first cell that is a number at all, the first that is one with only one of the
    /// marks, and the first whose value depends on the mark.
    /// </summary>
    private record struct FirstRows(int? Number, int? OnlyWithPoint, int? OnlyWithComma, int? Unclear);
}
