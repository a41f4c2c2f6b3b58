using System.Text;
using Parquet.Serialization;
using SpreadCheetah;
using static Quintum.Tests.Archives;

namespace Quintum.Tests;

public class FormatTests
{
    internal const string Infix =
        "infix dictionary using \"KEIR70FL.DAT\" {\n1 lines\n  str caseid 1: 1-3\n  int v008 1: 4-7\n  int v011 1: 8-11\n  byte v025 1: "
            + "12-12\n  int b3_01 1: 13-16\n}\n";
    internal const string Infile =
        "infile dictionary {\n _column(1) str3 caseid %3s \"ID\"\n _column(4) int v008 %4f \"Interview\"\n int v011 %4f\n _skip(1) int "
            + "b3_01 %4f\n}\n";
    internal const string DoFile =
        "#delimit ;\nlabel define V025\n 1 \"Urban\"\n 2 \"Rural\"\n;\n#delimit cr\nlabel variable v025 \"Residence\"\nlabel "
            + "values v025 V025\n";
    internal const string Flat = "  11200 90011180\r\n  21200 9102    \r\n";

    private static readonly string[] FlatDates = ["900 1200: 1180", "910 1200:"];
    private static readonly byte[] WomenCsv = File.ReadAllBytes(Places.Fixture("women.csv"));

    private static Survey Read(string name, byte[] bytes, ReadOptions? options = null) =>
        SurveyFile.Read(ByteSource.InMemory(name, bytes), options ?? new ReadOptions());

    internal static void SameWomen(Survey survey)
    {
        var expected = Read("women.csv", WomenCsv);
        Assert.Equal(expected.Dates(), survey.Dates());
        Assert.Equal(expected.Histories.Weight, survey.Histories.Weight);
        Assert.Equal(expected.Variables["residence"].LevelOf, survey.Variables["residence"].LevelOf);
        Assert.Equal(["côte", "plateau"], survey.Variables["residence"].LevelNames);
    }

    [Theory]
    [InlineData("women-118.dta")]
    [InlineData("women.sav")]
    [InlineData("women-plain.sav")]
    [InlineData("women.zsav")]
    [InlineData("women.xls")]
    [InlineData("women.parquet")]
    public void A_file_from_another_program_reads_as_its_CSV_also_in_a_zip_or_gzip(string name)
    {
        byte[] bytes = File.ReadAllBytes(Places.Fixture(name));
        SameWomen(Read(name, bytes));
        SameWomen(Read($"{name}.gz", Gzip(bytes)));
        SameWomen(
            Read(
                "download.zip",
                Zip(("docs/read me.txt", "Notes, to read"u8.ToArray()), ($"data/{name}", bytes), ($"__MACOSX/data/._{name}", [0, 5]))
            )
        );
    }

    [Fact]
    public void SPSS_long_names_long_strings_and_user_missing_values_are_read()
    {
        var variables = SurveyFile.Read(Places.Fixture("women.sav")).Variables;
        Assert.Contains(new string('x', 300) + "1", variables["a_rather_long_variable_name"].LevelNames);
        Assert.Equal([1, double.NaN], variables["answer"].ToArray()[..2]);
    }

    [Theory]
    [InlineData("long-strings.sav")]
    [InlineData("long-strings.zsav")]
    public void Long_strings_from_PSPP_keep_their_text_labels_and_missing_values(string name)
    {
        var file = Tables.OpenFixture(name);
        Assert.Equal("farm||", file.Cells("occupation"));
        Assert.Equal($"{new string('a', 254)}bc{new string('d', 343)}e||brief", file.Cells("story"));
        Assert.Equal("short||", file.Cells("remark"));
        Assert.Equal("1|2|3", file.Cells("last"));
        Assert.Equal("Farming", file.Column("occupation").TextLabels!["farm"]);
        Assert.Equal("A brief one", file.Column("story").TextLabels!["brief"]);
    }

    [Fact]
    public void A_BZip2_member_of_a_zip_is_read_and_checked()
    {
        byte[] zip = File.ReadAllBytes(Places.Fixture("women-bzip2.zip"));
        SameWomen(Read("women.zip", zip));
        zip[zip.Length / 2] ^= 1;
        Refused(() => Read("women.zip", zip), "women.zip/women.csv", "damaged");
    }

    [Fact]
    public void A_BZip2_member_that_swells_past_its_stated_size_is_refused_early()
    {
        byte[] zip = File.ReadAllBytes(Places.Fixture("women-bzip2.zip"));
        // This change turns the block into megabytes of noise.
        zip[373] = 0x6D;
        long before = GC.GetAllocatedBytesForCurrentThread();
        Refused(() => Read("women.zip", zip), "damaged");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 64 << 20);
    }

    [Fact]
    public async Task A_workbook_is_read_from_the_sheet_with_the_women_below_its_title()
    {
        var cancel = TestContext.Current.CancellationToken;
        using var bytes = new MemoryStream();
        await using (var book = await Spreadsheet.CreateNewAsync(bytes, cancellationToken: cancel))
        {
            foreach (
                var (sheet, text) in new[]
                {
                    ("Codes", "code,meaning\n1,yes"),
                    ("Women", "A simulated survey\n\n" + Encoding.UTF8.GetString(WomenCsv)),
                }
            )
            {
                await book.StartWorksheetAsync(sheet, token: cancel);
                foreach (string line in text.Split('\n'))
                {
                    await book.AddRowAsync(Array.ConvertAll(line.Split(','), cell => double.TryParse(
                                cell,
                                CultureInfo.InvariantCulture,
                                out double number
                            )
                                ? new DataCell(number)
                            : DateTime.TryParse(cell, CultureInfo.InvariantCulture, out var date) ? new DataCell(date)
                            : new DataCell(cell)), cancel);
                }
            }
            await book.FinishAsync(cancel);
        }
        SameWomen(Read("women.xlsx", bytes.ToArray()));
        Refused(() => Read("women.xlsx", bytes.ToArray(), new() { Sheet = "Men" }), "Its sheets are Codes, Women");
    }

    [Theory]
    [InlineData("3", "B", null)]
    [InlineData("2000000000", "B", "more than Excel allows")]
    [InlineData("3", "ZZZZZZ", "more than Excel allows")]
    [InlineData("1048576", "XFD", "stray cells")]
    public void A_sheet_is_refused_if_a_cell_lies_impossibly_far_out(string row, string column, string? message)
    {
        string sheet = Workbooks
            .Sheet.Replace("r=\"3\"", $"r=\"{row}\"", StringComparison.Ordinal)
            .Replace("r=\"B3\"", $"r=\"{column}{row}\"", StringComparison.Ordinal);
        byte[] workbook = Workbooks.Of(Encoding.UTF8.GetBytes(sheet));
        if (message is null)
            Assert.Equal(FlatDates, Read("x.xlsx", workbook).Dates());
        else
            Refused(() => Read("x.xlsx", workbook), "x.xlsx, sheet 'Women'", message);
    }

    [Theory]
    [InlineData(30, "x.xls, in the header")]
    [InlineData(72, "x.xls, in the header")]
    [InlineData(2856, "65,536 rows and 32,768 columns")]
    public void An_old_workbook_that_claims_a_huge_size_is_refused(int at, string message)
    {
        byte[] workbook = File.ReadAllBytes(Places.Fixture("women.xls"));
        BitConverter.GetBytes(int.MaxValue).CopyTo(workbook, at);
        Refused(() => Read("x.xls", workbook), message);
    }

    [Fact]
    public async Task Parquet_is_read_with_its_nulls_dates_and_text()
    {
        using var bytes = new MemoryStream();
        ParquetWoman[] women =
        [
            new()
            {
                Born = 900,
                Interview = new(1999, 12, 5),
                Birth1 = 1180,
                Place = "côte",
            },
            new() { Born = 910, Interview = new(1999, 12, 31) },
        ];
        await ParquetSerializer.SerializeAsync(women, bytes, cancellationToken: TestContext.Current.CancellationToken);
        var survey = Read("women.parquet", bytes.ToArray());
        Assert.Equal(FlatDates, survey.Dates());
        Assert.Equal([0, -1], survey.Variables["place"].LevelOf);
        Refused(() => Read("women.parquet", bytes.ToArray()[..^20]), "damaged or truncated");
    }

    [Fact]
    public void A_flat_file_finds_its_dictionary_and_labels_in_its_zip()
    {
        var survey = Read(
            "KEIR70FL.ZIP",
            Zip(
                ("KEIR70FL.DAT", Encoding.ASCII.GetBytes(Flat)),
                ("KEIR70FL.DCT", Encoding.ASCII.GetBytes(Infix)),
                ("KEIR70FL.DO", Encoding.ASCII.GetBytes(DoFile))
            )
        );
        Assert.Equal(FlatDates, survey.Dates());
        Assert.Equal(["Urban", "Rural"], survey.Variables["v025"].LevelNames);
    }

    [Fact]
    public void A_gzipped_data_file_pairs_with_its_setup_file_or_a_given_dictionary()
    {
        using var scratch = new Scratch();
        string data = scratch.Write("2011_2013_FemRespData.dat.gz", Gzip(Encoding.ASCII.GetBytes(Flat)));
        Refused(() => SurveyFile.Read(data), "--dictionary");
        Assert.Equal(FlatDates, SurveyFile.Read(data, new() { Dictionary = scratch.Write("other.dct", Infile) }).Dates());
        scratch.Write("2011_2013_FemRespSetup.dct", Infile);
        Assert.Equal(FlatDates, SurveyFile.Read(data).Dates());
    }

    [Fact]
    public void A_zip_gives_the_women_before_the_births_and_lists_a_real_choice()
    {
        byte[] births = "caseid,v008,v011,b3\n1,1200,900,1100\n"u8.ToArray();
        byte[] households = "hhid,hv001\n1,1\n"u8.ToArray();
        byte[] women = StataTests.Dhs().ToBytes();
        Assert.Equal(3, Read("all.zip", Zip(("KEBR70.csv", births), ("KEHR70.csv", households), ("ir/KEIR70.dta", women))).WomenCount);
        byte[] two = Zip(("KEIR70.dta", women), ("KEIR62.dta", women));
        Refused(() => Read("two.zip", two), "KEIR70.dta, KEIR62.dta", "--member");
        Assert.Equal("KEIR62", Read("two.zip", two, new() { Member = "keir62.dta" }).Name);
    }

    [Fact]
    public void Truncated_archives_are_refused()
    {
        Refused(() => Read("women.csv.gz", Gzip(WomenCsv)[..^200]), "damaged or truncated");
        Refused(() => Read("women.zip", Zip(("women.csv", WomenCsv))[..^30]), "damaged or truncated");
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        Refused(() => Read("wide.csv", Encoding.ASCII.GetBytes(string.Join(',', Enumerable.Repeat("a", 400_000)))), "the limit is 150,000");
        Refused(() => Read("long.csv", Encoding.ASCII.GetBytes(new string('a', 9 << 20))), "longer than the limit");
        Refused(() => Read("bomb.zip", Zip(("women.csv", new byte[140 << 20]))), "unpacks to more than the limit");
        Refused(
            () =>
                Read(
                    "x.dta",
                    StataTests.Dhs().Column("v020", "byte", [0, 0, 0], labels: [(0, [.. Enumerable.Repeat((byte)'a', 40_000)])]).ToBytes()
                ),
            "a label is longer than the limit"
        );
    }

    [Fact]
    public void Every_shared_sample_reads_as_haven_reads_it()
    {
        string[] references = Directory.GetFiles(Places.Shared("data/formats"), "*.csv");
        Assert.True(references.Length >= 22);
        Assert.All(references, reference =>
        {
            var file = FileFormats.Open(ByteSource.OnDisk(reference[..^4]), new FormatOptions());
            var expected = Run.Csv(File.ReadAllText(reference));
            Assert.Equal(expected[0].Keys, file.Columns.Select(column => column.Name));
            foreach (var column in file.Read([.. file.Columns.Select((_, i) => new Wanted(i))]))
            {
                Assert.Equal(expected.Length, column.Count);
                foreach (var (row, cells) in expected.Index())
                    SameCell(cells[column.Name], column, row);
            }
        });
    }

    private static void SameCell(string expected, Column column, int row)
    {
        if (double.IsNaN(column[row]))
        {
            Assert.Equal(expected, column.Show(row));
            return;
        }

        var (origin, seconds) = column.Info.DateUnit switch
        {
            DateUnit.DaysFrom1960 => (new DateTime(1960, 1, 1), 86_400),
            DateUnit.MillisecondsFrom1960 => (new DateTime(1960, 1, 1), 0.001),
            _ => (new DateTime(1582, 10, 14), 1),
        };
        // haven prints a date in the year 0 without its day, which leaves only the time to compare.
        if (expected is ['T', .. var time, 'Z'])
            Assert.Equal(TimeSpan.Parse(time, CultureInfo.InvariantCulture).TotalSeconds, column[row] * seconds % 86_400, 0.999);
        else if (double.TryParse(expected, CultureInfo.InvariantCulture, out double number))
            Assert.Equal(number, column[row], 1e-14 * Math.Abs(number));
        else
            Assert.Equal(
                (DateTime.Parse(expected.TrimEnd('Z'), CultureInfo.InvariantCulture) - origin).TotalSeconds,
                column[row] * seconds,
                0.999
            );
    }

    private sealed class ParquetWoman
    {
        public int Born { get; set; }

        public DateTime Interview { get; set; }

        public double? Birth1 { get; set; }

        public string? Place { get; set; }
    }
}
