namespace Quintum.Tests;

/// <summary>What the programmes say of each child or pregnancy, beyond its date.</summary>
public class ChildDetailTests
{
    private static Histories Read(string women, string births, params (string Role, string Column)[] map)
    {
        using var scratch = new Scratch();
        var options = new ReadOptions { Births = scratch.Write("births.csv", births.Replace('|', '\n')), Map = map.ToDictionary() };
        return SurveyFile.Read(scratch.Write("women.csv", women.Replace('|', '\n')), options).Histories;
    }

    [Fact]
    public void An_age_at_death_may_be_a_unit_and_a_number_under_any_names()
    {
        const string Women = "HH1,HH2,LN,CMCDOIW,WDOB|1,1,2,1280,850";
        const string Rows = "|1,1,2,1100,2,1,20|1,1,2,1130,2,2,14|1,1,2,1160,2,3,3|1,1,2,1190,2,9,99|1,1,2,1220,1,,";
        short[] months = [0, 14, 36, Histories.UnknownAge, Histories.Alive];
        Assert.Equal(months, Read(Women, $"HH1,HH2,LN,CCDOB,BH5,BH9A,BH9B{Rows}").AgeAtDeath!);
        Assert.Equal(months, Read(Women, $"HH1,HH2,LN,CCDOB,BH5,unit,number{Rows}", ("died", "unit+number")).AgeAtDeath!);
    }

    [Theory]
    [InlineData("babysex")]
    [InlineData("babysex1")]
    public void Each_child_of_an_NSFG_delivery_has_its_own_sex(string first)
    {
        const string Women = "caseid,cmintvw,cmbirth|1,1230,800";
        string births = $"caseid,outcome,nbrnaliv,datend,{first},babysex2,babysex3|1,1,2,1100,1,2,|1,4,,1120,,,|1,1,1,1140,9,,|"
            + "1,1,4,1180,2,1,1";
        Sex[] sexes = [Sex.Male, Sex.Female, Sex.Unknown, Sex.Female, Sex.Male, Sex.Male, Sex.Unknown];
        Assert.Equal(sexes, Read(Women, births).Sex!);
        Assert.Equal(sexes, Read(Women, births, ("sex", first)).Sex!);
    }

    [Theory]
    [InlineData("m80_1", "2", "3")]
    [InlineData("m80_1", "", "5")]
    [InlineData("m80_1", "most recent live birth", "most recent stillbirth")]
    [InlineData("p32_01", "1", "2")]
    public void Amenorrhoea_after_a_pregnancy_without_a_live_birth_is_left_out_and_counted(string column, string live, string lost)
    {
        var sheet = Sheet.Of(SimulatedWomen(3), "ZZ8");
        static int Months(int row) => row % 7 == 0 ? 96 : 1 + (row % 3) + (row % 2 * (10 + (row % 11)));
        var all = sheet.With("m6_1", row => Months(row)).With(column, row => row % 10 == 0 ? lost : live);
        var afterLiveBirths = sheet.With("m6_1", row => row % 10 == 0 ? null : Months(row));
        var options = new AmenorrhoeaOptions { Scale = 2 };
        var result = Amenorrhoea.Estimate(all.Read(), options);
        var expected = Amenorrhoea.Estimate(afterLiveBirths.Read(), options);
        Assert.NotNull(expected.Row(Measure.OverallMean).Value);
        Agree(expected.Estimates, result.Estimates);
        result.Notes($"Left out 60 women whose m6_1 follows a stillbirth, miscarriage or abortion, by {column}.");
        expected.Notes("may follow a stillbirth");
    }
}
