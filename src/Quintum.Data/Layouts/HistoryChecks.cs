namespace Quintum.Data;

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
    /// A woman with more children than dates has lost her oldest births, and with them the order of the rest, if the file shows where they
    /// went, or if too many women are like her for it to be a slip in the count.
    /// </summary>
    public static void MarkIncomplete(SurveyRoles roles, Linkage linkage, IReadOnlyList<int> fallingShort, bool areMany)
    {
        int room =
            roles.IsWide ? roles.PerChild(Role.Birth).Length
            : roles.Births is null ? 0
            : int.MaxValue;
        var suspects = new List<int>();
        foreach (int woman in fallingShort)
        {
            if (areMany || linkage.Births.CountOf(woman) >= room)
                linkage.Omitted[woman] = Omission.CutHistory;
            else
                suspects.Add(woman);
        }

        var traces = roles.Programme.FilledForEachChild.Select(roles.Women.Numbered);
        if (suspects.Count > 0 && roles.IsWide && traces.FirstOrDefault(columns => columns.Length > 0) is { } found)
            MarkUndated(roles, linkage, suspects, found, (column, row) => !column.IsMissing(row));
    }

    /// <summary>
    /// A file of births that lacks whole clusters would make their women childless. Such a cluster has more women of 25 and over, all
    /// without a birth, than chance would put in any.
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

    /// <summary>Where no programme's count of children can, a child's sex is the only trace of a birth without a date.</summary>
    public static bool UsesSexesAsTraces(SurveyRoles roles) => roles.IsWide && roles.Programme.ChildrenEverBorn is null;

    public static void MarkSexesWithoutDates(SurveyRoles roles, Linkage linkage) =>
        MarkUndated(roles, linkage, Enumerable.Range(0, linkage.Omitted.Length), roles.PerChild(Role.Sex), (column, row) =>
            column[row] is 1 or 2 || column.TextAt(row) is ['M' or 'F' or 'B' or 'G' or 'm' or 'f' or 'b' or 'g', ..]
        );

    /// <summary>Marks the women who have a trace of a child in the column after their last dated birth.</summary>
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
