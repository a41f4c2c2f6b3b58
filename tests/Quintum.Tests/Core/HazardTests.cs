using MathNet.Numerics.Distributions;

namespace Quintum.Tests;

public class HazardTests
{
    private static readonly Survey Four = SurveyOf(Closed(10), Closed(30), Open(40), Mother(500, 1000));
    private static readonly HazardOptions AtTwenty = new() { Transitions = Second, Knots = [20] };

    [Fact]
    public void A_hazard_is_events_over_exposure()
    {
        // The spells last 10.5, 30.5, 40.5 and, cut at the horizon, 120 months.
        var result = HazardModel.Estimate(Four, AtTwenty);
        Assert.Equal(1 / 70.5, result.Value("hazard", "1-2", "1"), 1e-12);
        Assert.Equal(1 / 131.0, result.Value("hazard", "1-2", "2"), 1e-12);
        Assert.Equal((20.5, 10), (result.Value("observed_mean", "1-2"), result.Value("observed_sd", "1-2")));
        Assert.Equal(1 / 30.5, HazardModel.Estimate(Four, AtTwenty with { ClosedOnly = true }).Value("hazard", "1-2", "1"), 1e-12);
    }

    [Fact]
    public void Progression_ends_at_45_or_the_horizon_and_the_ratio_averages_it()
    {
        // The women enter with 120, 120, 80 and 40 months left.
        static double Chance(double months) => 1 - Math.Exp(-(0.01 * 20) - (0.02 * (months - 20)));
        var result = HazardModel.Estimate(Four, AtTwenty with { Hazards = [0.01, 0.02] });
        Assert.Equal(Chance(60), result.Value("progression", "1-2", "40"), 1e-12);
        Assert.Equal(((2 * Chance(120)) + Chance(80) + Chance(40)) / 4, result.Value("ppr", "1-2"), 1e-12);
    }

    [Fact]
    public void The_mean_of_those_who_progress_is_that_of_a_truncated_exponential() =>
        Assert.Equal(
            50 - (120 / (Math.Exp(2.4) - 1)),
            HazardModel.Estimate(Four, AtTwenty with { Hazards = [0.02, 0.02] }).Value("mean", "1-2"),
            1e-10
        );

    [Fact]
    public void A_dead_time_is_taken_from_the_exposure_and_added_back_to_the_mean()
    {
        const double HalfYear = 365.25 / 14;
        Assert.Equal(1 / 64.5, HazardModel.Estimate(Four, AtTwenty with { Amenorrhoea = HalfYear }).Value("hazard", "1-2", "1"), 1e-10);
        var result = HazardModel.Estimate(
            TableOf("from,to,women\n0,1,5\n1,2,5"),
            new()
            {
                Knots = [1],
                Hazards = [0.5, 0.5],
                Amenorrhoea = HalfYear,
                Ages = TableOf("from,to,women\n38,42,1\n42,44,3"),
            }
        );
        Assert.Equal(2.5, result.Value("mean"), 1e-12);
        Assert.Equal(2, result.Value("sd"), 1e-12);
        Assert.Equal(1 - ((Math.Exp(-0.5 * 4.5) + (3 * Math.Exp(-0.5 * 1.5))) / 4), result.Value("ppr"), 1e-12);
    }

    [Fact]
    public void The_grouped_likelihood_recovers_the_hazards_behind_a_table()
    {
        var result = HazardModel.Estimate(
            Grouped(time => Math.Exp(-(0.7 * Math.Min(time, 1.5)) - (0.3 * Math.Max(0, time - 1.5))), 1, 8),
            new() { Knots = [1.5] }
        );
        Assert.Equal(0.7, result.Value("hazard", at: "1"), 1e-6);
        Assert.Equal(0.3, result.Value("hazard", at: "2"), 1e-6);
    }

    [Fact]
    public void Pieces_that_the_bins_cannot_tell_apart_do_not_converge()
    {
        var result = HazardModel.Estimate(TableOf("from,to,women\n0,1,50\n1,2,30\n2,,20"), new() { Knots = [0.3, 0.6] });
        Assert.Equal((null, Caveats.NotConverged), (result.Row("hazard", at: "1").Value, result.Row("mean").Caveats));
        result.Notes("did not converge");
    }

    [Fact]
    public void Actuarial_hazards_are_those_of_Biswas_and_Jain() =>
        Assert.Equal(
            0.6592,
            HazardModel.Estimate(SurveyFile.ReadTable(Places.Paper("biswas-jain-first-births"))).Value("actuarial_hazard", at: "0-1"),
            5e-5
        );

    [Fact]
    public void The_mixture_recovers_its_components_with_the_shorter_first()
    {
        var result = Amenorrhoea.Estimate(
            Grouped(time => 1 - (0.6 * Gamma.CDF(12, 1 / 4.0, time)) - (0.4 * Gamma.CDF(2, 1 / 5.0, time)), 4, 20)
        );
        Assert.Equal(
            [0.4, 10, 48, 32.8, 0],
            [
                result.Value("share", at: "1"),
                result.Value("mean", at: "1"),
                result.Value("mean", at: "2"),
                result.Value("overall_mean"),
                result.Value("chi_square"),
            ],
            (a, b) => Math.Abs(a - b) < 1e-4
        );
    }

    [Fact]
    public void Free_scales_reach_the_known_maximum_on_the_table_of_Biswas_and_Jain() =>
        Assert.Equal(
            -3179.585,
            Amenorrhoea.Estimate(SurveyFile.ReadTable(Places.Paper("biswas-jain-amenorrhoea"))).Value("log_likelihood"),
            5e-4
        );

    [Fact]
    public void A_mixture_with_more_parameters_than_bins_falls_back_to_one_gamma_and_says_so()
    {
        // Two parameters fit three bins exactly.
        var result = Amenorrhoea.Estimate(TableOf("from,to,women\n0,4,60\n4,8,30\n8,,10"));
        Assert.Equal((1, null), (result.Value("share", at: "1"), result.Row("share", at: "2").Value));
        Assert.Equal(30, result.Value("expected", at: "4-8"), 1e-4);
        Says(result.Title, "one gamma distribution");
        result.Notes("One gamma distribution was fitted");
    }

    [Fact]
    public void Durations_that_determine_no_gamma_are_flagged()
    {
        var row = Amenorrhoea.Estimate(TableOf("from,to,women\n0,4,60\n4,,40")).Row("share", at: "1");
        Assert.Equal((null, Caveats.NotConverged), (row.Value, row.Caveats));
    }

    [Fact]
    public void Heaped_durations_fall_back_to_a_simpler_form()
    {
        var result = Amenorrhoea.Estimate(SurveyFile.Read(Places.Shared("data/dhs/ZZ-unions.dta.gz")));
        Assert.Equal(Caveats.None, result.Row("overall_mean").Caveats);
        Assert.NotNull(result.Row("overall_mean").StandardError);
        result.Notes("fitted");
    }

    [Fact]
    public void A_survey_recovers_the_simulated_amenorrhoea_from_censored_durations()
    {
        // The simulator mixes means of 3 and 13.2 months, cut short by a child's death.
        var result = Amenorrhoea.Estimate(Example);
        Assert.Equal(3, result.Value("mean", at: "1"), 0.3);
        Assert.Equal(13.2, result.Value("mean", at: "2"), 0.5);
    }

    private static Table Grouped(Func<double, double> survival, int width, int bins) =>
        TableOf(
            "from,to,women\n"
                + string.Join(
                    '\n',
                    Enumerable
                        .Range(0, bins + 1)
                        .Select(bin =>
                            Invariant(
                                $"{bin * width},{(bin < bins ? (bin + 1) * width : null)},{1000 * (survival(bin * width) - (bin < bins ? survival((bin + 1) * width) : 0))}"
                            )
                        )
                )
        );
}
