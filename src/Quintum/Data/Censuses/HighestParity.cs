namespace Quintum.Data;

/// <summary>Decides whether the highest number of children in a census or a table also stands for every higher one.</summary>
/// <param name="Open">The parity that means "this many or more"; null if every number is exact.</param>
/// <param name="Belief">The finding and its evidence.</param>
/// <param name="Note">What every result must say of it, if anything.</param>
internal sealed record HighestParity(int? Open, Belief Belief, string? Note = null)
{
    /// <summary>If at least this many women are expected above the highest parity and none is there, it is not by chance.</summary>
    private const double FewestExpected = 10;

    /// <param name="source">The file, for messages.</param>
    /// <param name="women">The unweighted women at each number of children, up to the highest that the data list.</param>
    /// <param name="classes">The classes of several numbers that the data name, such as 5-6 and 7+.</param>
    /// <param name="declared">What the user says.</param>
    public static HighestParity Of(string source, ReadOnlySpan<double> women, IEnumerable<ClassLabel> classes, LastClass? declared)
    {
        ClassLabel[] named = [.. classes.Where(known => known.Last != known.First).Distinct().OrderBy(known => known.First)];
        if (named is [var first, ..])
        {
            string list = Wording.List(named.Select(known => known.ToString()));
            return first.IsGrouped || named.Length > 1
                ? From(
                    first.First,
                    $"the numbers are grouped, as {list}",
                    $"The numbers of children are grouped ({list}), so all from {first.First} on make one last class."
                )
                : From(
                    first.First,
                    $"the class is defined as {first}",
                    declared == LastClass.Exact ? $"`LastClass` has no effect, since the class is defined as {first}." : null
                );
        }

        int last = women.Length - 1;
        if (declared is not null && last > 0)
            return declared == LastClass.Open ? From(last, "declared with `LastClass`") : Exact(last, "declared with `LastClass`");
        double expected = last > 0 && women[last] > 0 ? women[last] * women[last] / (women[last] + women[last - 1]) : 0;
        if (expected < FewestExpected)
            return Exact(last, "the numbers thin out toward it, and no label says that it is open");

        string heap = Invariant($"{women[last]:N0} women have {last} and none has more");
        if (last >= 7 && women[last - 1] + women[last - 2] == 0)
            throw new BadDataException(
                $"{source}: the number of children {last} looks like a code for no answer, since {heap}, nor {last - 1} or {last - 2}. "
                    + "Make those cells empty; or, if it is a count, give `LastClass` open or `LastClass` exact."
            );
        return From(
            last,
            $"it is not marked, but {heap}",
            $"The highest parity is taken as {last} or more, since {heap}. If it means exactly {last}, give `LastClass` exact."
                + (last == 9 ? " If 9 is a code for no answer, make those cells empty." : "")
        );
    }

    private static HighestParity From(int open, string evidence, string? note = null) =>
        new(open, new Belief(Belief.LastClass, Invariant($"{open} or more children"), evidence), note);

    private static HighestParity Exact(int last, string evidence) =>
        new(null, new Belief(Belief.LastClass, $"exactly {Wording.Count(Math.Max(0, last), "child", "children")}", evidence));
}
