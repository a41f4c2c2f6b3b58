namespace Quintum.Data;

/// <summary>The checks of a history that need other columns of the file. Those on the dates alone are in <see cref="Screening"/>.</summary>
internal static class HistoryChecks
{
    private const int ChildrensRecodeMonths = 72;
    private static readonly string[] TracesOfChildren = ["bidx_*", "bord_*", "b4_*"];

    public static void Apply(Roles roles, Histories women, Linkage linkage)
    {
        if (roles.Layout == Layout.Mics)
            MarkNotInterviewed(women, linkage.Omitted);
        if (roles.Layout == Layout.Dhs && !roles.IsWide)
            RefuseChildrensRecode(roles, women);
        if (roles.Layout == Layout.Dhs && roles.Women.Has("v201"))
            MarkIncomplete(roles, linkage, roles.Women.Get("v201"));
        if (roles.Layout == Layout.Plain && roles.IsWide)
            MarkUndated(roles, linkage, Enumerable.Range(0, women.Count), roles.PerChild(Role.Sex), (column, row) =>
                column[row] is 1 or 2 || column.Show(row).ToUpperInvariant() is ['M' or 'F' or 'B' or 'G', ..]
            );
    }

    /// <summary>In a file with a row per birth, all of a woman's rows must give her the same dates.</summary>
    public static void MarkDisagreeing(Linkage linkage, int[] dates)
    {
        for (int row = 0; linkage is { RowOfWoman: { } first, WomanOfRow: { } woman } && row < dates.Length; row++)
        {
            if (dates[row] != dates[first[woman[row]]] && dates[row] != Months.None)
                linkage.Omitted[woman[row]] = Omission.RowsDisagree;
        }
    }

    private static void MarkNotInterviewed(Histories women, Omission[] omitted)
    {
        for (int woman = 0; woman < women.Count; woman++)
        {
            if (
                women.Weight[woman] == 0
                || (women.Born[woman] == Months.None && (double.IsNaN(women.Weight[woman]) || women.Interview[woman] == Months.None))
            )
                omitted[woman] = Omission.NotInterviewed;
        }
    }

    private static void RefuseChildrensRecode(Roles roles, Histories women)
    {
        for (int woman = 0; woman < women.Count; woman++)
        {
            foreach (int birth in women.Births(woman))
            {
                if (Months.IsDate(birth) && (long)women.Interview[woman] - birth > ChildrensRecodeMonths)
                    return;
            }
        }
        var file = roles.Children.File;
        if (
            women.Count >= 30
            || roles.Children.Has("midx")
            || roles.Children.Has("hidx")
            || file.Source.Stem.ToUpperInvariant() is [_, _, 'K', 'R', ..]
        )
            throw WrongFiles.ChildrensRecode(file.Name);
    }

    /// <summary>
    /// A woman with more children than dates has lost her oldest births, and with them the order of the rest, if the file shows where they
    /// went.
    /// </summary>
    private static void MarkIncomplete(Roles roles, Linkage linkage, Column everBorn)
    {
        int room = roles.IsWide ? roles.PerChild(Role.Birth).Length : 0;
        var suspects = new List<int>();
        for (int woman = 0; woman < linkage.Omitted.Length; woman++)
        {
            double stated = everBorn[linkage.RowOfWoman?[woman] ?? woman];
            if (stated > linkage.Births.CountOf(woman) && stated <= Histories.MostBirths)
            {
                if (linkage.Births.CountOf(woman) >= room)
                    linkage.Omitted[woman] = Omission.CutHistory;
                else
                    suspects.Add(woman);
            }
        }
        if (suspects.Count > 0 && TracesOfChildren.Select(roles.Women.Numbered).FirstOrDefault(columns => columns.Length > 0) is { } traces)
            MarkUndated(roles, linkage, suspects, traces, (column, row) => !column.IsMissing(row));
    }

    /// <summary>Marks the women who have a trace of a child in the column after their last dated birth.</summary>
    private static void MarkUndated(
        Roles roles,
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
