using Quintum.Data;

namespace Quintum.Methods;

/// <summary>The covariates of a model, and how they are read off a spell.</summary>
internal sealed class CovariateSet
{
    public const int Never = int.MaxValue;
    private const int Unknown = -1;
    private readonly Histories _women;
    private readonly int[] _kindOf;
    private readonly int[] _firstOfKind;
    private readonly bool _separateTwins;

    public CovariateSet(Survey survey, CoxOptions options)
    {
        _women = survey.Histories;
        _separateTwins = options.Twins == Twins.Separate;
        All = [.. options.AllCovariates.Select(typed => new Covariate(typed, survey, options))];
        Covariate Named(string typed) => All.First(covariate => Covariate.SameName(covariate.Name, typed));
        Interactions = [.. options.Interactions.Select(parts => new Covariate(Named(parts[0]), Named(parts[1])))];
        Derived = All.Aggregate(Derived.None, (all, covariate) => all | covariate.Kind);
        Variable[] ofWomen = [.. All.Select(covariate => covariate.Variable).OfType<Variable>()];
        (_kindOf, int kinds) = ofWomen.Length == 0 ? (new int[survey.WomenCount], 1) : Combine(ofWomen);
        _firstOfKind = new int[kinds];
        for (int woman = _kindOf.Length - 1; woman >= 0; woman--)
            _firstOfKind[_kindOf[woman]] = woman;
    }

    public Covariate[] All { get; }

    public Covariate[] Interactions { get; }

    public Derived Derived { get; }

    /// <summary>The number of kinds of women. A kind is one combination of values of the covariates that come from the file.</summary>
    public int Kinds => _firstOfKind.Length;

    public int KindOf(int woman) => _kindOf[woman];

    /// <summary>A spell's traits at its start, and the duration from which <c>child-died</c> is 1.</summary>
    public (Traits Traits, int DiedFrom) AtStart(in Spell spell)
    {
        if (Derived == Derived.None)
            return (default(Traits) with { Woman = _firstOfKind[_kindOf[spell.Woman]] }, Never);
        int first = _women.FirstBirth[spell.Woman];
        int end = first + spell.Children;
        int firstTwin = end;
        while (firstTwin > first && _women.BirthMonth[firstTwin - 1] == spell.Start)
            firstTwin--;
        int previous = (_separateTwins ? end - 1 : firstTwin) - 1;
        int diedFrom = Uses(Derived.ChildDied) && end > first ? DiedFrom(firstTwin, first + _women.Births(spell.Woman).Length) : Never;
        var sexes = Uses(Derived.Sons | Derived.LastSex) ? _women.Sex.AsSpan(first..end) : [];
        return (
            new Traits(
                _firstOfKind[_kindOf[spell.Woman]],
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

    /// <summary>Numbers each woman's combination of levels, missing included. If many are possible, only those that occur count.</summary>
    private static (int[] KindOf, int Kinds) Combine(Variable[] variables)
    {
        const int MostPossible = 4096;
        int[] kindOf = new int[variables[0].LevelOf.Length];
        int kinds = 1;
        foreach (var variable in variables)
        {
            int[] outer = kindOf;
            int[] inner = variable.LevelOf;
            int levels = variable.Levels.Length + 1;
            if ((long)kinds * levels > MostPossible)
            {
                (long[] occurring, kindOf) = Keys.Rank<long>(outer.Length, woman => ((long)outer[woman] * levels) + inner[woman] + 1);
                kinds = occurring.Length;
                continue;
            }
            for (int woman = 0; woman < outer.Length; woman++)
                outer[woman] = (outer[woman] * levels) + inner[woman] + 1;
            kinds *= levels;
        }
        return (kindOf, kinds);
    }

    /// <summary>The first month in which all the children of a delivery have died; else Never or <see cref="Unknown"/>.</summary>
    private int DiedFrom(int firstTwin, int endOfBirths)
    {
        int oldest = 0;
        bool unknown = false;
        for (int child = firstTwin; child < endOfBirths && _women.BirthMonth[child] == _women.BirthMonth[firstTwin]; child++)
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
