namespace Quintum.Tests;

/// <summary>Cells that are unlike their neighbours, or too large or small beside them, must not change a result unseen.</summary>
public class OddCellTests
{
    private static string Women(string columns, Func<int, string> cells, int count = 40) =>
        $"interview,born,birth1,{columns}\n" + string.Concat(Enumerable.Range(0, count).Select(i => $"1400,1000,{cells(i)}\n"));

    [Fact]
    public void Codes_of_eighteen_digits_stay_apart()
    {
        var survey = ReadCsv(Women("cluster,area", i => Invariant($"{1350 + i},20150000000000000{i % 8},20150000000000000{i % 4}")));
        Assert.Equal(8, survey.ClusterCount);
        Assert.Equal(["201500000000000000", "201500000000000001", "201500000000000002", "201500000000000003"], survey.ValuesOf("area"));
        Assert.Equal(10, survey.CountWhere("area == 201500000000000001"));
    }

    [Theory]
    [InlineData("1381", "2012-05-01")]
    [InlineData("2012-05-01", "1381")]
    [InlineData("2012-05-01", "0")]
    public void The_one_date_in_another_style_is_the_one_at_fault(string usual, string odd)
    {
        string csv = Women("weight", i => $"{(i == 30 ? odd : usual)},1");
        Refused(() => ReadCsv(csv), "line 32", $"'{odd}' is not a date like the others");
        Assert.Equal(39, ReadCsv(csv, new ReadOptions { AllowInvalid = true }).WomenCount);
    }

    [Theory]
    [InlineData("0.000001", false)]
    [InlineData("1e-14", true)]
    public void Weights_too_small_to_be_summed_with_the_rest_are_noted(string small, bool isNoted)
    {
        var survey = ReadCsv(Women("weight", i => Invariant($"{1350 + i},{(i < 10 ? small : "1")}")));
        var notes = PeriodRatios.Estimate(survey).Notes;
        Assert.Equal(isNoted, notes.Any(note => note.StartsWith("The weights of 10 women", StringComparison.Ordinal)));
    }
}
