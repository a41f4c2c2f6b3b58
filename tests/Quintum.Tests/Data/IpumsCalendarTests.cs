namespace Quintum.Tests;

/// <summary>IPUMS DHS keeps the dates of Ethiopia, Afghanistan and Nepal in columns of their own.</summary>
public class IpumsCalendarTests
{
    private const string Mixed =
        "SAMPLE,IDHSPID,IDHSPSU,PERWEIGHT,INTDATECMC,DOBCMC,MAR1STCMC,KIDDOBCMC_01,INTDATECMC_ET,DOBCMC_ET,MAR1STCMC_ET,KIDDOBCMC_ET_01";

    private const string BothFilled = $"{Mixed}|23104,1,1,1,1393,993,1243,1293,1300,900,1150,1200";

    private static Survey Read(string csv, params (string Role, string Column)[] map) =>
        ReadCsv(csv.Replace('|', '\n'), new() { Map = map.ToDictionary() });

    [Theory]
    [InlineData("ET", "KIDDOBCMC_ET_01", 1386, 92)]
    [InlineData("ET", "KIDDOBCMC_01_ET", 1386, 92)]
    [InlineData("ET", "KIDDOBCMC_ET", 1386, 92)]
    [InlineData("af", "kiddobcmc_af_01", 1386, 255)]
    [InlineData("NP", "KIDDOBCMC_NP_01", 1386, -681)]
    [InlineData("NP", "KIDDOBCMC_NP_01", 1156, -681)]
    [InlineData("NP", "KIDDOBCMC_NP_01", 1156, 519)]
    public void The_suffix_gives_the_calendar(string country, string birth, int interview, int shift)
    {
        int own = interview - shift;
        var survey = Read(
            $"IDHSPID,INTDATECMC_{country},DOBCMC_{country},MAR1STCMC_{country},{birth}|1,{own},{own - 400},{own - 150},{own - 100}"
        );
        Assert.Equal([$"{interview - 400} {interview}: {interview - 100}"], survey.Dates());
        Assert.Equal([interview - 150], survey.Histories.Married!);
        Says(survey.Source.Beliefs.Single(belief => belief.Subject == Belief.Calendar).Evidence, $"INTDATECMC_{country}");
    }

    [Theory]
    [InlineData("")]
    [InlineData("9999")]
    [InlineData("NIU (not in universe)")]
    public void Each_sample_of_a_mixed_extract_takes_the_columns_that_it_fills(string none)
    {
        string unused = string.Join(',', Enumerable.Repeat(none, 4));
        string ethiopian = $"23104,1,1,1,{unused},1300,900,1150,1200";
        Assert.Equal(["950 1370: 1250", "992 1392: 1292"], Read($"{Mixed}|{ethiopian}|40406,1,1,1,1370,950,1200,1250,{unused}").Dates());
        Assert.Equal(["992 1392: 1292"], Read($"{Mixed}|{ethiopian}").Dates());
    }

    [Fact]
    public void Gregorian_columns_come_first_where_both_are_filled_unless_the_user_names_the_others()
    {
        Assert.Equal(["993 1393: 1293"], Read(BothFilled).Dates());
        var named = Read(BothFilled, ("birth", "KIDDOBCMC_ET_*"));
        Assert.Equal(["992 1392: 1292"], named.Dates());
        Assert.Equal([1242], named.Histories.Married!);
    }

    [Fact]
    public void Columns_of_two_calendars_are_refused() =>
        Refused(
            () => Read(BothFilled, ("interview", "INTDATECMC"), ("birth", "KIDDOBCMC_ET_*")),
            "INTDATECMC is in the Gregorian calendar",
            "KIDDOBCMC_ET_01 in the Ethiopian"
        );

    [Fact]
    public void A_sample_that_lacks_one_of_its_own_columns_is_told_which()
    {
        const string Gregorian = "SAMPLE,IDHSPID,INTDATECMC,DOBCMC,KIDDOBCMC_01";
        Refused(() => Read($"{Gregorian},INTDATECMC_ET,KIDDOBCMC_ET_01|23104,1,,,,1300,1200"), "lacks DOBCMC_ET");
        Refused(() => Read($"{Gregorian},INTDATECMC_ET,DOBCMC_ET|23104,1,,,,1300,900"), "KIDDOBCMC_ET_ALL");
    }
}
