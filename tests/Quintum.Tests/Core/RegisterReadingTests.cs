namespace Quintum.Tests;

/// <summary>Rates by age and birth order, as the Human Fertility Database, the Collection and Eurostat publish them.</summary>
public class RegisterReadingTests
{
    private static readonly int[] Years = [2000, 2001, 2002];

    /// <summary>A row for each of three years and the ages 20 to 39. With a rate of 0.05, an order totals 1 at a mean age of 30.</summary>
    private static string Rows(Func<int, int, string> row) =>
        string.Concat(Years.SelectMany(_ => Enumerable.Range(20, 20), (year, age) => row(year, age) + "\n"));

    private static Result TempoOf(string text, TableOptions? options = null) => Tempo.Estimate(TableOf(text).With(options ?? new()));

    private static void HasTheUsualRates(Result result, double meanAge = 30)
    {
        Assert.Equal(2, result.Value(Measure.Tfr, period: "2001"), 1e-12);
        Assert.Equal(meanAge, result.Value(Measure.MeanAgeYears, at: "1", period: "2001"), 1e-12);
    }

    [Theory]
    [InlineData("YEAR,AGE,ASFR,ASFR1,ASFR2P", "{0},{1},0.1,0.05,0.05")]
    [InlineData("Year,Age,First,Second or later", "{0},{1},0.05,0.05")]
    [InlineData("Year,Age,ASFR1,ASFR2p,ASFR2,ASFR3p", "{0},{1},0.05,0.05,0.03,0.02")]
    [InlineData("Year,Age,ASFR1,ASFR2p,ASFR2,ASFR3p", "{0},{1},0.05,0.05,.,.")]
    [InlineData("Country,Year1,Year2,Age,AgeInt,AgeDef,ASFR1,ASFR2P,RefCode", "AAA,{0},{0},{1},1,ACY,0.05,0.05,R{0}")]
    [InlineData("Title\n  Code  Year  Age  ASFR1  ASFR2p", "  AAA   {0}   {1}  0.05  0.05")]
    public void Each_layout_gives_the_same_rates(string header, string row) =>
        HasTheUsualRates(TempoOf($"{header}\n{Rows((year, age) => string.Format(CultureInfo.InvariantCulture, row, year, age))}"));

    [Fact]
    public void Eurostats_totals_subtotals_and_unknowns_are_not_added_in()
    {
        string Births(int year, int age) =>
            $"Y{age},1,AA,{year},50,1000\nY{age},GE2,AA,{year},50,1000\nY{age},TOTAL,AA,{year},101,1000\nY{age},UNK,AA,{year},1,1000"
            + (age % 5 == 0 ? $"\nY{age}-{age + 4},1,AA,{year},250,5000" : "");
        var map = new Dictionary<string, string> { ["births"] = "OBS_VALUE" };
        var result = TempoOf("age,ord_brth,geo,TIME_PERIOD,OBS_VALUE,women\n" + Rows(Births), new() { Map = map });
        HasTheUsualRates(result);
        result.Notes("60 rows with births of unknown age or order");
    }

    [Theory]
    [InlineData("Year,ARDY,Cohort,ASFR1,ASFR2p", "{0},{1},1970,0.05,0.05")]
    [InlineData("Country,Year1,Age,AgeDef,ASFR1,ASFR2P", "AAA,{0},{1},ARDY,0.05,0.05")]
    public void The_age_reached_during_the_year_is_half_a_year_older(string header, string row) =>
        HasTheUsualRates(TempoOf($"{header}\n{Rows((year, age) => string.Format(CultureInfo.InvariantCulture, row, year, age))}"), 29.5);

    [Fact]
    public void Triangles_and_cohorts_are_refused_by_name()
    {
        string Triangles(int year, int age) => $"{year},{age},{year - age},0.05,0.05\n{year},{age},{year - age - 1},0.05,0.05";
        Refused(() => TempoOf("Year,Age,Cohort,ASFR1,ASFR2p\n" + Rows(Triangles)), "Lexis triangles", "RR");
        Refused(() => TempoOf("Cohort,Age,ASFR1,ASFR2p\n" + Rows((year, age) => $"{year},{age},0.05,0.05")), "horizontal parallelograms");
    }

    [Fact]
    public void Countries_are_told_apart_even_where_their_years_do_not_overlap()
    {
        string text =
            "Code,Year,Age,ASFR1,ASFR2p\n"
            + Rows((year, age) => $"AAA,{year},{age},0.05,0.05")
            + Rows((year, age) => $"BBB,{year + 3},{age},0.04,0.02");
        Refused(() => TempoOf(text), "AAA, BBB", "Code==AAA");
        Assert.Equal(1.2, TempoOf(text, new() { Split = true }).Get(Measure.AdjustedTfr, survey: "table BBB").Value!.Value, 1e-12);
    }

    [Theory]
    [InlineData(20, ".,.")]
    [InlineData(20, "0,0")]
    [InlineData(20, "0.05,:")]
    [InlineData(33, ".,.")]
    public void A_year_that_lacks_its_rates_has_no_total_and_nor_has_the_adjustment_beside_it(int from, string cells)
    {
        var result = TempoOf(
            "year,age,ASFR1,ASFR2p\n" + Rows((year, age) => $"{year},{age},{(year == 2002 && age >= from ? cells : "0.05,0.05")}")
        );
        Assert.Equal((null, Caveats.Gap), (result.Row(Measure.Tfr, period: "2002").Value, result.Row(Measure.Tfr, period: "2002").Caveats));
        Assert.Null(result.Row(Measure.AdjustedTfr).Value);
        HasTheUsualRates(result);
        result.Notes("In 1 year a rate is missing", "2002");
    }

    [Fact]
    public void Open_classes_of_age_are_as_wide_as_those_beside_them_and_periods_are_dated_at_their_middles()
    {
        // First births move from under 25 to 30 and over, so that their mean age rises from 26.5 to 28.5 in ten years.
        var result = TempoOf(
            "year,age,ASFR1,ASFR2p\n"
                + "2000-2004,<25,0.08,0.01\n2000-2004,25-29,0.08,0.01\n2000-2004,30+,0.04,0.01\n"
                + "2005-2009,<25,0.06,0.01\n2005-2009,25-29,0.08,0.01\n2005-2009,30+,0.06,0.01\n"
                + "2010-2014,<25,0.04,0.01\n2010-2014,25-29,0.08,0.01\n2010-2014,30+,0.08,0.01\n"
        );
        Assert.Equal(26.5, result.Value(Measure.MeanAgeYears, at: "1", period: "2000-2004"), 1e-12);
        Assert.Equal(1 / 0.8, result.Value(Measure.AdjustedTfr, at: "1", period: "2005-2009"), 1e-12);
    }

    [Fact]
    public void Rates_over_all_women_and_rates_over_one_parity_are_not_taken_for_each_other()
    {
        string Births(int second) =>
            "year,age,order,births,women\n" + Rows((year, age) => $"{year},{age},1,50,1000\n{year},{age},2+,20,{second}");
        Refused(() => FertilityTable.Estimate(TableOf(Births(1000))), "those of all women");
        Refused(() => TempoOf(Births(400)), "different woman-years");
        Refused(() => FertilityTable.Estimate(TableOf("age,order,asfr\n20,1,0.1\n20,2+,0.1")), "named for rates over all women");

        string Rates(double rate) =>
            "year,age,order,rate\n" + Rows((year, age) => Invariant($"{year},{age},1,{rate}\n{year},{age},2+,{rate}"));
        Refused(() => TempoOf(Rates(0.1)), "add up to 2.0 births a woman");
        string ofAllWomen = string.Concat(Enumerable.Range(15, 30).Select(age => Invariant($"{age},1,0.02\n{age},2+,0.02\n")));
        Refused(() => FertilityTable.Estimate(TableOf("age,order,rate\n" + ofAllWomen)), "seem to be over all women");
    }

    [Fact]
    public void Rates_that_stop_short_of_the_fertile_ages_are_flagged()
    {
        var result = TempoOf("year,age,ASFR1,ASFR2p\n" + Rows((year, age) => $"{year},{age},0.05,0.05"));
        Assert.All(result.Estimates, row => Assert.Equal(Caveats.Gap, row.Caveats));
        result.Notes("only the ages 20 to 39");
    }
}
