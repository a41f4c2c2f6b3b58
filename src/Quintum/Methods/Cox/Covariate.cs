using Quintum.Data;

namespace Quintum.Methods;

/// <summary>The covariates that are derived from the history.</summary>
[Flags]
internal enum Derived
{
    None = 0,
    Age = 1,
    Sons = 2,
    LastSex = 4,
    PreviousInterval = 8,
    ChildDied = 16,
    Period = 32,
    LivingSons = 64,
}

/// <summary>
/// The covariate values of a spell in one month. <paramref name="Woman"/> stands for the values of the file's variables: she is the first
/// woman in the survey who has that combination of them.
/// </summary>
internal readonly record struct Traits(
    int Woman,
    short Age,
    short PreviousInterval,
    short Period,
    sbyte Sons,
    sbyte LastSex,
    sbyte ChildDied,
    sbyte LivingSons
)
{
    public const sbyte Missing = -1;

    public override int GetHashCode() =>
        (Woman * 1_000_003)
        ^ (Age * 7919)
        ^ (PreviousInterval << 20)
        ^ (Period * 104_729)
        ^ (Sons << 27)
        ^ (LastSex << 17)
        ^ (ChildDied << 16)
        ^ (LivingSons << 23);
}

/// <summary>A variable in a model: one term if it is a number, else one for each level but the reference.</summary>
internal sealed class Covariate
{
    public const int MostLevels = 100;
    public const char Joint = '#';
    private static readonly string[] DerivedNames = ["age", "sons", "last-sex", "previous-interval", "child-died", "period", "living-sons"];
    private readonly string? _reference;
    private readonly Bands? _bands;

    public Covariate(string typed, Survey survey, CoxOptions options)
    {
        Name = NameOf(typed);
        int derived = PlaceAmongDerived(Name);
        _bands = derived >= 0 ? Bands.Parse(Name) : null;
        (Kind, Variable) = derived >= 0 ? ((Derived)(1 << derived), null) : (Derived.None, survey.Variables[Name]);
        IsCategorical =
            _bands is not null
            || typed is ['i' or 'I', '.', ..]
            || (typed is not ['c' or 'C', '.', ..] && Kind is Derived.None or Derived.LastSex or Derived.Period);
        if (!IsCategorical)
            Variable = Variable?.AsNumbers ?? Variable;
        _reference = options.Reference.FirstOrDefault(pair => SameName(pair.Key, Name)).Value;
        Require.That(IsCategorical || _reference is null, $"`Reference`: {Name} is a number, so it has no reference level.");
        Require.That(
            IsCategorical || Variable is not { IsText: true },
            $"`Covariates`: {Name} holds text, so it cannot be a number. Write it without 'c.'."
        );
        if (Variable is { Levels: [] })
            throw new BadDataException($"{survey.Name}: the covariate {Name} is missing for every woman.");
        if (Variable is not null && _reference is not null && !Variable.CodesOf(_reference).Intersect(Variable.Levels).Any())
            throw Variable.NoSuchValue(_reference, "`Reference`");
        string? lacking =
            Kind is Derived.Sons or Derived.LivingSons or Derived.LastSex && survey.Histories.Sex is null ? "sexes (`Map` sex=COLUMN)"
            : Kind is Derived.ChildDied or Derived.LivingSons && survey.Histories.AgeAtDeath is null ? "ages at death (`Map` died=COLUMN)"
            : null;
        if (lacking is not null)
            throw new BadDataException($"{survey.Name}: the covariate {Name} needs the children's {lacking}, which were not read.");
        if (Variable is not null)
            RequireFewLevels(Variable.Levels.Length);
    }

    /// <summary>The interaction of two covariates.</summary>
    public Covariate(Covariate first, Covariate second)
    {
        Name = $"{first.Name}{Joint}{second.Name}";
        Parts = (first, second);
    }

    public string Name { get; }

    /// <summary>Null unless it is an interaction.</summary>
    public (Covariate First, Covariate Second)? Parts { get; }

    public Derived Kind { get; }

    public Variable? Variable { get; }

    public bool IsCategorical { get; }

    public bool IsTimeVarying => Kind is Derived.Period or Derived.ChildDied;

    public bool HasChosenReference => _reference is not null;

    public static string NameOf(string typed) => (typed is ['c' or 'C' or 'i' or 'I', '.', .. var name] ? name : typed).Trim();

    /// <summary>Splits an interaction, written A#B (Stata) or A*B (R), into its covariates. A plain name gives one part.</summary>
    public static string[] PartsOf(string typed) =>
        typed.Split([Joint, '*'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public static bool SameName(string a, string b) => NameOf(a).Equals(NameOf(b), StringComparison.OrdinalIgnoreCase);

    public static bool IsDerived(string typed) => PlaceAmongDerived(NameOf(typed)) >= 0;

    public void RequireFewLevels(int levels) =>
        Require.That(
            !IsCategorical || levels <= MostLevels,
            Invariant($"`Covariates`: {Name} has {levels:N0} levels, and the limit is {MostLevels}. Write c.{Name} if it is a number, or ")
                + "combine levels with `WithGroups`."
        );

    /// <summary>The covariate's value or level code; NaN if it is missing.</summary>
    public double ValueOf(in Traits traits)
    {
        if (Variable is not null)
            return Variable[traits.Woman];
        double value = Kind switch
        {
            Derived.Age => traits.Age / 12.0,
            Derived.Sons => traits.Sons,
            Derived.LivingSons => traits.LivingSons,
            Derived.LastSex => traits.LastSex,
            Derived.PreviousInterval => traits.PreviousInterval,
            Derived.ChildDied => traits.ChildDied,
            _ => traits.Period,
        };
        return value == Traits.Missing ? double.NaN : _bands?.LevelOf(value) ?? value;
    }

    /// <summary>The lowest code that any woman of a domain has; null for a covariate that is derived from the history.</summary>
    public double? LowestCodeIn(Domain domain)
    {
        if (Variable is null)
            return null;
        int lowest = Variable.Levels.Length - 1;
        for (int i = 0; i < domain.Women.Length && lowest > 0; i++)
        {
            if (Variable.LevelOf[domain.Women[i]] is >= 0 and int level)
                lowest = Math.Min(lowest, level);
        }
        return Variable.Levels[lowest];
    }

    public bool IsChosenReference(double level) =>
        _reference is not null
        && (
            Variable?.CodesOf(_reference).Contains(level)
            ?? (LevelName(level).Equals(_reference, StringComparison.OrdinalIgnoreCase) || Wording.Number(level) == _reference)
        );

    /// <summary>The name in <c>at</c>, such as <c>v106=primary</c>.</summary>
    public string TermName(double? level) => level is { } code ? $"{Name}={LevelName(code)}" : Name;

    public string LevelName(double level) =>
        Kind switch
        {
            _ when _bands is not null => _bands.NameOf((int)level),
            Derived.None => Variable!.LevelNames[Array.BinarySearch(Variable.Levels, level)],
            Derived.LastSex => level == (int)Sex.Male ? "male" : "female",
            Derived.Period => Invariant($"{level}-{level + 4}"),
            _ => Wording.Number(level),
        };

    /// <summary>The index in DerivedNames, or -1. The grouping variable for age at the start of a spell is a synonym of "age".</summary>
    private static int PlaceAmongDerived(string name) =>
        Array.IndexOf(DerivedNames, SpellVariables.IsAge(name) ? StandardVariables.Age : Bands.VariableOf(name).ToLowerInvariant());
}
