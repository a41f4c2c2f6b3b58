namespace Quintum.Tests;

/// <summary>Tables of women by age and children ever born, as statistics offices print them.</summary>
public class ParityTableReadingTests
{
    private const string Clean = "age,0,1,2,3+\n40-44,100,200,300,400\n45-49,50,150,300,500";

    private static Result CohortsOf(string csv, TableOptions? options = null) => Cohorts.Estimate(TableOf(csv).With(options ?? new()));

    private static double? Ratio(Result result, string ages, string transition) => result.Get(Measure.Ppr, transition, group: ages).Value;

    [Theory]
    [InlineData("Age of women,None,One,Two,Three or more\n40 to 44 years,100,200,300,400\n45 to 49 years,50,150,300,500")]
    [InlineData("Edad,0,1,2,3-4,5 y más\n40-44,100,200,300,250,150\n45-49,50,150,300,250,250")]
    [InlineData(",0,1,2,3+\n40-44,100,200,300,400\n45-49,50,150,300,500\n40-49,150,350,600,900")]
    [InlineData("age,women,0,1,2,3+,mean\n40-44,1000,10%,20%,30%,40%,2.4\n45-49,1000,5%,15%,30%,50%,2.6\n35-39,0,25,25,25,25,2")]
    [InlineData("Age,Total women,Total,0,1,2,3+\n40-44,1000,100,10.0,20,30,40\n45-49,1000,100,5,15,30,50\n35-39,0,100,25,25,25,25")]
    [InlineData(
        "Age,Children ever born,Value\n40,-1,7\n40,0,100\n40,1,200\n40,2,300\n40,3+,400\n45,99,5\n45,0,50\n45,1,150\n45,2,300\n45,3+,500"
    )]
    [InlineData("age,children,ceb,women\n40,0,0,100\n40,0,1,200\n40,1,2,300\n40,2,3+,400\n45,0,0,50\n45,1,1,150\n45,1,2,300\n45,2,3+,500")]
    [InlineData("Number of children,40-44,45-49\nNone,100,50\nOne,200,150\nTwo,300,300\n3,150,100\n4+,250,400\n3+,400,500")]
    [InlineData("Age,0,1,2,3+,Value Footnotes\n40 - 44,100,200,300,400,1\n45 - 49,50,150,300,500,\n\nfootnoteSeqID,Footnote\n1,No nomads")]
    public void Each_layout_gives_the_ratios_of_the_clean_table(string csv)
    {
        var result = CohortsOf(csv);
        Assert.Equal(0.9, Ratio(result, "40-44", "0-1")!.Value, 1e-12);
        Assert.Equal(4 / 7.0, Ratio(result, "40-44", "2-3")!.Value, 1e-12);
        Assert.Equal(5 / 8.0, Ratio(result, "45-49", "2-3")!.Value, 1e-12);
        Assert.Null(result.Get(Measure.Mean, group: "45-49").Value);
    }

    [Theory]
    [InlineData("age,0,1,2,Tiga atau lebih\n40-44,100,200,300,400", "'Tiga atau lebih' is not a parity")]
    [InlineData("age,0,1,2,03-Apr,5+\n40-44,100,200,300,400,10", "'03-Apr' is not a parity")]
    [InlineData("age,0,1,2,3+\n40-44,100,200,#N/A,400", "row 2, column '2': the count is missing")]
    [InlineData("age,0,1,2,3+\n40-44,100,200,300,400\n45-49,50,150,300,", "row 3, column '3+': the count is missing")]
    [InlineData("age,0,1,2,3+\n40-44,100,200,300,400\n45-49,..,150,300,500", "row 3, column '0': the count is missing")]
    [InlineData("age,0,1,2,3+\n40-44,100,200,300,\n45-49,50,150,300,", "row 2, column '3+': the count is missing")]
    [InlineData("age,0,1,2,3+\n40-44,100,200,(D),400", "'(D)' is not a number")]
    [InlineData("age,0,1,3,4+\n40-44,100,200,300,400", "no count for parity 2")]
    [InlineData("age,parity,women\n40,0,100\n40,1,200\n40,2+,300\n45,0,50\n45,1,150", "45 have no count for parity 2+")]
    [InlineData("age,0,1,2+\n20-29,80.5,60,30\n30-39,19.5,40,70", "every parity has the same total")]
    [InlineData("age,0,1+,2+\n40-44,100,900,700", "already in the class 1+")]
    [InlineData("age,parity,women\n45,0,100\n45,1,50\n45,2,2\n45,9,40", "9 looks like a code")]
    [InlineData("age,0-1,2,3+\n40-44,100,200,300", "hides the childless")]
    [InlineData("age,0,1,2+\n40-44,100,200,300\n40-49,100,200,300", "overlap the ages")]
    [InlineData("age,parity,count,n\n40,0,100,7\n40,1,200,9", "'count' and 'n' could each be the women")]
    public void What_cannot_be_read_rightly_is_refused_with_its_place(string csv, string cause) => Refused(() => CohortsOf(csv), cause);

    [Fact]
    public void Cells_left_blank_where_no_women_are_to_be_expected_are_zero_and_counted()
    {
        var result = CohortsOf("age,0,1,2,3,4+\n15-19,900,95,5,,\n45-49,50,150,300,400,100");
        Assert.Equal(0.05, Ratio(result, "15-19", "1-2")!.Value, 1e-12);
        result.Notes("2 cells have no count");
    }

    [Fact]
    public void A_column_of_numbers_that_is_not_used_is_named() =>
        CohortsOf("age,0,1,2+,households\n40-44,100,200,300,77\n45-49,50,150,300,88").Notes("Not used", "'households'");

    [Fact]
    public void Wider_age_groups_keep_their_names_and_serve_no_correction()
    {
        const string Decades = "age,0,1,2+\nUnder 30,500,300,200\n30-39,200,300,500\n40-49,100,200,700\n50+,100,100,800";
        var result = CohortsOf(Decades);
        Assert.Equal(["under 30", "30-39", "40-49", "50+", "all"], result.Estimates.Select(row => row.Group[0]).Distinct());
        Assert.Equal(7 / 9.0, Ratio(result, "40-49", "1-2")!.Value, 1e-12);
        Assert.Equal(0.9, Ratio(CohortsOf("age,0,1+\n20,50,50\n30,30,170\n40,100,900"), "40-49", "0-1")!.Value, 1e-12);
        Refused(() => Cohorts.Estimate(TableOf(Decades), new() { ElBadry = true }), "every group of five years");
    }

    [Fact]
    public void A_last_class_that_nobody_passes_is_open_unless_declared_exact()
    {
        string unmarked = Clean.Replace("3+", "3", StringComparison.Ordinal);
        Agree(CohortsOf(Clean).Estimates, CohortsOf(unmarked).Estimates);
        CohortsOf(unmarked).Notes("taken as 3 or more", "900 women have 3");
        Assert.Equal(2, CohortsOf(unmarked, new() { LastClass = LastClass.Exact }).Get(Measure.Mean, group: "40-44").Value!.Value, 1e-12);

        const string Thinning = "age,0,1,2,3\n45-49,100,500,390,10";
        Assert.Equal(1.31, CohortsOf(Thinning).Get(Measure.Mean, group: "45-49").Value!.Value, 1e-12);
        Assert.Null(CohortsOf(Thinning, new() { LastClass = LastClass.Open }).Get(Measure.Mean, group: "45-49").Value);
    }

    [Fact]
    public void An_open_class_with_next_to_no_women_leaves_the_mean() =>
        Assert.Equal(1.304, CohortsOf("age,0,1,2,3+\n45-49,100,500,396,4").Get(Measure.Mean, group: "45-49").Value!.Value, 1e-12);

    [Fact]
    public void Women_who_were_not_asked_are_not_women_without_an_answer()
    {
        const string Wives = "age,0,1,2+,Not applicable\n20-24,100,200,100,600\n40-44,50,150,750,50";
        var result = CohortsOf(Wives);
        result.Notes("Only ever-married women", "Left out 650 women who were not asked");
        Assert.DoesNotContain(result.Notes, note => note.Contains("ElBadry", StringComparison.Ordinal));
        Assert.Equal(Caveats.Selected, result.Get(Measure.Ppr, "0-1", group: "20-24").Caveats);
        Assert.Equal(Caveats.None, result.Get(Measure.Ppr, "1-2", group: "20-24").Caveats);

        var childless = CohortsOf(Wives, new() { NotAsked = NotAsked.Childless }).Get(Measure.Ppr, "0-1", group: "20-24");
        Assert.Equal((0.3, Caveats.None), (Math.Round(childless.Value!.Value, 12), childless.Caveats));
        Assert.Equal(Caveats.Selected, CohortsOf("Table 5. Ever-married women by age\n" + Clean).Get(Measure.Mean).Caveats);
        Assert.Equal(Caveats.Selected, CohortsOf(Clean, new() { Coverage = Coverage.EverMarried }).Get(Measure.Mean).Caveats);
    }

    [Theory]
    [InlineData("year,age,0,1+\n1999,40-44,10,190\n1999,45-49,5,195\n2009,40-44,20,180\n2009,45-49,15,185", "year", "1999", "2009")]
    [InlineData("area,age,0,1+\nUrban,40-44,10,190\n,45-49,5,195\nRural,40-44,20,180\n,45-49,15,185", "area", "Urban", "Rural")]
    [InlineData("zone,age,0,1+\n1.1,40-44,10,190\n1.1,45-49,5,195\n1.10,40-44,20,180\n1.10,45-49,15,185", "zone", "1.1", "1.10")]
    public void Several_populations_are_never_added_up(string csv, string column, string first, string second)
    {
        Refused(() => CohortsOf(csv), "2 populations", $"told apart by {column}: {first}, {second}");
        var split = CohortsOf(csv, new() { Split = true });
        Assert.Equal(0.95, split.Get(Measure.Ppr, "0-1", group: "40-44", survey: $"table {first}").Value!.Value, 1e-12);
        Assert.Equal(0.925, split.Get(Measure.Ppr, "0-1", group: "45-49", survey: $"table {second}").Value!.Value, 1e-12);
        Assert.Equal(0.925, Ratio(Cohorts.Estimate(TableOf(csv).Where($"{column}=={second}")), "45-49", "0-1")!.Value, 1e-12);
    }

    [Fact]
    public void Columns_can_be_named_and_a_wrong_name_is_refused()
    {
        const string Foreign = "umur,anak,jumlah\n40,0,100\n40,1+,900";
        Dictionary<string, string> map = new() { ["age"] = "umur", ["children"] = "anak", ["women"] = "jumlah" };
        Assert.Equal(0.9, Ratio(CohortsOf(Foreign, new() { Map = map }), "40-44", "0-1")!.Value, 1e-12);
        Refused(() => CohortsOf(Foreign, new() { Map = new Dictionary<string, string> { ["age"] = "umr" } }), "no column 'umr'", "umur?");
        var fault = Assert.Throws<BadCallException>(() =>
            CohortsOf(Foreign, new() { Map = new Dictionary<string, string>(map) { ["year"] = "umur" } })
        );
        Says(fault.Message, "no role 'year'");
    }
}
