namespace Quintum;

/// <summary>Where a woman stands at the interview on the first two outcomes.</summary>
[Flags]
internal enum Standing
{
    None = 0,
    Childless = 1,
    Mother = 2,
    NeverMarried = 4,
    EverMarried = 8,
}

/// <summary>How usual each standing is at each age in a whole survey, which shows a group that was chosen by one.</summary>
internal sealed class OutcomeShares(Survey survey)
{
    private const int Ages = 111;
    private const double FewestExpected = 10;
    private static readonly Standing[] Kinds = [Standing.Childless, Standing.Mother, Standing.NeverMarried, Standing.EverMarried];
    private readonly Histories _women = survey.Histories;
    private readonly Dictionary<(SurveyRound, Standing), double[]> _shareByAge = [];

    public static string Describe(Standing kinds) =>
        string.Join(
            " and no ",
            Kinds
                .Where(kind => kinds.HasFlag(kind))
                .Select(kind =>
                    kind switch
                    {
                        Standing.Childless => "childless women",
                        Standing.Mother => "mothers",
                        Standing.NeverMarried => "never-married women",
                        _ => "ever-married women",
                    }
                )
        );

    /// <summary>The kinds that none of some women are, where the survey's shares at their ages would give 10 or more.</summary>
    public Standing LackedBy(int[] group)
    {
        var lacked = group.Length == _women.Count ? Standing.None : Standing.Childless | Standing.Mother;
        if (lacked != Standing.None && (_women.Married is not null || _women.HasMarried is not null))
            lacked |= Standing.NeverMarried | Standing.EverMarried;
        for (int i = 0; i < group.Length && lacked != Standing.None; i++)
            lacked &= ~StandingOf(group[i]);

        foreach (var kind in Kinds)
        {
            if (lacked.HasFlag(kind) && Expected(kind, group) < FewestExpected)
                lacked &= ~kind;
        }
        return lacked;
    }

    private Standing StandingOf(int woman)
    {
        var union = _women.Married?[woman] switch
        {
            null or Months.Unknown => _women.HasMarried?[woman] switch
            {
                null => Standing.None,
                true => Standing.EverMarried,
                false => Standing.NeverMarried,
            },
            Months.None => Standing.NeverMarried,
            _ => Standing.EverMarried,
        };
        return union | (_women.Births(woman).IsEmpty ? Standing.Childless : Standing.Mother);
    }

    private int AgeOf(int woman) => Math.Min(Ages - 1, (_women.Interview[woman] - _women.Born[woman]) / 12);

    /// <summary>Pooled surveys may have sampled different women, so each woman is compared with her own.</summary>
    private double Expected(Standing kind, int[] group)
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

    private double[] ShareByAge(SurveyRound round, Standing kind)
    {
        if (_shareByAge.TryGetValue((round, kind), out double[]? known))
            return known;
        var all = new double[Ages];
        var ofKind = new double[Ages];
        for (int woman = round.FirstWoman; woman < round.EndOfWomen; woman++)
        {
            all[AgeOf(woman)] += _women.Weight[woman];
            ofKind[AgeOf(woman)] += StandingOf(woman).HasFlag(kind) ? _women.Weight[woman] : 0;
        }
        return _shareByAge[(round, kind)] = [.. ofKind.Zip(all, (some, total) => total > 0 ? some / total : 0)];
    }
}
