namespace Quintum.Tests;

public class FitterTests
{
    /// <summary>Four women, each a cluster, with 1, 3, 4 and 6 children. The first counts twice, so the mean is 15/5 = 3.</summary>
    private static readonly (int Children, double Weight)[] Four = [(1, 2), (3, 1), (4, 1), (6, 1)];

    /// <summary>The scores w (y − 3) are −4, 0, 1 and 3, so their variance is 4/3 × 26. The information is 5 × 3.</summary>
    private static readonly double ErrorOfLogMean = Math.Sqrt(4.0 / 3 * 26) / 15;

    [Fact]
    public void A_weighted_Poisson_mean_has_the_sandwich_error_worked_by_hand()
    {
        var fit = Fitter.Maximise(new Poisson(DomainOf(Four), _ => [1]));
        var found = fit.Estimate(parameters => [parameters[0], Math.Exp(parameters[0])]);
        Assert.Equal(Math.Log(3), found.Values[0], 1e-8);
        Assert.Equal(3, found.Values[1], 1e-7);
        Assert.Equal(ErrorOfLogMean, found.Errors[0], 1e-5);
        Assert.Equal(3 * ErrorOfLogMean, found.Errors[1], 2e-5);
        Assert.Null(found.Influences);
    }

    [Fact]
    public void Influences_give_the_covariance_of_two_functions_of_the_parameters()
    {
        var fit = Fitter.Maximise(new Poisson(DomainOf(Four, new() { KeepCovariances = true }), _ => [1]));
        var found = fit.Estimate(parameters => [parameters[0], Math.Exp(parameters[0])]);
        Assert.Equal(3 * ErrorOfLogMean * ErrorOfLogMean, found[0].Influence!.CovarianceWith(found[1].Influence!), 2e-5);
    }

    [Fact]
    public void Without_a_design_there_are_estimates_but_no_errors()
    {
        var found = Fitter.Maximise(new Poisson(DomainOf(Four, new() { Variance = Variance.None }), _ => [1])).Estimate(logs => logs);
        Assert.Equal(Math.Log(3), found.Values[0], 1e-8);
        Assert.Equal(double.NaN, found.Errors[0]);
    }

    [Fact]
    public void Independent_surveys_add_their_information_and_the_variances_of_their_scores()
    {
        // The second survey's scores are −1 and 1, with a variance of 2/1 × 2, and its information is 2 × 3.
        CohortOptions kept = new() { KeepCovariances = true };
        var pooled = new Pooled(new Poisson(DomainOf(Four, kept), _ => [1]), new Poisson(DomainOf([(2, 1), (4, 1)], kept), _ => [1]));
        var logMean = Fitter.Maximise(pooled).Estimate(logs => logs)[0];
        double variance = ((4.0 / 3 * 26) + 4) / (21 * 21);
        Assert.Equal(Math.Log(3), logMean.Value, 1e-8);
        Assert.Equal(Math.Sqrt(variance), logMean.Error, 1e-5);
        Assert.Equal(variance, logMean.Influence!.CovarianceWith(logMean.Influence), 1e-5);
    }

    [Fact]
    public void A_collinear_column_is_named_and_gives_no_estimates()
    {
        var fit = Fitter.Maximise(new Poisson(DomainOf(Four), WithBothDummies));
        Assert.False(fit.Converged);
        Assert.Equal("x2", fit.Names[Assert.Single(fit.Collinear)]);
        Assert.Equal([double.NaN, double.NaN, double.NaN], fit.Estimate(logs => logs).Values);
    }

    [Fact]
    public void A_model_that_allows_collinearity_holds_the_redundant_parameter_at_its_start()
    {
        // The last two women have a mean of 5, scores of −1 and 1, and an information of 10. The first two have a mean of 5/3.
        var found = Fitter.Maximise(new Poisson(DomainOf(Four), WithBothDummies, allowsCollinearity: true)).Estimate(logs => logs);
        Assert.Equal(Math.Log(5), found.Values[0], 1e-7);
        Assert.Equal(Math.Log(1.0 / 3), found.Values[1], 1e-7);
        Assert.Equal(Math.Sqrt(4.0 / 3 * 2) / 10, found.Errors[0], 1e-5);
        Assert.Equal((0, 0), (found.Values[2], found.Errors[2]));
    }

    [Fact]
    public void A_group_without_events_has_no_peak_and_its_parameter_is_named()
    {
        var fit = Fitter.Maximise(new Poisson(DomainOf([(0, 1), (0, 1), (4, 1), (6, 1)]), children => [1, children == 0 ? 1 : 0]));
        Assert.False(fit.Converged);
        Assert.Empty(fit.Collinear);
        Assert.Equal("x1", fit.Names[fit.Runaway!.Value]);
    }

    [Fact]
    public void The_search_climbs_out_of_a_region_that_is_not_concave()
    {
        // This is convex more than 1 away from its peak at 7, where a plain Newton step leads away.
        var fit = Fitter.Maximise(new Curve(x => -Math.Log(1 + ((x - 7) * (x - 7)))));
        Assert.True(fit.Converged);
        Assert.Equal(7, fit.Parameters[0], 1e-7);
    }

    [Fact]
    public void A_trough_or_an_impossible_start_is_not_taken_for_a_peak()
    {
        Assert.False(Fitter.Maximise(new Curve(x => x * x)).Converged);
        var impossible = Fitter.Maximise(new Curve(x => Math.Log(x - 1)));
        Assert.Equal((false, double.NegativeInfinity), (impossible.Converged, impossible.LogLikelihood));
    }

    [Fact]
    public void Cancelling_stops_the_search()
    {
        using var source = new CancellationTokenSource();
        var likelihood = new Poisson(DomainOf(Four, new() { Cancellation = source.Token }), _ => [1]);
        source.Cancel();
        Assert.Throws<OperationCanceledException>(() => Fitter.Maximise(likelihood));
    }

    private static double[] WithBothDummies(int children) => children < 4 ? [1, 1, 0] : [1, 0, 1];

    private static Domain DomainOf((int Children, double Weight)[] women, CohortOptions? options = null)
    {
        var mothers = women.Select(
            (woman, i) =>
                Mother(700, [.. Enumerable.Range(0, woman.Children).Select(birth => 950 + (24 * birth))]) with
                {
                    Weight = woman.Weight,
                    Cluster = i,
                    Stratum = 1,
                }
        );
        return new Sample(SurveyOf(mothers), options ?? new CohortOptions()).Whole;
    }

    /// <summary>A Poisson regression of children ever born. To keep the data small, covariates follow from the children.</summary>
    private sealed class Poisson(Domain domain, Func<int, double[]> covariates, bool allowsCollinearity = false) : ClusterLikelihood(domain)
    {
        public override IReadOnlyList<string> Names => [.. covariates(0).Select((_, i) => $"x{i}")];

        public override bool AllowsCollinearity => allowsCollinearity;

        protected override double OfCluster(double[] parameters, int run)
        {
            double sum = 0;
            foreach (int woman in Domain.WomenOf(run))
            {
                int children = Domain.Survey.Histories.Births(woman).Length;
                double logMean = Vectors.Dot(covariates(children), parameters);
                sum += Domain.Survey.Women.Weight[woman] * ((children * logMean) - Math.Exp(logMean));
            }
            return sum;
        }
    }

    private sealed class Pooled(params Likelihood[] surveys) : Likelihood
    {
        public override IReadOnlyList<string> Names => surveys[0].Names;

        public override double Weight => surveys.Sum(survey => survey.Weight);

        public override double LogLikelihood(double[] parameters) => surveys.Sum(survey => survey.LogLikelihood(parameters));

        public override ClusterScores[] ScoresByCluster(double[] parameters) =>
            [.. surveys.SelectMany(survey => survey.ScoresByCluster(parameters))];
    }

    private sealed class Curve(Func<double, double> height) : Likelihood
    {
        public override IReadOnlyList<string> Names => ["x"];

        public override double Weight => 1;

        public override double LogLikelihood(double[] parameters) => height(parameters[0]);
    }
}
