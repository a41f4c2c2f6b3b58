using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;

namespace Quintum.Tests;

public class ReportTests
{
    private static string Html(FullAnalysis analysis)
    {
        using var stream = new MemoryStream();
        analysis.Write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static string Headlines(FullAnalysis analysis)
    {
        string html = Html(analysis);
        int start = html.IndexOf("<section", StringComparison.Ordinal);
        return XElement.Parse(html[start..html.IndexOf("<section", start + 1, StringComparison.Ordinal)]).Value;
    }

    [Fact]
    public void The_report_has_its_sections_in_order_and_says_that_it_is_simulated()
    {
        string html = Html(FullAnalysis.Run(Example));
        var body = XElement.Parse(
            html[html.IndexOf("<body", StringComparison.Ordinal)..html.LastIndexOf("</html>", StringComparison.Ordinal)]
        );
        Assert.Equal(
            Run.Words("headlines data ratios spacing sons trend family-size determinants methods"),
            body.Descendants("section").Select(section => (string?)section.Attribute("id"))
        );
        Says(body.Value, "Simulated data", Invariant($"a woman would have {PeriodRatios.Estimate(Example).Value("tfr"):0.00} deliveries"));
        Assert.DoesNotContain("cannot be given", body.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void The_first_section_gives_the_recent_median_the_ratios_and_why_totals_differ()
    {
        string first = Headlines(FullAnalysis.Run(Example));
        double median = BirthIntervals.Estimate(Example, new() { Window = 60 }).Value("median", "1-2");
        Says(first, Invariant($"a second within {median:0.0} months"), "The 60 months before", "95% interval", "6-7", "need not agree");
    }

    [Fact]
    public void A_sentence_keeps_a_figures_flags_and_leaves_out_what_is_withheld()
    {
        Says(Headlines(FullAnalysis.Run(SurveyOf(SimulatedWomen(1, 3000, 6)))), "to a second (flagged: few clusters)");
        string cut = Headlines(FullAnalysis.Run(Example, new() { MaxAge = 30 }));
        Says(cut, "no total fertility that can be quoted", "not a whole life");
        Assert.DoesNotContain("deliveries", cut, StringComparison.Ordinal);
    }

    [Fact]
    public void The_trend_does_not_start_from_a_heaped_year() =>
        Says(Headlines(FullAnalysis.Run(SurveyFile.Read(Places.Dhs))), "in 2006-2008 and", "2000 (+30%)");

    [Fact]
    public void No_table_has_a_row_of_stars_or_two_columns_alike()
    {
        var analysis = FullAnalysis.Run(SurveyOf(SimulatedWomen(1, 500, 20)), new() { By = ["v106"], Covariates = ["v106"] });
        PrintedTable[] tables =
        [
            .. new Sections(analysis, new Provenance()).All().SelectMany(section => section.Unfolded).OfType<PrintedTable>(),
        ];
        Assert.Contains(tables, table => table.Remarks.Any(remark => remark.StartsWith("Not shown", StringComparison.Ordinal)));
        Assert.All(tables, table =>
        {
            Assert.Distinct(table.Header);
            Assert.DoesNotContain("120 months", table.Header);
            Assert.DoesNotContain(table.Rows, row =>
                row.Any(cell => cell.Text == "*") && row.Skip(table.Stubs).All(cell => cell.Text == "*" || cell.IsCount)
            );
        });
    }

    [Fact]
    public void A_section_that_the_data_cannot_support_says_why_and_no_woman_is_named()
    {
        string html = Html(
            FullAnalysis.Run([
                ReadCsv("caseid,v008,v011,b3\n1,1200,900,1180\n1,1200,900,1100\n").WithName("births"),
                ReadCsv("id,born,interview,birth_1\nAmina,900,1200,1180\nAmina,900,1200,\n"),
            ])
        );
        Says(
            html,
            "The direct rate cannot be given. births: fertility rates cannot be estimated",
            "Name covariates with --covariates",
            "1 row has a repeated id"
        );
        Assert.DoesNotContain("Amina", html, StringComparison.Ordinal);
    }

    [Fact]
    public void With_several_surveys_each_change_names_its_own_periods()
    {
        var change = FullAnalysis
            .Run([Simulator.Draw(new() { Women = 1500, Year = 2010 }).WithName("early"), Simulator.Draw(new() { Women = 1500 })])
            .Find(Topic.Change)!;
        Assert.Equal("Difference in total fertility by transition", change.Title);
        Says(change.ToText(), "2007-2009 against 2001-2003", "2017-2019 against 2011-2013");
    }

    [Fact]
    public void The_report_gives_its_command_and_the_checksum_of_its_input_also_as_a_workbook()
    {
        using var scratch = new Scratch();
        string input = Places.Fixture("women.sav");
        Run.Successful("report", input, "--where", "id>1", "-o", scratch["report.html"]);
        Says(
            File.ReadAllText(scratch["report.html"]),
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(input))),
            "id&gt;1",
            $"Quintum {Provenance.Version}"
        );
        Run.Successful("report", "--example", "-o", scratch["report.xlsx"]);
        Assert.Contains(new ExcelFile(ByteSource.OnDisk(scratch["report.xlsx"]), new FormatOptions()).SheetNames, name =>
            name.Contains("Life table by parity", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("dhs/ZZIR62FL.DTA --by v025")]
    [InlineData("wfs/cofertx.dta --by v702")]
    [InlineData("nsfg/2002FemResp.dat.gz --births nsfg/2002FemPreg.dat.gz --by hisprace")]
    public void A_real_survey_supports_every_section(string line)
    {
        string data = Places.Shared("data");
        string html = Run.Successful([
            "report",
            .. Run.Words(line).Select(word => word.Contains('/', StringComparison.Ordinal) ? Path.Combine(data, word) : word),
            "-o",
            "-",
        ]).Output;
        Says(html, "Adjusted medians", "Difference in total fertility by transition");
        Assert.DoesNotContain("cannot be given", html, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, 10)]
    [InlineData(36, 20)]
    public async Task In_a_browser_it_is_quiet_fits_a_phone_gives_its_downloads_and_prints_short(int groups, int mostPages)
    {
        await using var browser = await Browser.Start();
        using var scratch = new Scratch();
        var survey = OutputTests.Awkward([
            "<b>x</b>",
            .. Enumerable.Range(2, groups - 1).Select(i => $"A_region_with_a_very_long_name_and_no_space_to_break_it_at_{i}"),
        ]);
        string address = new Uri(scratch.Write("report.html", Html(FullAnalysis.Run(survey, new() { By = ["place"] })))).AbsoluteUri;

        var page = await browser.NewPage(390, 800);
        List<string> events = [];
        page.Console += (_, message) => events.Add(message.Text);
        page.PageError += (_, error) => events.Add(error);
        page.Request += (_, request) => events.Add(request.Url);
        await page.GotoAsync(address);

        Assert.Equal([address], events);
        Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 1, 390);
        Assert.Equal(
            0,
            await page.Locator("main i, tbody b, .legend b, .panels > svg:not([aria-label]), figure:not(:has(a[download]))").CountAsync()
        );
        Assert.Equal(
            9,
            await page.EvaluateAsync<int>("[...document.querySelectorAll('nav a')].filter(a => document.querySelector(a.hash)).length")
        );
        Says(await page.InnerTextAsync("#ratios"), "<b>x</b>", "<i>Place</i>");

        async Task<string> Download(string ending) =>
            await File.ReadAllTextAsync(
                await (
                    await page.RunAndWaitForDownloadAsync(() => page.Locator($"#ratios a[download$='{ending}']").First.ClickAsync())
                ).PathAsync(),
                TestContext.Current.CancellationToken
            );
        Assert.Contains(Run.Csv(await Download(".csv")), row => row["place"] == "<b>x</b>" && row["measure"] == "ppr");
        Assert.Equal("svg", XElement.Parse(await Download(".svg")).Name.LocalName);

        var regions = SurveyOf(
            SimulatedWomen(1, 1500 * groups, 30 * groups).Select(woman => woman.With("region", woman.Cluster!.Value % groups))
        );
        await page.SetContentAsync(Html(FullAnalysis.Run(regions, new() { By = ["region"], Covariates = ["v025", "v106"] })));
        string printed = Encoding.Latin1.GetString(await page.PdfAsync(new() { Format = "A4" }));
        Assert.InRange(printed.Split("/Type /Page\n").Length - 1, 5, mostPages);
    }
}
