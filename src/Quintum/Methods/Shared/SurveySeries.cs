using Quintum.Data;

namespace Quintum.Methods;

/// <summary>Joins several surveys of a country, oldest first, into one series over time.</summary>
internal static class SurveySeries
{
    /// <summary>The surveys of each series: all of them, oldest first, if they are joined, and otherwise one at a time.</summary>
    public static IEnumerable<Survey[]> Of(IEnumerable<Survey> surveys, bool areJoined) =>
        areJoined ? [[.. surveys.OrderBy(survey => survey.FirstInterview.CenturyMonth)]] : surveys.Chunk(1);

    /// <summary>The samples of surveys that are to make one series.</summary>
    public static Sample[] SamplesOf(Survey[] surveys, Func<Survey, Sample> sampleOf)
    {
        foreach (var coded in surveys.SelectMany(survey => survey.Source.Countries).GroupBy(country => country.Variable.ToUpperInvariant()))
        {
            if (surveys.Length > 1 && coded.Select(country => country.Code).Distinct().ToArray() is { Length: > 1 } countries)
                throw new BadDataException(
                    $"The surveys are of different countries ({Wording.List(countries)} in {coded.First().Variable}), so they cannot make "
                        + "one series. Leave out `Splice` or `Pool`."
                );
        }
        return [.. surveys.Select(sampleOf)];
    }

    /// <summary>Each group's domain in each sample, matched by name; null where a sample lacks it.</summary>
    public static Domain?[][] GroupsOf(Sample[] samples)
    {
        string[] names =
        [
            .. samples.SelectMany(sample =>
                sample.Domains.Select(domain => domain.Name).Where(name => samples.First(s => s.Named(name) is not null) == sample)
            ),
        ];
        foreach (var sample in samples)
        {
            if (Array.FindAll(names, name => sample.Named(name) is null) is [_, ..] lacking)
                sample.Notes.Add($"It has no group named {Wording.List(lacking)}; `WithGroups` can give all surveys the same names.");
        }
        return [.. names.Select(name => Array.ConvertAll(samples, sample => sample.Named(name)))];
    }

    /// <summary>Groups periods by the index of the survey that supplies them: the first survey after the period, else the last.</summary>
    public static IGrouping<int, YearRange>[] PeriodsBySurvey(Survey[] surveys, YearRange[] periods) =>
        [.. periods.GroupBy(years => Math.Min(surveys.Length - 1, surveys.Count(survey => survey.FirstInterview.Year <= years.Last)))];
}
