namespace Quintum.Tests;

public class CohortTests
{
    private const string Clean =
        "age,parity,women\n40,0,1000\n40,1,2000\n40,2,3000\n40,3,4000\n40,,500\n45,0,100\n45,1,300\n45,2,600\n45,3,0\n45,,50";
    private static readonly CohortOptions PooledFromTwo = new() { MaxParity = 2 };

    /// <summary>Nobody in these tables has more than three children, which would otherwise show that class to be open.</summary>
    private static Result OfExactTable(string text) =>
        Cohorts.Estimate(TableOf(text).With(new() { LastClass = LastClass.Exact }), PooledFromTwo);

    private static Estimate Of(Result result, string ages, string measure, string? transition = null, string? at = null) =>
        result.Get(measure, transition, at, ages);

    [Fact]
    public void A_ratio_is_of_the_women_with_at_least_so_many_children()
    {
        var result = OfExactTable(Clean);
        Assert.Equal(0.9, Of(result, "40-44", "ppr", "0-1").Value!.Value, 1e-12);
        Assert.Equal(7 / 9.0, Of(result, "40-44", "ppr", "1-2").Value!.Value, 1e-12);
        Assert.Equal(4 / 11.0, Of(result, "40-44", "ppr", "2+").Value!.Value, 1e-12);
        Assert.Equal(21_500 / 11_000.0, Of(result, "all", "mean").Value!.Value, 1e-12);
        result.Notes("Left out 550 women (4.8%)");
    }

    [Theory]
    [InlineData(
        "Women by age and parity, 1989\n\nAge group,Parity,Women\n40-44,0,\"1,000.0\"\n,1,\"2,000\"\n,2,\"3,000\"\n,3,\"4,000\"\n,Not "
            + "stated,500\n,Total,\"10,500\"\n45-49,None,100\n,1,300\n,2,600\n,3,-\n,Not stated,50\nTotal,,\"11,550\""
    )]
    [InlineData(
        "Age;0;1;2;3;Not stated;Total\n40-44;1 000;2 000;3 000;4 000;500;10 500\n45-49;100;300;600;0;50;1 050\nAll ages;1 100;2 300;3 "
            + "600;4 000;550;11 550"
    )]
    [InlineData("Parity,40-44,45-49\n0,1000,100\n1,2000,300\n2,3000,600\n3,4000,0\n4+,0,0\nNS,500,50")]
    [InlineData(
        "A census\nage  parity  women\n40   0   1000\n40   1   2000\n40   2   3000\n40   3   4000\n40   NS  500\n45   0   100\n45   1   "
            + "300\n45   2   600\n45   3   0\n45   NS  50"
    )]
    public void A_table_as_people_type_it_gives_the_result_of_a_clean_one(string text) =>
        Agree(OfExactTable(Clean).Estimates, OfExactTable(text).Estimates);

    [Theory]
    [InlineData("age,parity,women\n40,0,10\n40,1,20\n40,1,5", "already in row 3")]
    [InlineData("age,parity,women\n15-49,0,10\n40,0,10", "overlap the ages")]
    [InlineData("age,parity,women\n40,a few,10", "not a number of children")]
    [InlineData("age,parity,women\n40,0,10\n40,1,20\n40,,30", "looks like a total")]
    [InlineData("age,parity,women\n40,0,743.190\n40,1,29.560\n40,2,4.240\n40,3,830", "marks? thousands")]
    [InlineData("year,women\n1990,10", "needs the columns age, parity and women")]
    public void A_table_that_cannot_be_trusted_is_refused_with_the_cause(string text, string cause) =>
        Assert.Matches(cause, Assert.Throws<BadDataException>(() => Cohorts.Estimate(TableOf(text))).Message);

    [Fact]
    public void An_open_last_class_leaves_the_ratios_below_it_but_no_mean()
    {
        var result = Cohorts.Estimate(TableOf(Clean.Replace(",3,", ",3+,", StringComparison.Ordinal)));
        Assert.Equal(4 / 7.0, Of(result, "40-44", "ppr", "2-3").Value!.Value, 1e-12);
        Assert.Equal((null, null), (Of(result, "40-44", "mean").Value, Of(result, "40-44", "ppr", "3+").Value));
        Assert.Equal(1.5, Of(result, "45-49", "mean").Value!.Value, 1e-12);
        result.Notes("highest class is 3+");
    }

    [Fact]
    public void El_Badrys_correction_finds_the_childless_who_were_left_blank()
    {
        // Of 1,000 in each group 30 are truly unknown, and a fifth of the childless are left blank too.
        int[] childless = [800, 400, 200, 100, 50, 50, 25];
        var rows = childless.Select(
            (none, i) => Invariant($"{15 + (5 * i)},0,{none * 0.8}\n{15 + (5 * i)},1,{970 - none}\n{15 + (5 * i)},,{30 + (none * 0.2)}")
        );
        var table = TableOf(string.Join('\n', rows.Prepend("age,parity,women")));
        var result = Cohorts.Estimate(table, new() { ElBadry = true });
        Assert.Equal(0.03, Of(result, "all", "not_stated").Value!.Value, 1e-12);
        Assert.Equal(400 / 970.0, Of(result, "20-24", "share", at: "0").Value!.Value, 1e-12);
        Cohorts.Estimate(table).Notes("--el-badry corrects");
    }

    [Fact]
    public void A_census_gives_what_the_same_womens_histories_give()
    {
        Woman[] women = [.. SimulatedWomen(2, 3000, 60).Where(woman => woman.Children.All(child => child.Born != woman.Interview))];
        var lines = women
            .Select(woman =>
                (
                    Woman: woman,
                    Age: woman.Variables!["v012"],
                    Recent: woman.Children.Count(child => woman.Interview.CenturyMonth - child.Born.CenturyMonth <= 12)
                )
            )
            .Select(row =>
                Invariant($"2,{row.Age},{row.Woman.Children.Count},{row.Recent},{row.Woman.Weight},{row.Woman.Cluster},{row.Woman.Stratum}")
            );
        var census = ReadCsv(
            string.Join('\n', ["SEX,AGE,CHBORN,BIRTHSLYR,PERWT,cluster,stratum", "1,30,99,9,1,1,1", "2,8,99,9,1,1,1", .. lines])
        );
        var options = new CohortOptions { Project = true };
        static IEnumerable<Estimate> Older(Result result) =>
            result.Estimates.Where(row => row.Group[0] == "40-44" && row.Measure != "projected_part");
        Agree(Older(Cohorts.Estimate(SurveyOf(women), options)), Older(Cohorts.Estimate(census, options)), 1e-6);
        Cohorts.Estimate(census).Notes("1 person not recorded as female", "1 woman under 15");

        using var page = new MemoryStream();
        FullAnalysis.Run(census).Write(page);
        Says(System.Text.Encoding.UTF8.GetString(page.ToArray()), "women of 45-49", "Projected ratios", "no birth histories");
    }

    [Fact]
    public void A_large_census_without_clusters_has_the_errors_of_a_simple_sample()
    {
        var random = new Random(1);
        var census = ReadCsv("age,children\n" + string.Concat(Enumerable.Range(0, 30_000).Select(_ => $"45,{random.Next(4)}\n")));
        double error = Of(Cohorts.Estimate(census), "45-49", "ppr", "0-1").StandardError!.Value;
        Assert.InRange(error / Math.Sqrt(0.75 * 0.25 / 30_000), 0.95, 1.05);
    }

    [Fact]
    public void Women_put_in_random_groups_keep_their_own_values()
    {
        // Of each five rows one is a girl. Area 1 has a childless woman of weight 3 and a mother of weight 1; area 2 has two mothers.
        const string Five = "45,0,3,1\n9,0,1,2\n45,2,1,1\n45,1,2,2\n45,3,5,2\n";
        var census = ReadCsv("age,children,weight,area\n" + string.Concat(Enumerable.Repeat(Five, 18_000)));
        var rows = Cohorts.Estimate(census, new() { By = ["area"] }).Estimates;
        double? Ratio(string area, int from) =>
            rows.First(row => row is { Measure: Measure.Ppr, N: > 0 } && row.Group[0] == area && row.Transition == Transition.From(from))
                .Value;
        Assert.Equal(0.25, Ratio("1", 0)!.Value, 1e-12);
        Assert.Equal(5.0 / 7, Ratio("2", 1)!.Value, 1e-12);
    }

    [Fact]
    public void Files_that_are_no_census_of_all_women_are_refused()
    {
        Refused(() => ReadCsv(Clean), "looks like a table");
        Refused(() => ReadCsv("age,children\n" + string.Concat(Enumerable.Repeat("30,2\n", 60))), "no woman is childless");
        Refused(() => ReadCsv("age,children\n30,2\n31,several"), "line 3", "'several' is not a number");
    }
}
