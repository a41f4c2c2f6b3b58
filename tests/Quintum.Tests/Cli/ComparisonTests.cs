namespace Quintum.Tests;

/// <summary>The options that bring in a second survey, period or table.</summary>
public sealed class ComparisonTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _early;
    private readonly string _late;

    public ComparisonTests()
    {
        _early = _scratch.Write("early.csv", Sheet.Of(SimulatedWomen(1, 2000, 40)).Csv);
        _late = _scratch.Write("late.csv", Sheet.Of(SimulatedWomen(2, 2000, 40)).Csv);
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Two_surveys_are_decomposed_as_the_second_less_the_first_with_independent_errors()
    {
        var rows = Rows("decompose", _early, _late);
        var early = Find(Rows("ppr", _early), "tfr");
        var late = Find(Rows("ppr", _late), "tfr");
        var difference = Find(rows, "difference");
        Assert.Equal(late.Value - early.Value, difference.Value, 1e-12);
        Assert.Equal(double.Hypot(late.Error, early.Error), difference.Error, 1e-9);
        Assert.Equal(difference.Value, Contributions(rows), 1e-9);
        Assert.Equal(rows, Rows("decompose", _late, "--against", _early));
    }

    [Fact]
    public void The_change_against_another_survey_is_this_one_less_that_one() =>
        Assert.Equal(
            Find(Rows("stopping", _late), "pr1").Value - Find(Rows("stopping", _early), "pr1").Value,
            Find(Rows("stopping", _late, "--against", _early), "change", row => row["at"] == "pr1").Value,
            1e-9
        );

    [Fact]
    public void The_model_decomposes_the_change_between_its_own_totals()
    {
        var rows = Rows("decompose", _late, "--method", "model", "--years", "2017-2019", "--against-years", "2008-2010");
        var trend = Rows("trend", _late, "--method", "model", "--years", "2008-2019");
        double TotalIn(string period) => Find(trend, "tfr", row => row["period"] == period).Value;
        Assert.Equal(TotalIn("2017-2019") - TotalIn("2008-2010"), Find(rows, "difference").Value, 1e-9);
        Assert.Equal(Find(rows, "difference").Value, Contributions(rows), 1e-9);
    }

    [Fact]
    public void A_table_of_groups_joins_values_as_a_condition_on_them_would()
    {
        string zones = _scratch.Write("zones.csv", "v024,zone\n1,north\n2,south\n3,north\n4,south\n");
        Assert.Equal(
            Find(Rows("rates", _late, "--where", "v024 in (1,3)"), "tfr"),
            Find(Rows("rates", _late, "--groups", zones, "--by", "zone"), "tfr", row => row["zone"] == "north")
        );
        Says(Run.Successful("rates", _late, "--groups", zones).Messages, "--groups has no effect");
    }

    private static Dictionary<string, string>[] Rows(params string[] arguments) => Run.Successful([.. arguments, "--format", "csv"]).Rows;

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double Contributions(Dictionary<string, string>[] rows) =>
        rows.Where(row => row["measure"] == "contribution").Sum(row => Number(row["estimate"]));

    private static (double Value, double Error) Find(
        Dictionary<string, string>[] rows,
        string measure,
        Func<Dictionary<string, string>, bool>? also = null
    )
    {
        var found = Assert.Single(rows, row => row["measure"] == measure && (also is null || also(row)));
        return (Number(found["estimate"]), Number(found["se"]));
    }
}
