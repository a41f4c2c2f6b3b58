using System.IO.Compression;
using System.Xml.Linq;

namespace Quintum.Tests;

public class CaptionTests
{
    private static string Title(Result result, int table = 0) => Catalogue.ViewOf(result).Tables()[table].Title;

    [Theory]
    [InlineData("ppr")]
    [InlineData("intervals")]
    [InlineData("births")]
    [InlineData("rates")]
    [InlineData("cohorts")]
    [InlineData("trend")]
    [InlineData("tempo")]
    [InlineData("fertility-table")]
    [InlineData("moments")]
    [InlineData("stopping")]
    [InlineData("indirect")]
    [InlineData("hazard")]
    [InlineData("amenorrhoea")]
    [InlineData("parity-table")]
    [InlineData("cox")]
    [InlineData("decompose")]
    public void Every_table_and_chart_names_its_years_and_its_condition(string name)
    {
        var entry = Catalogue.Find(name)!;
        var options = entry.Bind(entry.Example.Append(("where", "v106<3")).ToLookup(use => use.Item1, use => use.Item2));
        var view = Catalogue.ViewOf(entry.Run([Example], entry.ForChart(options)));
        Assert.All(view.Tables().Select(table => table.Title).Append(view.Chart()!.Title), title =>
            Assert.Matches(@"\b20[012]\d\b.*, where v106<3", title)
        );
    }

    [Fact]
    public void The_years_are_those_of_the_months_that_count()
    {
        // Interviews in December 1999; the earliest birth is in February 1979.
        var survey = SurveyOf(Closed(30), Open(20), Mother(900, 1150, 1190));
        Assert.EndsWith("the 60 months before the interview (1994-1999)", Title(PeriodRatios.Estimate(survey)), StringComparison.Ordinal);
        Says(Title(PeriodRatios.Estimate(survey, new() { Window = 11 })), "(1999)");
        Says(Title(DataQuality.Check(survey)), "all reported years (1979-1999)");
        Says(Title(RecentBirths.Estimate(survey)), "(1995-1999)");
        Says(Title(FertilityRates.Estimate(survey, new() { Periods = 3 })), "(1990-1999)");
        Says(Title(BirthIntervals.Estimate(survey), 2), "Total fertility", "all reported years (1979-1999)");
        Says(Title(BirthIntervals.Estimate(survey, new() { Years = new(1995, 1998) }), 2), "Total fertility", "spells begun in 1995-1998");
    }

    [Fact]
    public void Each_survey_and_each_side_of_a_comparison_has_its_own_years()
    {
        var early = Simulator.Draw(new() { Women = 800, Year = 2010 }).WithName("early");
        var late = Simulator.Draw(new() { Women = 800 }).WithName("late");
        Says(Title(Result.Combine([PeriodRatios.Estimate(early), PeriodRatios.Estimate(late)])), "(early: 2005-2010; late: 2015-2020)");
        Says(Title(Decomposition.Estimate(late, new() { Against = early }), 1), "late: 2015-2020", "early: 2005-2010");
        Assert.Equal(
            "Total fertility compared, the 60 months before the interview (2015-2020) and 2013-2014",
            Title(Decomposition.Estimate(late, new() { AgainstYears = new(2013, 2014) }))
        );
    }

    [Fact]
    public void Rows_without_a_survey_are_dated_by_their_periods()
    {
        var row = new Estimate { Scope = new Scope { Condition = "code==SWE" } };
        Estimate[] years = [row with { Period = "2003" }, row with { Period = "2001" }, row with { Period = "2002" }];
        Assert.Equal("Rates, 2001-2003, where code==SWE", Caption.Of("Rates", years));
    }

    [Theory]
    [InlineData("html")]
    [InlineData("svg")]
    [InlineData("docx")]
    public void A_condition_stays_text_in_markup(string ending)
    {
        const string Condition = "place=='<b>x</b>'";
        using var stream = new MemoryStream();
        PeriodRatios
            .Estimate(OutputTests.Awkward(["<b>x</b>", "y"]), new() { Where = Condition })
            .Write(stream, Enum.Parse<OutputFormat>(ending, ignoreCase: true));
        stream.Position = 0;
        using var reader = new StreamReader(ending == "docx" ? new ZipArchive(stream).GetEntry("word/document.xml")!.Open() : stream);
        string text = reader.ReadToEnd();
        Assert.DoesNotContain("<b>x</b>", text, StringComparison.Ordinal);
        Says(text, new XText($"where {Condition}").ToString());
    }

    [Fact]
    public void Each_heading_says_which_age_it_means()
    {
        string Text(string line) => Run.Successful([.. Run.Words(line), "--example"]).Output;
        Says(Text("ppr --by age:30"), "Age at interview");
        Says(Text("rates --by age-group"), "Age at interview");
        Says(Text("ppr --where age>=30"), "where age>=30 (age at interview)");
        Says(Text("ppr --by age-at-start:25"), "Age at the start of the spell");
        Says(Text("cox --covariates age:25,age-group --transition 2-3"), "Age at the start of the spell", "Age at interview");
        Assert.Contains(Run.Csv(Text("ppr --by age:30 --format csv")), row => row["age:30"] == "under 30");
        Assert.Contains(
            Catalogue.ViewOf(PeriodRatios.Estimate(Example, new() { By = ["age:30"] })).Chart()!.Panels[0].Traces,
            trace => trace.Name == "aged 30+ at interview"
        );
    }

    [Fact]
    public void A_column_named_age_is_the_age_at_interview_only_if_the_dates_agree()
    {
        string Heading(int age) =>
            Catalogue.ViewOf(PeriodRatios.Estimate(SurveyOf(Open(20).With("age", age)), new() { By = ["age"] })).SeriesStubs[0].Header;
        Assert.Equal(("Age at interview", "age"), (Heading(41), Heading(1)));
    }

    [Fact]
    public void Age_at_start_groups_spells_by_completed_years_at_the_birth_that_opens_them()
    {
        // First births at 19 years and 11 months, at 20 and at 30, to women who are all 41 at the interview.
        var survey = SurveyOf(Mother(700, 939, 963), Mother(700, 940, 976), Mother(700, 940), Mother(700, 1060));
        var result = BirthIntervals.Estimate(survey, new() { By = ["age-at-start:20:30"], Transitions = Second });
        Assert.Equal(
            [("under 20", 1), ("20 to under 30", 2), ("30+", 1)],
            result.Estimates.Where(row => row.Measure == "ppr").Skip(1).Select(row => (row.Group[0], row.N!.Value))
        );
        Assert.Equal(0.5, result.Value("ppr", "1-2", group: "20 to under 30"), 12);
        Assert.Equal(2, BirthIntervals.Estimate(survey, new() { Where = "age-at-start==20", Transitions = Second }).Row("ppr", "1-2").N);
        Refused(() => FertilityRates.Estimate(survey, new() { By = ["age-at-start"] }), "belongs to a spell");
    }
}
