namespace Quintum.Tests;

public class AgeTruncationTests
{
    /// <summary>Women of 15 to 49 in 2020, whose fertility never changed.</summary>
    private static readonly Survey Steady = Simulator.Draw(new() { Decline = 0, Women = 12000 });

    /// <summary>The oldest women were 42 in its middle.</summary>
    private static readonly YearRange Past = new(2010, 2014);

    private static bool IsTruncated(Estimate row) => row.Caveats.HasFlag(Caveats.AgeTruncated);

    /// <summary>The middle of 1995 lies between the months 1146 and 1147, so a woman born in month 606 was just 45 then.</summary>
    [Theory]
    [InlineData(606, "")]
    [InlineData(607, "3-4 4-5 5-6 6-7 7+ tfr")]
    [InlineData(666, "3-4 4-5 5-6 6-7 7+ tfr")]
    [InlineData(667, "0-1 1-2 2-3 3-4 4-5 5-6 6-7 7+ tfr")]
    public void High_orders_need_a_woman_of_45_and_the_others_one_of_40(int born, string flagged)
    {
        var result = PeriodRatios.Estimate(SurveyOf(Mother(born, 1100, 1145), Mother(900, 1143)), new() { Years = new(1995, 1995) });
        Assert.Equal(flagged, string.Join(' ', result.Estimates.Where(IsTruncated).Select(row => row.Transition?.Name ?? row.Measure)));
    }

    [Fact]
    public void A_period_that_reaches_the_interviews_needs_no_woman_of_45()
    {
        var upTo44 = SurveyOf(Mother(Interview - 530, 1100, 1180), Mother(900, 1170));
        Assert.DoesNotContain(PeriodRatios.Estimate(upTo44).Estimates, IsTruncated);
        Assert.DoesNotContain(PeriodRatios.Estimate(upTo44, new() { Years = new(1997, 1999) }).Estimates, IsTruncated);
        Assert.True(IsTruncated(PeriodRatios.Estimate(upTo44, new() { Years = new(1997, 1998) }).Row("tfr")));
    }

    [Fact]
    public void A_pooled_ratio_holds_the_high_orders_too() =>
        Assert.True(IsTruncated(PeriodRatios.Estimate(Steady, new() { Years = Past, MaxParity = 2 }).Row("ppr", "2+")));

    [Theory]
    [InlineData("ppr --years 2010-2014")]
    [InlineData("intervals --during 2010-2014")]
    [InlineData("intervals --years 2010-2014")]
    [InlineData("trend --years 2010-2014 --step 5")]
    [InlineData("cox --years 2010-2014 --adjusted v025")]
    public void Each_method_flags_the_high_orders_and_totals_and_points_to_the_model(string line)
    {
        var run = Run.Successful([.. Run.Words(line), "--example", "--format", "csv"]);
        string[] low = ["B-M", "M-1", "0-1", "1-2", "2-3"];
        Assert.Contains(run.Rows, row => row["measure"] == "tfr");
        Assert.All(run.Rows, row =>
            Assert.Equal(!low.Contains(row["transition"]), row["flag"].Contains("age-truncated", StringComparison.Ordinal))
        );
        Says(run.Messages, "older women", "'trend --method model'");
    }

    [Fact]
    public void What_is_built_on_the_high_orders_takes_their_flag()
    {
        var table = ParityTable.Estimate(Steady, new() { Years = Past });
        Assert.False(IsTruncated(table.Row("lx", at: "2")));
        Assert.True(IsTruncated(table.Row("lx", at: "4")));
        Assert.True(IsTruncated(table.Row("ex", at: "0")));

        var byOrder = FertilityTable.Estimate(Steady, new() { Years = Past }).Estimates.Where(IsTruncated);
        Assert.Equal(["4", "5+", "all", "3-4", "4+"], byOrder.Select(row => row.Transition?.Name ?? row.At ?? "all"));

        var indirect = IndirectFertility.Estimate(Steady, new() { Years = Past });
        Assert.True(IsTruncated(indirect.Row("tfr", at: "pr1")));
        indirect.Notes("'trend --method model'");
    }

    [Fact]
    public void A_fall_that_never_happened_is_kept_in_the_data_and_withheld_from_readers()
    {
        var result = Decomposition.Estimate(Steady, new() { AgainstYears = Past });
        var fall = result.Row("difference", at: "2010-2014");
        Assert.True(fall.Upper < 0);
        Assert.True(IsTruncated(fall));
        var view = Catalogue.ViewOf(result);
        Assert.All(view.Rows("difference", "contribution"), row => Assert.Equal("–", view.Cell(row).Text));
        var past = view.Cell(result.Row("tfr", period: "2010-2014"));
        Assert.Equal(("a", result.Value("tfr", period: "2010-2014")), (past.Marks, past.Number));
        Assert.Null(view.Chart());
        result.Notes("--method model");
    }

    [Fact]
    public void The_model_fills_in_the_ages_and_finds_no_fall()
    {
        DecompositionOptions byModel = new() { Method = DecompositionMethod.Model, Years = new(2015, 2019), AgainstYears = Past };
        var result = Decomposition.Estimate(Steady, byModel);
        var change = result.Row("difference", at: "2010-2014");
        Assert.DoesNotContain(result.Estimates, IsTruncated);
        Assert.InRange(0, change.Lower!.Value, change.Upper!.Value);
    }

    [Fact]
    public void Only_the_changes_in_stopping_that_rest_on_high_orders_are_withheld()
    {
        var view = Catalogue.ViewOf(Stopping.Estimate(Steady, new() { AgainstYears = Past }));
        Assert.Equal(["0", "1", "2"], view.Rows("change").Where(row => !view.Withholds(row)).Select(row => row.At));
    }

    [Fact]
    public void A_difference_between_groups_in_a_past_period_is_marked_but_shown()
    {
        var view = Catalogue.ViewOf(Decomposition.Estimate(Steady, new() { Years = Past, By = ["v025"], MaxParity = 9 }));
        var difference = Assert.Single(view.Rows("difference"));
        Assert.True(IsTruncated(difference));
        Assert.Equal(difference.Value, view.Cell(difference).Number);
    }

    [Fact]
    public void A_change_that_escapes_the_flag_still_comes_with_a_warning()
    {
        var result = Decomposition.Estimate(Steady, new() { AgainstYears = new(2013, 2017) });
        Assert.DoesNotContain(result.Estimates, IsTruncated);
        result.Notes("even where there was none", "'trend --method model'");
    }
}
