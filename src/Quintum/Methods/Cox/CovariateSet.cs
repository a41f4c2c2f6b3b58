namespace Quintum;

/// <summary>The covariates of a model, and how they are read off a spell.</summary>
internal sealed class CovariateSet
{
    public const int Never = int.MaxValue;
    private const int Unknown = -1;
    private readonly Histories _women;
    private readonly int[] _firstAlike;
    private readonly bool _separateTwins;

    public CovariateSet(Survey survey, CoxOptions options)
    {
        _women = survey.Histories;
        _separateTwins = options.Twins == Twins.Separate;
        All = [.. options.AllCovariates.Select(typed => new Covariate(typed, survey, options))];
        Covariate Named(string typed) => All.First(covariate => Covariate.SameName(covariate.Name, typed));
        Interactions = [.. options.Interactions.Select(parts => new Covariate(Named(parts[0]), Named(parts[1])))];
        Derived = All.Aggregate(Derived.None, (all, covariate) => all | covariate.Kind);
        _firstAlike = new int[survey.WomenCount];
        foreach (int[] levels in All.Select(covariate => covariate.Variable?.LevelOf).OfType<int[]>())
        {
            var first = new Dictionary<long, int>();
            for (int woman = 0; woman < levels.Length; woman++)
            {
                long key = ((long)_firstAlike[woman] * 2_147_483_659) + levels[woman];
                _firstAlike[woman] = first.TryGetValue(key, out int alike) ? alike : first[key] = woman;
            }
        }
    }

    public Covariate[] All { get; }

    public Covariate[] Interactions { get; }

    public Derived Derived { get; }

    /// <summary>A spell's traits at its start, and the duration from which <c>child-died</c> is 1.</summary>
    public (Traits Traits, int DiedFrom) AtStart(in Spell spell)
    {
        if (Derived == Derived.None)
            return (default(Traits) with { Woman = _firstAlike[spell.Woman] }, Never);
        int first = _women.FirstBirth[spell.Woman];
        int end = first + spell.Children;
        int opener = end;
        while (opener > first && _women.BirthMonth[opener - 1] == spell.Start)
            opener--;
        int previous = (_separateTwins ? end - 1 : opener) - 1;
        int diedFrom = Uses(Derived.ChildDied) && end > first ? DiedFrom(opener, first + _women.Births(spell.Woman).Length) : Never;
        var sexes = Uses(Derived.Sons | Derived.LastSex) ? _women.Sex.AsSpan(first..end) : [];
        return (
            new Traits(
                _firstAlike[spell.Woman],
                (short)(Uses(Derived.Age) ? spell.Start - _women.Born[spell.Woman] : 0),
                (short)(Uses(Derived.PreviousInterval) && previous >= first ? spell.Start - _women.BirthMonth[previous] : Traits.Missing),
                0,
                (sbyte)(Uses(Derived.Sons) && !sexes.Contains(Sex.Unknown) ? sexes.Count(Sex.Male) : Traits.Missing),
                (sbyte)(Uses(Derived.LastSex) && sexes is [.., not Sex.Unknown and var last] ? (int)last : Traits.Missing),
                (sbyte)(diedFrom == Unknown ? Traits.Missing : 0),
                (sbyte)(
                    Uses(Derived.LivingSons) ? SpellVariables.BoysAlive(_women, first, end, spell.Start) ?? Traits.Missing : Traits.Missing
                )
            ),
            diedFrom == Unknown ? Never : diedFrom
        );
    }

    public bool Uses(Derived kinds) => (Derived & kinds) != 0;

    /// <summary>The first duration above the age at death of all the children of a delivery, or <see cref="Unknown"/>.</summary>
    private int DiedFrom(int opener, int endOfBirths)
    {
        int oldest = 0;
        bool unknown = false;
        for (int child = opener; child < endOfBirths && _women.BirthMonth[child] == _women.BirthMonth[opener]; child++)
        {
            short age = _women.AgeAtDeath![child];
            if (age == Histories.Alive)
                return Never;
            oldest = Math.Max(oldest, age);
            unknown = unknown || age == Histories.UnknownAge;
        }
        return unknown ? Unknown : oldest + 1;
    }
}
