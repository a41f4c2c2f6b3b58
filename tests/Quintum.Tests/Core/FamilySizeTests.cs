namespace Quintum.Tests;

public class FamilySizeTests
{
    private const string Chain = "transition,ppr\nB-M,0.9\nM-1,0.8\n0-1,0.75\n1-2,0.6\n2+,0.5\n";

    [Fact]
    public void Stopping_shares_follow_the_chain_with_the_pooled_ratio_as_its_tail()
    {
        var result = Stopping.Estimate(TableOf(Chain));
        double[] shares = [0.25, 0.3, 0.225, 0.1125, 0.05625, 0.028125, 0.0140625, 0.0140625];
        Assert.Equal(shares, result.Estimates.Where(row => row.Measure == "stopped").Select(row => row.Value!.Value), (a, b) =>
            Math.Abs(a - b) < 1e-12
        );
        Assert.Equal(88.75, result.Value("pr1"), 1e-10);
        Assert.Equal(0.3 + 0.45 + 0.3375 + 0.225 + 0.140625 + (14 * 0.0140625), result.Value("pr2"), 1e-12);
    }

    [Fact]
    public void The_marriage_chain_counts_the_never_married_in_pr1()
    {
        var result = Stopping.Estimate(TableOf(Chain), Quintum.Chain.Marriage);
        Assert.Equal(0.1, result.Value("never_married"), 1e-12);
        Assert.Equal(100 * (1 - (0.72 * 0.6 * 0.25)), result.Value("pr1"), 1e-10);
    }

    [Fact]
    public void A_parity_table_averages_adjacent_survivors()
    {
        // lx is 1000, 750 and 450.
        var result = ParityTable.Estimate(TableOf(Chain));
        Assert.Equal((300, 600, 1.475), (result.Value("dx", at: "1"), result.Value("L", at: "1"), result.Value("ex", at: "0")));
        Assert.DoesNotContain(result.Estimates, row => row is { Measure: "L", At: "2+" });
    }

    [Theory]
    [InlineData("1991", Calibration.India1991)]
    [InlineData("2014", Calibration.India2014)]
    public void A_calibration_gives_the_published_estimates(string year, Calibration calibration)
    {
        var result = IndirectFertility.Estimate(
            SurveyFile.ReadTable(Places.Paper($"tiwari-mishra-stopping-{year}")),
            new() { Calibration = calibration }
        );
        var published = SurveyFile.ReadTable(Places.Paper($"tiwari-mishra-estimates-{year}")).Rows;
        Assert.True(published.Count >= 15);
        Assert.All(published, row =>
            Assert.Equal(row.Number("tfr_pr1"), result.Value("tfr", at: "pr1", group: row.Text("population")), 0.015)
        );
        Assert.DoesNotContain(result.Estimates, row => row.Caveats != Caveats.None);
    }

    [Fact]
    public void A_prediction_outside_the_calibrated_range_is_flagged()
    {
        var result = IndirectFertility.Estimate(TableOf("population,0,1,2,3,4,5,6,7+\nHigh,5,5,5,5,20,20,20,20"));
        Assert.Equal(Caveats.OutOfRange, result.Row("tfr", at: "pr1", group: "High").Caveats);
        result.Notes("pr1 from 29.8 to 91.2", "High");
    }

    [Fact]
    public void A_fit_gives_the_line_and_the_error_of_leaving_each_out()
    {
        // Through (0, 0), (1, 2) and (2, 1), leaving each out misses by 3, 1.5 and 3.
        var (line, explained, missed) = Line.Fit([0, 1, 2], [0, 2, 1]);
        Assert.Equal((0.5, 0.5, 0.25), (line.Intercept, line.Slope, explained));
        Assert.Equal(Math.Sqrt(20.25 / 3), missed, 1e-12);
    }

    [Fact]
    public void The_older_predictors_use_children_ever_born_by_age()
    {
        var result = IndirectFertility.Estimate(
            SurveyOf(Mother(940, 1190), Mother(940), Mother(880, 1100, 1140), Mother(820, 1100, 1120, 1141))
        );
        Assert.Equal((8, 4.5, 1 / 3.0), (result.Value("p3_squared_over_p2"), result.Value("p4_squared_over_p3"), result.Value("open_60")));
    }

    [Fact]
    public void A_contribution_is_the_mean_over_all_orders_of_replacement()
    {
        var options = new DecompositionOptions { By = ["v025"], MaxParity = 3 };
        var ratios = PeriodRatios.Estimate(Example, options);
        string[] steps = ["0-1", "1-2", "2-3", "3+"];
        double Total(IEnumerable<string> replaced)
        {
            double[] p = [.. steps.Select(step => ratios.Value("ppr", step, group: replaced.Contains(step) ? "rural" : "urban"))];
            return p[0] * (1 + p[1] + (p[1] * p[2] * (1 - Math.Pow(p[3], 18)) / (1 - p[3])));
        }
        static IEnumerable<string[]> Orders(string[] left) =>
            left.Length == 0
                ?
                [
                    [],
                ]
                : left.SelectMany(first => Orders([.. left.Except([first])]).Select(rest => (string[])[first, .. rest]));

        var result = Decomposition.Estimate(Example, options);
        Assert.All(steps, step =>
            Assert.Equal(
                Orders(steps)
                    .Select(order => order.TakeWhile(other => other != step))
                    .Average(before => Total(before.Append(step)) - Total(before)),
                result.Value("contribution", step, "urban", group: "rural"),
                1e-12
            )
        );
    }
}
