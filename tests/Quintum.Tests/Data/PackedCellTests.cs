using System.Text;

namespace Quintum.Tests;

/// <summary>However a column's cells are added and packed, they must come back as they went in.</summary>
public class PackedCellTests
{
    private const int Rows = (3 * Chunk.Rows) + 100;

    private static Column ColumnOf(ColumnBuilder builder) => new(new ColumnInfo("x"), builder.Finish());

    private static double[] Cells(Column column) => [.. Enumerable.Range(0, column.Count).Select(row => column[row])];

    [Theory]
    [InlineData(0.0005, true)]
    [InlineData(0.2, true)]
    [InlineData(0.3, false)]
    public void Few_filled_cells_are_packed_and_read_back(double filled, bool isPacked)
    {
        var random = new Random(1);
        double[] cells = [.. Enumerable.Range(0, Rows).Select(_ => random.NextDouble() < filled ? random.Next(-9, 2000) : double.NaN)];
        cells[0] = cells[Chunk.Rows - 1] = 5;
        var builder = new ColumnBuilder();
        var later = new ColumnBuilder();
        for (int row = 0; row < Rows; row++)
            (row < 5000 ? builder : later).Add(cells[row]);
        builder.TakeFrom(later);
        var column = ColumnOf(builder);

        Assert.Equal(isPacked, column.Chunks[0].Sparse is not null);
        Assert.Equal(cells, Cells(column));
        Assert.Equal(cells, column.Numbers());
        Assert.False(column.Chunks[0].HoldsOnly(5, ""));
        foreach (var (first, count) in new[] { (1, 62), (63, 2), (64, 64), (1000, Chunk.Rows - 1000) })
        {
            var some = new double[count];
            column.Chunks[0].CopyNumbers(first, some);
            Assert.Equal(cells[first..(first + count)], some);
        }
    }

    [Fact]
    public void Whole_numbers_keep_their_values_at_the_edges_of_16_bits()
    {
        const int Highest = 2_000_000;
        int[][] blocks = [[1, 32767, -32767], [Highest + 1, 2], [-32768], [32768, Highest, Highest + 1], [3]];
        var builder = new ColumnBuilder();
        foreach (int[] block in blocks)
            builder.AddWhole(block, Highest);
        Assert.Equal([1, 32767, -32767, double.NaN, 2, -32768, 32768, Highest, double.NaN, 3], Cells(ColumnOf(builder)));
    }

    [Fact]
    public void A_fraction_in_a_long_column_is_the_nearest_double()
    {
        var random = new Random(3);
        string Digits(int most) => random.GetString("0123456789", random.Next(1, most));
        string[] texts = [.. Enumerable.Range(0, 140_000).Select(_ => $"{Digits(9)}.{Digits(12)}")];
        string Csv() => $"w;n\n{string.Join(";1\n", texts)};1\n";
        Column Read() => new CsvFile(Bytes("x.csv", Csv()), new FormatOptions()).Read([new Wanted(0)])[0];
        Assert.Equal(texts.Select(text => double.Parse(text, CultureInfo.InvariantCulture)), Cells(Read()));

        texts[70_000] = texts[139_000] = "1,5";
        Assert.Contains("line 70002", Assert.Throws<BadDataException>(Read).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_short_text_is_the_same_whatever_follows_its_field()
    {
        var random = new Random(2);
        byte[] alphabet = [0, 32, 32, 32, 49, 50, 97, 122, 0xE9];
        var decoder = new TextDecoder(Encoding.Latin1);
        var inRecord = new ColumnBuilder();
        var alone = new ColumnBuilder();
        for (int row = 0; row < Rows; row++)
        {
            byte[] record = random.GetItems(alphabet.AsSpan(row % 2), 40);
            int width = random.Next(1, 19);
            inRecord.AddText(record, width, decoder);
            alone.AddText(record.AsSpan(0, width), decoder);
        }
        static string[] Texts(Column column) => [.. Enumerable.Range(0, column.Count).Select(column.Show)];
        Assert.Equal(Texts(ColumnOf(alone)), Texts(ColumnOf(inRecord)));
    }
}
