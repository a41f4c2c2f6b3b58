namespace Quintum;

/// <summary>The transitions that one analysis follows, and the rule that cuts a history into their spells.</summary>
internal sealed class SpellPlan
{
    /// <summary>Room for a woman's spells: one per birth, three before the first, and two stand-ins.</summary>
    public const int MostSpells = Histories.MostBirths + 5;

    private readonly Histories _women;
    private readonly double[] _weights;
    private readonly bool _separateTwins;
    private readonly int[] _slotOfParity = new int[Histories.MostBirths + 1];
    private readonly int _unionSlot;
    private readonly int _maritalBirthSlot;
    private readonly int _lastParity;

    /// <summary>Follows the transitions asked for, or else all that the survey and the method (<paramref name="suits"/>) allow.</summary>
    public SpellPlan(Sample sample, SpellOptions options, Func<Transition, bool>? suits = null)
    {
        _women = sample.Survey.Histories;
        _weights = sample.Survey.Weights.Values;
        _separateTwins = options.Twins == Twins.Separate;
        Transitions = TransitionChoice.Choose(sample, options, suits ?? (_ => true));
        Horizons = [.. Transitions.Select(options.HorizonOf)];
        Totals = new Totals(Transitions, options);
        _unionSlot = Array.IndexOf(Transitions, Transition.FirstUnion);
        _maritalBirthSlot = Array.IndexOf(Transitions, Transition.UnionToFirstBirth);
        for (int parity = 0; parity < _slotOfParity.Length; parity++)
            _slotOfParity[parity] = Array.FindIndex(Transitions, t => t.StartsAt(parity));
        _lastParity = Math.Max(0, Array.FindLastIndex(_slotOfParity, slot => slot >= 0));
    }

    private SpellPlan(SpellPlan all, int kept)
    {
        int Kept(int slot) => slot == kept ? slot : -1;
        _women = all._women;
        _weights = all._weights;
        _separateTwins = all._separateTwins;
        Transitions = all.Transitions;
        Horizons = all.Horizons;
        Totals = all.Totals;
        _unionSlot = Kept(all._unionSlot);
        _maritalBirthSlot = Kept(all._maritalBirthSlot);
        _slotOfParity = Array.ConvertAll(all._slotOfParity, Kept);
        _lastParity = Math.Max(0, Array.LastIndexOf(_slotOfParity, kept));
    }

    public Transition[] Transitions { get; }

    /// <summary>Each transition's horizon in months.</summary>
    public int[] Horizons { get; }

    public Totals Totals { get; }

    public int Count => Transitions.Length;

    /// <summary>Adds what a reader of the totals must know to the notes of a sample.</summary>
    public void NoteTotals(Sample sample)
    {
        if (Totals.Names.Contains(Measure.TfrMarriage))
            TransitionChoice.NoteUnmarriedBirths(sample, Transitions, $"the total through union ({Measure.TfrMarriage})");
    }

    /// <summary>The same plan without the spells of any other transition.</summary>
    public SpellPlan Only(int slot) => new(this, slot);

    /// <summary>
    /// A woman's spells, written into <paramref name="room"/>; of those between births, only the ones that last until a month.
    /// </summary>
    public ReadOnlySpan<Spell> SpellsOf(Domain domain, int woman, Span<Spell> room, int since = int.MinValue)
    {
        var births = _women.Births(woman);
        int interview = _women.Interview[woman];
        double weight = _weights[woman];
        int count =
            _unionSlot >= 0 || _maritalBirthSlot >= 0 || domain.Factors is not null ? UnionAndStandInSpells(domain, woman, room) : 0;
        for (int parity = 0, children = 0, start = _women.Born[woman]; ; parity++)
        {
            bool closed = children < births.Length;
            int end = closed ? births[children] : interview;
            if (_slotOfParity[parity] is >= 0 and int slot)
            {
                room[count] = new Spell(woman, slot, start, end - start, closed, children, weight);
                count += end >= since ? 1 : 0;
            }
            if (!closed || parity == _lastParity)
                return domain.Openers is null ? room[..count] : OnlyThoseOf(domain, room[..count]);

            start = end;
            do children++;
            while (!_separateTwins && children < births.Length && births[children] == start);
        }
    }

    private static Span<Spell> OnlyThoseOf(Domain domain, Span<Spell> spells)
    {
        int kept = 0;
        foreach (var spell in spells)
        {
            if (domain.HoldsSpell(spell.Woman, spell.Children))
                spells[kept++] = spell;
        }
        return spells[..kept];
    }

    private int UnionAndStandInSpells(Domain domain, int woman, Span<Spell> room)
    {
        var births = _women.Births(woman);
        int born = _women.Born[woman];
        int interview = _women.Interview[woman];
        int married = _women.Married?[woman] ?? Months.Unknown;
        int count = 0;
        bool inUnion = Months.IsDate(married);
        if (_unionSlot >= 0 && married != Months.Unknown)
            room[count++] = new Spell(woman, _unionSlot, born, (inUnion ? married : interview) - born, inUnion, 0, _weights[woman]);
        if (_maritalBirthSlot >= 0 && inUnion && (births.IsEmpty || births[0] >= married))
            room[count++] = new Spell(
                woman,
                _maritalBirthSlot,
                married,
                (births.IsEmpty ? interview : births[0]) - married,
                !births.IsEmpty,
                0,
                _weights[woman]
            );

        if (domain.StandInWeight(woman) is > 0 and double weight)
        {
            if (_unionSlot >= 0 && married != Months.Unknown)
                room[count++] = new Spell(woman, _unionSlot, born, interview - born, false, 0, weight, IsStandIn: true);
            if (_slotOfParity[0] >= 0)
                room[count++] = new Spell(woman, _slotOfParity[0], born, interview - born, false, 0, weight, IsStandIn: true);
        }
        return count;
    }
}
