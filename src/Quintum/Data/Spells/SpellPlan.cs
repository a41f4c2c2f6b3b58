using System.Runtime.CompilerServices;

namespace Quintum.Data;

/// <summary>The transitions that one analysis follows, and the rule that cuts a history into their spells.</summary>
internal sealed class SpellPlan
{
    /// <summary>Buffer size for one woman: a spell per birth, B-M, M-1 and 0-1, and two for the never-married she stands for.</summary>
    public const int MostSpells = Histories.MostBirths + 5;

    /// <summary>Room for the spells of some dozens of women.</summary>
    public const int BatchOfSpells = 4 * MostSpells;

    private readonly Histories _women;
    private readonly double[] _weights;

    /// <summary>Each birth's delivery number; null if twins count as separate births.</summary>
    private readonly byte[]? _deliveryOfBirth;
    private readonly int[] _slotOfParity = new int[Histories.MostBirths + 1];
    private readonly int _unionSlot;
    private readonly int _maritalBirthSlot;
    private readonly int _firstParity;
    private readonly int _lastParity;

    /// <summary>Follows the transitions asked for, or else all that the survey and the method (<paramref name="suits"/>) allow.</summary>
    public SpellPlan(Sample sample, SpellOptions options, Func<Transition, bool>? suits = null)
    {
        _women = sample.Survey.Histories;
        _weights = sample.Survey.Weights.Values;
        _deliveryOfBirth = options.Twins == Twins.Separate ? null : sample.Survey.DeliveryOfBirth;
        Transitions = TransitionChoice.Choose(sample, options, suits ?? (_ => true));
        Horizons = [.. Transitions.Select(options.HorizonOf)];
        Options = options;
        _unionSlot = Array.IndexOf(Transitions, Transition.FirstUnion);
        _maritalBirthSlot = Array.IndexOf(Transitions, Transition.UnionToFirstBirth);
        for (int parity = 0; parity < _slotOfParity.Length; parity++)
            _slotOfParity[parity] = Array.FindIndex(Transitions, t => t.StartsAt(parity));
        _firstParity = Math.Max(0, Array.FindIndex(_slotOfParity, slot => slot >= 0));
        _lastParity = Math.Max(0, Array.FindLastIndex(_slotOfParity, slot => slot >= 0));
    }

    private SpellPlan(SpellPlan all, int kept)
    {
        int Kept(int slot) => slot == kept ? slot : -1;
        _women = all._women;
        _weights = all._weights;
        _deliveryOfBirth = all._deliveryOfBirth;
        Transitions = all.Transitions;
        Horizons = all.Horizons;
        Options = all.Options;
        _unionSlot = Kept(all._unionSlot);
        _maritalBirthSlot = Kept(all._maritalBirthSlot);
        _slotOfParity = Array.ConvertAll(all._slotOfParity, Kept);
        _firstParity = Math.Max(0, Array.IndexOf(_slotOfParity, kept));
        _lastParity = Math.Max(0, Array.LastIndexOf(_slotOfParity, kept));
    }

    public Transition[] Transitions { get; }

    /// <summary>Each transition's horizon in months.</summary>
    public int[] Horizons { get; }

    public SpellOptions Options { get; }

    public int Count => Transitions.Length;

    /// <summary>The same plan without the spells of any other transition.</summary>
    public SpellPlan Only(int slot) => new(this, slot);

    /// <summary>
    /// Fills <paramref name="room"/> with the spells of as many women as fit, starting at index <paramref name="next"/>, which it advances.
    /// Spells that ended before <paramref name="period"/> may be left out.
    /// </summary>
    public Span<Spell> TakeSpells(Domain domain, ReadOnlySpan<int> women, scoped ref int next, Span<Spell> room, Period? period = null)
    {
        bool hasOthers = _unionSlot >= 0 || _maritalBirthSlot >= 0 || domain.Factors is not null;
        var watched = period.GetValueOrDefault();
        int count = 0;
        int taken = next;
        for (; taken < women.Length && count <= room.Length - MostSpells; taken++)
        {
            int woman = women[taken];
            if (hasOthers)
                count += UnionAndStandInSpells(domain, woman, room[count..]);
            int since = period is null ? int.MinValue : watched.MonthsOf(_women.Born[woman], _women.Interview[woman]).First;
            count = AddBirthSpells(woman, since, room, count);
        }
        next = taken;
        return domain.StartingBirths is null ? room[..count] : OnlyInDomain(domain, room[..count]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddBirthSpells(int woman, int since, Span<Spell> room, int count)
    {
        var births = _women.Births(woman);
        if (births.Length < _firstParity)
            return count;
        int children = since == int.MinValue ? 0 : births.Length;
        while (children > 0 && births[children - 1] >= since)
            children--;
        int start = children == 0 ? _women.Born[woman] : births[children - 1];
        int parity = children == 0 || _deliveryOfBirth is null ? children : _deliveryOfBirth[_women.FirstBirth[woman] + children - 1];
        double weight = _weights[woman];
        for (; parity <= _lastParity; parity++)
        {
            int slot = _slotOfParity[parity];
            if (children == births.Length)
            {
                room[count] = new Spell(woman, slot, start, _women.Interview[woman] - start, Closed: false, children, weight);
                return count + (slot >= 0 ? 1 : 0);
            }
            room[count] = new Spell(woman, slot, start, births[children] - start, Closed: true, children, weight);
            count += slot >= 0 ? 1 : 0;
            start = births[children++];
            while (_deliveryOfBirth is not null && children < births.Length && births[children] == start)
                children++;
        }
        return count;
    }

    private static Span<Spell> OnlyInDomain(Domain domain, Span<Spell> spells)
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
