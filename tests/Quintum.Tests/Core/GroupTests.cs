namespace Quintum.Tests;

/// <summary>Groups by the children so far, by standard names and by cuts; and interactions.</summary>
public class GroupTests
{
    private static readonly Woman[] Women = SimulatedWomen(8, 3000, 60);

    private static Woman With(params Child[] children) => Mother(700) with { Children = children };

    private static Child Boy(int month, int? died = null) => new(new(month), Sex.Male, died);

    private static Child Girl(int month) => new(new(month), Sex.Female);

    [Theory]
    [InlineData("sons", "1 1 2")]
    [InlineData("living-sons", "1 1 1")]
    [InlineData("last-sex", "male female male")]
    public void A_spell_is_classed_as_of_its_start(string variable, string groups)
    {
        // The first boy dies in the month of the girl's birth, which is not before it.
        var result = BirthIntervals.Estimate(SurveyOf(With(Boy(1000, died: 30), Girl(1030), Boy(1060))), new() { By = [variable] });
        var rows = result.Estimates.Where(row => row.Measure == "ppr" && !View.IsWhole(row)).OrderBy(row => row.Transition!.Value.Order);
        Assert.Equal(groups, string.Join(' ', rows.Select(row => row.Group[0])));
        Assert.DoesNotContain(result.Estimates, row => !View.IsWhole(row) && row.Transition is null or { Order: <= 0 });
    }

    [Fact]
    public void A_group_by_sons_has_the_ratio_of_the_women_with_those_sons()
    {
        Woman[] women = [.. Women.Where(woman => woman.Children.DistinctBy(child => child.Born).Count() == woman.Children.Count)];
        var survey = SurveyOf(women.Select(woman => woman.With("boys", woman.Children.Take(2).Count(child => child.Sex == Sex.Male))));
        var options = new PeriodOptions { Transitions = [Transition.From(2)] };
        var expected = PeriodRatios.Estimate(survey, options with { Where = "boys==0 and v025==2" }).Estimates;
        Agree(expected, PeriodRatios.Estimate(survey, options with { Where = "sons==0 and v025==2" }).Estimates);
        Agree(
            expected,
            PeriodRatios.Estimate(survey, options with { By = ["sons", "v025"] }).Estimates.Where(row => row.Group is ["0", "2"])
        );
        Refused(() => FertilityRates.Estimate(survey, new() { By = ["sons"] }), "belongs to a spell");
    }

    [Fact]
    public void A_standard_name_stands_for_the_programmes_column_unless_the_file_has_that_name()
    {
        var sheet = Sheet.Of(Women);
        Result By(Sheet file, string name) => FertilityRates.Estimate(file.Read(), new() { By = [name] });
        Agree(By(sheet, "v025").Estimates, By(sheet, "residence").Estimates);
        Agree(By(sheet, "v024").Estimates, By(sheet.With("residence", row => Women[row].Variables!["v024"]), "residence").Estimates);
        Refused(() => By(sheet, "wealth"), "no variable 'wealth'");
        var groups = sheet.Read().WithGroups(TableOf("v024,region\n1,east\n2,east\n3,west\n4,west"));
        Assert.Contains(FertilityRates.Estimate(groups, new() { By = ["region"] }).Estimates, row => row.Group is ["west"]);
    }

    [Fact]
    public void Age_groups_and_cuts_make_the_groups_that_conditions_do()
    {
        static IEnumerable<Estimate> Of(string by, string group) =>
            BirthIntervals.Estimate(Example, new() { By = [by], Transitions = Second }).Estimates.Where(row => row.Group[0] == group);
        Agree(Of("v013", "30-34"), Of("age-group", "30-34"));
        Agree(Of("v013", "30-34"), Of("v012:30:35", "30 to under 35"));
        Assert.Equal(Example.CountWhere("v012>=35"), Example.CountWhere("age>=35"));
        Assert.NotEmpty(Of("birth-cohort", "1985-1989"));
        Refused(() => Of("v012:30:20", ""), "must rise");
    }

    [Fact]
    public void An_interaction_is_the_model_with_a_level_for_each_pair()
    {
        double Schooled(Woman woman) => Math.Min(1, woman.Variables!["v106"]);
        var survey = SurveyOf(
            Women.Select(woman => woman.With("school", Schooled(woman)).With("pair", (10 * woman.Variables!["v025"]) + Schooled(woman)))
        );
        var options = new CoxOptions { Transitions = Second };
        var pairs = Cox.Estimate(survey, options with { Covariates = ["pair"] });
        var joint = Cox.Estimate(survey, options with { Covariates = ["v025#school"] });
        double Of(string level) => pairs.Value("coefficient", "1-2", $"pair={level}");
        Assert.Equal(Of("21") - Of("20") - Of("11"), joint.Value("coefficient", "1-2", "v025#school=2#1"), 1e-7);
        Assert.Equal(Of("20"), joint.Value("coefficient", "1-2", "v025=2"), 1e-7);
        Assert.Equal(joint.Value("p_value", "1-2", "v025#school=2#1"), joint.Value("wald_p_value", "1-2", "v025#school"), 1e-9);
    }

    [Fact]
    public void An_interaction_with_a_number_is_the_model_with_their_product()
    {
        var survey = SurveyOf(Women.Select(woman => woman.With("product", (woman.Variables!["v025"] - 1) * woman.Variables["v012"])));
        var options = new CoxOptions { Transitions = Second };
        double[] Coefficients(params string[] covariates) =>
            [
                .. Cox.Estimate(survey, options with { Covariates = covariates })
                    .Estimates.Where(row => row.Measure == "coefficient")
                    .Select(row => row.Value!.Value),
            ];
        Assert.Equal(Coefficients("v025", "c.v012", "c.product"), Coefficients("v025*c.v012"), (a, b) => Math.Abs(a - b) < 1e-7);
    }
}
