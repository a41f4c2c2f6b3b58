using System.Text;
using System.Text.RegularExpressions;

namespace Quintum.Tests;

public partial class CsvTests
{
    private static readonly Dictionary<string, Func<string, byte[]>> Savings = new()
    {
        ["byte-order mark"] = text => [.. Encoding.UTF8.Preamble, .. Utf8(text)],
        ["UTF-16 with tabs"] = text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.Replace(',', '\t'))],
        ["UTF-16 big-endian, unmarked"] = Encoding.BigEndianUnicode.GetBytes,
        ["Windows-1252 with CRLF"] = text => Encoding.Latin1.GetBytes(text.ReplaceLineEndings("\r\n")),
        ["semicolons and decimal commas"] = text => Utf8(text.Replace(',', ';').Replace('.', ',')),
        ["quoted decimal commas"] = text => Utf8(Fraction().Replace(text, "\"$1,$2\"")),
        ["titles, blank rows and a source"] = text =>
            Utf8($"Table 1, as printed\n\n{text.Replace("\n", "\n\n", StringComparison.Ordinal)}Source: a survey\n"),
        ["capitals and stray spaces"] = text =>
            Utf8(
                string.Concat(
                        text[..text.IndexOf('\n', StringComparison.Ordinal)].ToUpperInvariant(),
                        text.AsSpan(text.IndexOf('\n', StringComparison.Ordinal))
                    )
                    .Replace(",", " , ", StringComparison.Ordinal)
            ),
        ["NA"] = text => Utf8(EmptyCell().Replace(text, ",NA")),
        ["full stops"] = text => Utf8(EmptyCell().Replace(text, ",.")),
        ["day first"] = text => Utf8(IsoDate().Replace(text, "$3/$2/$1")),
        ["month first"] = text => Utf8(IsoDate().Replace(text, "$2/$3/$1")),
        ["year and month"] = text => Utf8(IsoDate().Replace(text, "$1-$2")),
        ["month names"] = text => Utf8(IsoDate().Replace(text, date => Day(date).ToString("d MMMM yyyy", CultureInfo.InvariantCulture))),
        ["serials"] = text => Utf8(IsoDate().Replace(text, date => Invariant($"{Day(date).ToOADate()}"))),
        ["century months"] = text => Utf8(IsoDate().Replace(text, date => Invariant($"{Months.Of(Day(date).Year, Day(date).Month)}"))),
    };

    public static TheoryData<string> Ways => [.. Savings.Keys];

    [Theory]
    [MemberData(nameof(Ways))]
    public void A_survey_saved_another_way_holds_the_same_women(string way) =>
        FormatTests.SameWomen(
            SurveyFile.Read(
                ByteSource.InMemory("women.csv", Savings[way](File.ReadAllText(Places.Fixture("women.csv")))),
                new ReadOptions()
            )
        );

    [Theory]
    [MemberData(nameof(Ways))]
    public void The_papers_tables_saved_another_way_give_the_same_result(string way)
    {
        SameResult(way, Places.Paper("narayan-pandey-moments"), "moments", "--table");
        SameResult(way, Places.Paper("bharti-east-first-births"), "trend", "--table");
        SameResult(way, Places.Paper("tiwari-mishra-stopping-2014"), "indirect", "--fit", "--table");
        SameResult(way, Places.Paper("biswas-jain-amenorrhoea"), "amenorrhoea", "--scale", "4", "--table");
        SameResult(way, Places.Paper("biswas-jain-first-births"), "hazard", "--table");
        SameResult(way, Places.Paper("biswas-jain-progression"), "parity-table", "--table");
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void The_shared_surveys_saved_another_way_give_the_same_result(string way)
    {
        SameResult(way, Places.Shared("data/plain/women.csv"), "intervals", "--by", "residence");
        SameResult(way, Places.Shared("data/dhs/ever-married.csv"), "rates", "--by", "v025");
    }

    [Fact]
    public void The_first_record_is_kept_and_faults_name_the_line_of_the_file()
    {
        Assert.Equal(["900 1200:", "910 1200: 1180"], ReadCsv("born,interview,birth_1\n900,1200,\n910,1200,1180").Dates());
        Refused(
            () => ReadCsv("born,interview,birth_1,note\n900,1200,,\"two\nlines\"\n\n910,1200,soon,"),
            "women.csv, line 5, column 'birth_1'",
            "'soon'"
        );
    }

    [Theory]
    [InlineData("born,interview,birth_1|01/02/1975,03/04/1999,05/06/1995", "--dates dmy or --dates mdy")]
    [InlineData("born,interview,birth_1|13/02/1975,1999-12,|02/13/1975,1999-12,", "opposite orders")]
    [InlineData("born,interview,birth_1|5400,14500,13000", "--dates cmc, excel, stata or spss")]
    [InlineData("born,interview,birth_1,weight|900,1200,,\"1,250\"", "--decimal")]
    [InlineData("born,interview,birth_1|900,1200,1180|910,12", "line 3: the line has 2 fields")]
    [InlineData("born,interview,birth_1,note|900,1200,,\"open|910,1200,,x", "quotation mark is not closed")]
    public void What_is_ambiguous_or_broken_stops_with_the_cause(string lines, string message) =>
        Refused(() => ReadCsv(lines.Replace('|', '\n')), message);

    [Theory]
    [InlineData("born,interview,birth_1|01/12/1974,03/12/1999,05/04/1998", DateStyle.Dmy)]
    [InlineData("born,interview,birth_1|12/01/1974,12/03/1999,04/05/1998", DateStyle.Mdy)]
    [InlineData("born,interview,birth_1|5460,14590,13975", DateStyle.Stata)]
    [InlineData("born,interview,birth_1|15dec1974,1999m12,April 1998", null)]
    [InlineData("born_year,born_month,interview_year,interview_month,birth_1_year,birth_1_month|1974,12,1999,Dec,1998,4", null)]
    public void Dates_read_in_each_style(string lines, DateStyle? style) =>
        Assert.Equal(["900 1200: 1180"], ReadCsv(lines.Replace('|', '\n'), new() { Dates = style }).Dates());

    private static void SameResult(string way, string path, params string[] command)
    {
        using var scratch = new Scratch();
        string saved = scratch.Write(Path.GetFileName(path), Savings[way](File.ReadAllText(path).ReplaceLineEndings("\n")));
        Assert.Equal(
            Run.Successful([.. command, path, "--format", "csv"]).Output,
            Run.Successful([.. command, saved, "--format", "csv"]).Output
        );
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static DateTime Day(Match date) => DateTime.Parse(date.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"(\d{4})-(\d\d)-(\d\d)")]
    private static partial Regex IsoDate();

    [GeneratedRegex(@"(\d+)\.(\d+)")]
    private static partial Regex Fraction();

    [GeneratedRegex(",(?=[,\n])")]
    private static partial Regex EmptyCell();
}
