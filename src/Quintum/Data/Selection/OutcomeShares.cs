using System.Collections.Concurrent;

namespace Quintum.Data;

/// <summary>A woman's motherhood and marital status at the interview.</summary>
[Flags]
internal enum KindOfWoman
{
    None = 0,
    Childless = 1,
    Mother = 2,
    NeverMarried = 4,
    EverMarried = 8,

    /// <summary>Any number of children but those that a group was chosen for.</summary>
    OtherParity = 16,
}

/// <summary>Detects groups that were selected on motherhood or marriage, by comparison with the survey's shares by age.</summary>
internal sealed class OutcomeShares(Survey survey)
{
    private const int Ages = 111;
    private const double FewestExpected = 10;
    private static readonly (KindOfWoman Kind, string Name)[] Kinds =
    [
        (KindOfWoman.Childless, "childless women"),
        (KindOfWoman.Mother, "mothers"),
        (KindOfWoman.NeverMarried, "never-married women"),
        (KindOfWoman.EverMarried, "ever-married women"),
        (KindOfWoman.OtherParity, "women with other numbers of children"),
    ];
    private readonly ConcurrentDictionary<(SurveyRound, KindOfWoman), double[]> _shareByAge = [];

    private Histories Women => survey.Histories;

    public static string NoteOn(string groups, KindOfWoman lacked) =>
        $"There are no {Describe(lacked)} in {groups}. Women who are chosen by what they went on to do give no total fertility, and if "
        + "they are chosen by their number of children, no ratio means anything.";

    private static string Describe(KindOfWoman kinds) =>
        string.Join(" and no ", Kinds.Where(known => kinds.HasFlag(known.Kind)).Select(known => known.Name));

    /// <summary>The kinds of women absent from a group, although the survey's shares at its ages predict 10 or more.</summary>
    public KindOfWoman LackedBy(int[] group, IEnumerable<Variable> chosenOn)
    {
        if (group.Length == survey.WomenCount)
            return KindOfWoman.None;
        if (!survey.HasHistories)
            return chosenOn.Any(IsChildrenEverBorn) ? KindOfWoman.OtherParity : KindOfWoman.None;
        var lacked = KindOfWoman.Childless | KindOfWoman.Mother;
        if (Women.Married is not null || Women.HasMarried is not null)
            lacked |= KindOfWoman.NeverMarried | KindOfWoman.EverMarried;
        for (int i = 0; i < group.Length && lacked != KindOfWoman.None; i++)
            lacked &= ~KindsOf(group[i]);

        foreach (var (kind, _) in Kinds)
        {
            if (lacked.HasFlag(kind) && Expected(kind, group) < FewestExpected)
                lacked &= ~kind;
        }
        return chosenOn.Any(CountsChildren) ? KindOfWoman.OtherParity : lacked;
    }

    /// <summary>Whether a variable is the number of children ever born, under whatever name, or was derived from it.</summary>
    private bool CountsChildren(Variable variable)
    {
        const int Checked = 200;
        if (IsChildrenEverBorn(variable))
            return true;
        int[] spread = [.. Enumerable.Range(0, Checked).Select(i => (int)((long)Women.Count * i / Checked))];
        return spread.DistinctBy(woman => variable[woman]).Count() > 3
            && spread.Count(woman => variable[woman] == Women.Births(woman).Length) > 0.95 * Checked;
    }

    private bool IsChildrenEverBorn(Variable variable) =>
        variable.Origin.Equals(survey.Source.ChildrenEverBorn, StringComparison.OrdinalIgnoreCase);

    private KindOfWoman KindsOf(int woman)
    {
        var women = Women;
        var union = women.Married?[woman] switch
        {
            null or Months.Unknown => women.HasMarried?[woman] switch
            {
                null => KindOfWoman.None,
                true => KindOfWoman.EverMarried,
                false => KindOfWoman.NeverMarried,
            },
            Months.None => KindOfWoman.NeverMarried,
            _ => KindOfWoman.EverMarried,
        };
        return union | (women.Births(woman).IsEmpty ? KindOfWoman.Childless : KindOfWoman.Mother);
    }

    private int AgeOf(int woman) => Math.Min(Ages - 1, Women.AgeOf(woman));

    /// <summary>The expected number of a kind in a group. Pooled surveys may cover different women, so each has its own shares.</summary>
    private double Expected(KindOfWoman kind, int[] group)
    {
        double expected = 0;
        foreach (var round in survey.Rounds)
        {
            double[] shares = ShareByAge(round, kind);
            foreach (int woman in group)
                expected += woman >= round.FirstWoman && woman < round.EndOfWomen ? shares[AgeOf(woman)] : 0;
        }
        return expected;
    }

    private double[] ShareByAge(SurveyRound round, KindOfWoman kind)
    {
        if (_shareByAge.TryGetValue((round, kind), out double[]? known))
            return known;
        var all = new double[Ages];
        var ofKind = new double[Ages];
        for (int woman = round.FirstWoman; woman < round.EndOfWomen; woman++)
        {
            all[AgeOf(woman)] += Women.Weight[woman];
            ofKind[AgeOf(woman)] += KindsOf(woman).HasFlag(kind) ? Women.Weight[woman] : 0;
        }
        return _shareByAge[(round, kind)] = [.. ofKind.Zip(all, (some, total) => total > 0 ? some / total : 0)];
    }
}
