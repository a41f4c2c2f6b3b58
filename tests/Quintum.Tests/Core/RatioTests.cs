namespace Quintum.Tests;

public class RatioTests
{
    [Fact]
    public void A_period_ratio_counts_only_the_months_of_the_window()
    {
        // In months 1188 to 1199, q15 = 1/4 and q20 = 3/4. The birth in the interview month and the one before the window do not count.
        var survey = SurveyOf(
            Mother(900, 1170, 1190),
            Mother(900, 1175),
            Mother(900, 1178, 1198) with
            {
                Weight = 2,
            },
            Mother(900, 1180, 1195),
            Mother(900, 1185, 1200),
            Mother(900, 1150, 1187)
        );
        var row = PeriodRatios.Estimate(survey, new() { Window = 12, Transitions = Second }).Row("ppr", "1-2");
        Assert.Equal(1 - (0.75 * 0.25), row.Value!.Value, 1e-12);
        Assert.Equal(5, row.N);
        Assert.Equal(Caveats.TooFew | Caveats.Gap | Caveats.AgeTruncated | Caveats.Thin | Caveats.FewClusters, row.Caveats);
    }

    [Fact]
    public void An_event_at_the_horizon_or_on_the_last_birthday_does_not_count()
    {
        var survey = SurveyOf(Mother(900, 1150, 1170), Mother(900, 1150));
        double Ratio(PeriodOptions options) => PeriodRatios.Estimate(survey, options with { Transitions = Second }).Value("ppr", "1-2");
        Assert.Equal(
            [0, 0.5, 0, 0.5],
            [Ratio(new() { Horizon = 20 }), Ratio(new() { Horizon = 21 }), Ratio(new() { MaxAge = 22 }), Ratio(new() { MaxAge = 23 })]
        );
    }

    [Fact]
    public void Totals_sum_twenty_terms_with_the_pooled_ratio_as_the_tail()
    {
        var totals = new double[3];
        new Totals(Transition.Standard(2), new SpellOptions()).Compute([0.9, 0.8, 0.7, 0.6, 0.5], totals);
        double perMother = 1 + (0.6 * (1 - Math.Pow(0.5, 19)) / 0.5);
        Assert.Equal([0.7 * perMother, 0.8 * perMother, 0.72 * perMother], totals, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void A_life_table_counts_open_spells_for_half_their_last_month()
    {
        // q10 = 1/6 and q20 = 2/4.5, so F is 9/54 from month 11 and 29/54 from month 21.
        var survey = SurveyOf(Closed(10), Closed(20), Closed(20), Open(20), Open(30), Open(200));
        var result = BirthIntervals.Estimate(survey, new() { Transitions = Second, Full = true });
        Assert.Equal(29 / 54.0, result.Value("progressed", "1-2", "24"), 1e-12);
        Assert.Equal(20 + (18 / 20.0), result.Value("median", "1-2"), 1e-9);
        Assert.Equal((10 + (7.25 / 9) + (2 * (20 + (5.5 / 20))) + 20 + (12.75 / 20)) / 4, result.Value("trimean", "1-2"), 1e-9);
        Assert.Equal(
            (5, 2, 1),
            (result.Value("at_risk", "1-2", "20"), result.Value("events", "1-2", "20"), result.Value("censored", "1-2", "20"))
        );
        Assert.Equal(
            0.5,
            BirthIntervals.Estimate(survey, new() { Transitions = Second, Method = LifeTableMethod.KaplanMeier }).Value("ppr", "1-2"),
            1e-12
        );
    }

    [Fact]
    public void A_life_table_has_no_value_beyond_its_longest_spell()
    {
        var result = BirthIntervals.Estimate(SurveyOf(Closed(10), Open(70), Open(30)), new() { Transitions = Second, StartedWithin = 70 });
        Assert.Equal((0, 2), (result.Value("progressed", "1-2", "60"), result.Row("ppr", "1-2").N));
        Assert.Null(result.Row("progressed", "1-2", "120").Value);
    }

    [Fact]
    public void Direct_rates_count_every_child_but_not_the_interview_month()
    {
        // She spends 26 of the 36 months at 15–19, with twins, and 10 at 20–24.
        var result = FertilityRates.Estimate(SurveyOf(Mother(950, 1170, 1170, 1195, 1200)));
        Assert.Equal(24 / 26.0, result.Value("asfr", at: "15-19"), 1e-12);
        Assert.Equal(5 * ((24 / 26.0) + 1.2), result.Value("tfr"), 1e-12);
    }

    [Fact]
    public void All_women_factors_add_exposure_and_open_first_birth_spells()
    {
        var survey = ReadCsv("v008,v011,awfactt,b3_01\n1200,900,250,1180\n");
        Assert.Equal(12 / (2.5 * 36), FertilityRates.Estimate(survey).Value("asfr", at: "20-24"), 1e-12);
        Assert.Equal(0.4, PeriodRatios.Estimate(survey).Value("ppr", "0-1"), 1e-12);
    }

    [Fact]
    public void The_truncated_model_follows_its_two_formulas()
    {
        // T₁ = 30, T₂ = 1000 and U = 40; the spell of 130 months is past the horizon.
        var result = IntervalMoments.Estimate(
            SurveyOf(Closed(20), Closed(40), Open(30), Open(50), Open(130)),
            new() { Transitions = Second }
        );
        Assert.Equal(20 / (60 - (1000 / 60.0)), result.Value("ippr", "1-2"), 1e-12);
        Assert.Equal(4800 / 6200.0, result.Value("ppr", "1-2"), 1e-12);
    }

    [Fact]
    public void Srinivasan_takes_the_wait_of_those_who_stop_from_women_past_45()
    {
        // V is 100 and 200, so V₂/(2 V₁) = 250/3; T₂/(2 T₁) = 50/3 and U = 40.
        var options = new MomentOptions { Method = MomentMethod.Srinivasan };
        var survey = SurveyOf(Closed(20), Closed(40), Open(30), Open(50), Mother(640, 1080), Mother(650, 990));
        Assert.Equal(0.65, IntervalMoments.Estimate(survey, options with { Transitions = Second }).Value("ippr", "1-2"), 1e-12);
        var table = TableOf("transition,closed_mean,closed_square,open_mean,stopped_mean,stopped_square\n1-2,30,1000,40,150,25000");
        Assert.Equal(0.65, IntervalMoments.Estimate(table, options).Value("ippr", "1-2"), 1e-12);
    }

    [Fact]
    public void An_impossible_ratio_is_flagged_and_not_clamped()
    {
        var row = IntervalMoments.Estimate(TableOf("transition,closed_mean,closed_square,open_mean\n1-2,30,1000,70")).Row("ippr", "1-2");
        Assert.Equal((true, Caveats.OutOfRange), (row.Value < 0, row.Caveats));
    }
}
