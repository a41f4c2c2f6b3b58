using Quintum.Data.Formats;
using Quintum.Data.Programmes;

namespace Quintum.Data.Layouts;

/// <summary>The checks of a history that need other columns of the file. Those on the dates alone are in <see cref="Screening"/>.</summary>
internal static class HistoryChecks
{
    /// <summary>In a file with a row per birth, all of a woman's rows must give her the same dates.</summary>
    public static void MarkDisagreeing(Linkage linkage, int[] dates)
    {
        for (int row = 0; linkage is { RowOfWoman: { } first, WomanOfRow: { } woman } && row < dates.Length; row++)
        {
            if (dates[row] != dates[first[woman[row]]] && dates[row] != Months.None)
                linkage.Omitted[woman[row]] = Omission.RowsDisagree;
        }
    }

    /// <summary>
    /// Leaves out women who have fewer births than their stated number of children, if their oldest births were lost, since the orders of
    /// the rest would be wrong. That is assumed if such women are many, if a woman fills every column of births, or if another column shows
    /// a further child. Otherwise the stated number is taken for a slip.
    /// </summary>
    public static void MarkIncomplete(SurveyRoles roles, Linkage linkage, IReadOnlyList<int> fallingShort, bool areMany)
    {
        int birthColumns =
            roles.IsWide ? roles.PerChild(Role.Birth).Length
            : roles.Births is null ? 0
            : int.MaxValue;
        var suspects = new List<int>();
        foreach (int woman in fallingShort)
        {
            if (areMany || linkage.Births.CountOf(woman) >= birthColumns)
                linkage.Omitted[woman] = Omission.CutHistory;
            else
                suspects.Add(woman);
        }

        var traces = roles.Programme.FilledForEachChild.Select(roles.Women.Numbered);
        if (suspects.Count > 0 && roles.IsWide && traces.FirstOrDefault(columns => columns.Length > 0) is { } found)
            MarkUndated(roles, linkage, suspects, found, (column, row) => !column.IsMissing(row));
    }

    /// <summary>
    /// Leaves out clusters that are missing from the file of births, whose women would otherwise count as childless. Such a cluster has no
    /// births at all, and too many women aged 25 or over for that to be chance.
    /// </summary>
    public static void MarkClustersWithoutBirths(Histories women, Omission[] omitted, List<string> notes)
    {
        var clusters = Enumerable
            .Range(0, women.Cluster is null ? 0 : women.Count)
            .Where(woman => omitted[woman] == Omission.None && Months.IsDate(women.Born[woman]))
            .GroupBy(woman => (women.Stratum?[woman], women.Cluster![woman]))
            .Select(cluster => (All: cluster, Older: cluster.Where(w => women.Interview[w] - women.Born[w] >= 25 * 12).ToArray()))
            .ToLookup(cluster => cluster.All.All(woman => women.Births(woman).IsEmpty));
        int[] others = [.. clusters[false].SelectMany(cluster => cluster.Older)];
        double childless = Math.Max(0.1, others.Count(woman => women.Births(woman).IsEmpty) / (double)others.Length);
        int count = clusters.Sum(kind => kind.Count());
        var lacking = clusters[true].Where(cluster => count * Math.Pow(childless, cluster.Older.Length) < 0.001).ToArray();
        foreach (int woman in lacking.SelectMany(cluster => cluster.All))
            omitted[woman] = Omission.ClusterWithoutBirths;
        if (lacking.Length > 0)
            notes.Add($"The file of births has none at all for {Wording.Count(lacking.Length, "cluster")}, so it is incomplete.");
    }

    /// <summary>
    /// Whether children's sexes are used to detect births without a date, as they are when there is no count of children ever born.
    /// </summary>
    public static bool DetectsBirthsBySex(SurveyRoles roles) => roles.IsWide && roles.Programme.ChildrenEverBorn is null;

    public static void MarkSexesWithoutDates(SurveyRoles roles, Linkage linkage) =>
        MarkUndated(roles, linkage, Enumerable.Range(0, linkage.Omitted.Length), roles.PerChild(Role.Sex), (column, row) =>
            column[row] is 1 or 2 || column.TextAt(row) is ['M' or 'F' or 'B' or 'G' or 'm' or 'f' or 'b' or 'g', ..]
        );

    /// <summary>Leaves out the women who have something recorded for a child beyond their last dated birth.</summary>
    private static void MarkUndated(
        SurveyRoles roles,
        Linkage linkage,
        IEnumerable<int> women,
        string[][] traces,
        Func<Column, int, bool> isChild
    )
    {
        roles.Women.Fetch(traces.Select(slot => slot[0]), []);
        Column[] columns = [.. traces.Select(slot => roles.Women.Get(slot[0]))];
        foreach (int woman in women)
        {
            if (linkage.Births.CountOf(woman) is var next && next < columns.Length && isChild(columns[next], woman))
                linkage.Omitted[woman] = Omission.NoChildBirthDate;
        }
    }
}
