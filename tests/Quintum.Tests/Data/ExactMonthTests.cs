namespace Quintum.Tests;

/// <summary>The intervals and ages that the DHS has counted from the days of birth since its seventh phase.</summary>
public class ExactMonthTests
{
    private const string Header = "caseid,v000,v008,v011,b3_01,b3_02,b3_03,b11_01,b11_02,b11_03,b19_01,b19_02,b19_03";

    // By century months the first interval is 24 and the second, of 40, ended 60 months ago. By the days they are 23, and 59 months ago.
    private const string TwoMothers = "1,ZZ7,1400,1000,1390,1366,,23,,,10,33,|2,ZZ7,1400,1000,1340,1300,,40,,,59,100,";

    private static Survey Read(string csv, ReadOptions? options = null) => ReadCsv(csv.Replace('|', '\n'), options);

    /// <summary>The births in the bands 0-17, 18-23, 24-35 and 36-47.</summary>
    private static double[] Counts(Result births) =>
        [
            .. births
                .Estimates.Where(row => row is { Measure: Measure.Share, Transition: null })
                .Take(4)
                .Select(row => Math.Round((row.Value * row.N)!.Value, 6)),
        ];

    [Theory]
    [InlineData($"{Header}|{TwoMothers}", "b11")]
    [InlineData(
        "caseid,v000,v008,v011,b3,b11,b19|1,ZZ7,1400,1000,1366,,33|1,ZZ7,1400,1000,1390,23,10|2,ZZ7,1400,1000,1340,40,59|"
            + "2,ZZ7,1400,1000,1300,,100",
        "b11"
    )]
    [InlineData(
        "caseid,v000,v008,v011,p3,p32,p11,p19|1,ZZ8,1400,1000,1398,3,8,2|1,ZZ8,1400,1000,1390,1,23,10|1,ZZ8,1400,1000,1366,1,,33|"
            + "2,ZZ8,1400,1000,1340,1,40,59|2,ZZ8,1400,1000,1300,1,,100",
        "p11"
    )]
    [InlineData(
        "caseid,v000,v008,v011,p3_01,p3_02,p3_03,p32_01,p32_02,p32_03,p11_01,p11_02,p19_01,p19_02,p19_03|"
            + "1,ZZ8,1400,1000,1398,1390,1366,3,1,1,8,23,2,10,33|2,ZZ8,1400,1000,1340,1300,,1,1,,40,,59,100,",
        "p11"
    )]
    public void Births_take_their_interval_and_their_window_from_the_days_in_every_layout(string csv, string column)
    {
        var births = RecentBirths.Estimate(Read(csv));
        Assert.Equal([0, 1, 0, 1], Counts(births));
        births.Notes($"are from {column}", "exact to the day");
        Assert.DoesNotContain(births.Notes, note => note.Contains("stand in", StringComparison.Ordinal));
    }

    [Fact]
    public void Spells_and_rates_keep_century_months()
    {
        var exact = Read($"{Header}|{TwoMothers}");
        var plain = Read("v008,v011,b3_01,b3_02|1400,1000,1390,1366|1400,1000,1340,1300");
        Agree(BirthIntervals.Estimate(plain).Estimates, BirthIntervals.Estimate(exact).Estimates);
        Agree(FertilityRates.Estimate(plain).Estimates, FertilityRates.Estimate(exact).Estimates);
    }

    [Fact]
    public void Calendar_years_go_by_the_month_of_birth()
    {
        // Month 1390 is in 2015, and 1340 in 2011.
        var births = RecentBirths.Estimate(Read($"{Header}|{TwoMothers}"), new() { Years = new YearRange(2012, 2015) });
        Assert.Equal([0, 1, 0, 0], Counts(births));
        births.Notes("from b11", "century months place the births");
    }

    [Fact]
    public void Twins_share_the_interval_that_either_of_them_gives()
    {
        var survey = Read(
            $"{Header}|1,ZZ7,1400,1000,1390,1390,1366,23,,,10,10,33|2,ZZ7,1400,1000,1390,1390,1354,35,0,,10,10,45|"
                + "3,ZZ7,1400,1000,1390,1390,,0,,,10,10,"
        );
        Assert.Equal([0, 2, 2, 0], Counts(RecentBirths.Estimate(survey)));
    }

    [Fact]
    public void Century_months_stand_in_for_values_that_are_missing_or_do_not_fit_and_are_counted()
    {
        var births = RecentBirths.Estimate(
            Read($"{Header}|{TwoMothers}|3,ZZ7,1400,1000,1345,1321,,,,,,79,|4,ZZ7,1400,1000,1345,1321,,9,,,55,999,")
        );
        Assert.Equal([0, 1, 2, 1], Counts(births));
        births.Notes("stand in for b19 for 1 birth of", "stand in for b11 for 2 births of");
    }

    [Fact]
    public void Each_pooled_survey_uses_what_it_has()
    {
        var survey = Read($"{Header}|{TwoMothers}|1,ZZ6,1340,1000,1330,1306,,24,,,,,|2,ZZ6,1340,1000,1280,1240,,40,,,,,");
        var births = RecentBirths.Estimate(survey);
        Assert.Equal([0, 1, 1, 1], Counts(births));
        births.Notes("ZZ6: The intervals before births are differences of century months.", "ZZ7: The intervals before births are from");
        Assert.DoesNotContain(births.Notes, note => note.Contains("stand in", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("ZZ7", 1, "from b11")]
    [InlineData("ZZ6", 2, "differences of century months")]
    public void Without_the_ages_the_intervals_count_only_from_the_seventh_phase(string code, int band, string note)
    {
        var births = RecentBirths.Estimate(Read($"v000,v008,v011,b3_01,b3_02,b11_01|{code},1400,1000,1390,1366,23"));
        Assert.Equal(1, Counts(births)[band]);
        births.Notes(note);
    }

    [Fact]
    public void The_months_stay_with_their_births_when_a_woman_is_left_out()
    {
        var survey = Read($"{Header}|0,ZZ7,1400,1000,1450,1420,,30,,,0,0,|{TwoMothers}", new() { AllowInvalid = true });
        Assert.Equal([0, 1, 0, 1], Counts(RecentBirths.Estimate(survey)));
    }
}
