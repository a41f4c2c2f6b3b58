namespace Quintum.Data.Formats;

/// <summary>
/// A file that people lay out by hand, CSV or a worksheet: titles may precede the header, and blank rows and remarks may stand anywhere.
/// </summary>
internal abstract class GridFile(ByteSource source) : DataFile(source)
{
    /// <summary>How many rows are searched for the header.</summary>
    public const int HeadRows = 200;

    private List<(int Row, int Number)> _jumps = [];
    private string? _remarks;

    /// <summary>The text above the header.</summary>
    public abstract string Title { get; }

    public override IEnumerable<string?> Notes => [_remarks];

    public override int NumberOf(int row)
    {
        int found = _jumps.BinarySearch((row, int.MaxValue));
        return ~found == 0 ? row + 1 : _jumps[~found - 1].Number + row - _jumps[~found - 1].Row;
    }

    /// <summary>The header is the first row as full as a typical row, give or take an unnamed first column of row numbers.</summary>
    protected static int FindHeader(IReadOnlyList<string[]> rows)
    {
        static int Filled(string[] row) => row.Count(cell => cell.Length > 0);
        string[][] used = [.. rows.Where(row => Filled(row) > 1)];
        if (used.Length == 0)
            return rows.ToList().FindIndex(row => Filled(row) > 0);
        int filled = used.Select(Filled).Order().ElementAt((used.Length - 1) / 2);
        int width = used.Select(row => row.Length).Order().ElementAt((used.Length - 1) / 2);
        bool IsFull(string[] row) =>
            Filled(row) > 1 && row.Length >= width - 1 && Filled(row) >= filled - (row[0].Length == 0 ? 1 : 0) && !row[0].StartsWith('#');
        int first = rows.ToList().FindIndex(IsFull);

        // Above a narrow table, a title with a comma also looks like a full row. It is known by what follows: a blank row, words, numbers.
        static bool HasNumber(string[] row) => row.Any(cell => cell is [>= '0' and <= '9', ..]);
        return
            first >= 0
            && rows.Index().Skip(first + 1).Where(row => Filled(row.Item) > 0).Take(2).ToArray() is [var next, var after]
            && next.Index > first + 1
            && IsFull(next.Item)
            && !HasNumber(next.Item)
            && HasNumber(after.Item)
            ? next.Index
            : first;
    }

    protected static string TitleOf(IEnumerable<string[]> rows) =>
        string.Join(' ', rows.SelectMany(row => row).Where(cell => cell.Length > 0));

    /// <summary>Whether a row's only cell reads like "Source: …" and not like the start of a record.</summary>
    public static bool IsRemark(ReadOnlySpan<char> onlyCell) =>
        onlyCell is ['#', ..] || (char.IsLetter(onlyCell[0]) && onlyCell.ContainsAny(' ', ':'));

    /// <summary>Follows one pass over the file: which line each record is on, and which remarks were skipped.</summary>
    protected sealed class Pass(GridFile file)
    {
        private readonly List<(int Row, int Number)> _jumps = [];
        private int _rows;
        private int _last = -1;
        private int _remarks;
        private string? _firstRemark;

        public void Record(int number)
        {
            if (number != _last + 1)
                _jumps.Add((_rows, number));
            _last = number;
            Limits.CheckRows(file.Name, ++_rows);
        }

        public void Remark(int number, string text) =>
            (_remarks, _firstRemark) = (_remarks + 1, _firstRemark ?? $"{file.RowWord} {number}: {Wording.Quote(text)}");

        public void Finish() =>
            (file._jumps, file._remarks) = (
                _jumps,
                _remarks == 0 ? null : $"Skipped {Wording.Count(_remarks, "row")} with only a remark (first at {_firstRemark})."
            );
    }
}
