using System.Text;

namespace Quintum.Tests;

public class RowNameTests
{
    public static TheoryData<char, bool> Savings => new MatrixTheoryData<char, bool>(['\t', ',', ';', ' '], [true, false]);

    [Theory]
    [MemberData(nameof(Savings))]
    public void Row_names_under_a_short_header_are_skipped(char separator, bool quoted)
    {
        string text = "'born'|'interview'|'birth_1'\n'1'|900|1200|1180\n'4'|910|1200|NA\n";
        var survey = ReadCsv(text.Replace('|', separator).Replace("'", quoted ? "\"" : "", StringComparison.Ordinal));
        Assert.Equal(["900 1200: 1180", "910 1200:"], survey.Dates());
        Says(string.Join(' ', survey.Source.Notes), "row name");
    }

    [Theory]
    [InlineData("'place' 'born'|'a b' 'by the sea, east' 900|'c' 'hills' 910", "900|910")]
    [InlineData("'place' 'born'|'by the sea' 900|'hills' 910", "900|910")]
    [InlineData("'weight' 'born'|'1' 1,5 900|'2' 0,25 910", "900|910")]
    [InlineData("'born','birth_1'|'1',900,|'2',910,", "900|910")]
    [InlineData("'','born','birth_1'|'1',900,NA|'2',910,1180", "900|910")]
    [InlineData("id;born|1;900;|2;910;", "900|910")]
    [InlineData("'id','born'|'1','900',|'2','910',", "900|910")]
    [InlineData("My survey|the id,born|a 1,900|a 2,910", "900|910")]
    public void Columns_keep_their_names(string lines, string born) => Assert.Equal(born, Open(lines).Cells("born"));

    [Fact]
    public void Decimal_commas_without_quotes_are_not_taken_for_row_names() =>
        Refused(() => ReadCsv("id,weight,born,interview,birth_1\n1,1,25,900,1200,1180\n2,0,75,910,1200,1190\n"), "women.csv");

    [Fact]
    public void A_record_without_its_row_name_is_refused()
    {
        string records = string.Concat(Enumerable.Range(1, 300).Select(row => Invariant($"'{row}' 900 1200|")));
        Refused(() => Open($"'born' 'interview'|{records}910 1200").Cells("born"), "line 302", "calls for 3 with the row name");
    }

    private static DataFile Open(string lines) =>
        Tables.Open("women.txt", Encoding.UTF8.GetBytes(lines.Replace('|', '\n').Replace('\'', '"')));
}
