using Quintum.Data;

namespace Quintum;

/// <summary>Checks for the usual faults of reported birth histories. All counts are unweighted.</summary>
public static class DataQuality
{
    private const int YearsShown = 20;
    private const int ShortestInterval = 7;
    private const int YoungestMother = 10 * 12;

    /// <summary>
    /// <c>births</c> and <c>birth_ratio</c> by calendar year, <c>sex_ratio</c>, and the counts <c>short_intervals</c>,
    /// <c>births_before_10</c>, <c>births_before_union</c> and <c>disagreeing_histories</c>. The notes are warnings about what looks wrong.
    /// </summary>
    public static Result Check(Survey survey)
    {
        if (survey.Women is Census census)
            return OfCensus(survey.Name, census);
        var women = survey.Histories;
        var row = new Estimate { Survey = survey.Name, Scope = Scope.OfAllYears(survey, survey.Design.Women) };
        List<string> warnings = [];
        int intervals = 0;
        int tooShort = 0;
        int tooYoung = 0;
        int mothers = 0;
        int unmarried = 0;
        for (int woman = 0; woman < women.Count; woman++)
        {
            var births = women.Births(woman);
            mothers += births.IsEmpty ? 0 : 1;
            unmarried += women.GaveBirthUnmarried(woman) ? 1 : 0;
            for (int i = 0; i < births.Length; i++)
            {
                int interval = i == 0 ? 0 : births[i] - births[i - 1];
                intervals += interval > 0 ? 1 : 0;
                tooShort += interval is > 0 and < ShortestInterval ? 1 : 0;
                tooYoung += births[i] - women.Born[woman] < YoungestMother ? 1 : 0;
            }
        }

        if (tooShort > 0)
            warnings.Add(
                $"{Wording.Count(tooShort, "interval is", "intervals are")} under {ShortestInterval} months, too short for two "
                    + "pregnancies; such intervals are kept."
            );
        if (tooYoung > 0)
            warnings.Add($"{Wording.Count(tooYoung, "birth is", "births are")} before the mother's tenth birthday; such births are kept.");
        List<Estimate> rows =
        [
            (row with { N = intervals }).Of(Measure.ShortIntervals, tooShort),
            (row with { N = survey.BirthCount }).Of(Measure.BirthsBefore10, tooYoung),
        ];
        if (women.Married is not null && TransitionChoice.MissingBirths(survey) is null)
            rows.Add((row with { N = mothers }).Of(Measure.BirthsBeforeUnion, unmarried));
        if (survey.Source.ChildrenEverBorn is { } name && survey.Variables.Find(name) is { IsText: false } everBorn)
        {
            double[] stated = LabelText.Numbers(everBorn);
            rows.Add((row with { N = women.Count }).Of(Measure.DisagreeingHistories, women.Disagreeing(woman => stated[woman]), at: name));
        }
        if (women.Sex is { } sexes)
            rows.Add(SexRatio(row, sexes.Count(Sex.Male), sexes.Count(Sex.Female), warnings));
        rows.AddRange(ByYear(survey, row, warnings).Rows);
        return new Result(Method.Quality, "Quality of the birth histories", [], rows, warnings);
    }

    /// <summary>The years whose births differ from those of the years beside them by more than chance allows.</summary>
    internal static int[] UnevenYears(Survey survey) => [.. ByYear(survey, new Estimate(), []).Uneven];

    private static Result OfCensus(string name, Census women)
    {
        var row = new Estimate { Survey = name, N = women.Count };
        return new Result(
            Method.Quality,
            "Quality of the data",
            [],
            [row.Of(Measure.NotStated, (double)women.Children.Count(Census.NotStated) / women.Count)],
            []
        );
    }

    private static bool LacksBirthsOf(SurveyRound round, int year) =>
        round.Truncation?.Covers(Months.Of(year, 1), round.LastInterview) == false;

    private static Estimate SexRatio(Estimate row, int boys, int girls, List<string> warnings)
    {
        double ratio = 100.0 * boys / girls;
        double margin = 3 * ratio * Math.Sqrt((1.0 / boys) + (1.0 / girls));
        if (ratio - margin > 107 || ratio + margin < 102)
            warnings.Add(
                Invariant($"The sex ratio at birth is {ratio:0} boys per 100 girls, outside the natural 102 to 107. Births of one sex may ")
                    + "be omitted, or selected."
            );
        return (row with { N = boys + girls }).Of(Measure.SexRatio, ratio);
    }

    /// <summary>
    /// A year's birth ratio is 100 × its births / the mean of the two adjacent years, if all three precede the fieldwork.
    /// </summary>
    private static (List<Estimate> Rows, IEnumerable<int> Uneven) ByYear(Survey survey, Estimate row, List<string> warnings)
    {
        int fieldwork = survey.FirstInterview.Year;
        int first = fieldwork - YearsShown - 1;
        var births = new double[survey.LastInterview.Year - first + 1];
        foreach (int month in survey.Histories.BirthMonth)
            births[Math.Max(0, Months.Year(month) - first)] += Months.Year(month) >= first ? 1 : 0;

        List<Estimate> rows = [];
        SortedDictionary<int, string> uneven = [];
        for (int i = 1; i < births.Length; i++)
        {
            var year = (row with { Period = Wording.Number(first + i) }).Flagged(Caveats.PartialSample, first + i >= fieldwork);
            rows.Add(year.Of(Measure.Births, births[i]));
            if (first + i + 1 >= fieldwork || survey.Rounds.Any(round => LacksBirthsOf(round, first + i - 1)))
                continue;
            double expected = (births[i - 1] + births[i + 1]) / 2;
            rows.Add(year.Of(Measure.BirthRatio, 100 * births[i] / expected));
            if (expected > 0 && Math.Abs(births[i] - expected) > Math.Max(0.15 * expected, 3 * Math.Sqrt(1.5 * expected)))
                uneven.Add(first + i, Invariant($"{first + i} ({(100 * births[i] / expected) - 100:+0;-0}%)"));
        }
        if (uneven.Count > 0)
            warnings.Add(
                $"Births differ from those of the years beside them in {Wording.List(uneven.Values)}. Dates may be heaped, or displaced to "
                    + "before the years with extra questions; prefer periods of several years."
            );
        return (rows, uneven.Keys);
    }
}
