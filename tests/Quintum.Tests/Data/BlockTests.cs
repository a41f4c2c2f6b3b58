using System.Text;

namespace Quintum.Tests;

/// <summary>Large files are cut into blocks for all cores. Where the cuts fall must change neither a cell nor a message.</summary>
public class BlockTests
{
    private const int OneBlock = 1 << 20;

    private static readonly string[] CellTexts =
    [
        "",
        "7",
        "-40000",
        "1.5",
        "NA",
        "côte",
        "\"a,b\"",
        "\"two\nlines\"",
        "\"two\r\nlines\"",
        "\"say \"\"no\"\"\"",
        "\"\"",
    ];

    private static CsvFile Csv(string text, int blockSize) => Csv(Encoding.UTF8.GetBytes(text), blockSize);

    private static CsvFile Csv(byte[] bytes, int blockSize) =>
        new(ByteSource.InMemory("x.csv", bytes), new FormatOptions()) { BlockSize = blockSize };

    private static SpssFile Spss(byte[] bytes, int blockSize) =>
        new(ByteSource.InMemory("x.sav", bytes), new FormatOptions()) { BlockSize = blockSize };

    /// <summary>Every row with its place in the file, and the notes; or the message.</summary>
    private static string[] Outcome(Func<DataFile> open)
    {
        try
        {
            var file = open();
            var columns = file.Read([.. file.Columns.Select((_, index) => new Wanted(index))]);
            string Row(int row) => $"{file.NumberOf(row)}: {string.Join('|', columns.Select(column => column.Show(row)))}";
            return [.. Enumerable.Range(0, columns[0].Count).Select(Row), file.AllNotes()];
        }
        catch (BadDataException fault)
        {
            return [fault.Message];
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(20)]
    [InlineData(OneBlock)]
    public void Quoted_line_ends_blank_rows_and_remarks_keep_their_lines(int blockSize) =>
        Assert.Equal(
            ["4: 1|two\r\nlines", "7: 2|say \"no\"", "9: 3|", "Skipped 1 row with only a remark (first at line 8: 'Source: us')."],
            Outcome(() => Csv("A title\r\n\r\nid,text\r\n1,\"two\r\nlines\"\r\n\r\n2,\"say \"\"no\"\"\"\r\nSource: us\r\n3,", blockSize))
        );

    [Theory]
    [InlineData(16)]
    [InlineData(OneBlock)]
    public void Of_several_bad_lines_the_first_is_named(int blockSize)
    {
        string good = string.Concat(Enumerable.Repeat("1,\"a\nb\",3\n", 300));
        string message = Assert.Single(Outcome(() => Csv($"a,b,c\n{good}1,2\n{good}1,2,3,4\n", blockSize)));
        Says(message, "x.csv, line 602: the line has 2 fields");
    }

    [Fact]
    public void Any_text_reads_the_same_in_blocks_of_any_size()
    {
        int refused = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var draws = new Draws(seed, 0);
            string Any(params string[] choices) => choices[(int)(draws.Uniform() * choices.Length)];
            string Line(int id) =>
                draws.Chance(0.1) ? Any("", "# a remark", ",,")
                : draws.Chance(0.01) ? Any("1,2", "1,2,3,4", "1,5\" tall,3")
                : $"{id},{Any(CellTexts)},{Any(CellTexts)}";
            string text = string.Join(Any("\n", "\r\n", "\r"), Enumerable.Range(1, 40).Select(Line).Prepend("id,a,b")) + Any("", "\n");
            byte[] bytes = (draws.Chance(0.5) ? Encoding.UTF8 : Encoding.Latin1).GetBytes(text);

            string[] whole = Outcome(() => Csv(bytes, OneBlock));
            refused += whole.Length == 1 ? 1 : 0;
            Assert.Equal(whole, Outcome(() => Csv(bytes, 1 + (seed % 60))));
        }
        Assert.InRange(refused, 20, 100);
    }

    [Fact]
    public void Blocks_join_into_columns_of_small_numbers_large_numbers_text_and_nothing()
    {
        static string Cell(int row) =>
            (row / 3000) switch
            {
                0 => Invariant($"{row}"),
                1 or 2 => "",
                3 => Invariant($"{row * 1000.5}"),
                _ => row % 2 == 0 ? "word" : "1",
            };
        string[] cells = [.. Enumerable.Range(0, 15_000).Select(Cell)];
        string text = "id,x\n" + string.Concat(cells.Select((cell, row) => Invariant($"{row},{cell}\n")));
        Assert.Equal(string.Join('|', cells), Csv(text, 5000).Cells("x"));
    }

    [Theory]
    [InlineData("women.sav")]
    [InlineData("women-plain.sav")]
    [InlineData("women.zsav")]
    [InlineData("long-strings.sav")]
    public void An_SPSS_file_reads_the_same_in_blocks_of_any_size_and_is_refused_when_cut_short(string name)
    {
        byte[] bytes = File.ReadAllBytes(Places.Fixture(name));
        string[] whole = Outcome(() => Spss(bytes, OneBlock));
        Assert.True(whole.Length > 3, whole[0]);
        foreach (int blockSize in (int[])[1, 1001, 4096, 9999])
        {
            Assert.Equal(whole, Outcome(() => Spss(bytes, blockSize)));
            Says(Assert.Single(Outcome(() => Spss(bytes[..^21], blockSize))), "x.sav");
        }
    }

    [Fact]
    public void Reading_ahead_gives_every_byte_and_then_the_fault()
    {
        var draws = new Draws(1, 0);
        byte[] bytes = [.. Enumerable.Range(0, 12_000_001).Select(_ => (byte)(draws.Uniform() * 256))];
        using var copy = new MemoryStream();
        using var ahead = new ReadAhead(new FailingAtEnd(bytes));
        Assert.Throws<InvalidDataException>(() => ahead.CopyTo(copy, 70_001));
        Assert.True(bytes.AsSpan().SequenceEqual(copy.ToArray()));
    }

    [Fact]
    public void Reading_ahead_stops_with_its_reader()
    {
        var source = new MemoryStream(new byte[40 << 20]);
        using (var ahead = new ReadAhead(source))
        {
            for (int megabytes = 0; megabytes < 4; megabytes++)
                ahead.ReadExactly(new byte[1 << 20]);
            Assert.InRange(source.Position, 4 << 20, 13 << 20);
        }
        Assert.False(source.CanRead);
    }

    private sealed class FailingAtEnd(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer) is > 0 and int count ? count : throw new InvalidDataException();
    }
}
