namespace Quintum.Tests;

public class BirthsAndRatesTests
{
    [Fact]
    public void Every_child_of_the_last_sixty_months_counts_with_the_interval_since_the_delivery_before()
    {
        // Twins after 20 months, and births after 30 (in the interview month) and 170. The birth 60 months back is too early.
        var survey = SurveyOf(Mother(700, 1130, 1150, 1150), Mother(700, 1000, 1170, 1200), Mother(700, 1100, 1140));
        var result = RecentBirths.Estimate(survey);
        Assert.Equal(
            (0.5, 0.25, 0.25),
            (result.Value("share", at: "18-23"), result.Value("share", at: "24-35"), result.Value("share", at: "60+"))
        );
        Assert.Equal((21, 4), (result.Value("median"), result.Row("median").N));
        Assert.Equal(1, result.Value("share", "2-3", "24-35"));
        Assert.Equal(0.75, RecentBirths.Estimate(survey, new() { Bands = [31] }).Value("share", at: "0-30"));
    }

    [Fact]
    public void The_sex_ratio_is_of_weighted_boys_per_hundred_girls()
    {
        Woman Of(Sex sex, double weight) => Mother(700) with { Children = [new(new(1190), sex)], Weight = weight };
        Assert.Equal(150, RecentBirths.Estimate(SurveyOf(Of(Sex.Male, 3), Of(Sex.Female, 1), Of(Sex.Female, 1))).Value("sex_ratio"), 1e-9);
    }

    [Fact]
    public void The_general_rate_counts_births_to_mothers_under_fifteen_but_not_their_years()
    {
        // One turned 15 a year ago and had a birth before that. The other spent three years at 30 to 34, and had one too.
        var result = FertilityRates.Estimate(SurveyOf(Mother(1200 - 192, 1180), Mother(1200 - 400, 1190)), new() { Full = true });
        Assert.Equal(2 / 4.0, result.Value("gfr"), 1e-12);
        Assert.Equal((1, 3), (result.Value("births", at: "30-34"), result.Value("woman_years", at: "30-34")));
        Assert.Equal(32.5, result.Value("mean_age_years"), 1e-12);
    }

    [Fact]
    public void Women_drawn_singly_have_a_design_effect_of_one()
    {
        var survey = SurveyOf(SimulatedWomen(1, 3000).Select(woman => woman with { Cluster = null, Stratum = null, Weight = 1 }));
        var result = FertilityRates.Estimate(survey, new() { Full = true });
        Assert.Equal(1, result.Value("deft", at: "tfr"), 0.01);
        Assert.Equal(1, result.Value("deft", at: "gfr"), 0.01);
    }

    [Fact]
    public void Windows_and_steps_split_the_births_of_their_whole_period()
    {
        static double Births(RateOptions options) =>
            FertilityRates
                .Estimate(Example, options with { Full = true })
                .Estimates.Where(row => row.Measure == "births")
                .Sum(row => row.Value!.Value);
        Assert.Equal(
            Births(new() { Window = 120 }),
            Births(
                new()
                {
                    Window = 40,
                    Periods = 3,
                    AgeStep = 1,
                }
            ),
            1e-6
        );
        Assert.Equal(Births(new() { Years = new(2010, 2019) }), Births(new() { Years = new(2010, 2019), Step = 4 }), 1e-6);
        Assert.NotNull(FertilityRates.Estimate(Example, new() { Periods = 2 }).Row("tfr", period: "37-72 months before").Value);
    }
}
