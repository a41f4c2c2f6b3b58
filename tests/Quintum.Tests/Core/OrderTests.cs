namespace Quintum.Tests;

/// <summary>The methods that work from rates by birth order.</summary>
public class OrderTests
{
    [Fact]
    public void A_mean_age_that_rises_by_a_quarter_year_a_year_hides_a_quarter_of_the_births()
    {
        // First births total 0.6 each year at mean ages of 25.75, 26 and 26.25. Later ones stand still.
        var table = TableOf(
            "Year,Age,ASFR1,ASFR2p\n2000,25,0.45,0.1\n2000,26,0.15,0.1\n2001,25,0.3,0.1\n2001,26,0.3,0.1\n2002,25,0.15,0.1\n2002,26,0.45,0.1"
        );
        var result = Tempo.Estimate(table);
        Assert.Equal(0.8, result.Value("adjusted_tfr", at: "1"), 1e-12);
        Assert.Equal(1, result.Value("adjusted_tfr"), 1e-12);
        Assert.Equal(25.75, result.Value("mean_age_years", at: "1", period: "2000"), 1e-12);
    }

    [Fact]
    public void The_orders_of_a_survey_add_up_to_its_direct_rates_at_those_ages()
    {
        var rates = FertilityRates.Estimate(Example, new() { Years = new(2014, 2016), AgeStep = 1 }).Estimates.Take(25);
        Assert.Equal(rates.Sum(row => row.Value!.Value), Tempo.Estimate(Example).Value("tfr", period: "2014-2016"), 1e-9);
    }

    [Fact]
    public void A_period_that_lacks_some_ages_gets_no_value_and_nor_does_the_next_ones_adjustment()
    {
        var result = Tempo.Estimate(Example, new() { Years = new(2005, 2016) });
        Assert.Equal((null, null), (result.Row("tfr", period: "2005-2007").Value, result.Row("adjusted_tfr", period: "2008-2010").Value));
        Assert.NotNull(result.Row("adjusted_tfr", period: "2011-2013").Value);
        result.Notes("2005-2007 lack some of the ages");
    }

    [Fact]
    public void Spliced_surveys_give_each_period_from_the_first_survey_after_it()
    {
        var early = Simulator.Draw(new() { Women = 2000, Year = 2011, Seed = 2 }).WithName("early");
        var spliced = Tempo.Estimate([Example, early], new() { Splice = true });
        Assert.Equal(Tempo.Estimate(early).Value("tfr", period: "2008-2010"), spliced.Value("tfr", period: "2008-2010"), 1e-12);
        Assert.NotNull(spliced.Row("adjusted_tfr", period: "2011-2013").StandardError);
    }

    [Theory]
    [InlineData("age,m1x,m2px\n20,0.5,.\n21,0.5,0.25")]
    [InlineData("age,B1,B2p,E0x,E1px\n20,50,0,100,0\n21,25,10,50,40")]
    [InlineData("age,order,rate\n20,1,0.5\n21,1,0.5\n21,2+,0.25")]
    public void The_fertility_table_carries_women_from_parity_to_parity(string text)
    {
        // q = 0.4 at both ages, so first births are 0.4 and 0.24; mothers live 0.4 + 0.12 years at 21.
        var result = FertilityTable.Estimate(TableOf(text));
        Assert.Equal(0.64, result.Value("patfr", at: "1"), 1e-12);
        Assert.Equal(0.13, result.Value("patfr", at: "2+"), 1e-12);
        Assert.Equal(0.77, result.Value("patfr"), 1e-12);
    }

    [Theory]
    [InlineData("year,age,ASFR1,ASFR2\n2000,20,85,40", "per 1,000")]
    [InlineData("year,age,ASFR1,ASFR2\n2000,20,0.1,0.1\n2000,22,0.1,0.1", "do not run on")]
    [InlineData("year,age,ASFR\n2000,20,0.1", "rates for every order")]
    [InlineData("Title\nYear  Age  ASFR1  ASFR2\n2000   20  0.1  0.1\n2000   21  0.1", "line 4")]
    public void Rates_that_cannot_be_right_are_refused(string text, string cause) => Refused(() => Tempo.Estimate(TableOf(text)), cause);
}
