namespace Quintum;

/// <summary>The options of every method that follows spells.</summary>
public record SpellOptions : AnalysisOptions
{
    internal const int DefaultHorizon = 120;
    internal const int DefaultMaxParity = 7;

    /// <summary>The transitions to estimate. Empty means all that the survey supports, with the totals.</summary>
    public IReadOnlyList<Transition> Transitions { get; init; } = [];

    /// <summary>
    /// The months after a birth or union within which the next birth counts. <c>B-M</c> ends at age 35 and <c>0-1</c> at 40.
    /// </summary>
    public int Horizon { get; init; } = DefaultHorizon;

    /// <summary>The parity from which transitions are pooled.</summary>
    public int MaxParity { get; init; } = DefaultMaxParity;

    /// <summary>How children born in one month are counted.</summary>
    public Twins Twins { get; init; }

    /// <summary>The birthday at which counting stops, in the methods that take one.</summary>
    internal virtual int? AgeLimit => null;

    /// <summary>Whether the method follows every parity even when it shows only some transitions.</summary>
    private protected virtual bool FollowsWholeChain => false;

    /// <summary>The end of a title, which names the horizon unless it is the usual one.</summary>
    internal string HorizonWords => Horizon == DefaultHorizon ? "" : $", next birth within {Wording.Count(Horizon, "month")}";

    internal int HorizonOf(Transition transition) =>
        transition == Transition.FirstUnion ? 35 * 12
        : transition == Transition.FirstBirth ? 40 * 12
        : Horizon;

    /// <summary>Options for another method, with the same selection of women and the same spell settings.</summary>
    internal T As<T>()
        where T : SpellOptions, new() =>
        WithSameWomen<T>() with { Transitions = Transitions, Horizon = Horizon, MaxParity = MaxParity, Twins = Twins };

    internal override IEnumerable<string> NotesOnUnusedOptions()
    {
        if (Transitions.Count == 0 || FollowsWholeChain)
            yield break;
        if (MaxParity != DefaultMaxParity && !Transitions.Contains(Transition.PooledFrom(MaxParity)))
            yield return "`MaxParity` has no effect with `Transitions`, which names any pooled transition itself, as in 4+.";
        if (Horizon != DefaultHorizon && Transitions.All(transition => transition.IsByAge))
            yield return "`Horizon` has no effect on B-M and 0-1, which end at ages 35 and 40.";
        if (Twins == Twins.Separate && Transitions.All(transition => transition.Order <= 0))
            yield return "`Twins` has no effect before the first birth.";
    }

    internal override void Validate()
    {
        base.Validate();
        Require.Between(Horizon, 1, 600, "`Horizon`");
        Require.Between(MaxParity, 1, Transition.MostParity, "`MaxParity`");
    }
}

/// <summary>How children born in one month are counted.</summary>
public enum Twins
{
    /// <summary>As one delivery.</summary>
    Together,

    /// <summary>Each on its own, with intervals of length 0.</summary>
    Separate,
}
