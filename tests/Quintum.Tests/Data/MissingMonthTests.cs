namespace Quintum.Tests;

public class MissingMonthTests
{
    private static readonly ReadOptions Impute = new() { ImputeMonths = true };

    [Theory]
    [InlineData("interview,born,birth_1\n2015,1985,2010")]
    [InlineData("interview,born,birth_1\n1386,1026,2010")]
    [InlineData("interview,born,birth_1,birth_2\n2015-06-01,1985-06-01,2010,2013-01-05")]
    [InlineData("interview,born,birth_1\n2015-06-01,1985-06-01,2010-98-98")]
    [InlineData("interview,born,birth_1\n2015-06-01,1985-06-01,??/2010")]
    [InlineData("interview,born,birth_1\n201506,198506,201098")]
    [InlineData("interview,born,birth_year_1,birth_month_1\n1386,1026,2010,98")]
    [InlineData("interview,born,birth_year_1,birth_month_1\n1386,1026,2010,")]
    [InlineData("interview,born,birth_year_1,birth_month_1\n1386,1026,2010,don't know")]
    public void A_date_without_a_month_is_refused_with_the_remedy_or_imputed_in_its_year(string csv)
    {
        Refused(() => ReadCsv(csv), "lacks its month", "--impute-months");
        var survey = ReadCsv(csv, Impute);
        Assert.Equal(2010, Months.Year(survey.Histories.BirthMonth[0]));
        Says(string.Concat(survey.Notes), "Imputed ", "child's birth 1");
    }

    [Fact]
    public void Imputed_months_keep_the_years_the_order_and_nine_months_between_deliveries()
    {
        var women = SimulatedWomen(seed: 8, women: 1500);
        var sheet = Sheet.Of(women).With("v011", row => women[row].Born.Year).With("v509", row => women[row].Married?.Year);
        foreach (int order in Enumerable.Range(1, 20))
            sheet = sheet.With(Invariant($"b3_{order:00}"), row =>
                order <= women[row].Children.Count ? women[row].Children[^order].Born.Year : null
            );

        var survey = sheet.Read(Impute);
        Assert.Empty(survey.Source.LeftOut);
        Assert.Equal(survey.Dates(), sheet.Read(Impute).Dates());
        foreach (var (row, woman) in women.Index())
        {
            int[] births = survey.Histories.Births(row).ToArray();
            Assert.Equal(woman.Children.Select(child => child.Born.Year), births.Select(Months.Year));
            Assert.All(births.Zip(births.Skip(1)), pair => Assert.True(pair.Second - pair.First is 0 or >= 9));
            if (woman.Married is { } married && woman.Children.Count > 0 && married.Year <= woman.Children[0].Born.Year)
                Assert.InRange(survey.Histories.Married![row], Months.Of(married.Year, 1), births[0]);
        }
        Assert.Equal(PeriodRatios.Estimate(Sheet.Of(women).Read()).Value("tfr"), PeriodRatios.Estimate(survey).Value("tfr"), 0.15);
    }

    [Fact]
    public void A_month_between_known_ones_takes_the_only_place_that_fits()
    {
        const string Header = "interview,born,birth_1,birth_2,birth_3\n";
        Assert.Equal([1320, 1329, 1338], ReadCsv(Header + "2015-06,1985-06,2009-12,2010-98,2011-06", Impute).Histories.BirthMonth);
        Refused(() => ReadCsv(Header + "2015-06,1985-06,2009-12,2010-98,2011-05", Impute), "no imputed month leaves nine");
    }

    [Fact]
    public void Many_unions_without_a_month_are_not_dropped_in_silence()
    {
        const string Csv = "interview,born,married,birth_1\n1386,1026,2005,1300";
        Refused(() => ReadCsv(Csv), "date of first union lacks its month", "--impute-months", "married=none");
    }

    [Fact]
    public void An_interview_long_after_the_last_birth_earns_a_warning() =>
        Says(
            string.Concat(Sheet.Of(SimulatedWomen(seed: 8, women: 1500)).Without("v008").Read(new() { Interview = new(2021, 8) }).Notes),
            "too late"
        );

    [Theory]
    [InlineData("born,birth_1\n1026,1300")]
    [InlineData("interview,born,birth_1\n2015,1026,1300")]
    [InlineData("v000,v011,b3_01\nET7,934,1208")]
    public void One_month_can_stand_for_every_interview(string csv)
    {
        Assert.Equal(["1026 1390: 1300"], ReadCsv(csv, new() { Interview = YearMonth.Parse("2015-10") }).Dates());
        Assert.ThrowsAny<BadDataException>(() => ReadCsv(csv));
    }
}
