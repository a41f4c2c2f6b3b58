namespace Quintum.Tests;

public class AnalysisTests
{
    private static readonly (string, string)[][] Variations =
    [
        [("transition", "2-3")],
        [],
        [("transition", "1-2,2-3")],
        [("variance", "jk1")],
        [("variance", "none")],
        [("window", "36")],
        [("max-age", "40")],
        [("horizon", "60")],
        [("twins", "separate")],
        [("max-parity", "4")],
        [("where", "v106>0")],
        [("where", "v106>1")],
    ];

    public static string[] Figures(Result result) =>
        [
            .. result.Estimates.Select(row =>
                Invariant($"{string.Join(',', row.Group)} {row.Period} {row.Transition} {row.Measure} {row.At} {row.N} {row.Caveats} ")
                + Invariant($"{row.Value:G10} {row.StandardError:G8}")
            ),
            .. result.Notes,
        ];

    /// <summary>
    /// Each variation changes one thing on which kept work depends, so a key that left it out would give an earlier result.
    /// </summary>
    [Theory]
    [InlineData("v025")]
    [InlineData("v106")]
    [InlineData("sons")]
    public void What_was_asked_before_never_changes_an_answer(string by)
    {
        foreach (var order in new[] { Variations, [.. Enumerable.Reverse(Variations)] })
        {
            var analysis = new Analysis(Example);
            analysis.Run(new Specification("ppr"));
            foreach (var options in order)
            {
                var specification = new Specification("ppr", [.. options, ("by", by)]);
                Assert.Equal(Figures(specification.Method.Run([Example], specification.Bind())), Figures(analysis.Run(specification)));
            }
        }
    }

    [Fact]
    public void Every_method_gives_in_an_analysis_what_it_gives_alone()
    {
        var analysis = new Analysis(Example);
        foreach (var method in Catalogue.Methods)
        {
            var specification = new Specification(method.Name, method.Example);
            Assert.Equal(Figures(method.Run([Example], specification.Bind())), Figures(analysis.Run(specification)));
        }
    }

    [Fact]
    public void Methods_that_build_on_the_period_ratios_do_not_count_them_again()
    {
        var analysis = new Analysis(Example);
        analysis.Run(new Specification("ppr", ("by", "v025")));
        int kept = analysis.Survey.Cache.Count;
        analysis.Run(new Specification("stopping", ("by", "v025")));
        analysis.Run(new Specification("parity-table", ("by", "v025")));
        Assert.Equal(kept, analysis.Survey.Cache.Count);
        analysis.Run(new Specification("ppr", ("by", "v025"), ("window", "36")));
        Assert.Equal(kept + 1, analysis.Survey.Cache.Count);
        Assert.False(Example.Cache.Keeps);
    }

    [Fact]
    public void Covariances_and_cancellation_hold_for_every_specification()
    {
        using var cancellation = new CancellationTokenSource();
        var analysis = new Analysis(Example) { KeepCovariances = true, Cancellation = cancellation.Token };
        var ratio = analysis.Run(new Specification("ppr")).Get(Measure.Ppr, "2-3");
        var again = analysis.Run(new Specification("ppr", ("transition", "2-3"))).Get(Measure.Ppr, "2-3");
        Assert.Equal(Math.Pow(ratio.StandardError!.Value, 2), Covariances.Of(ratio, again)[0, 1], 12);
        cancellation.Cancel();
        Assert.ThrowsAny<OperationCanceledException>(() => analysis.Run(new Specification("ppr")));
    }
}
