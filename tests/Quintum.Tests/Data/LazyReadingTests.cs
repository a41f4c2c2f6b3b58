using System.Security.Cryptography;
using System.Text;

namespace Quintum.Tests;

/// <summary>One test changes the working directory, which all threads share.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class RunAlone;

[Collection<RunAlone>]
public sealed class LazyReadingTests : IDisposable
{
    private const string Women = "born,interview,birth_1,birth_2,area\n900,1200,1150,1180,1\n910,1200,1160,,2\n";
    private const string Swapped = "born,interview,birth_1,birth_2,area\n910,1200,1160,,2\n900,1200,1150,1180,1\n";
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    private static double InFirstArea(Survey survey) =>
        PeriodRatios.Estimate(survey, new() { By = ["area"], Transitions = Second }).Value("ppr", "1-2", group: "1");

    private static string Report(Survey survey, Provenance provenance)
    {
        using var page = new MemoryStream();
        FullAnalysis.Run(survey).Write(page, provenance: provenance);
        return Encoding.UTF8.GetString(page.ToArray());
    }

    private static string Sha(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    [Fact]
    public void A_file_that_changed_is_refused_even_with_its_size_and_date_kept_and_the_failure_is_not_remembered()
    {
        string path = _scratch.Write("women.csv", Women);
        var written = File.GetLastWriteTimeUtc(path);
        var survey = SurveyFile.Read(path);
        File.SetLastWriteTimeUtc(_scratch.Write("women.csv", Swapped), written);
        Refused(() => InFirstArea(survey), "women.csv", "has changed");

        File.Delete(path);
        Refused(() => InFirstArea(survey), "women.csv", "has changed or gone");

        File.SetLastWriteTimeUtc(_scratch.Write("women.csv", Women), written);
        Assert.Equal(1, InFirstArea(survey));
    }

    [Fact]
    public void A_relative_path_does_not_follow_the_working_directory()
    {
        string before = Environment.CurrentDirectory;
        _scratch.Write("women.csv", Women);
        Directory.CreateDirectory(_scratch["other"]);
        _scratch.Write("other/women.csv", Swapped);
        try
        {
            Environment.CurrentDirectory = _scratch.Folder;
            var survey = SurveyFile.Read("women.csv");
            Environment.CurrentDirectory = _scratch["other"];
            Assert.Equal(1, InFirstArea(survey));
            Says(Report(survey, new Provenance()), Sha(Women));
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }

    [Fact]
    public void The_checksum_is_of_the_bytes_that_were_analysed_or_is_not_given()
    {
        string path = _scratch.Write("women.csv", Swapped);
        var early = new Provenance(files: [path]);
        Says(Report(SurveyFile.Read(path), early), Sha(Swapped));

        var survey = SurveyFile.Read(_scratch.Write("women.csv", Women));
        Says(Report(survey, early), Sha(Women));

        _scratch.Write("women.csv", Swapped);
        string late = Report(survey, new Provenance());
        Says(late, "has changed or gone since it was read");
        Assert.DoesNotContain(Sha(Swapped), late, StringComparison.Ordinal);
    }

    [Fact]
    public void A_survey_from_memory_keeps_its_own_copy_of_the_variables()
    {
        var values = new Dictionary<string, double> { ["area"] = 1 };
        var survey = SurveyOf(Mother(900, 1150, 1180) with { Variables = values });
        values["area"] = 2;
        Assert.Equal(1, InFirstArea(survey));
    }
}
