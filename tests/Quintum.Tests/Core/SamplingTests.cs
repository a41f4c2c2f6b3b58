namespace Quintum.Tests;

public class SamplingTests
{
    private static readonly Dictionary<string, Func<Survey, Estimate>> Estimators = new()
    {
        ["ratio of a group"] = survey => PeriodRatios.Estimate(survey, new() { By = ["v106"] }).Row("ppr", "2-3", group: "1"),
        ["total"] = survey => PeriodRatios.Estimate(survey).Row("tfr"),
        ["median"] = survey => BirthIntervals.Estimate(survey).Row("median", "1-2"),
        ["smoothed trend"] = survey => Trend.Estimate(survey, new() { Smooth = 3 }).Row("ppr", "1-2", period: "2017"),
        ["change between periods"] = survey => Stopping.Estimate(survey, new() { AgainstYears = new(2010, 2016) }).Row("change", at: "pr1"),
        ["difference between groups"] = survey =>
            Decomposition.Estimate(survey, new() { By = ["v106"] }).Row("contribution", "1-2", "0", group: "2"),
        ["fitted line"] = survey => IndirectFertility.Estimate(survey, new() { By = ["v106"], Fit = true }).Row("slope", at: "pr1"),
    };

    private static readonly Dictionary<string, Func<Survey, Estimate>> Models = new()
    {
        ["trend model"] = survey => Trend.Estimate(survey, new() { Method = TrendMethod.Model, Step = 5 }).Row("tfr", period: "2015-2019"),
        ["adjusted total"] = survey =>
            Cox.Estimate(survey, new() { Covariates = ["age", "child-died"], Adjusted = "v106" }).Row("tfr", at: "v106=1"),
        ["mixture"] = survey => Amenorrhoea.Estimate(survey, new() { Scale = 1 }).Row("share", at: "1"),
    };

    public static TheoryData<string> EstimatorNames => [.. Estimators.Keys];

    public static TheoryData<string> ModelNames => [.. Models.Keys];

    [Theory]
    [MemberData(nameof(EstimatorNames))]
    public void The_error_is_that_of_really_deleting_each_cluster(string name)
    {
        var women = SimulatedWomen(3, 1200, 13);
        Assert.Equal(ByDeletion(women, Estimators[name]), Estimators[name](SurveyOf(women)).StandardError!.Value, 1e-8);
    }

    [Theory]
    [MemberData(nameof(ModelNames))]
    public void A_linearised_error_is_near_that_of_refitting_without_each_cluster(string name)
    {
        var women = SimulatedWomen(4, 6000, 40);
        Assert.InRange(Models[name](SurveyOf(women)).StandardError!.Value / ByDeletion(women, Models[name]), 0.95, 1.05);
    }

    [Fact]
    public void The_error_is_the_same_where_a_stratum_has_too_many_clusters_to_keep()
    {
        Woman[] women = [.. SimulatedWomen(3, 700, 110).Select(woman => woman with { Stratum = woman.Cluster % 2 })];
        Assert.Equal(ByDeletion(women, Estimators["total"]), Estimators["total"](SurveyOf(women)).StandardError!.Value, 1e-8);
    }

    [Fact]
    public void Two_clusters_give_half_their_difference_and_a_logit_interval()
    {
        // The replicates are 1/4 and 3/4, so the variance is ½ × 2 × (¼)².
        Woman[] first = [Closed(10), Open(200), Open(200), Open(200)];
        Woman[] second = [Closed(10), Closed(10), Closed(10), Open(200)];
        var survey = SurveyOf([
            .. first.Select(woman => woman with { Cluster = 1 }),
            .. second.Select(woman => woman with { Cluster = 2 }),
        ]);
        var row = BirthIntervals.Estimate(survey, new() { Transitions = Second }).Row("ppr", "1-2");
        Assert.Equal(0.25, row.StandardError!.Value, 1e-12);

        // The error of the logit is 1, and on one degree of freedom t is 12.706205.
        Assert.Equal(-12.706205, Math.Log(row.Lower!.Value / (1 - row.Lower.Value)), 1e-6);
    }

    [Fact]
    public void The_interval_of_a_median_is_where_the_curve_is_within_its_margin_of_a_half()
    {
        // One spell closes in each of 100 months, so F(t) = t/100, and the error of F(50) is √(¼/99); t on 99 degrees is 1.984217.
        var row = BirthIntervals
            .Estimate(SurveyOf(Enumerable.Range(0, 100).Select(Closed)), new() { Transitions = Second, Twins = Twins.Separate })
            .Row("median", "1-2");
        Assert.Equal(50 - (198.4217 * Math.Sqrt(0.25 / 99)), row.Lower!.Value, 1e-5);
        Assert.Equal(100, row.Lower.Value + row.Upper!.Value, 1e-9);
    }

    [Fact]
    public void A_lone_cluster_joins_the_next_stratum_and_the_last_joins_the_one_before()
    {
        int[] strata = [1, 2, 2, 3, 3, 4];
        var survey = SurveyOf(strata.Select((stratum, i) => Open(10) with { Stratum = stratum, Cluster = i % 2 }));
        Assert.Equal([0, 0, 0, 1, 1, 1], survey.Design.StratumOfCluster);
        PeriodRatios.Estimate(survey).Notes("Joined 2 strata");
    }

    [Fact]
    public void Variances_of_two_surveys_add()
    {
        var now = SurveyOf(SimulatedWomen(1));
        var before = SurveyOf(SimulatedWomen(2));
        double Error(Survey survey) => Stopping.Estimate(survey).Row("pr2").StandardError!.Value;
        Assert.Equal(
            double.Hypot(Error(now), Error(before)),
            Stopping.Estimate(now, new() { Against = before }).Row("change", at: "pr2").StandardError!.Value,
            1e-12
        );
    }

    [Fact]
    public void Without_clusters_errors_are_within_five_per_cent_of_Greenwood()
    {
        var result = BirthIntervals.Estimate(SurveyFile.Read(Places.Colombia), new() { Method = LifeTableMethod.KaplanMeier, Full = true });
        Estimate[] quintums =
        [
            .. result.Estimates.Where(row =>
                row is { Measure: "progressed", Transition.IsPooled: false } && row.At == (row.Transition.Value.IsByAge ? "300" : "60")
            ),
        ];
        Assert.Equal(9, quintums.Length);
        Assert.All(quintums, row =>
        {
            double[] Column(string measure) =>
                [
                    .. result
                        .Estimates.Where(cell => cell.Transition == row.Transition && cell.Measure == measure)
                        .Take(row.At == "60" ? 60 : 300)
                        .Select(cell => cell.Value!.Value),
                ];
            double greenwood =
                (1 - row.Value!.Value) * Math.Sqrt(Column("events").Zip(Column("at_risk"), (d, n) => d / (n * (n - d))).Sum());
            Assert.InRange(row.StandardError!.Value / greenwood, 0.95, 1.05);
        });
    }

    private static double ByDeletion(Woman[] women, Func<Survey, Estimate> estimate)
    {
        double whole = estimate(SurveyOf(women)).Value!.Value;
        return Math.Sqrt(
            women
                .DistinctBy(woman => woman.Cluster)
                .Sum(dropped =>
                {
                    double size = women.Where(woman => woman.Stratum == dropped.Stratum).DistinctBy(woman => woman.Cluster).Count();
                    // As one cluster, the replicate has no errors of its own to compute.
                    var replicate = women
                        .Where(woman => woman.Cluster != dropped.Cluster)
                        .Select(woman =>
                            woman with
                            {
                                Weight = woman.Weight * (woman.Stratum == dropped.Stratum ? size / (size - 1) : 1),
                                Cluster = 1,
                                Stratum = 1,
                            }
                        );
                    return (size - 1) / size * Math.Pow(estimate(SurveyOf(replicate)).Value!.Value - whole, 2);
                })
        );
    }
}
