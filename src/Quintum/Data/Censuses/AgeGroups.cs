namespace Quintum.Data;

/// <summary>The age groups of an analysis: five years each from age 15, except where the data come in other classes.</summary>
internal sealed class AgeGroups
{
    public const int FirstAge = 15;

    /// <summary>The groups of five years from 15 to 49.</summary>
    public const int Fertile = 7;

    private readonly List<ClassLabel> _groups = [];
    private readonly int[] _groupOfAge;

    /// <param name="oldestAge">The age, or the start of the class, of the oldest women.</param>
    /// <param name="classes">Any classes that the data come in. They must not overlap.</param>
    public AgeGroups(int oldestAge, IEnumerable<ClassLabel> classes)
    {
        ClassLabel[] wide = [.. classes.Where(IsWide).Distinct().OrderBy(ages => ages.First)];
        int end = Math.Max(oldestAge, FirstAge + (5 * Fertile) - 1);
        int? age = wide.Select(ages => ages.First).Append(FirstAge).Min();
        for (; age is { } first && first <= end; age = _groups[^1].Last + 1)
        {
            int nextWide = wide.Select(ages => ages.First).FirstOrDefault(start => start >= first, int.MaxValue);
            int endOfFive = (5 * (first / 5)) + 4;
            _groups.Add(
                nextWide == first ? Array.Find(wide, ages => ages.First == first) : new ClassLabel(first, Math.Min(endOfFive, nextWide - 1))
            );
        }
        _groupOfAge = Array.ConvertAll(Keys.Upto(end + 1), years => _groups.FindLastIndex(group => group.First <= years));
    }

    public int Count => _groups.Count;

    /// <summary>Whether the groups start with 15-19 to 45-49, as the indirect methods need. The seventh may be wider.</summary>
    public bool AreStandard =>
        Count >= Fertile && Enumerable.Range(0, Fertile).All(group => _groups[group].First == FirstAge + (5 * group));

    public ClassLabel this[int group] => _groups[group];

    /// <summary>Whether a class holds women of 15 or over and does not lie within a group of five years.</summary>
    public static bool IsWide(ClassLabel ages) => ages.Last is not { } last || (last >= FirstAge && last / 5 != ages.First / 5);

    /// <summary>Negative for those who are too young.</summary>
    public int GroupOf(int age) => _groupOfAge[age];

    /// <summary>
    /// The most children that a woman of a group can have had: one every 18 months from age 12. A wider group takes the limit of its oldest
    /// five years.
    /// </summary>
    public int MostChildren(int group)
    {
        var ages = _groups[group];
        int start = ages.Last is { } last ? 5 * (last / 5) : Math.Max(45, ages.First);
        return 2 * (start - 7) / 3;
    }
}
