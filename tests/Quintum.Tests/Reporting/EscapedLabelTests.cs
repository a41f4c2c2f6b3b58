namespace Quintum.Tests;

public class EscapedLabelTests
{
    private static string WomenIn(params string[] places) =>
        Sheet.Of(SimulatedWomen(1)).With("place", row => places[row % places.Length]).Csv;

    [Fact]
    public void Labels_that_look_like_a_workbooks_escapes_are_read_back_unchanged()
    {
        string[] places = ["_x0041_", "_x005F_x0042_", "_x0043_x0044_", "a_x00e9_b", "_x41_"];
        using var scratch = new Scratch();
        Run.Successful("rates", scratch.Write("women.csv", WomenIn(places)), "--by", "place", "-o", scratch["rates.xlsx"]);
        var table = SurveyFile.ReadTable(scratch["rates.xlsx"]);
        Assert.Equivalent(places.Append("all"), table.Rows.Select(row => row.Text("place")).Distinct(), strict: true);
    }

    [Fact]
    public void The_apostrophe_before_a_formula_can_be_told_from_a_labels_own()
    {
        using var scratch = new Scratch();
        var run = Run.Successful("rates", scratch.Write("women.csv", WomenIn("+", "'+", "'t Zand")), "--by", "place", "--format", "csv");
        Assert.Equal(["all", "''+", "'t Zand", "'+"], run.Rows.Select(row => row["place"]).Distinct());
    }
}
