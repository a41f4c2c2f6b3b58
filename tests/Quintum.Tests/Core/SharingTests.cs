namespace Quintum.Tests;

/// <summary>Work that is shared, among methods or among threads, must give what it gives alone.</summary>
public class SharingTests
{
    private static readonly Dictionary<string, FullAnalysisOptions> Choices = new()
    {
        ["defaults"] = new(),
        ["groups"] = new() { By = ["v025"] },
        ["a selection in groups"] = new() { By = ["v106"], Where = "v025 == 2", Window = 84 },
        ["another chain"] = new() { Horizon = 96, MaxParity = 4, Twins = Twins.Separate, Variance = Variance.Jk1 },
    };

    public static TheoryData<string> Names => [.. Choices.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_full_analysis_has_the_rows_of_each_method_run_alone(string name)
    {
        var options = Choices[name];
        var analysis = FullAnalysis.Run(Example, options);
        static string Label(Estimate row) => $"{string.Join(',', row.Group)} {row.Caveats}";
        void Same(Topic topic, Result alone)
        {
            var shared = analysis.Find(topic)!;
            Agree(alone.Estimates, shared.Estimates, 1e-13);
            Assert.Equal(alone.Estimates.Select(Label), shared.Estimates.Select(Label));
            Assert.Equal(alone.Notes, shared.Notes);
        }

        var period = options.InPeriod<PeriodOptions>();
        Same(Topic.PeriodRatios, PeriodRatios.Estimate(Example, period));
        Same(Topic.ParityTable, ParityTable.Estimate(Example, period));
        Same(Topic.Stopping, Stopping.Estimate(Example, options.InPeriod<StoppingOptions>()));
        Same(Topic.Moments, IntervalMoments.Estimate(Example, options.As<MomentOptions>()));
        Transition[] steps = [Transition.From(1), Transition.From(2), Transition.From(3)];
        var bySons = period with { By = ["sons"], Transitions = steps, MaxParity = SpellOptions.DefaultMaxParity };
        Same(Topic.RatiosBySons, PeriodRatios.Estimate(Example, bySons));
    }

    [Fact]
    public void The_whole_sample_is_the_same_whether_or_not_it_is_summed_from_groups()
    {
        var survey = SurveyOf(SimulatedWomen(3, 2000, 20).Select((woman, i) => woman.With("g", i % 7 == 0 ? double.NaN : i % 3)));
        Func<string[], Result>[] methods =
        [
            by => PeriodRatios.Estimate(survey, new() { By = by }),
            by => BirthIntervals.Estimate(survey, new() { By = by }),
            by => FertilityRates.Estimate(survey, new() { By = by }),
            by => IntervalMoments.Estimate(survey, new() { By = by }),
            by => RecentBirths.Estimate(survey, new() { By = by }),
            by => Trend.Estimate(survey, new() { By = by }),
        ];
        foreach (var estimate in methods)
            Agree(estimate([]).Estimates, estimate(["g"]).Estimates.Where(row => row.Group[0] == Estimate.WholeSample), 1e-12);
    }

    [Theory]
    [InlineData(Variance.Jackknife)]
    [InlineData(Variance.Jk1)]
    public void Groups_of_whole_strata_have_the_errors_that_each_has_alone(Variance variance)
    {
        // Strata 0 to 3 each lie in one group, and 4 to 6 do not. The selection empties a cluster of stratum 0.
        static Woman Placed(Woman woman, int i)
        {
            int cluster = i / 6;
            int stratum = cluster / 70;
            double group = stratum < 4 ? stratum % 2 : stratum == 4 ? i % 2 : stratum == 5 ? cluster % 3 : i % 5 == 0 ? double.NaN : 2;
            return (woman with { Cluster = cluster, Stratum = stratum }).With("g", group).With("c", cluster);
        }
        var survey = SurveyOf(SimulatedWomen(3, 2940, 20).Select(Placed));
        Func<string[], string, Result>[] methods =
        [
            (by, where) => PeriodRatios.Estimate(survey, new() { By = by, Where = where, Variance = variance }),
            (by, where) => BirthIntervals.Estimate(survey, new() { By = by, Where = where, Variance = variance }),
            (by, where) => RecentBirths.Estimate(survey, new() { By = by, Where = where, Variance = variance }),
            (by, where) => HazardModel.Estimate(survey, new() { By = by, Where = where, Variance = variance }),
            (by, where) => IntervalMoments.Estimate(survey, new() { By = by, Where = where, Variance = variance }),
        ];
        foreach (var estimate in methods)
        {
            var together = estimate(["g"], "c != 3").Estimates;
            Agree(estimate([], "c != 3").Estimates, together.Where(row => row.Group[0] == Estimate.WholeSample), 1e-14);
            foreach (string group in new[] { "0", "1", "2" })
                Agree(estimate([], $"c != 3 and g == {group}").Estimates, together.Where(row => row.Group[0] == group), 1e-14);
        }
    }

    [Fact]
    public void A_pipeline_joins_its_blocks_in_order_up_to_the_first_fault()
    {
        int next = 0;
        List<int> joined = [];
        string? Cut() => next == 700 ? throw new InvalidDataException("cutting") : Invariant($"{next++}");
        Action Parse(string block, int firstBad)
        {
            int number = int.Parse(block, CultureInfo.InvariantCulture);
            Thread.SpinWait(number % 5 * 2000);
            return number >= firstBad ? throw new InvalidDataException(block) : () => joined.Add(number);
        }

        Assert.Equal("500", Assert.Throws<InvalidDataException>(() => Pipeline.Run(Cut, block => Parse(block, 500))).Message);
        Assert.Equal(Enumerable.Range(0, 500), joined);

        (next, joined) = (0, []);
        Assert.Equal("cutting", Assert.Throws<InvalidDataException>(() => Pipeline.Run(Cut, block => Parse(block, 900))).Message);
        Assert.Equal(Enumerable.Range(0, 700), joined);
    }
}
