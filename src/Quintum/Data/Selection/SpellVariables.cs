namespace Quintum.Data;

/// <summary>
/// Variables measured at the start of a spell, such as sons so far. There is a row per birth, for the spell that the birth starts.
/// </summary>
internal sealed class SpellVariables
{
    public const string Sons = "sons";
    public const string LivingSons = "living-sons";
    public const string LastSex = "last-sex";
    public const string AgeAtStart = "age-at-start";
    public const string AgeLabel = "Age at the start of the spell";
    private static readonly string[] Names = [Sons, LivingSons, LastSex, AgeAtStart];
    private static readonly Dictionary<double, string> SexNames = new() { [1] = "male", [2] = "female" };
    private readonly Survey _survey;
    private readonly Histories _women;
    private readonly int[] _motherOf;

    public SpellVariables(Survey survey)
    {
        _survey = survey;
        _women = survey.Histories;
        _motherOf = new int[survey.BirthCount];
        for (int woman = 0; woman < _women.Count; woman++)
            _motherOf.AsSpan(_women.FirstBirth[woman].._women.FirstBirth[woman + 1]).Fill(woman);
        Store = new VariableStore(survey.Name, [], Load, name => name);
    }

    /// <summary>The spell variables, and the woman's variables repeated for each of her births.</summary>
    public VariableStore Store { get; }

    public static bool IsName(string name) => Names.Contains(Bands.VariableOf(name), StringComparer.OrdinalIgnoreCase);

    public static bool IsAge(string name) => Bands.VariableOf(name).Equals(AgeAtStart, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a name refers to a spell variable. A column of the file with the same name takes precedence.</summary>
    public static bool IsSpellVariable(Survey survey, string name) => IsName(name) && !survey.Variables.Has(Bands.VariableOf(name));

    /// <summary>The boys among some of a woman's births who had not died before a month; null if that is unknown.</summary>
    public static int? BoysAlive(Histories women, int firstBirth, int endOfBirths, int month)
    {
        int alive = 0;
        for (int child = firstBirth; child < endOfBirths; child++)
        {
            var sex = women.Sex![child];
            short died = women.AgeAtDeath![child];
            if (sex == Sex.Unknown || (sex == Sex.Male && died == Histories.UnknownAge && women.BirthMonth[child] < month))
                return null;
            alive += sex == Sex.Male && (died < 0 || women.BirthMonth[child] + died >= month) ? 1 : 0;
        }
        return alive;
    }

    public int[] BirthsOf(int[] women)
    {
        int[] births = GC.AllocateUninitializedArray<int>(women.Sum(woman => _women.Births(woman).Length));
        int count = 0;
        foreach (int woman in women)
        {
            for (int birth = _women.FirstBirth[woman]; birth < _women.FirstBirth[woman + 1]; birth++)
                births[count++] = birth;
        }
        return births;
    }

    /// <summary>The distinct mothers of the births. Each mother's births must be adjacent in the list.</summary>
    public int[] MothersOf(int[] births)
    {
        int[] mothers = GC.AllocateUninitializedArray<int>(Math.Min(births.Length, _women.Count) + 1);
        int count = 0;
        int last = -1;
        foreach (int birth in births)
        {
            mothers[count] = _motherOf[birth];
            count += Branchless.OneIf(_motherOf[birth] != last);
            last = _motherOf[birth];
        }
        return mothers[..count];
    }

    private Variable Load(string name)
    {
        if (!IsSpellVariable(_survey, name))
            return _survey.Variables[name].At(_motherOf);
        if (Bands.Parse(name) is { } bands)
            return bands.Apply(name, Load(Bands.VariableOf(name)));

        string known = name.ToLowerInvariant();
        int births = _motherOf.Length;
        if (known == AgeAtStart)
            return new Variable(name, AgeLabel, births, birth => CompletedYearsAt(birth));
        if (_women.Sex is null || (known == LivingSons && _women.AgeAtDeath is null))
            throw new BadDataException(
                $"{_survey.Name}: {known} needs the children's "
                    + $"{(_women.Sex is null ? "sexes (`Map` sex=COLUMN)" : "ages at death (`Map` died=COLUMN)")}, which were not read."
            );
        return known switch
        {
            Sons => new Variable(name, "Sons so far", births, birth => SonsAt(birth) ?? double.NaN),
            LivingSons => new Variable(name, "Living sons", births, birth => LivingSonsAt(birth) ?? double.NaN),
            _ => new Variable(name, "Sex of the last child", births, birth => SexAt(birth) ?? double.NaN, SexNames),
        };
    }

    private int CompletedYearsAt(int birth) => (_women.BirthMonth[birth] - _women.Born[_motherOf[birth]]) / 12;

    private int? SexAt(int birth) => _women.Sex![birth] == Sex.Unknown ? null : (int)_women.Sex[birth];

    private int? LivingSonsAt(int birth) => BoysAlive(_women, _women.FirstBirth[_motherOf[birth]], birth + 1, _women.BirthMonth[birth]);

    private int? SonsAt(int birth)
    {
        var sexes = _women.Sex.AsSpan(_women.FirstBirth[_motherOf[birth]]..(birth + 1));
        return sexes.Contains(Sex.Unknown) ? null : sexes.Count(Sex.Male);
    }
}
