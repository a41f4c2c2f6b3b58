namespace Quintum.Tests;

public class FlagTests
{
    private static readonly Woman[] Women = SimulatedWomen(5, 3000, 60);

    [Theory]
    [InlineData(4, true)]
    [InlineData(5, false)]
    public void A_ratio_is_thin_if_it_accrues_where_under_five_are_at_risk(int late, bool isThin)
    {
        // Half close at 20 months and the rest at 50, where only the late ones are still observed.
        var survey = SurveyOf([
            .. Enumerable.Repeat(Closed(20), 30),
            .. Enumerable.Repeat(Open(30), 30 - late),
            .. Enumerable.Repeat(Closed(50), late),
        ]);
        var tables = BirthIntervals.Estimate(survey, new() { Transitions = Second });
        Assert.Equal(isThin, tables.Row("ppr", "1-2").Caveats.HasFlag(Caveats.Thin));
        Assert.False(tables.Row("progressed", "1-2", "24").Caveats.HasFlag(Caveats.Thin));
        var ratios = PeriodRatios.Estimate(survey, new() { Window = 300, Transitions = Second });
        Assert.Equal(isThin, ratios.Row("ppr", "1-2").Caveats.HasFlag(Caveats.Thin));
    }

    [Fact]
    public void Cases_late_in_a_large_sample_still_count_against_thinness()
    {
        var survey = SurveyOf([.. Enumerable.Repeat(Open(30), 7000), .. Enumerable.Repeat(Closed(50), 5)]);
        Assert.False(BirthIntervals.Estimate(survey, new() { Transitions = Second }).Row("ppr", "1-2").Caveats.HasFlag(Caveats.Thin));
    }

    [Theory]
    [InlineData(1, true, false)]
    [InlineData(8, true, true)]
    [InlineData(9, false, true)]
    public void A_group_in_few_clusters_is_flagged_and_in_one_has_no_error(int clusters, bool isFlagged, bool hasError)
    {
        var survey = SurveyOf(Women.Select(woman => woman.With("near", woman.Cluster <= clusters ? 1 : 0) with { Stratum = null }));
        var row = PeriodRatios.Estimate(survey, new() { By = ["near"] }).Row("ppr", "1-2", group: "1");
        Assert.Equal((isFlagged, hasError), (row.Caveats.HasFlag(Caveats.FewClusters), row.StandardError is not null));
    }

    [Theory]
    [InlineData(44, 120, true)]
    [InlineData(45, 120, false)]
    [InlineData(null, 83, true)]
    [InlineData(null, 84, false)]
    public void Whatever_sums_up_part_of_a_life_is_flagged_and_withheld(int? maxAge, int horizon, bool isCut)
    {
        var options = new PeriodOptions { MaxAge = maxAge, Horizon = horizon };
        (Result Result, Func<Result, Estimate> Pick)[] totals =
        [
            (PeriodRatios.Estimate(Example, options), result => result.Row("tfr")),
            (Stopping.Estimate(Example, options.InPeriod<StoppingOptions>()), result => result.Row("pr2")),
            (ParityTable.Estimate(Example, options), result => result.Row("ex", at: "0")),
            (IndirectFertility.Estimate(Example, options.InPeriod<IndirectOptions>()), result => result.Row("tfr", at: "pr1")),
            (
                Decomposition.Estimate(Example, options.InPeriod<DecompositionOptions>() with { By = ["v025"] }),
                result => result.Row("difference", at: "urban", group: "rural")
            ),
            (Trend.Estimate(Example, options.As<TrendOptions>() with { MaxAge = maxAge, Step = 3 }), result =>
                result.Row("tfr", period: "2017-2019")
            ),
            (Cox.Estimate(Example, options.InPeriod<CoxOptions>() with { Adjusted = "v025" }), result =>
                result.Row("tfr", at: "v025=rural")
            ),
        ];
        Assert.All(totals, total =>
        {
            var row = total.Pick(total.Result);
            Assert.NotNull(row.Value);
            Assert.Equal((isCut, isCut), (row.Caveats.HasFlag(Caveats.NotLifetime), Catalogue.ViewOf(total.Result).Withholds(row)));
        });
        Assert.Equal(Caveats.None, totals[0].Result.Row("ppr", "1-2").Caveats);
    }

    [Theory]
    [InlineData("v201>0", "B-M M-1 0-1 tfr tmfr tfr_marriage")]
    [InlineData("v201<=3", "B-M M-1 0-1 tfr tmfr tfr_marriage")]
    [InlineData("married==1", "B-M 0-1 tfr tmfr tfr_marriage")]
    [InlineData("v025==2", "")]
    public void Women_chosen_by_the_outcome_are_flagged_where_that_distorts(string condition, string flagged)
    {
        var survey = SurveyOf(Women.Select(woman => woman.With("married", woman.Married is null ? 0 : 1)));
        var rows = PeriodRatios.Estimate(survey, new() { Where = condition }).Estimates.Where(row => row.Caveats.HasFlag(Caveats.Selected));
        Assert.Equal(flagged, string.Join(' ', rows.Select(row => row.Transition?.ToString() ?? row.Measure)));
        var rate = FertilityRates.Estimate(survey, new() { Where = condition }).Row("tfr");
        Assert.Equal(flagged.Length > 0, rate.Caveats.HasFlag(Caveats.Selected));
    }

    [Fact]
    public void A_covariate_that_is_an_outcome_flags_its_adjusted_totals()
    {
        var survey = SurveyOf(Women.Select(woman => woman.With("married", woman.Married is null ? 0 : 1)));
        var result = Cox.Estimate(survey, new() { Adjusted = "married" });
        Assert.True(result.Row("tfr", at: "married=1").Caveats.HasFlag(Caveats.Selected));
        Assert.Equal(Caveats.None, result.Row("ppr", "2-3", "married=1").Caveats);
        result.Notes("no never-married women in married=1");
    }

    [Fact]
    public void A_short_horizon_is_in_the_title_and_a_distant_period_earns_a_note()
    {
        Says(PeriodRatios.Estimate(Example, new() { Horizon = 36 }).Title, "within 36 months");
        PeriodRatios.Estimate(Example, new() { Years = new(2010, 2014) }).Notes("lacks the older women");
        Assert.Equal([Survey.SimulatedNote], PeriodRatios.Estimate(Example, new() { Years = new(2015, 2019), Transitions = Second }).Notes);
    }

    [Fact]
    public void Marital_status_shows_a_choice_by_marriage_in_a_file_without_dates_of_union() =>
        Assert.True(
            PeriodRatios
                .Estimate(Sheet.Of(Women).Without("v509").Read(), new() { Where = "v502==1" })
                .Row("tfr")
                .Caveats.HasFlag(Caveats.Selected)
        );

    [Fact]
    public void A_total_takes_the_flags_of_the_ratios_that_one_woman_in_twenty_reaches()
    {
        Caveats OfTotal(double first, double second, double pooled, Caveats ofPooled)
        {
            Transition[] chain = [Transition.FirstBirth, Transition.From(1), Transition.PooledFrom(2)];
            var row = new Estimate { N = 100 };
            Estimate[] ratios = [row.Of("ppr", first), row.Of("ppr", second), row.Flagged(ofPooled).Of("ppr", pooled)];
            return new Totals(chain, new SpellOptions()).Rows(row, ratios, _ => 1).Single().Caveats;
        }
        Assert.Equal(Caveats.Few | Caveats.Thin, OfTotal(0.5, 0.11, 0.5, Caveats.Few | Caveats.Thin));
        Assert.Equal(Caveats.None, OfTotal(0.5, 0.09, 0.5, Caveats.TooFew | Caveats.Thin));

        // A pooled ratio of 0.85 gives each woman who reaches it 5.36 more births.
        Assert.Equal(Caveats.UnstableTail, OfTotal(0.5, 0.02, 0.85, Caveats.None));
        Assert.Equal(Caveats.None, OfTotal(0.5, 0.018, 0.85, Caveats.None));
    }

    [Fact]
    public void A_direct_total_is_as_weak_as_its_weakest_age_under_forty_and_names_the_ages_it_has()
    {
        Woman[] Aged(int years, int count) => [.. Enumerable.Repeat(Mother(Interview - (12 * years) - 48, Interview - 10), count)];
        Result Rates(int at35) =>
            FertilityRates.Estimate(
                SurveyOf([.. Enumerable.Range(0, 4).SelectMany(i => Aged(15 + (5 * i), 60)), .. Aged(35, at35), .. Aged(40, 3)])
            );
        Assert.Equal(Caveats.Gap, Rates(50).Row("tfr").Caveats);
        Assert.Equal(Caveats.Gap | Caveats.Few, Rates(49).Row("tfr").Caveats);
        Says(Rates(50).ToText(), "from age 15 to 44 only");
    }

    [Fact]
    public void An_earlier_survey_does_not_hide_that_a_later_period_lacks_older_women()
    {
        Survey[] surveys = [Simulator.Draw(new() { Women = 1500, Year = 2000 }).WithName("early"), Simulator.Draw(new() { Women = 1500 })];
        var pooled = Trend.Estimate(surveys, new() { Method = TrendMethod.Model, Pool = true, Years = new(1997, 2019) });
        bool IsTruncated(string period) => pooled.Row("tfr", period: period).Caveats.HasFlag(Caveats.AgeTruncated);
        Assert.Equal((false, true, false), (IsTruncated("1997-1999"), IsTruncated("2003-2005"), IsTruncated("2015-2017")));
    }

    [Theory]
    [InlineData("moments --method srinivasan --horizon 60", "--horizon has no effect")]
    [InlineData("trend --horizon 125", "--horizon 125 acts as 120")]
    [InlineData("trend --method model --splice", "--splice has no effect")]
    [InlineData("intervals --window 60 --method km", "--method has no effect")]
    [InlineData("ppr --transition 0-1 --horizon 60", "--horizon has no effect")]
    [InlineData("ppr --transition 1-2 --max-parity 4", "--max-parity has no effect")]
    [InlineData("ppr --transition 0-1 --twins separate", "--twins has no effect")]
    public void An_option_without_effect_earns_a_note_and_changes_nothing(string line, string note)
    {
        string[] words = [.. Run.Words(line), "--example", "--variance", "none", "--format", "csv"];
        int idle = Array.FindLastIndex(Run.Words(line), word => word.StartsWith("--", StringComparison.Ordinal));
        var run = Run.Successful(words);
        Says(run.Messages, note);
        Assert.Equal(Run.Successful([.. words[..idle], .. words[^5..]]).Output, run.Output);
    }

    [Fact]
    public void An_option_for_another_format_earns_a_note() =>
        Says(Run.Successful("ppr", Places.Fixture("women.sav"), "--sheet", "a", "--split").Messages, "--sheet has no", "--split has no");
}
