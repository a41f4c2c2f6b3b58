namespace Quintum.Tests;

public class CoxTableTests
{
    private static readonly Transition[] Third = [Transition.Parse("2-3")];

    private static Survey WithCodes(int first, int second) =>
        SurveyOf(SimulatedWomen(1, 4000, 40).Select((woman, i) => woman.With("a", i % first).With("b", i / first % second)));

    [Fact]
    public void Rows_have_the_labels_of_their_variables_and_the_data_keep_the_names()
    {
        var result = Cox.Estimate(Example, new() { Covariates = ["v025#v106"], Transitions = Third });
        string Label(string name) => View.AsHeading(Example.Variables[name].Label);
        Says(result.ToText(), $"{Label("v025")} × {Label("v106")}");
        Assert.DoesNotContain("v025", result.ToText(), StringComparison.Ordinal);
        Assert.DoesNotContain("v025", Cox.Estimate(Example, new() { Adjusted = "v025" }).ToText(), StringComparison.Ordinal);
        Assert.Contains(result.Estimates, row => row.At == "v025=rural");
    }

    [Fact]
    public void Two_variables_with_one_label_keep_a_row_each()
    {
        Variable Alike(string name, int step) => new(name, "Same", Example.WomenCount, woman => woman / step % 2);
        var survey = Example.With(Alike("a", 1)).With(Alike("b", 2));
        Says(Cox.Estimate(survey, new() { Covariates = ["a", "b"], Transitions = Third }).ToText(), "Same (a)", "Same (b)");
    }

    [Fact]
    public void A_small_error_gets_the_decimals_that_show_it()
    {
        var result = Cox.Estimate(Example, new() { Covariates = ["previous-interval"], Transitions = Third });
        var ratio = result.Row("hazard_ratio", "2-3", "previous-interval");
        Assert.InRange(ratio.StandardError!.Value, 0.0001, 0.001);
        Says(result.ToText(), Invariant($"{ratio.Value:0.00000}"), Invariant($"[{ratio.StandardError:0.00000}]"));
        Assert.Equal(("<0.01", "0.01"), (View.FormatError(0.0049, 2), View.FormatError(0.005, 2)));
    }

    [Fact]
    public void A_reference_that_differs_between_columns_is_marked_and_named()
    {
        // Hardly anybody has a fifth birth before 22.
        Transition[] steps = [.. Run.Words("1-2 2-3 5-6").Select(Transition.Parse)];
        var view = Catalogue.ViewOf(Cox.Estimate(Example, new() { Covariates = ["age:22:30", "v025"], Transitions = steps }));
        var table = view.Tables()[0];
        Says(table.Legend(""), "against 'under 22', but against '", "' in 5-6.");
        Says(view.Chart()!.Remark!, "The reference differs");
        var marked =
            from row in table.Rows
            from cell in row.Index()
            where cell.Item.Marks.Contains('r', StringComparison.Ordinal)
            select (row[0].Text, table.Header[cell.Index]);
        Assert.Equal([("Age at the start of the spell", "5-6")], marked.Distinct());
        Assert.DoesNotContain("differs", Cox.Estimate(Example, new() { Covariates = ["v025"] }).ToText(), StringComparison.Ordinal);
    }

    [Fact]
    public void Age_at_start_is_another_name_for_the_covariate_age() =>
        Assert.Equal(
            Cox.Estimate(Example, new() { Covariates = ["age"], Transitions = Third }).Value("coefficient", "2-3", "age"),
            Cox.Estimate(Example, new() { Covariates = ["age-at-start"], Transitions = Third }).Value("coefficient", "2-3", "age-at-start")
        );

    [Fact]
    public void An_interaction_may_have_a_hundred_levels_and_no_more()
    {
        CoxOptions options = new() { Covariates = ["a#b"], Transitions = Second, Variance = Variance.None };
        Assert.Equal(99, Cox.Estimate(WithCodes(10, 10), options).Estimates.Count(row => row.Measure == "coefficient"));
        Refused(() => Cox.Estimate(WithCodes(10, 11), options), "a#b has 110 combinations", "limit is 100");
    }

    [Fact]
    public void Cancelling_stops_each_long_step_of_a_fit()
    {
        using var source = new CancellationTokenSource();
        CoxOptions options = new() { Covariates = ["v025"], Transitions = Second, Cancellation = source.Token };
        var sample = new Sample(Example, options);
        var covariates = new CovariateSet(Example, options);
        var episodes = new Episodes(sample.Whole, new SpellPlan(sample, options), 0, covariates, null, withPaths: true);
        var fit = new CoxFit(episodes, covariates.All, Ties.Efron);
        source.Cancel();
        Assert.Throws<OperationCanceledException>(() => new ModelMatrix(episodes, covariates.All));
        Assert.Throws<OperationCanceledException>(() => fit.Peak!.Derivatives(_ => 1));
        Assert.Throws<OperationCanceledException>(() => new AdjustedCurve(fit, covariates.All[0], 1));
        Assert.Throws<OperationCanceledException>(() => Linearisation.Covariance(sample.Whole, 1, (_, scores) => scores.Clear()));
    }
}
