using System.Text;

namespace Quintum.Tests;

public class StataTests
{
    public static TheoryData<int, bool> Releases =>
        new MatrixTheoryData<int, bool>([113, 114, 115, 117, 118, 119, 120, 121], [false, true]);

    public static TheoryData<int, bool> OldReleases => new MatrixTheoryData<int, bool>([108, 110, 111], [false, true]);

    internal static StataWriter Dhs(int release = 118, bool bigEndian = false) =>
        new StataWriter(release, bigEndian)
            .Column("v008", "int", [1200, 1200, 1200])
            .Column("v011", "long", [900, 910, 920])
            .Column("b3_01", "int", [1180, 1190, 32_741])
            .Column("b3_02", "float", [1150, Math.Pow(2, 127), Math.Pow(2, 127)]);

    private static Column[] Read(StataWriter writer, FormatOptions? options = null)
    {
        var file = FileFormats.Open(ByteSource.InMemory("x.dta", writer.ToBytes()), options ?? new FormatOptions());
        return file.Read([.. file.Columns.Select((_, i) => new Wanted(i))]);
    }

    private static Survey SurveyFrom(StataWriter writer) =>
        SurveyFile.Read(ByteSource.InMemory("x.dta", writer.ToBytes()), new ReadOptions());

    [Theory]
    [MemberData(nameof(Releases))]
    public void Every_type_reads_with_its_largest_value_and_its_first_and_last_missing_code(int release, bool bigEndian)
    {
        var columns = Read(
            new StataWriter(release, bigEndian)
                .Column("a", "byte", [-127, 100, 101, 127], labels: [(100, "top"u8.ToArray())])
                .Column("b", "int", [-32_767, 32_740, 32_741, 32_767])
                .Column("c", "long", [-5, 2_147_483_620, 2_147_483_621, int.MaxValue])
                .Column("d", "float", [0.5, -2, Math.Pow(2, 127), 1.006 * Math.Pow(2, 127)])
                .Column("e", "double", [0.1, 1e300, Math.Pow(2, 1023), 1.006 * Math.Pow(2, 1023)])
                .Column("f", "str", ["né", "x", "", ""])
        );
        Assert.Equal(
            ["-127|100||", "-32767|32740||", "-5|2147483620||", "0.5|-2||", "0.1|1E+300||", "né|x||"],
            columns.Select(column => string.Join('|', Enumerable.Range(0, 4).Select(column.Show)))
        );
        Assert.Equal(("top", "About a"), (columns[0].Labels![100], columns[0].Info.Label));
    }

    [Theory]
    [MemberData(nameof(OldReleases))]
    public void An_old_release_has_one_missing_code_for_each_type(int release, bool bigEndian)
    {
        var columns = Read(
            new StataWriter(release, bigEndian)
                .Column("a", "byte", [-127, 101, 126, 127], labels: [(126, "top"u8.ToArray())])
                .Column("b", "int", [-32_767, 32_741, 32_766, 32_767])
                .Column("c", "long", [-5, 2_147_483_621, 2_147_483_646, int.MaxValue])
                .Column("d", "float", [0.5, -2, 3, Math.Pow(2, 127)])
                .Column("e", "double", [0.1, 1e300, Math.Pow(2, 333), Math.Pow(2, 1023)])
                .Column("f", "str", ["a", "x", "y", ""])
        );
        Assert.Equal(
            [
                "-127|101|126|",
                "-32767|32741|32766|",
                "-5|2147483621|2147483646|",
                "0.5|-2|3|",
                Invariant($"0.1|1E+300|{Math.Pow(2, 333)}|"),
                "a|x|y|",
            ],
            columns.Select(column => string.Join('|', Enumerable.Range(0, 4).Select(column.Show)))
        );
        Assert.Equal(("top", "About a"), (columns[0].Labels![126], columns[0].Info.Label));
    }

    [Theory]
    [InlineData("old-108.dta")]
    [InlineData("old-110.dta")]
    public void An_old_release_from_R_reads_with_its_labels(string name)
    {
        var survey = SurveyFile.Read(Places.Fixture(name));
        Assert.Equal(["900 1200: 1180", "910 1200:"], survey.Dates());
        Assert.Equal(["coast", "hills"], survey.Variables["place"].LevelNames);
    }

    [Theory]
    [InlineData(120, false)]
    [InlineData(121, true)]
    public void An_alias_takes_no_room_and_is_refused_only_if_it_is_needed(int release, bool bigEndian)
    {
        var survey = SurveyFrom(Dhs(release, bigEndian).Column("income", "alias", [0, 0, 0]).Column("v106", "byte", [3, 1, 2]));
        Assert.Equal([3, 1, 2], survey.Variables["v106"].ToArray());
        Refused(() => SurveyFrom(Dhs(release, bigEndian).Column("v005", "alias", [0, 0, 0])), "'v005'", "frunalias");
    }

    [Theory]
    [InlineData(117, false)]
    [InlineData(117, true)]
    [InlineData(118, true)]
    [InlineData(119, false)]
    [InlineData(119, true)]
    [InlineData(120, false)]
    [InlineData(121, true)]
    public void Long_strings_are_found_by_variable_and_row(int release, bool bigEndian) =>
        Assert.Equal(
            "b2",
            Read(new StataWriter(release, bigEndian).Column("a", "strL", ["a1", "a2", "a3"]).Column("b", "strL", ["b1", "b2", "b3"]))[1]
                .Show(1)
        );

    [Fact]
    public void Labels_that_are_not_UTF8_are_read_in_a_code_page_with_a_note()
    {
        var writer = Dhs(114).Column("v024", "byte", [1, 1, 1], labels: [(1, Encoding.Latin1.GetBytes("Kédougou"))]);
        var result = PeriodRatios.Estimate(
            SurveyFile.Read(ByteSource.InMemory("x.dta", writer.ToBytes()), new ReadOptions { Variables = ["v024"] }),
            new() { By = ["v024"] }
        );
        Assert.Equal("Kédougou", result.Estimates[^1].Group[0]);
        result.Notes("--encoding");
        Assert.Equal("Kйdougou", Read(writer, new FormatOptions { Encoding = "windows-1251" })[^1].Labels![1]);
    }

    [Fact]
    public void Two_codes_with_one_label_stay_apart_and_a_code_labelled_twice_keeps_its_first()
    {
        var survey = SurveyFrom(
            Dhs()
                .Column(
                    "v024",
                    "byte",
                    [1, 2, 3],
                    labels: [(1, "other"u8.ToArray()), (2, "other"u8.ToArray()), (3, "east"u8.ToArray()), (3, "west"u8.ToArray())]
                )
        );
        Assert.Equal(["other (1)", "other (2)", "east"], survey.Variables["v024"].LevelNames);
    }

    [Fact]
    public void A_repeated_column_is_used_only_if_its_copies_agree()
    {
        Says(string.Join(' ', SurveyFrom(Dhs().Column("v011", "int", [900, 910, 920])).Source.Notes), "v011 is repeated");
        Refused(() => SurveyFrom(Dhs().Column("v011", "int", [900, 910, 921])), "'v011' is repeated, in columns 2 and 5");
    }

    [Fact]
    public void Formatted_dates_count_from_1960() =>
        Assert.Equal(
            ["721 1200: 1000"],
            SurveyFrom(
                    new StataWriter()
                        .Column("born", "long", [30], "%td")
                        .Column("interview", "int", [479], "%tm")
                        .Column("birth_1", "double", [8491.0 * 86_400_000], "%tc")
                )
                .Dates()
        );

    [Theory]
    [MemberData(nameof(Releases))]
    public void A_file_cut_anywhere_is_refused(int release, bool bigEndian)
    {
        byte[] whole = Dhs(release, bigEndian).ToBytes();
        Assert.Equal(
            ["900 1200: 1150 1180", "910 1200: 1190", "920 1200:"],
            SurveyFile.Read(ByteSource.InMemory("x.dta", whole), new ReadOptions()).Dates()
        );
        for (int length = 0; length < whole.Length; length += 7)
            Refused(() => SurveyFile.Read(ByteSource.InMemory("x.dta", whole[..length]), new ReadOptions()), "x.dta");
    }

    [Fact]
    public void A_cut_file_is_refused_at_the_byte_where_it_ends() =>
        Refused(() => SurveyFile.Read(ByteSource.InMemory("x.dta", Dhs().ToBytes()[..501]), new ReadOptions()), "byte 501:", "truncated");

    [Theory]
    [InlineData(40_000_000, "truncated")]
    [InlineData(1L << 40, "the limit is 50,000,000")]
    public void A_header_that_claims_too_many_rows_is_refused_without_allocating_for_them(long rows, string message)
    {
        var source = ByteSource.InMemory("x.dta", Dhs().ToBytes(rows));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Refused(() => SurveyFile.Read(source, new ReadOptions()), message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }
}
