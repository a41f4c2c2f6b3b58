using System.Collections.Concurrent;

namespace Quintum.Data.Formats;

/// <summary>Builds columns from blocks of rows that are decoded at the same time, each into builders of its own.</summary>
internal sealed class ColumnsInBlocks(int columns)
{
    private readonly ConcurrentQueue<ColumnBuilder[]> _spare = [];

    public ColumnBuilder[] Whole { get; } = ColumnBuilder.For(columns);

    public ColumnBuilder[] ForBlock() => _spare.TryDequeue(out var builders) ? builders : ColumnBuilder.For(columns);

    /// <summary>Appends the cells of the next block, and keeps its builders for reuse.</summary>
    public void Join(ColumnBuilder[] ofBlock)
    {
        for (int i = 0; i < columns; i++)
            Whole[i].TakeFrom(ofBlock[i]);
        _spare.Enqueue(ofBlock);
    }
}
