namespace Quintum.Tests;

public class SelectionTests
{
    private static readonly Survey Labelled = ReadCsv(
        "id,born,interview,birth_1,school,state\n1,900,1200,,0,Goa\n2,900,1200,,1,Tamil Nadu\n3,900,1200,,2,goa\n4,900,1200,,,Goa\n"
    );

    [Theory]
    [InlineData("school>=1", "2 3")]
    [InlineData("not school>=1", "1")]
    [InlineData("school==.", "4")]
    [InlineData("school in (0, 2)", "1 3")]
    [InlineData("state==goa and school!=0", "3")]
    [InlineData("school==0 or state=='Tamil Nadu' and school==2", "1")]
    [InlineData("(school==0 or STATE==\"tamil nadu\") and school<2", "1 2")]
    public void A_condition_selects_by_code_or_label_and_never_by_a_missing_value(string condition, string ids) =>
        Assert.Equal(ids, string.Join(' ', new SpellList(Labelled, new() { Where = condition }).Select(spell => spell.Id)));

    [Theory]
    [InlineData("shool==1", "Did you mean school")]
    [InlineData("state==Kerala", "Its values are Goa, Tamil Nadu")]
    [InlineData("state>Goa", "holds text")]
    [InlineData("school>", "--where")]
    [InlineData("school>5", "leaves nobody")]
    public void A_bad_condition_says_what_is_wrong(string condition, string message) =>
        Refused(() => new SpellList(Labelled, new() { Where = condition }), message);

    [Fact]
    public void The_shipped_zones_group_states_however_a_round_spells_them()
    {
        var survey = ReadCsv(
                "born,interview,birth_1,v024\n900,1200,,[or] orissa\n900,1200,,Jammu & Kashmir\n900,1200,,odisha\n900,1200,,delhi\n"
            )
            .WithGroups(SurveyFile.ReadTable(Places.Paper("india-zones")));
        Assert.Equal(["East", "North", "East", ""], new SpellList(survey, new() { By = ["zone"] }).Select(spell => spell.Group[0]));
        PeriodRatios
            .Estimate(survey, new() { By = ["zone"] })
            .Notes("gives no zone for these values of v024: delhi", "1 woman with a missing zone");
    }
}
