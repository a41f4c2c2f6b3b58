using Quintum.Data.Codes;
using Quintum.Data.Formats;

namespace Quintum.Data.Reading;

/// <summary>Some rows of a file, presented as a file of their own. Messages still give a row's number in the whole file.</summary>
internal sealed class RowSubset(NamedColumns whole, int[] rows, string name) : DataFile(whole.File.Source with { Name = name })
{
    public override string Format => whole.File.Format;

    public override IReadOnlyList<ColumnInfo> Columns => whole.File.Columns;

    /// <summary>The columns of a file in the rows of one round, whose name is added to the file's in messages.</summary>
    public static NamedColumns Of(NamedColumns whole, int[] rows, string round) =>
        new(new RowSubset(whole, rows, $"{whole.File.Name} ({round})"));

    public override Column[] Read(IReadOnlyList<Wanted> wanted) => Array.ConvertAll(whole.Fetch(wanted), Gather);

    public override Column[] ReadUnchanged(IReadOnlyList<Wanted> wanted) => Read(wanted);

    public override string PlaceOf(int row) => whole.File.PlaceOf(rows[row]);

    private Column Gather(Column column)
    {
        var builder = new ColumnBuilder();
        for (int first = 0; first < rows.Length; first += Chunk.Rows)
        {
            var own = rows.AsSpan(first, Math.Min(Chunk.Rows, rows.Length - first));
            if (!TryCopySmall(column, own, builder))
                CopyEach(column, own, builder);
        }
        return new Column(column.Info, builder.Finish())
        {
            Labels = column.Labels,
            TextLabels = column.TextLabels,
            Padded = column.Padded is null ? null : Gather(column.Padded),
        };
    }

    /// <summary>
    /// A fast path for the usual case, in which the rows are consecutive and hold 16-bit numbers. They span two chunks at most.
    /// </summary>
    private static bool TryCopySmall(Column column, ReadOnlySpan<int> rows, ColumnBuilder builder)
    {
        var head = column.Chunks[rows[0] >> Chunk.Shift];
        var tail = column.Chunks[rows[^1] >> Chunk.Shift];
        if (rows[^1] - rows[0] != rows.Length - 1 || (head.Wide ?? tail.Wide) is not null || (head.Text ?? tail.Text) is not null)
            return false;

        var cells = builder.AddSmall(rows.Length);
        int start = rows[0] & (Chunk.Rows - 1);
        int inHead = Math.Min(rows.Length, Chunk.Rows - start);
        head.CopySmall(start, cells[..inHead]);
        tail.CopySmall(0, cells[inHead..]);
        return true;
    }

    private static void CopyEach(Column column, ReadOnlySpan<int> rows, ColumnBuilder builder)
    {
        foreach (int row in rows)
        {
            if (column.TextAt(row) is { IsEmpty: false } text)
                builder.AddText(text);
            else
                builder.Add(column[row]);
        }
    }
}
