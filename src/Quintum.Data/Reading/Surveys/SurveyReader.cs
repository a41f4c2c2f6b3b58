using Quintum.Data.Beliefs;
using Quintum.Data.Formats;
using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Reading;

/// <summary>
/// Reads one survey. It builds the birth histories, and then decides in turn their calendar, how far back they go, the sample design and
/// who was sampled. The order matters, since each decision uses those before it.
/// </summary>
internal sealed class SurveyReader(SurveyRoles roles, SurveyRows survey, ReadOptions options)
{
    private readonly DataFile _file = roles.Women.File;
    private readonly List<string> _notes = [];

    public ReadRound Read()
    {
        var clues = CluesToCalendar();
        var (women, linkage, exactMonths) = new HistoryReader(roles, options, ProgrammeCode, clues.Expected, _notes).Read();
        MarkKnownFaults(women, linkage);
        roles.Children.Release(HistoryFile.ChildColumns(roles, options));
        MissingMonths.Resolve(_file.Name, women, linkage.Omitted, options, _notes);
        var calendar = Calendars.Convert(women, clues, _notes);

        var counts = ChildCounts.Read(roles, linkage);
        var depth = new HistoryDepth(roles, women, linkage, counts, _notes);
        if (roles.Programme.WrongContent(roles.Women, women.Count, depth.HasOnlyYoungChildren(), options.Sample) is { } wrong)
            throw new BadDataException($"{_file.Name}: {wrong}");

        double[] weights = women.Weight;
        bool WasAsked(int woman) => linkage.Omitted[woman] == Omission.None && weights[woman] != 0;
        var design = new DesignColumns(roles, linkage.RowOfWoman, WasAsked, _notes);
        double[]? clusters = design.Clusters();
        var strata = design.Strata(ListedStrata(women), ProgrammeCode);
        women = women with { Cluster = clusters, Stratum = strata.Codes };
        if (roles.Births is not null && depth.Truncation is null)
            HistoryChecks.MarkClustersWithoutBirths(women, linkage.Omitted, _notes);

        string PlaceOf(int woman) => _file.PlaceOf(linkage.RowOfWoman?[woman] ?? woman);
        var (kept, leftOut) = Screening.Screen(_file.Name, women, linkage.Omitted, PlaceOf, options.AllowInvalid);
        int[]? rows = linkage.RowOfWoman?.Gather(kept) ?? (kept.Length == women.Count ? null : kept);
        women = women.Keep(kept);
        var sampled = new WhoWasSampled(roles, women, rows, linkage.HasChildless, options.Sample, _notes);
        women = women with { HasMarried = sampled.Unions.StatusWithoutDates() };

        string?[] notes =
        [
            .. _notes,
            depth.Truncation is { } cut
                ? $"Only rates for recent periods can be estimated, because {cut.Cause}."
                : Disagreement(counts, linkage.Omitted),
            Calendars.WarningOfDate(women),
            .. roles.Women.Notes,
            .. roles.Births?.Notes ?? [],
        ];
        var round = SurveyRound.Of(women, sampled.Sampled) with
        {
            Name = survey.Name,
            Truncation = depth.Truncation,
            ExactMonths = exactMonths,
            AsksAfterStillbirths = roles.Programme.AsksAfterStillbirths(ProgrammeCode ?? ""),
        };
        return new ReadRound(women, round)
        {
            Rows = rows is null ? survey.Rows : survey.Rows?.Gather(rows) ?? rows,
            Code = ProgrammeCode,
            LeftOut = leftOut,
            Beliefs = [sampled.Belief, depth.Belief, strata.Belief, calendar, Codes()],
            Roles = [.. roles.Describe()],
            Notes = [.. notes.OfType<string>().Distinct()],
        };
    }

    private CalendarClues CluesToCalendar()
    {
        string codeColumn = roles.Programme.Candidates(Role.Survey, roles.Women, RoleMap.Empty).FirstOrDefault("");
        var (calendar, evidence) =
            DatesByCalendar.CalendarByNames(roles) ?? (roles.Programme.CalendarOf(ProgrammeCode ?? ""), $"{codeColumn} is {ProgrammeCode}");
        return new CalendarClues(_file.Name, options.Calendar, calendar, evidence, IsSimulated: ProgrammeCode == SimulatedSample.Country);
    }

    /// <summary>
    /// The survey's code in its programme, such as ET7. It gives the calendar even if the user tells surveys apart by another column.
    /// </summary>
    private string? ProgrammeCode => roles.Map[Role.Survey] is null ? survey.Code : SurveysInFile.OwnCode(roles);

    private void MarkKnownFaults(Histories women, Linkage linkage)
    {
        foreach (int woman in roles.Programme.NotInterviewed(women))
            linkage.Omitted[woman] = Omission.NotInterviewed;
        if (HistoryChecks.DetectsBirthsBySex(roles))
            HistoryChecks.MarkSexesWithoutDates(roles, linkage);
    }

    private string? ListedStrata(Histories women)
    {
        int[] some = [.. women.Interview.Where(Months.IsDate).Take(1001).Order()];
        if (ProgrammeCode is not { } code || some.Length == 0)
            return null;
        int year = Months.Year(some[some.Length / 2]);
        return roles.Programme.ListedStrata(code, year);
    }

    /// <summary>A note on the women whose history and stated number of children differ; null if there are none.</summary>
    private string? Disagreement(ChildCounts? counts, Omission[] omitted) =>
        counts is not null
        && counts.Name.Equals(roles.Programme.ChildrenEverBorn, StringComparison.OrdinalIgnoreCase)
        && counts.TooFew.Concat(counts.TooMany).Count(woman => omitted[woman] == Omission.None) is > 0 and int count
            ? $"For {Wording.Women(count)} the number of births in the history differs from {counts.Name}; the history is used."
            : null;

    /// <summary>Says whether any column was read by its labels and not by the programme's usual codes.</summary>
    private Belief Codes()
    {
        string[] columns = [.. roles.Women.ByLabel.Union(roles.Births?.ByLabel ?? [])];
        return columns.Length == 0
            ? new Belief(Belief.Codes, "the usual ones for the layout", "no label of a column that was read says otherwise")
            : new Belief(Belief.Codes, $"by their labels in {Wording.List(columns, 6)}", "there the labels differ from the usual codes");
    }
}
