using System.Text;
using Parquet;
using Parquet.Schema;
using static Quintum.Tests.Tables;

namespace Quintum.Tests;

public class ParquetTests
{
    private const string PandasZone = """{"columns":[{"name":"at","pandas_type":"datetimetz","metadata":{"timezone":"Asia/Calcutta"}}]}""";

    /// <summary>Midnight on 1 June 2015 in India.</summary>
    private static readonly DateTime IndianMidnight = new(2015, 5, 31, 18, 30, 0, DateTimeKind.Utc);

    /// <summary>What every column of the codecs files holds, over two row groups and several pages.</summary>
    private static readonly string CodecCells = string.Join(
        '|',
        Enumerable.Range(0, 120).Select(row => row % 5 == 4 ? "" : Invariant($"{900 + (row % 7)}"))
    );

    public static TheoryData<string, string> Storings =>
        new MatrixTheoryData<string, string>(
            ["codecs.parquet", "codecs-v2.parquet"],
            ["none", "snappy", "gzip", "brotli", "zstd", "lz4_raw", "lz4_hadoop", "delta", "bytes", "text"]
        );

    [Theory]
    [MemberData(nameof(Storings))]
    public void Every_codec_reads_in_both_versions_of_page(string file, string column) =>
        Assert.Equal(CodecCells, OpenFixture(file).Cells(column));

    [Fact]
    public async Task LZ4_without_Hadoops_frames_reads_under_the_older_name()
    {
        var file = await Written(new DataField<int>("at"), [900, 900, 900, 910], codec: CompressionMethod.LZ4);
        Assert.Equal("900|900|900|910", file.Cells("at"));
    }

    [Fact]
    public async Task Codes_of_eighteen_digits_stay_apart()
    {
        var file = await Written(new DataField<long>("at"), [201500000000000001, 7, 201500000000000002]);
        Assert.Equal("201500000000000001|7|201500000000000002", file.Cells("at"));
    }

    [Fact]
    public void A_column_can_be_read_twice_in_one_pass()
    {
        var columns = OpenFixture("codecs.parquet").Read([new Wanted(9), new Wanted(9, Verbatim: true)]);
        Assert.Equal(901, columns[0][1]);
        Assert.Equal("901", columns[1].TextAt(1).ToString());
    }

    [Fact]
    public void A_codec_that_cannot_be_read_is_named()
    {
        byte[] bytes = File.ReadAllBytes(Places.Fixture("codecs.parquet"));
        // In the footer a column's codec follows its name, and Thrift doubles the number: Snappy is 1 and LZO 3.
        var beforeCodec = "snappy\u0015"u8;
        bytes[bytes.AsSpan().LastIndexOf(beforeCodec) + beforeCodec.Length] = 2 * 3;
        string message = Assert.Throws<BadDataException>(() => Open("x.parquet", bytes).Cells("snappy")).Message;
        Says(message, "column 'snappy'", "LZO");
        Assert.DoesNotContain("damaged", message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_changed_value_fails_its_pages_checksum()
    {
        byte[] bytes = File.ReadAllBytes(Places.Fixture("codecs-v2.parquet"));
        bytes[bytes.AsSpan().IndexOf(BitConverter.GetBytes(903))]++;
        Refused(() => Open("x.parquet", bytes).Cells("none"), "x.parquet, column 'none', row group 1", "checksum");
    }

    [Fact]
    public void A_footer_that_stops_short_is_refused() =>
        Refused(() => Open("x.parquet", [.. "PAR1"u8, 0x15, 0x80, 2, 0, 0, 0, .. "PAR1"u8]), "x.parquet, in the footer", "ends too early");

    [Theory]
    [InlineData("kolkata", "2015-06-01|1975-01-01")]
    [InlineData("london", "2015-06-01|1975-01-01")]
    [InlineData("lima", "2015-05-31|1975-01-01")]
    [InlineData("offset", "2015-06-01|1975-01-01")]
    [InlineData("utc", "2015-06-01|1975-01-01")]
    [InlineData("naive", "2015-05-31|1975-01-01")]
    public void A_timestamp_gives_its_date_in_the_zone_that_Arrow_stored(string column, string dates)
    {
        var file = OpenFixture("zones.parquet");
        Assert.Equal(dates, file.Cells(column));
        Assert.Empty(file.AllNotes());
    }

    [Fact]
    public void An_unknown_zone_is_refused() =>
        Refused(() => OpenFixture("zones.parquet").Cells("unknown"), "column 'unknown'", "'Mars/Olympus'");

    [Theory]
    [InlineData("pandas", PandasZone)]
    [InlineData("org.apache.spark.timeZone", "Asia/Kolkata")]
    public async Task The_zone_may_come_from_pandas_or_Spark(string key, string value) =>
        Assert.Equal("2015-06-01", (await Instants([IndianMidnight], new() { [key] = value })).Cells("at"));

    [Fact]
    public async Task Local_midnights_without_their_zone_are_refused()
    {
        var file = await Instants([IndianMidnight]);
        Refused(() => file.Cells("at"), "local midnights", "no zone is named");
    }

    [Fact]
    public async Task Other_instants_without_a_zone_are_read_in_UTC_with_a_note_if_the_month_is_in_doubt()
    {
        var file = await Instants([IndianMidnight.AddMinutes(7), IndianMidnight.AddDays(-9)]);
        Assert.Equal("2015-05-31|2015-05-22", file.Cells("at"));
        Says(file.AllNotes(), "read in UTC", "1 time would fall in another month");
    }

    [Fact]
    public async Task Bytes_read_as_text_in_a_code_page_or_as_digits_if_they_are_no_text()
    {
        ReadOnlyMemory<byte>[] values = ["côte"u8.ToArray(), Encoding.Latin1.GetBytes("forêt"), new byte[] { 65, 0, 1 }];
        var file = await Written(new DataField<byte[]>("at", nullable: false), values);
        Assert.Equal("côte|forêt|0x410001", file.Cells("at"));
        Says(file.AllNotes(), "--encoding");
    }

    private static Task<DataFile> Instants(DateTime[] values, Dictionary<string, string>? metadata = null) =>
        Written(new DateTimeDataField("at", DateTimeFormat.Timestamp, isAdjustedToUTC: true, DateTimeTimeUnit.Millis), values, metadata);

    private static async Task<DataFile> Written<T>(
        DataField field,
        T[] values,
        Dictionary<string, string>? metadata = null,
        CompressionMethod codec = CompressionMethod.Snappy
    )
        where T : struct
    {
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(field), bytes, new() { CompressionMethod = codec }))
        {
            writer.CustomMetadata = metadata ?? [];
            using var group = writer.CreateRowGroup();
            await group.WriteAsync<T>(field, values.AsMemory());
        }
        return Open("x.parquet", bytes.ToArray());
    }
}
