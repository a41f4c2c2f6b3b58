using System.Text;
using static Quintum.Tests.Archives;

namespace Quintum.Tests;

public class DictionaryTests
{
    internal const string WfsData = "AB 01 917 532 872 1 890 2\nAB 02 917 514888899888888\n";

    internal const string Wfs = """
        $TITLE "A dictionary {made up}"
        * A comment                                                             00001000
        ( Country code : ZZ
        V001        1  5                   Identifier                           00001100
        V007        6  4                   Date of interview                    00001200
        V008       10  4                   Date of birth
        M012       14  4         8888 9999 Date of first union
        V702       18  2   1   2   88   99 Type of place
                                              1    Town                         00001300
        * A comment among the labels
                                              2    Village
                                                   or hamlet
                                             88    Not applicable
                                             99    Not stated
        B012       20  4         8888      Date of first birth
        V703       24  2   1   2   88   99 Childhood place                V702  00001400
                                              2    Farm
        """;

    internal const string IpumsData = "001 120009001180012500001\n002 120009109999005000002\n";

    internal const string Ipums = """
        /* Made up after the do-files of IPUMS;
           replace born = born / 10 */
        set more off

        clear
        quietly infix              ///
          str     id        1-4    ///
          int     interview 5-8    ///
          int     born      9-12   ///
          int     last      13-16  ///
          double  perweight 17-24  ///
          byte    urban     25     ///
          using `"idhs_00001.dat"'

        replace perweight = perweight / 1000000

        format perweight %8.6f
        label var urban     `"Urban or "rural" {dictionary}"'
        label define urban_lbl 1 `"Urban"'
        label define urban_lbl 2 `"Rural; other"', add
        label values urban urban_lbl
        """;

    [Fact]
    public void A_WFS_dictionary_gives_places_and_labels_and_only_not_applicable_is_missing()
    {
        var file = Open(WfsData, Wfs);
        Assert.Equal(["V001", "V007", "V008", "M012", "V702", "B012", "V703"], file.Columns.Select(column => column.Name));
        Assert.Equal("Date of interview", file.Columns[1].Label);
        Assert.Equal("AB 01|AB 02", file.Cells("V001"));
        Assert.Equal("872|", file.Cells("M012"));
        Assert.Equal("1|99", file.Cells("V702"));
        Assert.Equal("2|", file.Cells("V703"));
        Assert.Equal(["1 Town", "2 Village", "99 Not stated"], LabelsOf(file.Column("V702")));
        Assert.Equal(["1 Town", "2 Farm", "99 Not stated"], LabelsOf(file.Column("V703")));
    }

    [Fact]
    public void A_WFS_file_finds_its_dictionary_beside_it()
    {
        byte[] zip = Zip(("zzsr01.dat", Utf8(WfsData)), ("zzsr01.dct", Utf8(Wfs.ReplaceLineEndings("\r\n"))));
        Assert.Equal(["532 917: 890", "514 917:"], SurveyFile.Read(ByteSource.InMemory("zz.zip", zip), new ReadOptions()).Dates());
    }

    [Theory]
    [InlineData("B012       20  4", "B012      20  4", "x.dct, line 15: B012 needs its start")]
    [InlineData("8888 9999", "none 9999", "x.dct, line 7: the not-applicable code of M012")]
    public void A_WFS_variable_out_of_its_columns_is_refused(string good, string bad, string message) =>
        Refused(() => Open(WfsData, Wfs.Replace(good, bad, StringComparison.Ordinal)), message);

    [Fact]
    public void An_IPUMS_do_file_gives_places_divisions_and_labels()
    {
        var file = Open(IpumsData, Ipums);
        Assert.Equal("001|002", file.Cells("id"));
        Assert.Equal("900|910", file.Cells("born"));
        Assert.Equal("1.25|0.5", file.Cells("perweight"));
        Assert.Equal("Urban or \"rural\" {dictionary}", file.Columns[^1].Label);
        Assert.Equal(["1 Urban", "2 Rural; other"], LabelsOf(file.Column("urban")));
        Assert.Empty(file.AllNotes());
    }

    [Fact]
    public void An_IPUMS_do_file_is_found_beside_gzipped_data_or_named()
    {
        using var scratch = new Scratch();
        var data = ByteSource.OnDisk(scratch.Write("idhs_00001.dat.gz", Gzip(Utf8(IpumsData))));
        Refused(() => FileChoice.Only(data, new FormatOptions()), "idhs_00001.do");
        var named = FileChoice.Only(data, new FormatOptions { Dictionary = scratch.Write("saved.do.txt", Ipums) });
        Assert.Equal("1.25|0.5", named.Cells("perweight"));
        scratch.Write("idhs_00001.do", Ipums);
        var found = FileChoice.Only(data, new FormatOptions());
        Assert.Equal("1.25|0.5", found.Cells("perweight"));
        Assert.Equal("fixed-width, with idhs_00001.do", found.Format);
    }

    [Theory]
    [InlineData("replace perweight = perweight / 10 if urban == 1", "not a plain division")]
    [InlineData("replace perweight = born / 10", "not a plain division")]
    [InlineData("quietly infix int age 1-2 using x.dat", "rectangular")]
    public void A_do_file_that_would_give_other_numbers_in_Stata_is_refused(string command, string message) =>
        Refused(() => Open(IpumsData, $"{Ipums}\n{command}"), "x.dct, line 22", message);

    [Fact]
    public void Codes_of_eighteen_digits_stay_apart() =>
        Assert.Equal(
            "201500000000000001|201500000000000002",
            Open("201500000000000001\n201500000000000002\n", "infix dictionary {\n double x 1-18\n}").Cells("x")
        );

    [Fact]
    public void Other_commands_that_change_data_are_reported() =>
        Says(Open(IpumsData, $"{Ipums}\nkeep if urban == 1").AllNotes(), "not run", "'keep' on line 22");

    [Theory]
    [InlineData("infix dictionary using \"C:\\{3F2A}\\my {new} data\\x.dat\" {")]
    [InlineData("infix dictionary using `\"${root}/x.dat\"'{")]
    [InlineData("infix dictionary using ${root}/{a}{b}/x.dat {")]
    [InlineData("infix dictionary using C:\\{3F2A}\\x.dat\n{")]
    [InlineData("* Saved from {here}\n/* a dictionary { */ infix dictionary{")]
    public void Braces_in_a_path_or_comment_do_not_open_a_Stata_dictionary(string opening) =>
        Assert.Equal("900|910", Open(FormatTests.Flat, $"{opening}\n int v011 8-11\n}}\n").Cells("v011"));

    private static FixedWidthFile Open(string data, string dictionary) =>
        new(Bytes("x.dat", data), Bytes("x.dct", dictionary), null, new FormatOptions());

    private static IEnumerable<string> LabelsOf(Column column) =>
        column.Labels!.OrderBy(label => label.Key).Select(label => Invariant($"{label.Key} {label.Value}"));

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}
