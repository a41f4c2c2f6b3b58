namespace Quintum.Tests;

public class TruncationTests
{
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
