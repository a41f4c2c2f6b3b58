namespace Quintum;

/// <summary>The options of every method that follows spells.</summary>
public record SpellOptions : AnalysisOptions
{
    internal const int DefaultHorizon = 120;

    /// <summary>The transitions to estimate. Empty means all that the survey supports, with the totals.</summary>
    public IReadOnlyList<Transition> Transitions { get; init; } = [];

    /// <summary>
    /// The months after a birth or union within which the next birth counts. <c>B-M</c> ends at age 35 and <c>0-1</c> at 40.
    /// </summary>
    public int Horizon { get; init; } = DefaultHorizon;

    /// <summary>The parity from which transitions are pooled.</summary>
    public int MaxParity { get; init; } = 7;

    /// <summary>How children born in one month are counted.</summary>
    public Twins Twins { get; init; }

    internal int HorizonOf(Transition transition) =>
        transition == Transition.FirstUnion ? 35 * 12
        : transition == Transition.FirstBirth ? 40 * 12
        : Horizon;

    /// <summary>Other options with the same selection and spells as these.</summary>
    internal T As<T>()
        where T : SpellOptions, new() =>
        new()
        {
            By = By,
            Where = Where,
            Variance = Variance,
            Transitions = Transitions,
            Horizon = Horizon,
            MaxParity = MaxParity,
            Twins = Twins,
        };

    internal override void Validate()
    {
        base.Validate();
        Require.Between(Horizon, 1, 600, "--horizon");
        Require.Between(MaxParity, 1, Transition.MostParity, "--max-parity");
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
