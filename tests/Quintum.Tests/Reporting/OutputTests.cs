using System.IO.Compression;
using System.Text;
using System.Xml.Linq;

namespace Quintum.Tests;

public class OutputTests
{
    /// <summary>The example with labels that a spreadsheet, a browser or a chart might act on.</summary>
    internal static Survey Awkward(params string[] labels) =>
        Example.With(
            new Variable(
                "place",
                "<i>Place</i>",
                [.. Enumerable.Range(0, Example.WomenCount).Select(i => (double)(i % labels.Length))],
                labels.Index().ToDictionary(label => (double)label.Index, label => label.Item)
            )
        );

    private static byte[] Written(Result result, OutputFormat format)
    {
        using var stream = new MemoryStream();
        result.Write(stream, format);
        return stream.ToArray();
    }

    [Fact]
    public void Labels_stay_text_in_CSV_workbooks_and_charts()
    {
        var result = PeriodRatios.Estimate(Awkward("=1+1", "<b>x</b>", "a,\"b\"\u0001", "-5"), new() { By = ["place"] });
        Assert.Equal(
            ["all", "'=1+1", "<b>x</b>", "a,\"b\"\u0001", "-5"],
            Run.Csv(Encoding.UTF8.GetString(Written(result, OutputFormat.Csv))).Select(row => row["place"]).Distinct()
        );

        using var workbook = new ZipArchive(new MemoryStream(Written(result, OutputFormat.Xlsx)));
        XElement[] cells =
        [
            .. workbook
                .Entries.Where(entry => entry.FullName.Contains("worksheets/sheet", StringComparison.Ordinal))
                .SelectMany(entry => XElement.Load(entry.Open()).Descendants()),
        ];
        Assert.Contains(cells, cell => cell.Name.LocalName == "t" && cell.Value == "=1+1");
        Assert.DoesNotContain(cells, cell => cell.Name.LocalName == "f");
        Assert.Contains(XElement.Load(new MemoryStream(Written(result, OutputFormat.Svg))).Descendants(), element =>
            element.Name.LocalName == "text" && element.Value == "<b>x</b>"
        );
    }

    [Theory]
    [InlineData(24, "*", "too-few")]
    [InlineData(25, "(0.520)", "few")]
    [InlineData(49, "(0.510)", "few")]
    [InlineData(50, "0.500", "")]
    public void Few_cases_are_starred_or_bracketed_for_a_reader_but_kept_for_a_program(int women, string printed, string flag)
    {
        var result = BirthIntervals.Estimate(
            SurveyOf(Enumerable.Range(0, women).Select(i => i % 2 == 0 ? Closed(20) : Open(200))),
            new() { Transitions = Second }
        );
        Assert.Equal(
            ["1-2", printed],
            Run.Words(result.ToText().Split('\n').First(line => line.StartsWith("1-2", StringComparison.Ordinal)))[..2]
        );
        var row = Run.Csv(Encoding.UTF8.GetString(Written(result, OutputFormat.Csv)))[0];
        Assert.Equal((flag, true), (row["flag"], row["estimate"].Length > 0));
    }

    [Fact]
    public void Ages_are_printed_in_years() =>
        Says(
            BirthIntervals
                .Estimate(SurveyOf(Enumerable.Repeat(Mother(900, 1146), 60)), new() { Transitions = [Transition.FirstBirth] })
                .ToText(),
            "By 20",
            "20.5"
        );

    [Fact]
    public void Several_flags_are_spelled_with_spaces() =>
        Assert.Equal("gap age-truncated unstable-tail", Tidy.Flags(Caveats.Gap | Caveats.AgeTruncated | Caveats.UnstableTail));

    [Fact]
    public void A_group_variable_cannot_take_the_name_of_a_fixed_column() =>
        Assert.Equal(
            ["survey", "by_period", "period"],
            Tidy.Of(PeriodRatios.Estimate(SurveyOf(Open(10).With("period", 1)), new() { By = ["period"] })).Columns.Take(3)
        );

    [Fact]
    public void The_table_of_hazard_ratios_has_reference_rows_and_stars() =>
        Assert.Matches(
            @"urban +ref\. +ref\.\s+rural +1\.\d\d\*\*\* +1\.\d\d\*",
            Cox.Estimate(Example, new() { Covariates = ["v025"], Transitions = [Transition.FirstBirth, .. Second] }).ToText()
        );
}
