namespace Quintum.Tests;

public class SimulationAndQualityTests
{
    [Fact]
    public void A_seed_fixes_the_survey()
    {
        static string[] Drawn(int seed) => Simulator.Draw(new() { Seed = seed, Women = 200 }).Dates();
        Assert.Equal(Drawn(7), Drawn(7));
        Assert.NotEqual(Drawn(7), Drawn(8));
    }

    [Fact]
    public void The_written_survey_reads_back_and_its_estimate_is_near_the_true_value()
    {
        using var scratch = new Scratch();
        Run.Successful("simulate", "-o", scratch["sim.csv"]);
        var result = PeriodRatios.Estimate(SurveyFile.Read(scratch["sim.csv"]));
        Agree(PeriodRatios.Estimate(Example).Estimates, result.Estimates);
        result.Notes("simulated");
        var truth = Run.Csv(File.ReadAllText(scratch["sim-truth.csv"]))
            .Single(row => row["method"] == "period-ratios" && row["v025"] == "all" && row["measure"] == "tfr");
        Assert.Equal(
            double.Parse(truth["estimate"], CultureInfo.InvariantCulture),
            result.Value("tfr"),
            3 * result.Row("tfr").StandardError!.Value
        );
    }

    [Fact]
    public void The_quality_checks_count_each_kind_of_doubtful_birth()
    {
        var result = DataQuality.Check(
            ReadCsv(
                "v008,v011,v509,v201,b3_01,b3_02,b3_03,b4_01,b4_02,b4_03\n1200,900,1050,3,1106,1100,1019,1,1,2\n1200,900,1050,1,1150,1150,,1,2,\n"
            )
        );
        Assert.Equal(
            [1, 1, 1, 1, 150],
            [
                result.Value("short_intervals"),
                result.Value("births_before_10"),
                result.Value("births_before_union"),
                result.Value("disagreeing_histories", at: "v201"),
                result.Value("sex_ratio"),
            ]
        );
    }

    [Fact]
    public void Births_displaced_to_an_earlier_year_raise_a_warning()
    {
        var women = SimulatedWomen(1, 8000, 100);
        Assert.Empty(DataQuality.Check(SurveyOf(women)).Notes);
        var displaced = women.Select(
            (woman, i) =>
                woman with
                {
                    Children =
                    [
                        .. woman.Children.Select(child =>
                            child.Born.Year == 2015 && i % 3 == 0 ? child with { Born = new(2014, 12) } : child
                        ),
                    ],
                }
        );
        DataQuality.Check(SurveyOf(displaced)).Notes("2014 (+", "2015 (-");
    }
}
