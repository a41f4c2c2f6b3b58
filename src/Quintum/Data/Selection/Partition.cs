namespace Quintum.Data;

/// <summary>Some rows sorted by the levels of some variables.</summary>
/// <param name="Groups">The rows of each combination of levels that has any, in order.</param>
/// <param name="Ungrouped">The rows with a missing value.</param>
internal sealed record Partition(int[][] Groups, int[] Ungrouped)
{
    public static Partition Of(int[] rows, Variable[] by)
    {
        int[] groupOf = by[0].LevelOf;
        int count = by[0].Levels.Length;
        foreach (var variable in by.Skip(1))
        {
            int[] outer = groupOf;
            int[] inner = variable.LevelOf;
            (var pairs, groupOf) = Keys.Rank<(int, int)>(outer.Length, row =>
                outer[row] < 0 || inner[row] < 0 ? null : (outer[row], inner[row])
            );
            count = pairs.Length;
        }

        int[][] groups = Array.FindAll(Keys.Split(rows, groupOf, count), group => group.Length > 0);
        bool holdAll = groups.Sum(group => group.Length) == rows.Length;
        return new Partition(groups, holdAll ? [] : Array.FindAll(rows, row => groupOf[row] < 0));
    }
}
