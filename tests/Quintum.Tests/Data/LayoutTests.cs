namespace Quintum.Tests;

public class LayoutTests
{
    private static readonly string[] Two = ["900 1200: 1100 1180", "910 1200:"];

    private static Survey Read(string lines, ReadOptions? options = null) => ReadCsv(lines.Replace('|', '\n'), options);

    private static Survey ReadPair(string women, string births, bool allowInvalid = false)
    {
        using var scratch = new Scratch();
        return Read(women, new() { Births = scratch.Write("births.csv", births.Replace('|', '\n')), AllowInvalid = allowInvalid });
    }

    [Theory]
    [InlineData("V008,V011,B3$01,B3$02|1200,900,1180,1100|1200,910,,")]
    [InlineData("v008,v011,B3.01,b3_2|1200,900,1180,1100|1200,910,,")]
    [InlineData("v007,v008,b012,b022|1200,900,1100,1180|1200,910,8888,8888")]
    [InlineData("id,born,interview,birth|1,900,1200,1180|2,910,1200,|1,900,1200,1100")]
    public void A_layout_is_recognised_from_its_names(string lines) => Assert.Equal(Two, Read(lines).Dates());

    [Fact]
    public void Any_other_survey_is_read_with_a_map()
    {
        const string Lines = "dob,y,m,kid1,kid2|900,1999,12,1100,1180|910,1999,12,,";
        Refused(() => Read(Lines), "--map interview=COLUMN");
        Assert.Equal(
            Two,
            Read(
                    Lines,
                    new()
                    {
                        Map = new Dictionary<string, string>
                        {
                            ["born"] = "dob",
                            ["interview"] = "y+m",
                            ["birth"] = "kid*",
                        },
                    }
                )
                .Dates()
        );
    }

    [Fact]
    public void MICS_women_who_were_not_interviewed_are_no_bad_records()
    {
        var survey = ReadPair(
            "HH1,HH2,LN,WDOI,WDOB,wmweight|1,1,2,1200,900,1|1,12,1,,,0|11,2,1,1200,910,1",
            "HH1,HH2,LN,BH4C|1,1,2,1100|1,1,2,1180"
        );
        Assert.Equal(Two, survey.Dates());
        Assert.Equal("not interviewed", Assert.Single(survey.Source.LeftOut).Reason);
    }

    [Fact]
    public void NSFG_pregnancies_count_by_their_live_births() =>
        Assert.Equal(
            ["900 1200: 1100 1100 1180", "910 1200:"],
            ReadPair(
                    "caseid,cmintvw,cmbirth|1,1200,900|2,1200,910",
                    "caseid,outcome,nbrnaliv,datend|1,1,2,1100|1,4,,1150|1,1,9,1180|2,2,,1190"
                )
                .Dates()
        );

    [Fact]
    public void Births_without_a_mother_and_repeated_ids_are_reported()
    {
        const string Women = "id,born,interview|1,900,1200|2,910,1200";
        const string Births = "id,birth|1,1100|1,1180|7,1150";
        Refused(() => ReadPair(Women, Births), "1 birth matches no woman", "'7' at line 4");
        Says(string.Join(' ', ReadPair(Women, Births, allowInvalid: true).Source.Notes), "1 birth matches no woman");
        Assert.Equal(2, Assert.Single(ReadPair(Women + "|2,920,1200", "id,birth|1,1100", allowInvalid: true).Source.LeftOut).Count);
        Says(string.Join(' ', Read("id,born,interview,birth_1|1,900,1200,|1,910,1200,").Source.Notes), "1 row has a repeated id");
    }

    [Fact]
    public void A_births_file_gives_nothing_that_needs_childless_women()
    {
        var survey = Read("caseid,v008,v011,b3|1,1200,900,1180|1,1200,900,1100");
        var result = PeriodRatios.Estimate(survey);
        Assert.DoesNotContain(result.Estimates, row => row.Measure == "tfr" || row.Transition == Transition.FirstBirth);
        result.Notes("a file of births has no childless women");
        Refused(() => FertilityRates.Estimate(survey), "no childless women");
    }

    [Fact]
    public void An_ever_married_sample_without_factors_gives_only_marital_totals() =>
        Assert.Equal(
            ["tmfr"],
            PeriodRatios
                .Estimate(Read("v008,v011,v020,v509,b3_01|1200,900,1,1160,1180"))
                .Estimates.Where(row => row.Transition is null)
                .Select(row => row.Measure)
        );

    [Theory]
    [InlineData("ET7", 1304, null, 92)]
    [InlineData("NP7", 2080, null, -681)]
    [InlineData("NP3", 636, null, 519)]
    [InlineData("AF7", 1135, null, 255)]
    [InlineData("ET7", 1304, SurveyCalendar.Gregorian, 0)]
    [InlineData("ZZ6", 2080, null, -681)]
    [InlineData("SIM", 2080, null, 0)]
    public void National_calendars_are_converted_and_said_to_be(string country, int interview, SurveyCalendar? calendar, int shift)
    {
        var survey = Read($"v000,v008,v011,b3_01|{country},{interview},{interview - 300},{interview - 20}", new() { Calendar = calendar });
        Assert.Equal([$"{interview - 300 + shift} {interview + shift}: {interview - 20 + shift}"], survey.Dates());
        Assert.Equal(shift != 0, survey.Source.Notes.Any(note => note.StartsWith("Dates were converted", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_country_whose_calendar_the_dates_contradict_stops_the_run() =>
        Refused(() => Read("v000,v008,v011,b3_01|NP7,1400,1100,1380"), "in 1959, not 2016", "--calendar gregorian");

    [Theory]
    [InlineData("interview_year,interview_month,born_year,born_month,birth_year_1,birth_month_1|2007,10,1977,10,2005,13")]
    [InlineData("interview,born,birth_1|2007-10-01,1977-10-30,2005-13-04")]
    [InlineData("interview,born,birth_1|200710,197710,200513")]
    public void The_thirteenth_Ethiopian_month_counts_with_the_twelfth(string lines)
    {
        Assert.Equal(["1026 1386: 1364"], Read(lines, new() { Calendar = SurveyCalendar.Ethiopian }).Dates());
        Assert.ThrowsAny<BadDataException>(() => Read(lines));
    }

    [Theory]
    [InlineData("INTDATECMC,DOBCMC,KIDDOBCMC_01,KIDDOBCMC_02,KIDDOBCMC_03|1200,900,1180,1100,9999|1200,910,9999,9999,9999")]
    [InlineData("v008,v011,p3_01,p3_02,p3_03,p32_01,p32_02,p32_03|1200,900,1180,1150,1100,1,3,1|1200,910,1190,,,2,,")]
    [InlineData("caseid,v008,v011,v201,b3|1,1200,900,2,1180|1,1200,900,2,1100|2,1200,910,0,")]
    public void IPUMS_codes_pregnancy_columns_and_merged_births_are_read(string lines) => Assert.Equal(Two, Read(lines).Dates());

    [Theory]
    [InlineData("p3")]
    [InlineData("b3")]
    public void A_file_of_pregnancies_gives_the_live_births_of_mothers(string date)
    {
        var survey = Read(
            $"caseid,v008,v011,{date},p32|1,1200,900,1180,born alive|1,1200,900,,miscarriage|1,1200,900,1100,1|2,1200,910,1190,4"
        );
        Assert.Equal([Two[0]], survey.Dates());
        Assert.Equal(Coverage.Mothers, survey.Coverage);
        Says(Assert.Single(survey.Source.LeftOut).Reason, "no live birth");
        Refused(() => Read("caseid,v008,v011,p3|1,1200,900,1100"), "lacks the column 'p32'");
    }

    [Theory]
    [InlineData("HH1,HH2,WM4,CMCDOIW,WDOB|1,1,2,1200,900|1,1,3,1200,910", "HH1,HH2,LN,CCDOB|1,1,2,1100|1,1,2,1180")]
    [InlineData("WM1,WM2,WM3,WM4,WDOI,WDOB|1,1,2,7,1200,900|1,1,3,7,1200,910", "WM1,WM2,WM3,WM4,BH4C|1,1,2,7,1100|1,1,2,7,1180")]
    public void Each_round_of_MICS_finds_its_line_number(string women, string births) => Assert.Equal(Two, ReadPair(women, births).Dates());

    [Fact]
    public void A_child_who_died_at_an_unknown_age_is_not_taken_for_alive()
    {
        short[] expected = [Histories.UnknownAge, 7, Histories.Alive];
        Assert.Equal(
            expected,
            Read("v008,v011,b3_1,b3_2,b3_3,b5_1,b5_2,b5_3,b7_1,b7_2,b7_3|1200,900,1180,1150,1100,1,0,0,,7,").Histories.AgeAtDeath
        );
        Assert.Equal(
            expected,
            ReadPair(
                "HH1,HH2,LN,WDOI,WDOB|1,1,2,1200,900",
                "HH1,HH2,LN,BH4C,BH5,BH9C|1,1,2,1100,2,|1,1,2,1150,2,7|1,1,2,1180,1,0"
            ).Histories.AgeAtDeath
        );
        Assert.Equal(
            [24, 0, Histories.Alive],
            ReadPair(
                "HH1,HH2,LN,WDOI,WDOB|1,1,2,1200,900",
                "HH1,HH2,LN,BH4C,BH9U,BH9N|1,1,2,1100,3,2|1,1,2,1150,1,12|1,1,2,1180,,"
            ).Histories.AgeAtDeath!
        );
        Assert.Equal(
            expected,
            Read(
                "IDHSPID,INTDATECMC,DOBCMC,KIDDOBCMC,KIDAGEDIEDIMP|1,1200,900,1180,999|1,1200,900,1150,7|1,1200,900,1100,998"
            ).Histories.AgeAtDeath
        );
    }

    [Theory]
    [InlineData("caseid,cmintvw,age_r|1,1400,30", "years only")]
    [InlineData("IDHSPID,AGEMN|1,30", "women as the unit of analysis")]
    [InlineData("born,interview,birth_1|900,1200,9999", "If such a code means no birth")]
    [InlineData("born,interview,birth_1|900,1200,0", "a code such as 0 or 99")]
    [InlineData("born,interview,birth_1|25,30,", "one may be an age")]
    public void A_refusal_names_the_true_cause(string lines, string cause) => Refused(() => Read(lines), cause);

    [Fact]
    public void An_empty_stratum_gives_way_to_the_next_candidate()
    {
        var survey = Read(
            "v008,v011,b3_01,v021,v022,v023,v024,v025|1200,900,,1,,.,1,1|1200,900,,2,,.,1,1|1200,900,,3,,.,1,2|1200,900,,4,,.,1,2"
        );
        Assert.Equal(2, survey.StratumCount);
        Assert.Contains(KeyValuePair.Create("stratum", "v024 + v025"), survey.Source.Roles);
    }

    [Fact]
    public void A_history_longer_than_the_birth_columns_or_with_a_hole_is_left_out() =>
        Assert.Equal(
            ["with a missing date of a child's birth", "with more children ever born than the file has room or rows for"],
            Read("v008,v011,v201,b3_01,b3_02|1200,900,3,1180,1150|1200,900,2,,1150|1200,900,0,,", new() { AllowInvalid = true })
                .Source.LeftOut.Select(left => left.Reason)
        );

    [Theory]
    [InlineData("hhid,hv001|1,1", "household recode")]
    [InlineData("mcaseid,mv008,mv011|1,1200,900", "men's recode")]
    [InlineData("caseid,midx,v008,v011,b3|1,1,1200,900,1180", "children's recode")]
    [InlineData("v008,v011,mv012,b3_01|1200,900,30,1180", "Couples Recode")]
    public void The_wrong_DHS_file_says_which_to_download(string lines, string kind) =>
        Refused(() => Read(lines), kind, "individual recode, IR");

    [Fact]
    public void A_hierarchical_file_says_which_to_download() =>
        Refused(
            () => SurveyFile.Read(Bytes("KEIR70.DAT", "       1  1  2H00KE7\n       1  1  2W01 1200\n"), new ReadOptions()),
            "hierarchical",
            "individual recode, IR"
        );
}
