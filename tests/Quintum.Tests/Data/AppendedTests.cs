namespace Quintum.Tests;

public class AppendedTests
{
    private static readonly Woman[] Later = SimulatedWomen(seed: 5, clusters: 17);
    private static readonly Woman[] Earlier = Shifted(SimulatedWomen(seed: 6, clusters: 17), -60);

    private static Woman[] Shifted(Woman[] women, int months)
    {
        YearMonth Moved(YearMonth month) => new(month.CenturyMonth + months);
        return Array.ConvertAll(women, woman =>
            woman with
            {
                Born = Moved(woman.Born),
                Interview = Moved(woman.Interview),
                Married = woman.Married is { } married ? Moved(married) : null,
                Children = [.. woman.Children.Select(child => child with { Born = Moved(child.Born) })],
            }
        );
    }

    private static IReadOnlyList<Estimate> Ratios(Survey survey, string? where = null) =>
        PeriodRatios.Estimate(survey, new() { Where = where, Years = new(2012, 2014) }).Estimates;

    private static Sheet Other(string kind) =>
        kind switch
        {
            "alike" => Sheet.Of(Earlier, "AA5"),
            "Ethiopian" => Sheet.Of(Shifted(Earlier, -92), "ET9"),
            "ever-married" => Sheet.Of(Array.FindAll(Earlier, woman => woman.Married is not null), "AA5"),
            "with factors" => Other("ever-married").With("awfactt", row => 100 + (row % 30)),
            "without unions" => Other("alike").Without("v502", "v509"),
            "without v022" => Other("alike").Without("v022"),
            _ => Other("alike").With("v022", row => Earlier[row].Cluster == 17 ? 99 : Earlier[row].Stratum),
        };

    [Theory]
    [InlineData("alike")]
    [InlineData("Ethiopian")]
    [InlineData("ever-married")]
    [InlineData("with factors")]
    [InlineData("without unions")]
    [InlineData("without v022")]
    [InlineData("with a lone last cluster")]
    public void Each_survey_in_a_file_gives_what_it_gives_alone(string kind)
    {
        var both = Sheet.Of(Later).Above(Other(kind));
        Survey[] alone = [Other(kind).Read(), Sheet.Of(Later).Read()];
        var pooled = both.Read();
        var split = both.ReadEach();
        foreach (var (index, condition) in Run.Words("v000!=ZZ6 v000==ZZ6").Index())
        {
            Agree(Ratios(alone[index]), Ratios(split[index]));
            Agree(Ratios(alone[index]), Ratios(pooled, condition));
            Assert.Equal(Ratios(alone[index]).Select(row => row.Caveats), Ratios(pooled, condition).Select(row => row.Caveats));
            Agree(Trend.Estimate(alone[index]).Estimates, Trend.Estimate(pooled, new() { Where = condition }).Estimates);
        }
        Assert.Equal(alone.Sum(survey => survey.ClusterCount), pooled.ClusterCount);
        Assert.Equal(alone.Sum(survey => survey.StratumCount), pooled.StratumCount);
        Says(string.Concat(pooled.Notes), "2 surveys", "--split");
    }

    [Fact]
    public void A_pool_gives_no_figure_that_one_of_its_surveys_cannot() =>
        Refused(
            () => FertilityRates.Estimate(Sheet.Of(Later).Above(Other("ever-married")).Read()),
            "in AA5 the sample is of ever-married",
            "--split"
        );

    [Fact]
    public void A_survey_that_cannot_be_read_is_left_out_only_on_request()
    {
        var both = Sheet.Of(Later).Above(Other("alike").Without("v005"));
        Refused(() => both.Read(), "(AA5)", "--allow-invalid goes on without this survey");
        Agree(Ratios(Sheet.Of(Later).Read()), Ratios(both.Read(new() { AllowInvalid = true })));
        Says(string.Concat(both.Read(new() { AllowInvalid = true }).Notes), "Left out all 600 rows of AA5");
    }

    [Fact]
    public void A_selection_of_one_survey_gets_no_notes_about_the_others()
    {
        var pooled = Sheet.Of(Later).Above(Other("without v022")).Read();
        Assert.DoesNotContain(PeriodRatios.Estimate(pooled, new() { Where = "v000==ZZ6" }).Notes, note =>
            note.Contains("AA5", StringComparison.Ordinal)
        );
        PeriodRatios.Estimate(pooled).Notes("AA5: The strata are");
    }

    [Theory]
    [InlineData(null, "b7_01 is empty")]
    [InlineData(0, "is 0 for most children")]
    public void Ages_at_death_that_say_nothing_are_not_taken_for_survival_or_death(int? age, string cause)
    {
        var survey = Sheet.Of(Later).With("b7_01", _ => age).Read();
        Assert.Null(survey.Histories.AgeAtDeath);
        Says(string.Concat(survey.Notes), cause);
    }

    [Fact]
    public void Rounds_with_one_code_are_told_apart_by_their_fieldwork() =>
        Assert.Equal(
            ["women ZZ6 2015", "women ZZ6 2020"],
            Sheet.Of(Later).Above(Sheet.Of(Earlier)).ReadEach().Select(survey => survey.Name)
        );

    [Fact]
    public void Births_in_a_second_file_stay_with_their_own_survey()
    {
        using var scratch = new Scratch();
        const string Women = "survey,id,born,interview\nA,1,900,1200\nB,1,950,1300";
        Assert.Equal(
            ["900 1200: 1100", "950 1300: 1190 1250"],
            ReadCsv(Women, new() { Births = scratch.Write("births.csv", "survey,id,birth\nB,1,1250\nA,1,1100\nB,1,1190") }).Dates()
        );
        Refused(() => ReadCsv(Women, new() { Births = scratch.Write("bare.csv", "id,birth\n1,1100") }), "A and B use the same ids");
    }

    [Fact]
    public void Split_takes_only_the_surveys_that_a_condition_selects()
    {
        using var scratch = new Scratch();
        string file = scratch.Write("both.csv", Sheet.Of(Later).Above(Other("alike")).Csv);
        string[] Surveys(params string[] more) =>
            [.. Run.Successful(["rates", file, "--split", "--format", "csv", .. more]).Rows.Select(row => row["survey"]).Distinct()];
        Assert.Equal(["both AA5", "both ZZ6"], Surveys());
        Assert.Equal(["both ZZ6"], Surveys("--where", "v000==ZZ6"));
    }

    [Theory]
    [InlineData("IA3", 1999, "v024 × v025")]
    [InlineData("BD3", 1997, "v023 × v025")]
    [InlineData("BD3", 2000, "v023")]
    [InlineData("HT3", 1994, "v022")]
    [InlineData("ZZ6", 2015, "v022")]
    public void Strata_follow_the_list_of_the_DHS_Program(string code, int year, string strata)
    {
        var survey = Sheet.Of(Shifted(Later, 12 * (year - 2020)), code).With("v023", row => row % 3).Read();
        Assert.Equal(strata, survey.Source.Beliefs.Single(belief => belief.Subject == Belief.Strata).Finding);
    }

    [Fact]
    public void A_constant_stratum_is_passed_over_and_none_is_said_to_be_none()
    {
        var constant = Sheet.Of(Later).Without("v022").With("v023", _ => 0);
        Says(string.Concat(constant.Read().Notes), "The strata are v024 × v025, since v023 is the same for every woman");
        Says(string.Concat(constant.Without("v024").Read().Notes), "There are no strata");
    }
}
