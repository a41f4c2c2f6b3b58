namespace Quintum.Data.Formats;

/// <summary>A column to read. A verbatim one, such as an id, keeps its text even where that looks like a number.</summary>
internal readonly record struct Wanted(int Index, bool Verbatim = false);

/// <summary>A file of named columns. Opening reads only its header; each <see cref="Read"/> is one pass over the rows.</summary>
internal abstract class DataFile(ByteSource source)
{
    public ByteSource Source => source;

    public string Name => source.Name;

    public abstract string Format { get; }

    public abstract IReadOnlyList<ColumnInfo> Columns { get; }

    /// <summary>Other files that were read with it, such as a dictionary.</summary>
    public virtual IEnumerable<ByteSource> Companions => [];

    /// <summary>What reading has had to assume or skip so far.</summary>
    public virtual IEnumerable<string?> Notes => [];

    public abstract Column[] Read(IReadOnlyList<Wanted> wanted);

    /// <summary>
    /// Reads columns, but fails if the file has changed since it was opened, because they would not line up with those read before.
    /// </summary>
    public virtual Column[] ReadUnchanged(IReadOnlyList<Wanted> wanted)
    {
        try
        {
            return DiskErrors.Guard(Name, () => Read(wanted));
        }
        finally
        {
            // If the reading failed too, the change to the file is the cause to report.
            source.Disk?.RequireUnchanged();
        }
    }

    /// <summary>The number by which a user finds a row: its line in a text file, else its place among the records.</summary>
    public virtual int NumberOf(int row) => row + 1;

    public virtual string PlaceOf(int row) => Invariant($"{RowWord} {NumberOf(row)}");

    public BadDataException Fault(Column column, int row, string cause) => new($"{Name}, {PlaceOf(row)}, column '{column.Name}': {cause}");

    protected virtual string RowWord => "row";

    protected Column[] Finish(IReadOnlyList<Wanted> wanted, ColumnBuilder[] builders) =>
        [.. wanted.Select((column, i) => new Column(Columns[column.Index], builders[i].Finish()))];
}
