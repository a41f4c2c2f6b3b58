namespace Quintum.Tests;

public class CoxTests
{
    private static readonly CoxOptions OnX = new() { Transitions = Second, Covariates = ["c.x"] };

    // The first worked example of Therneau and Grambsch (2000).
    private static readonly Woman[] Six =
    [
        Closed(9).With("x", 0),
        Closed(1).With("x", 1),
        Open(1).With("x", 1),
        Closed(6).With("x", 1),
        Closed(6).With("x", 0),
        Open(8).With("x", 0),
    ];

    [Fact]
    public void Breslow_gives_the_root_of_the_score_equation() =>
        Assert.Equal(
            Math.Log((3 + Math.Sqrt(33)) / 2),
            Cox.Estimate(SurveyOf(Six), OnX with { Ties = Ties.Breslow }).Value("coefficient", "1-2", "x"),
            1e-8
        );

    [Fact]
    public void Efron_gives_the_root_of_its_cubic()
    {
        double r = Cox.Estimate(SurveyOf(Six), OnX).Value("hazard_ratio", "1-2", "x");
        Assert.Equal(0, 30 + (23 * r) - (r * r * r), 1e-6);
    }

    [Fact]
    public void A_chosen_reference_inverts_the_ratio_and_keeps_the_Wald_test()
    {
        var options = new CoxOptions { Transitions = Second, Covariates = ["v025"] };
        Result usual = Cox.Estimate(Example, options);
        Result turned = Cox.Estimate(Example, options with { Reference = new Dictionary<string, string> { ["V025"] = "Rural" } });
        Assert.Equal(1, usual.Value("hazard_ratio", "1-2", "v025=rural") * turned.Value("hazard_ratio", "1-2", "v025=urban"), 1e-8);
        Assert.Equal(usual.Value("p_value", "1-2", "v025=rural"), turned.Value("wald_p_value", "1-2", "v025"), 1e-9);
        Assert.Equal(1, turned.Value("reference", "1-2", "v025=rural"));
    }

    [Fact]
    public void Derived_covariates_are_those_of_the_start_and_change_in_the_right_month()
    {
        // Twins open the spell in October 1994 (month 1138) and die at 2 and 5 months.
        var survey = SurveyOf(
            Mother(900) with
            {
                Children = [new(new(1110), Sex.Male), new(new(1138), Sex.Male, 5), new(new(1138), Sex.Female, 2), new(new(1160), Sex.Male)],
            }
        );
        var options = new CoxOptions
        {
            Transitions = [Transition.From(2)],
            Covariates = ["age", "sons", "last-sex", "previous-interval", "child-died", "period"],
        };
        var sample = new Sample(survey, options);
        var covariates = new CovariateSet(survey, options);
        var episodes = new Episodes(sample.Whole, new SpellPlan(sample, options), 0, covariates, null, withPaths: false);
        Assert.Equal(
            ["0-2 False: 19.8 2 2 28 0 1990", "3-5 False: 19.8 2 2 28 0 1995", "6-22 True: 19.8 2 2 28 1 1995"],
            episodes
                .All.ToArray()
                .Select(e =>
                    $"{e.From}-{e.To} {e.Event}: "
                        + $"{string.Join(' ', covariates.All.Select(c => Invariant($"{c.ValueOf(episodes.Patterns[e.Pattern]):0.#}")))}"
                )
        );
    }

    [Fact]
    public void A_window_counts_the_spells_that_period_ratios_count() =>
        Assert.Equal(
            PeriodRatios.Estimate(Example).Row("ppr", "1-2").N,
            Cox.Estimate(
                    Example,
                    new()
                    {
                        Window = 60,
                        Covariates = ["v025", "period"],
                        Transitions = Second,
                    }
                )
                .Row("events", "1-2")
                .N
        );

    [Fact]
    public void The_test_of_proportionality_tells_crossing_hazards_from_proportional_ones()
    {
        var draws = new Draws(1, 1);
        double PValue(Func<int, double> months) =>
            Cox.Estimate(
                    SurveyOf(Enumerable.Range(0, 2000).Select(i => Closed(1 + (int)Math.Min(200, months(i % 2))).With("x", i % 2))),
                    OnX
                )
                .Value("proportionality_p_value", "1-2", "x");
        Assert.InRange(PValue(x => draws.Exponential() * (x == 0 ? 40 : 25)), 0.01, 1);
        Assert.InRange(PValue(x => x == 0 ? draws.Exponential() * 40 : draws.Gamma(4, 10)), 0, 1e-6);
    }

    [Fact]
    public void An_adjusted_ratio_is_one_less_the_exponential_of_the_cumulative_hazard()
    {
        double r = (3 + Math.Sqrt(33)) / 2;
        double baseline = (1 / ((3 * r) + 3)) + (2 / (r + 3)) + 1;
        var result = Cox.Estimate(
            SurveyOf(Six),
            new()
            {
                Transitions = Second,
                Adjusted = "x",
                Ties = Ties.Breslow,
            }
        );
        Assert.Equal(1 - Math.Exp(-baseline), result.Value("ppr", "1-2", "x=0"), 1e-8);
        Assert.Equal(1 - Math.Exp(-r * baseline), result.Value("ppr", "1-2", "x=1"), 1e-8);
    }

    [Fact]
    public void Missing_constant_and_collinear_covariates_are_named()
    {
        var survey = SurveyOf([
            .. Six.Select(woman => woman.With("twice", 2 * woman.Variables!["x"]).With("same", 1)),
            Closed(3).With("twice", 0).With("same", 1),
        ]);
        var result = Cox.Estimate(survey, OnX with { Covariates = ["c.x", "c.twice", "same", "previous-interval"] });
        result.Notes(
            "twice is collinear with x",
            "same is constant",
            "previous-interval is undefined",
            "left out 1 spell with a missing x"
        );
        Assert.Equal(Cox.Estimate(SurveyOf(Six), OnX).Value("coefficient", "1-2", "x"), result.Value("coefficient", "1-2", "x"), 1e-12);
    }

    [Fact]
    public void A_level_without_events_has_no_coefficient_and_leaves_the_others_as_they_were()
    {
        var result = Cox.Estimate(SurveyOf([.. Six, Open(50).With("x", 2)]), OnX with { Covariates = ["x"] });
        var barren = result.Row("coefficient", "1-2", "x=2");
        Assert.Equal((null, true), (barren.Value, barren.Caveats.HasFlag(Caveats.NotConverged)));
        Assert.Equal(1.676857, result.Value("coefficient", "1-2", "x=1"), 1e-6);
        result.Notes("x=2 has no events");
    }

    [Fact]
    public void Separation_leaves_one_transition_unfitted_and_prints_no_coefficient()
    {
        var survey = SurveyOf(Enumerable.Range(1, 8).Select(x => Mother(700, 900 + (x * 5 % 7), 950 + (10 * x)).With("x", x)));
        var result = Cox.Estimate(survey, OnX with { Transitions = [Transition.FirstBirth, .. Second] });
        Assert.Null(result.Row("hazard_ratio", "1-2", "x").Value);
        Assert.NotNull(result.Row("hazard_ratio", "0-1", "x").Value);
        result.Notes("In 1-2, it is not fitted: the coefficient of x has no finite estimate");
        Refused(() => Cox.Estimate(survey, OnX), "no transition can be fitted");
    }

    [Fact]
    public void A_variable_with_hundreds_of_levels_is_refused_with_advice() =>
        Refused(
            () => Cox.Estimate(SurveyOf(Enumerable.Range(0, 300).Select(x => Closed(20).With("x", x))), OnX with { Covariates = ["x"] }),
            "x has 300 levels",
            "c.x"
        );
}
