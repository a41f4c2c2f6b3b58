namespace Quintum.Tests;

public class TrendTests
{
    private static readonly TrendOptions OfSecond = new() { Transitions = Second, Years = new(1996, 1997) };
    private static readonly TrendOptions Model = new() { Method = TrendMethod.Model };

    // Four first births in 1995 and two in 1996; second births in 1996 (one of the four) and 1997 (two of the four, one of the two).
    private static readonly Survey Cohorts = SurveyOf(
        Mother(700, 1145, 1160),
        Mother(700, 1145, 1170),
        Mother(700, 1145, 1170),
        Mother(700, 1145),
        Mother(700, 1155, 1170),
        Mother(700, 1155)
    );

    [Fact]
    public void A_synthetic_ratio_multiplies_the_shares_of_each_entry_year()
    {
        var result = Trend.Estimate(Cohorts, OfSecond);
        Assert.Equal(0.25, result.Value("ppr", "1-2", period: "1996"), 1e-12);
        Assert.Equal(1 - (0.5 / 3), result.Value("ppr", "1-2", period: "1997"), 1e-12);
    }

    [Fact]
    public void A_step_pools_counts_and_not_ratios_in_a_survey_and_in_a_table()
    {
        // q₁ = (1 + 1)/(4 + 2) and q₂ = 2/3.
        Assert.Equal(1 - (2 / 9.0), Trend.Estimate(Cohorts, OfSecond with { Step = 2 }).Value("ppr", "1-2", period: "1996-1997"), 1e-12);
        var table = TableOf("entry_year,women,1995,1996,1997\n1995,4,0,1,2\n1996,2,,0,1\n");
        Assert.Equal(1 - (2 / 9.0), Trend.Estimate(table, OfSecond with { Step = 2 }).Value("ppr", "1-2", period: "1996-1997"), 1e-12);
    }

    [Fact]
    public void Smoothing_averages_neighbouring_years_and_drops_the_ends() =>
        Assert.Equal(
            (0.25 + (5 / 6.0) + 0) / 3,
            Assert.Single(Trend.Estimate(Cohorts, OfSecond with { Years = new(1996, 1998), Smooth = 3 }).Estimates).Value!.Value,
            1e-12
        );

    [Fact]
    public void A_splice_takes_each_year_from_the_first_survey_after_it()
    {
        Survey early = Simulator.Draw(new() { Year = 2010, Women = 1500 }).WithName("early");
        Survey late = Simulator.Draw(new() { Women = 1500 }).WithName("late");
        var options = new TrendOptions { Years = new(2008, 2011), Splice = true };
        var spliced = Trend.Estimate([late, early], options).Estimates;
        Agree(
            [
                .. Trend.Estimate(early, options with { Years = new(2008, 2009) }).Estimates,
                .. Trend.Estimate(late, options with { Years = new(2010, 2011) }).Estimates,
            ],
            spliced
        );
        Assert.Equal(["early", "early", "late", "late"], spliced.Where(row => row.Measure == "tfr").Select(row => row.Survey));
    }

    [Fact]
    public void A_year_of_fieldwork_counts_only_women_interviewed_later()
    {
        var survey = SurveyOf(Mother(700, 1170, 1195), Mother(700, 1170) with { Interview = new(1201) });
        var row = Trend.Estimate(survey, OfSecond with { Years = new(1999, 1999) }).Row("ppr", "1-2");
        Assert.Equal((0, 1, true), (row.Value, row.N, row.Caveats.HasFlag(Caveats.PartialSample)));
    }

    [Fact]
    public void A_table_warns_of_a_last_year_that_was_cut_short()
    {
        var result = Trend.Estimate(SurveyFile.ReadTable(Places.Paper("bharti-east-first-births")));
        Assert.Equal("2015", Assert.Single(result.Estimates, row => row.Caveats == Caveats.PartialSample).Period);
        result.Notes("2015 has only 63%");
    }

    [Theory]
    [InlineData(Twins.Together)]
    [InlineData(Twins.Separate)]
    public void The_model_of_unchanging_fertility_gives_the_family_size_of_the_oldest_women(Twins twins)
    {
        var options = new SimulationOptions { Women = 100_000, Decline = 0 };
        var finished = new SimulatedSample(options, stream: 3, oldest: 90)
            .Women.Where(woman => woman.Interview.CenturyMonth - woman.Born.CenturyMonth >= 600)
            .ToArray();
        double children =
            finished.Sum(woman =>
                woman.Weight * (twins == Twins.Separate ? woman.Children.Count : woman.Children.DistinctBy(child => child.Born).Count())
            ) / finished.Sum(woman => woman.Weight);
        Assert.Equal(
            children,
            Trend.Estimate(Simulator.Draw(options), Model with { Step = 15, Twins = twins, Variance = Variance.None }).Value("tfr"),
            0.06
        );
    }

    [Fact]
    public void A_cohort_with_one_monthly_chance_has_binomial_births()
    {
        var grid = new RateGrid([new(2000, 2000)], maxParity: 2, maxAge: null);
        double[] factors = [.. Enumerable.Repeat(1.0, grid.FactorCount)];
        for (int parity = 1; parity <= 2; parity++)
        {
            factors[grid.DurationFactor(0, parity)] = 0;
            factors[grid.Level(parity, 0)] = 0.005;
        }
        factors[grid.Constant] = 0.005;
        double[] values = new Cohort(grid, 0).Project([factors])[0];

        double none = Math.Pow(0.995, 480);
        double one = 480 * 0.005 * Math.Pow(0.995, 479);
        Assert.Equal(1 - none, values[0], 1e-12);
        Assert.Equal((1 - none - one) / (1 - none), values[1], 1e-12);
        Assert.Equal(480 * 0.005, values[0] * (1 + (values[1] / (1 - values[2]))), 1e-10);
    }

    [Fact]
    public void Pooling_two_equal_surveys_keeps_the_estimate_and_halves_the_variance()
    {
        var women = SimulatedWomen(5, 2000, 40);
        var alone = Trend.Estimate(SurveyOf(women), Model).Row("tfr", period: "2017-2019");
        var pooled = Trend
            .Estimate(
                [SurveyOf(women), SurveyOf(women.Select(woman => woman with { Weight = 1000 * woman.Weight }))],
                Model with
                {
                    Pool = true,
                }
            )
            .Row("tfr", period: "2017-2019");
        Assert.Equal(alone.Value!.Value, pooled.Value!.Value, 1e-7);
        Assert.Equal(alone.StandardError!.Value / Math.Sqrt(2), pooled.StandardError!.Value, 1e-6);
    }

    [Fact]
    public void Surveys_of_two_countries_make_no_series() =>
        Refused(
            () =>
                Trend.Estimate(
                    [ReadCsv("v000,v008,v011,b3_01\nKE6,1200,900,1150"), ReadCsv("v000,v008,v011,b3_01\nIA7,1300,900,1150")],
                    Model with
                    {
                        Pool = true,
                    }
                ),
            "different countries"
        );

    [Fact]
    public void On_the_DHS_model_file_the_model_stays_near_the_direct_rates()
    {
        double[] totals =
        [
            .. Trend
                .Estimate(SurveyFile.Read(Places.Dhs), Model with { Years = new(2000, 2014) })
                .Estimates.Where(row => row.Measure == "tfr")
                .Select(row => row.Value!.Value),
        ];
        Assert.All(totals[..3], total => Assert.InRange(total, 5, 8));
        Assert.InRange(totals[3] / 5.70, 0.92, 1.08);
        Assert.InRange(totals[4] / 4.87, 0.92, 1.08);
    }

    [Fact]
    public void On_the_DHS_model_file_no_absurd_synthetic_total_is_printed()
    {
        var result = Trend.Estimate(SurveyFile.Read(Places.Dhs), new() { Years = new(1985, 2014) });
        var table = Assert.Single(Catalogue.ViewOf(result).Tables());
        Assert.Equal(15.0, result.Value("tfr", period: "2005"), 0.05);
        Assert.InRange(table.Rows.Max(row => row[Array.IndexOf(table.Header, "TFR")].Number)!.Value, 4, 8);
    }
}
