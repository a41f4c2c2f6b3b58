namespace Quintum.Tests;

public class TruncationTests
{
    [Fact]
    public void One_of_several_columns_of_births_is_not_taken_for_them_all()
    {
        string csv = "id,interview,born,kid1,kid2\n" + string.Concat(Enumerable.Range(1, 60).Select(id => $"{id},1400,1000,1250,1290\n"));
        Refused(
            () => ReadCsv(csv, new() { Map = new Dictionary<string, string> { ["birth"] = "kid1" } }),
            "no woman has a second",
            "birth=kid*"
        );
    }

    private static readonly Woman[] All = SimulatedWomen(seed: 4, women: 1200, clusters: 40);

    private static Sheet Keeping(Func<Woman, Child, bool> kept) =>
        Sheet.Of([.. All.Select(woman => woman with { Children = [.. woman.Children.Where(child => kept(woman, child))] })]);

    private static int MonthsAgo(Woman woman, Child child) => woman.Interview.CenturyMonth - child.Born.CenturyMonth;

    private static Sheet Cut(string how) =>
        how switch
        {
            "five years" => Keeping((woman, child) => MonthsAgo(woman, child) < 60),
            "ten years" => Keeping((woman, child) => MonthsAgo(woman, child) < 120),
            "since a January" => Keeping((_, child) => child.Born.Year >= 2015),
            "and the last birth" => Keeping((woman, child) => MonthsAgo(woman, child) < 60 || child == woman.Children[^1]),
            "and a stray" => Keeping(
                (woman, child) => MonthsAgo(woman, child) < 60 || ReferenceEquals(woman, Array.Find(All, one => one.Children.Count == 4))
            ),
            _ => Sheet.Of(All).WithBirths(4),
        };

    public static MatrixTheoryData<string, bool> Cuts =>
        new(["five years", "ten years", "since a January", "and the last birth", "and a stray", "four columns"], [true, false]);

    [Theory]
    [MemberData(nameof(Cuts))]
    public void Histories_that_are_cut_short_give_recent_rates_and_nothing_else(string how, bool withCount)
    {
        var survey = (withCount ? Cut(how) : Cut(how).Without("v201")).Read();
        Agree(FertilityRates.Estimate(Sheet.Of(All).Read()).Estimates, FertilityRates.Estimate(survey).Estimates);
        Refused(() => FertilityRates.Estimate(survey, new() { Window = 120 }), "cut short");
        Refused(() => FertilityRates.Estimate(survey, new() { Years = new(2009, 2019) }), "cut short");
        Refused(() => PeriodRatios.Estimate(survey), "order of every birth", "cut short");
        Refused(() => Cox.Estimate(survey, new() { Covariates = ["v025"], Transitions = Second }), "cut short");
        Refused(() => Trend.Estimate(survey, new() { Method = TrendMethod.Model }), "cut short");
    }

    [Fact]
    public void The_limit_is_exact_to_the_month()
    {
        Assert.NotEmpty(FertilityRates.Estimate(Cut("five years").Read(), new() { Window = 59 }).Estimates);
        Refused(() => FertilityRates.Estimate(Cut("five years").Read(), new() { Window = 60 }), "last 59 months");
        Assert.NotEmpty(FertilityRates.Estimate(Cut("since a January").Read(), new() { Years = new(2015, 2019) }).Estimates);
        Refused(() => FertilityRates.Estimate(Cut("since a January").Read(), new() { Window = 63 }), "since 2015-01");
    }

    [Fact]
    public void First_unions_need_no_birth_order()
    {
        var options = new PeriodOptions { Transitions = [Transition.FirstUnion] };
        Agree(
            PeriodRatios.Estimate(Sheet.Of(All).Read(), options).Estimates,
            PeriodRatios.Estimate(Cut("five years").Read(), options).Estimates
        );
    }

    [Fact]
    public void Births_that_are_missing_by_no_rule_cover_no_period() =>
        Refused(() => Keeping((_, child) => child.AgeAtDeath is null).Read(), "histories are incomplete");

    [Fact]
    public void The_numbers_of_births_show_rows_that_were_dropped()
    {
        var rows = All.SelectMany(
            (woman, id) =>
                woman
                    .Children.Index()
                    .Where(child => child.Item.Sex == Sex.Male)
                    .Select(child =>
                        Invariant(
                            $"{id},{woman.Interview.CenturyMonth},{woman.Born.CenturyMonth},{child.Item.Born.CenturyMonth},{child.Index + 1}"
                        )
                    )
        );
        Refused(() => ReadCsv(string.Join('\n', rows.Prepend("caseid,v008,v011,b3,bord"))), "histories are incomplete");
    }

    [Fact]
    public void A_file_of_living_children_only_earns_a_warning()
    {
        string NotesIfFirstIs(int alive) =>
            string.Concat(
                ReadCsv(
                    $"caseid,v008,v011,b3,b5\n0,1200,800,1100,{alive}\n"
                        + string.Concat(Enumerable.Range(1, 250).Select(id => $"{id},1200,700,{950 + (id % 240)},1\n")),
                    new ReadOptions { SkipChildDetails = true }
                ).Notes
            );
        Says(NotesIfFirstIs(1), "By b5 every child is alive");
        Assert.DoesNotContain("alive", NotesIfFirstIs(0), StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_of_births_that_lacks_whole_clusters_does_not_make_their_women_childless()
    {
        using var scratch = new Scratch();
        var women = Sheet.Of(All).Without("v201").WithBirths(0);
        ReadOptions Without(int clusters) =>
            new()
            {
                Births = scratch.Write(
                    "births.csv",
                    string.Concat(
                        All.Index()
                            .Where(woman => woman.Item.Cluster > clusters)
                            .SelectMany(woman =>
                                woman.Item.Children.Select(child => Invariant($"{woman.Index + 1},{child.Born.CenturyMonth}\n"))
                            )
                            .Prepend("caseid,b3\n")
                    )
                ),
            };
        Assert.Empty(women.Read(Without(0)).Source.LeftOut);
        Assert.Equal(30, Assert.Single(women.Read(Without(1)).Source.LeftOut).Count);
        Refused(() => women.Read(Without(6)), "180 in a cluster that the file of births lacks");
    }

    [Fact]
    public void A_plain_file_of_the_newest_births_is_cut_short_and_a_slight_cut_is_said_to_bias()
    {
        var plain = Cut("four columns").Without("v201", "v005").Renamed("v008", "interview").Renamed("v011", "born").Renamed("b3", "birth");
        Refused(() => PeriodRatios.Estimate(plain.Read()), "cut short");
        Says(string.Concat(Sheet.Of(All).WithBirths(8).Read().Notes), "room for 8 births", "too low");
    }

    [Fact]
    public void The_report_gives_the_rates_and_says_why_it_has_no_more()
    {
        using var page = new MemoryStream();
        FullAnalysis.Run(Cut("five years").Read()).Write(page);
        Says(
            System.Text.Encoding.UTF8.GetString(page.ToArray()),
            "Direct fertility rates",
            "Figures by parity cannot be given",
            "cut short"
        );
    }

    [Theory]
    [InlineData(50)]
    [InlineData(120)]
    [InlineData(3000)]
    public void Whole_histories_are_never_taken_for_cut_ones(int women) =>
        Assert.All(Enumerable.Range(1, 15), seed =>
        {
            var sample = SimulatedWomen(seed, women, clusters: 8);
            var trimmed = Sheet.Of(sample).Without("v201").WithBirths(sample.Max(woman => woman.Children.Count));
            Assert.Null(trimmed.Read().Rounds[0].Truncation);
        });
}
