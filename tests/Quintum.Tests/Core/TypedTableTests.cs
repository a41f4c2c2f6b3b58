namespace Quintum.Tests;

/// <summary>Slips in tables of censuses and registers, which must not pass as plausible figures.</summary>
public class TypedTableTests
{
    private static Result CohortsOf(string csv) => Cohorts.Estimate(TableOf(csv));

    /// <summary>Three years in which each order has the rate 0.05 at ages 15 to 44.</summary>
    private static string Register(string header, Func<int, int, string> cells) =>
        $"year,age,{header}\n"
        + string.Concat(
            Enumerable.Range(2000, 3).SelectMany(_ => Enumerable.Range(15, 30), (year, age) => $"{year},{age},{cells(year, age)}\n")
        );

    [Theory]
    [InlineData("age,0,1,2,3,4\n15-19,597.560,134.700,38.120,6.820,740\n20-24,198.600,224.660,202.300,126.500,59.700", "thousands")]
    [InlineData("age,1,2,3\n45-49,100,200,300", "no parity 0")]
    [InlineData("age,0,1,2\n40-44,10.5,30,59.5\n45-49,9.5,30,60.5", "shares and not counts")]
    public void A_table_that_would_be_misread_is_refused(string csv, string cause) => Refused(() => CohortsOf(csv), cause);

    [Fact]
    public void Percentages_become_counts_by_the_number_of_women()
    {
        var result = CohortsOf("age,0,1,More than 1,Total,Number of women\n15-19,79.5,20.5,0,100,3000\n45-49,10,30,60,100,1000");
        Assert.Equal(((0.795 * 3000) + 100) / 4000, result.Get(Measure.Share, at: "0").Value!.Value, 1e-12);
        Assert.Equal(0.6, result.Get(Measure.Share, at: "2+", group: "45-49").Value!.Value, 1e-12);
        Assert.DoesNotContain(result.Notes, note => note.Contains("slip", StringComparison.Ordinal));
    }

    [Fact]
    public void A_total_that_is_not_the_sum_of_its_cells_earns_a_note() =>
        CohortsOf("age,0,1,2,Total\n40-44,100,300,600,1000\n45-49,100,30,600,1000").Notes("row 3 is 1,000", "730");

    [Fact]
    public void A_table_is_not_read_as_women_whatever_its_counts_are_called()
    {
        var cells = Enumerable.Range(0, 28).Select(cell => $"{15 + (5 * (cell / 4))},{cell % 4},500\n");
        Refused(() => ReadCsv("age,parity,mujeres\n" + string.Concat(cells)), "looks like a table");
    }

    [Fact]
    public void Last_years_births_coded_as_yes_and_no_are_refused() =>
        Refused(
            () => ReadCsv("age,children,recent\n" + string.Concat(Enumerable.Repeat("20,0,2\n30,2,1\n", 30))),
            "more births in the last year"
        );

    [Fact]
    public void The_report_of_a_census_takes_El_Badrys_correction()
    {
        var women = Enumerable
            .Range(15, 35)
            .SelectMany(age => Enumerable.Range(0, 60), (age, i) => $"{age},{(i < 50 - age ? i % 2 == 0 ? "" : "0" : "1")}\n");
        var census = ReadCsv("age,children\n" + string.Concat(women));
        var report = FullAnalysis.Run(census, new() { ElBadry = true }).Results.Single(result => result.Method == Method.Cohorts);
        Agree(Cohorts.Estimate(census, new() { ElBadry = true }).Estimates, report.Estimates);
    }

    [Fact]
    public void A_rate_that_is_missing_at_a_fertile_age_flags_its_year_and_the_adjustment_that_uses_it()
    {
        string Cells(int year, int age) => (year, age) is (2000, 30) or (_, 15) ? "0.05,." : "0.05,0.05";
        var tempo = Tempo.Estimate(TableOf(Register("ASFR1,ASFR2p", Cells)));
        tempo.Notes("In 1 year a rate is missing", "row 17");
        Assert.Equal(Caveats.Gap, tempo.Get(Measure.AdjustedTfr).Caveats);
        Assert.Equal(Caveats.None, tempo.Get(Measure.Tfr, period: "2002").Caveats);

        var totals = FertilityTable
            .Estimate(TableOf(Register("m1x,m2px", Cells)))
            .Estimates.Where(row => row is { Transition: null, At: null });
        Assert.Equal([Caveats.Gap, Caveats.None, Caveats.None], totals.Select(row => row.Caveats));
    }

    [Fact]
    public void A_last_order_that_is_not_open_is_noted_or_refused()
    {
        Tempo.Estimate(TableOf(Register("ASFR1,ASFR2", (_, _) => "0.05,0.05"))).Notes("taken as 2+");
        Refused(() => Tempo.Estimate(TableOf(Register("ASFR,ASFR1,ASFR2", (_, _) => "0.125,0.05,0.05"))), "only 80.0%");
    }
}
