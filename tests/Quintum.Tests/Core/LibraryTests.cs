using System.Collections.Concurrent;

namespace Quintum.Tests;

/// <summary>What a C# program can do beyond the command line.</summary>
public class LibraryTests
{
    private static readonly Survey Small = SurveyOf(SimulatedWomen(3, 2500, 40));

    public static TheoryData<string> Names => CatalogueTests.Names;

    [Fact]
    public void One_row_is_found_and_a_miss_says_what_there_is()
    {
        var result = PeriodRatios.Estimate(Example, new() { By = ["v025"] });
        Assert.Same(result.Row("ppr", "2-3", group: "rural"), result.Get(Measure.Ppr, "2-3", group: "rural"));
        Assert.Same(result.Row("tfr"), result.Get(Measure.Tfr));
        Says(Assert.Throws<ArgumentException>(() => result.Get(Measure.Ppr)).Message, "0 rows", "2-3", "urban, rural");
        Says(Assert.Throws<ArgumentException>(() => result.Get(Measure.Median)).Message, "no median", "tfr");
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_diagonal_of_the_covariances_holds_the_squared_errors(string name)
    {
        var entry = Catalogue.Find(name)!;
        var rows = entry.Run([Example], CatalogueTests.ExampleOptions(entry) with { KeepCovariances = true }).Estimates;
        Assert.Contains(rows, row => row.StandardError > 0);
        Assert.All(rows.Where(row => row.StandardError is not null), row =>
            Assert.Equal(row.StandardError!.Value, Math.Sqrt(Covariances.Of(row)[0, 0]), 1e-6 * Math.Max(1, row.StandardError.Value))
        );
    }

    [Theory]
    [InlineData(Variance.Jackknife, 1e-9)]
    [InlineData(Variance.Jk1, 0.01)]
    public void A_difference_between_groups_has_the_error_that_a_decomposition_gives_it(Variance variance, double tolerance)
    {
        var totals = PeriodRatios.Estimate(Small, new() { By = ["v106"], Variance = variance, KeepCovariances = true });
        var expected = Decomposition.Estimate(Small, new() { By = ["v106"], Variance = variance }).Row("difference", at: "0", group: "1");
        var difference = Covariances.Difference(totals.Get(Measure.Tfr, group: "1"), totals.Get(Measure.Tfr, group: "0"));
        Assert.Equal(expected.Value!.Value, difference.Value!.Value, 1e-12);
        Assert.Equal(expected.StandardError!.Value, difference.StandardError!.Value, tolerance);
    }

    [Fact]
    public void A_jackknifed_and_a_linearised_estimate_of_one_thing_move_together_and_other_surveys_do_not()
    {
        var options = new SpellOptions { Transitions = Second, KeepCovariances = true };
        var table = BirthIntervals
            .Estimate(Small, options.As<IntervalOptions>() with { By = ["v025"] })
            .Get(Measure.Ppr, "1-2", group: "2");
        var model = Cox.Estimate(Small, options.As<CoxOptions>() with { Adjusted = "v025" }).Get(Measure.Ppr, "1-2", "v025=2");
        var other = BirthIntervals.Estimate(Example, options.As<IntervalOptions>()).Get(Measure.Ppr, "1-2");
        var matrix = Covariances.Of(table, model, other);
        Assert.InRange(matrix[0, 1] / Math.Sqrt(matrix[0, 0] * matrix[1, 1]), 0.6, 1);
        Assert.Equal(0, matrix[0, 2]);
        Assert.Throws<ArgumentException>(() => Covariances.Of(PeriodRatios.Estimate(Small).Get(Measure.Tfr)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_method_reports_its_progress_and_can_be_cancelled(string name)
    {
        var entry = Catalogue.Find(name)!;
        var options = CatalogueTests.ExampleOptions(entry) with { Variance = Variance.None };
        var progress = new Recorder<double>();
        entry.Run([Example], options with { Progress = progress });
        Assert.Equal(1, progress.Values.Last());
        Assert.Throws<OperationCanceledException>(() => entry.Run([Example], options with { Cancellation = new CancellationToken(true) }));
    }

    [Fact]
    public void The_same_women_read_twice_are_one_survey_and_two_kinds_of_error_do_not_mix()
    {
        var sheet = Sheet.Of(SimulatedWomen(1));
        Estimate Read(Variance variance) =>
            PeriodRatios.Estimate(sheet.Read(), new() { KeepCovariances = true, Variance = variance }).Get(Measure.Tfr);
        Assert.Equal(0, Covariances.Difference(Read(Variance.Jackknife), Read(Variance.Jackknife)).StandardError!.Value, 1e-7);
        Assert.Throws<ArgumentException>(() => Covariances.Of(Read(Variance.Jackknife), Read(Variance.Jk1)));
    }

    [Fact]
    public void Binding_reads_a_switch_and_checks_the_options()
    {
        AnalysisOptions Bind(string name, string value) => Catalogue.Find("intervals")!.Bind(new[] { value }.ToLookup(_ => name));
        Assert.Equal((true, false), (((IntervalOptions)Bind("full", "true")).Full, ((IntervalOptions)Bind("full", "no")).Full));
        Refused(() => Bind("window", "-1"), "between 1 and 600");
    }

    [Fact]
    public void A_zip_in_a_stream_brings_its_file_of_births()
    {
        using var stream = new MemoryStream();
        using (var zip = new System.IO.Compression.ZipArchive(stream, System.IO.Compression.ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (string name in Run.Words("wm.sav bh.sav"))
            {
                using var member = zip.CreateEntry(name).Open();
                member.Write(File.ReadAllBytes(Places.Shared($"data/mics/{name}")));
            }
        }
        Refused(() => SurveyFile.Read(stream, "mics.zip"), "at its end");
        stream.Position = 0;
        Assert.Equal(23_666, SurveyFile.Read(stream, "mics.zip").BirthCount);
    }

    [Fact]
    public void A_full_analysis_stops_when_cancelled_on_the_way()
    {
        using var source = new CancellationTokenSource();
        var progress = new Recorder<double>(source.Cancel);
        Assert.Throws<OperationCanceledException>(() =>
            FullAnalysis.Run(Small, new() { Progress = progress, Cancellation = source.Token })
        );
        Assert.InRange(progress.Values.Last(), 0.01, 0.99);
    }

    [Fact]
    public void Reading_can_be_cancelled_but_not_a_survey_that_is_read()
    {
        string path = Places.Fixture("women.sav");
        using var during = new CancellationTokenSource();
        var stopping = new ReadOptions { Cancellation = during.Token, Progress = new Recorder<long>(during.Cancel) };
        Assert.Throws<OperationCanceledException>(() => SurveyFile.Read(path, stopping));

        using var after = new CancellationTokenSource();
        var survey = SurveyFile.Read(path, new ReadOptions { Cancellation = after.Token });
        after.Cancel();
        Assert.InRange(survey.CountWhere("residence!=."), 1, survey.WomenCount);
    }

    [Theory]
    [InlineData("women.sav")]
    [InlineData("women.csv")]
    [InlineData("women.parquet")]
    public void A_stream_reads_as_its_file_does(string name)
    {
        using var stream = File.OpenRead(Places.Fixture(name));
        var survey = SurveyFile.Read(stream, name);
        Assert.Equal(SurveyFile.Read(Places.Fixture(name)).Dates(), survey.Dates());
        Assert.Equal(("women", true), (survey.Name, stream.CanRead));
    }

    [Fact]
    public void Women_without_histories_go_through_the_groups_and_the_jackknife()
    {
        var women = new Census { Age = new byte[6], Children = new sbyte[6], Weight = [1, 1, 1, 3, 1, 1], Cluster = [1, 1, 1, 2, 2, 2] };
        var children = new Variable("children", "", [0, 2, 9, 4, 0, 9]);
        var place = new Variable("place", "", [1, 1, 2, 1, 1, 2]);
        var variables = new VariableStore("census", ["place"], _ => place);
        var census = new Survey("census", women, new SurveySource(), variables, woman => Wording.Number(woman));

        // The mean is 7/3, and without one cluster or the other it is 3 or 1.
        var group = new Sample(census, new AnalysisOptions { By = ["place"] }).Groups[0];
        var found = Jackknife.Run(new SumTally(group, children), 1, (cells, values) => values[0] = cells[1] / cells[0]);
        Assert.Equal(14 / 6.0, found.Values[0], 1e-12);
        Assert.Equal(Math.Sqrt(((4 / 3.0 * 4 / 3.0) + (2 / 3.0 * 2 / 3.0)) / 2), found.Errors[0], 1e-12);
        Refused(() => PeriodRatios.Estimate(census), "census: this needs birth histories");
    }

    private sealed class SumTally(Domain domain, Variable variable) : Tally(domain)
    {
        public override int Cells => 2;

        protected override void Add(ReadOnlySpan<int> women, Span<double> cells)
        {
            foreach (int woman in women)
            {
                cells[0] += Domain.Survey.Weights.Values[woman];
                cells[1] += Domain.Survey.Weights.Values[woman] * variable[woman];
            }
        }
    }

    private sealed class Recorder<T>(Action? then = null) : IProgress<T>
    {
        public ConcurrentQueue<T> Values { get; } = [];

        public void Report(T value)
        {
            Values.Enqueue(value);
            then?.Invoke();
        }
    }
}
