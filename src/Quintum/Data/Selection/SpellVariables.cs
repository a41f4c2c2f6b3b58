namespace Quintum;

/// <summary>
/// The variables that belong to a spell, as of its start. Their rows are a survey's births, each standing for the spell that it opens.
/// </summary>
internal sealed class SpellVariables
{
    public const string Sons = "sons";
    public const string LivingSons = "living-sons";
    public const string LastSex = "last-sex";
    private static readonly string[] Names = [Sons, LivingSons, LastSex];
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

    /// <summary>These variables, and each of the woman's own for all her births.</summary>
    public VariableStore Store { get; }

    public static bool IsName(string name) => Names.Contains(Bands.VariableOf(name), StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a name stands for one of these. A column of the file with that name wins.</summary>
    public static bool Means(Survey survey, string name) => IsName(name) && !survey.Variables.Has(Bands.VariableOf(name));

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
        var births = new List<int>(_motherOf.Length);
        foreach (int woman in women)
        {
            for (int birth = _women.FirstBirth[woman]; birth < _women.FirstBirth[woman + 1]; birth++)
                births.Add(birth);
        }
        return [.. births];
    }

    /// <summary>The mothers of some births that come woman by woman.</summary>
    public int[] MothersOf(int[] births)
    {
        List<int> mothers = [];
        foreach (int birth in births)
        {
            if (mothers.Count == 0 || mothers[^1] != _motherOf[birth])
                mothers.Add(_motherOf[birth]);
        }
        return [.. mothers];
    }

    private Variable Load(string name)
    {
        if (!Means(_survey, name))
            return _survey.Variables[name].At(_motherOf);
        if (Bands.Parse(name) is { } bands)
            return bands.Apply(name, Load(Bands.VariableOf(name)));

        string known = name.ToLowerInvariant();
        if (_women.Sex is null || (known == LivingSons && _women.AgeAtDeath is null))
            throw new BadDataException(
                $"{_survey.Name}: {known} needs the children's "
                    + $"{(_women.Sex is null ? "sexes (`Map` sex=COLUMN)" : "ages at death (`Map` died=COLUMN)")}, which were not read."
            );
        var values = new double[_motherOf.Length];
        for (int birth = 0; birth < values.Length; birth++)
            values[birth] = ValueAt(known, birth) ?? double.NaN;
        return known switch
        {
            Sons => new Variable(name, "Sons so far", values),
            LivingSons => new Variable(name, "Living sons", values),
            _ => new Variable(name, "Sex of the last child", values, new Dictionary<double, string> { [1] = "male", [2] = "female" }),
        };
    }

    private int? ValueAt(string name, int birth)
    {
        int first = _women.FirstBirth[_motherOf[birth]];
        var sexes = _women.Sex.AsSpan(first..(birth + 1));
        return name switch
        {
            Sons => sexes.Contains(Sex.Unknown) ? null : sexes.Count(Sex.Male),
            LivingSons => BoysAlive(_women, first, birth + 1, _women.BirthMonth[birth]),
            _ => sexes[^1] == Sex.Unknown ? null : (int)sexes[^1],
        };
    }
}
