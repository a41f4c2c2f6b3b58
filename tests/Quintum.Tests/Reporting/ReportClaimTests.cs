namespace Quintum.Tests;

/// <summary>The report's sentences, in the cases that could make them false.</summary>
public class ReportClaimTests
{
    private static Block[] Blocks(FullAnalysis analysis) =>
        [.. new Sections(analysis, new Provenance()).All().SelectMany(section => section.Unfolded)];

    private static string Prose(FullAnalysis analysis) =>
        string.Join('\n', Blocks(analysis).OfType<Paragraph>().Select(block => block.Text));

    private static void Omits(string text, params string[] parts) =>
        Assert.All(parts, part => Assert.DoesNotContain(part, text, StringComparison.Ordinal));

    private static Survey Bare =>
        SurveyOf(SimulatedWomen(1, 1500).Select(woman => woman with { Weight = 1, Cluster = null, Stratum = null }));

    [Fact]
    public void The_gap_between_two_groups_is_tested_as_decompose_tests_it()
    {
        var gap = Decomposition.Estimate(Example, new() { By = ["v025"] }).Row("difference", at: "urban", group: "rural");
        string prose = Prose(FullAnalysis.Run(Example, new() { By = ["v025"] }));
        Says(prose, Invariant($"differ by {gap.Value:0.00} (95% interval {gap.Lower:0.00} to {gap.Upper:0.00}), which is more than"));
        Omits(prose, "overlap");
    }

    [Fact]
    public void Groups_that_differ_by_chance_or_were_picked_as_extremes_or_have_no_errors_claim_no_difference()
    {
        var halves = SurveyOf(SimulatedWomen(1, 3000, 60).Select((woman, i) => woman.With("half", i % 2)));
        string ofHalves = Prose(FullAnalysis.Run(halves, new() { By = ["half"] }));
        Assert.Matches(@"The two differ by [^;]*\), which is within sampling error", ofHalves);
        Says(Prose(FullAnalysis.Run(Example, new() { By = ["v106"] })), "picked as the extremes of");
        Omits(Prose(FullAnalysis.Run(Example, new() { By = ["v025"], Variance = Variance.None })), "The two differ", "sampling error.");
    }

    [Fact]
    public void Adjusted_totals_are_those_of_the_reports_period()
    {
        IEnumerable<Estimate> InReport(FullAnalysisOptions options) =>
            FullAnalysis.Run(Example, options with { Covariates = ["v025"] }).Find(Topic.Adjusted)!.Estimates;
        Agree(Cox.Estimate(Example, new() { Adjusted = "v025", Window = 60 }).Estimates, InReport(new()));
        YearRange years = new(2016, 2018);
        Agree(Cox.Estimate(Example, new() { Adjusted = "v025", Years = years }).Estimates, InReport(new() { Years = years }));
    }

    [Fact]
    public void A_total_that_lacks_the_older_women_is_no_headline()
    {
        var analysis = FullAnalysis.Run(Example, new() { Years = new(2010, 2014), By = ["v025"] });
        string prose = Prose(analysis);
        Says(prose, "no total fertility that can be quoted", "use the model");
        Omits(prose, "a woman would have", "runs from", "the ones to quote", "women would end with");
        Assert.DoesNotContain(Blocks(analysis).OfType<Cards>().Single().Items, card => card.Label == "Total fertility, from the ratios");
    }

    [Fact]
    public void The_change_starts_from_a_period_that_has_its_older_women_or_is_not_quoted()
    {
        Says(Prose(FullAnalysis.Run(Example)), "in 2011-2013 and");
        string ofYoung = Prose(FullAnalysis.Run(Example, new() { Where = "age<35" }));
        Says(ofYoung, "No change over time is quoted, since the earlier periods lack the older women");
        Omits(ofYoung, "a change of", "the whole sample");
    }

    [Fact]
    public void Women_chosen_by_their_number_of_children_give_no_sentence_on_progression() =>
        Omits(Prose(FullAnalysis.Run(Example, new() { Where = "v201==3" })), "go from a", "half of the mothers");

    [Fact]
    public void Weights_clusters_and_strata_are_claimed_only_of_the_surveys_that_have_them()
    {
        string bare = Prose(FullAnalysis.Run(Bare));
        Says(bare, "Every woman in the file counts the same", "deletes one woman at a time, without strata");
        Omits(bare, "are weighted", "delete-one-cluster", "within strata", "Cox");
        Says(Prose(FullAnalysis.Run([Bare, Example.WithName("drawn")])), "hand: Every woman", "drawn: Estimates are weighted");
    }

    [Fact]
    public void A_method_that_did_not_run_is_not_described()
    {
        Omits(Prose(FullAnalysis.Run(Example, new() { Horizon = 96 })), "The model corrects", "Poisson", "Shapley's rule.");
        var women = Enumerable.Range(0, 350).Select(i => $"{15 + (i % 35)},{i % 3}\n");
        string census = Prose(FullAnalysis.Run(ReadCsv("age,children\n" + string.Concat(women))));
        Omits(census, "projection", "delete-one-cluster", "are weighted");
    }

    [Fact]
    public void Every_table_and_chart_of_estimates_names_its_years_and_the_condition()
    {
        var sections = new Sections(FullAnalysis.Run(Example, new() { By = ["v106"], Where = "v025==rural" }), new Provenance()).All();
        var titles = sections
            .Where(section => section.Id is not ("data" or "methods"))
            .SelectMany(section => section.Unfolded)
            .Select(block => (block as PrintedTable)?.Title ?? (block as Chart)?.Title ?? (block as Cards)?.Title)
            .OfType<string>()
            .ToArray();
        Assert.True(titles.Length > 30);
        Assert.All(titles, title => Assert.Matches(@"\b20[012]\d\b.*, where v025==rural", title));
    }
}
