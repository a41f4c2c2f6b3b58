namespace Quintum.Tests;

public class InferenceTests
{
    /// <summary>From R's qt.</summary>
    [Theory]
    [InlineData(1, 12.70620474)]
    [InlineData(7, 2.364624252)]
    [InlineData(191, 1.972461990)]
    [InlineData(700_000, 1.959967374)]
    public void The_margin_is_that_of_Students_t(int degrees, double margin) => Assert.Equal(margin, Significance.Margin(degrees), 1e-7);

    [Fact]
    public void A_Wald_statistic_is_tested_as_F_and_needs_as_many_degrees_as_terms()
    {
        // With d = 5 and k = 2, W = 10 gives F(2, 4) = 4, whose tail is (1 + 2 × 4/4)⁻².
        Assert.Equal(1 / 9.0, Significance.OfWald(10, 2, 5), 1e-12);
        Assert.True(double.IsNaN(Significance.OfWald(10, 6, 5)));
    }

    [Fact]
    public void With_nine_terms_on_twenty_equal_clusters_the_test_keeps_its_size()
    {
        int rejected = Enumerable
            .Range(1, 400)
            .Count(seed =>
            {
                var random = new Random(seed);
                var survey = SurveyOf(
                    SimulatedWomen(seed, 1000, 20).Select(woman => woman.With("noise", random.Next(10)) with { Stratum = null, Weight = 1 })
                );
                return Cox.Estimate(survey, new() { Covariates = ["noise"], Transitions = Second }).Value("wald_p_value", "1-2", "noise")
                    < 0.05;
            });
        Assert.InRange(rejected, 8, 39);
    }

    [Theory]
    [InlineData(8, true)]
    [InlineData(9, false)]
    public void A_level_in_few_clusters_flags_its_ratio_and_its_test(int clusters, bool isFlagged)
    {
        var survey = SurveyOf(
            SimulatedWomen(1, 2000, 40).Select(woman => woman.With("x", woman.Cluster <= clusters ? 1 : 0) with { Stratum = null })
        );
        var result = Cox.Estimate(survey, new() { Covariates = ["x", "age"], Transitions = Second });
        Estimate[] rows =
        [
            result.Row("hazard_ratio", "1-2", "x=1"),
            result.Row("wald_p_value", "1-2", "x"),
            result.Row("p_value", "1-2", "age"),
        ];
        Assert.Equal([isFlagged, isFlagged, false], rows.Select(row => row.Caveats.HasFlag(Caveats.FewClusters)));
    }

    [Fact]
    public void The_DHS_error_of_a_group_is_that_of_a_survey_of_that_group_alone()
    {
        var women = SimulatedWomen(2, 1500, 30);
        var options = new RateOptions { Variance = Variance.Jk1 };
        var alone = FertilityRates.Estimate(SurveyOf(women.Where(woman => woman.Variables!["v025"] == 1)), options).Row("tfr");
        var group = FertilityRates.Estimate(SurveyOf(women), options with { By = ["v025"] }).Row("tfr", group: "1");
        Assert.Equal(alone.StandardError!.Value, group.StandardError!.Value, 1e-7);
        Assert.Equal(alone.Lower!.Value, group.Lower!.Value, 1e-6);
    }

    [Theory]
    [InlineData(24, "x=2")]
    [InlineData(25, "x=0")]
    public void The_fullest_level_is_the_reference_where_the_lowest_has_under_25_spells(int lowest, string reference)
    {
        IEnumerable<Woman> Level(int code, int count) => Enumerable.Range(0, count).Select(i => Closed(12 + (i % 40)).With("x", code));
        var survey = SurveyOf([.. Level(0, lowest), .. Level(1, 60), .. Level(2, 80)]);
        var result = Cox.Estimate(survey, new() { Covariates = ["x"], Transitions = Second });
        Assert.Equal(reference, Assert.Single(result.Estimates, row => row.Measure == "reference").At);
        Assert.Equal(lowest < 25, result.Notes.Any(note => note.Contains("under 25 spells, so x=2", StringComparison.Ordinal)));
        Assert.Equal(lowest < 25 ? 1 : 2, result.Value("wald_df", "1-2", "x"));
    }

    [Fact]
    public void A_covariate_takes_its_own_all_women_factor()
    {
        // Urban women stand for as many again who never married, and rural women for none.
        Woman[] married = [.. SimulatedWomen(6, 1500, 30).Where(woman => woman.Married is not null)];
        bool IsUrban(Woman woman) => woman.Variables!["v025"] == 1;
        var sample = Sheet
            .Of(married)
            .With("v020", _ => 1)
            .With("awfactt", _ => 140)
            .With("awfactu", row => IsUrban(married[row]) ? 200 : 100);
        var all = Sheet
            .Of([.. married, .. married.Where(IsUrban).Select(woman => woman with { Married = null, Children = [] })])
            .Without("v201");
        var options = new CoxOptions
        {
            Covariates = ["v025"],
            Transitions = [Transition.FirstBirth],
            Variance = Variance.None,
        };
        Assert.Equal(
            Cox.Estimate(all.Read(), options).Value("hazard_ratio", "0-1", "v025=2"),
            Cox.Estimate(sample.Read(), options).Value("hazard_ratio", "0-1", "v025=2"),
            1e-6
        );
        Cox.Estimate(sample.Read(), options with { Covariates = ["v024", "v025"] }).Notes("awfactu", "effects of v024 leave out");
    }

    [Fact]
    public void A_period_life_table_has_the_ratios_of_the_period()
    {
        static IEnumerable<Estimate> RatiosOf(Result result) => result.Estimates.Where(row => row.Measure is "ppr" or "tfr");
        Agree(
            RatiosOf(PeriodRatios.Estimate(Example, new() { Window = 36 })),
            RatiosOf(BirthIntervals.Estimate(Example, new() { Window = 36 }))
        );
        var during = BirthIntervals.Estimate(Example, new() { During = new(2012, 2016) });
        Agree(RatiosOf(PeriodRatios.Estimate(Example, new() { Years = new(2012, 2016) })), RatiosOf(during));
        Says(during.Title, "Period life tables", "2012-2016");
    }

    [Theory]
    [InlineData(119, 119.5)]
    [InlineData(120, null)]
    public void There_is_no_median_beyond_the_horizon(int months, double? median) =>
        Assert.Equal(median, BirthIntervals.Estimate(SurveyOf(Closed(months)), new() { Transitions = Second }).Row("median", "1-2").Value);

    [Fact]
    public void The_older_predictors_are_those_of_a_survey_at_the_end_of_the_years()
    {
        var women = SimulatedWomen(7, 1500, 30);
        var end = new YearMonth(2012, 12);
        var then = women.Select(woman =>
            woman with
            {
                Interview = end,
                Married = null,
                Children = [.. woman.Children.Where(child => child.Born.CenturyMonth <= end.CenturyMonth)],
            }
        );
        var expected = IndirectFertility.Estimate(SurveyOf(then.Where(woman => end.CenturyMonth - woman.Born.CenturyMonth >= 120)));
        var actual = IndirectFertility.Estimate(SurveyOf(women), new() { Years = new(2008, 2012) });
        Assert.All(OlderPredictors.Names, name => Assert.Equal(expected.Value(name), actual.Value(name), 1e-6));
        Says(expected.Title, "ratios for the 60 months", "observed rate for the 36 months");
    }
}
