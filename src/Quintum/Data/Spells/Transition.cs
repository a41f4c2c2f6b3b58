namespace Quintum;

/// <summary>A step in a woman's history: to her first union, or from one birth to the next. The default is <c>0-1</c>.</summary>
public readonly record struct Transition
{
    internal const int MostParity = 20;
    private const int OrderOfUnion = -2;
    private const int OrderOfMaritalBirth = -1;

    private Transition(int order, bool pooled)
    {
        Order = order;
        IsPooled = pooled;
    }

    /// <summary><c>B-M</c>: from her birth to her first union.</summary>
    public static Transition FirstUnion => new(OrderOfUnion, false);

    /// <summary><c>M-1</c>: from her first union to her first birth.</summary>
    public static Transition UnionToFirstBirth => new(OrderOfMaritalBirth, false);

    /// <summary><c>0-1</c>: from her birth to her first birth, in or out of union.</summary>
    public static Transition FirstBirth => default;

    /// <summary>Its name, such as <c>2-3</c>.</summary>
    public string Name => ToString();

    /// <summary>Whether it pools every birth from some order on, as <c>7+</c> does.</summary>
    public bool IsPooled { get; }

    /// <summary>Whether it starts at her own birth, so that its durations are ages.</summary>
    public bool IsByAge => Order is OrderOfUnion or 0;

    /// <summary>Its place in the chain, which from <c>0-1</c> on is the parity at its start.</summary>
    internal int Order { get; }

    /// <summary>Whether it is <c>B-M</c> or <c>M-1</c>.</summary>
    internal bool NeedsUnion => Order < 0;

    /// <summary>Reads <c>B-M</c>, <c>M-1</c>, <c>0-1</c>, <c>2-3</c>, <c>7+</c> and the like.</summary>
    /// <exception cref="BadCallException">The text is none of these.</exception>
    public static Transition Parse(string text) =>
        TryParse(text, out var transition)
            ? transition
            : throw new BadCallException($"{Wording.Quote(text)} is not a transition. Write B-M, M-1, 0-1, 1-2, 2-3 and so on, or 7+.");

    /// <summary>The name that <see cref="Parse"/> reads.</summary>
    public override string ToString() =>
        Order switch
        {
            OrderOfUnion => "B-M",
            OrderOfMaritalBirth => "M-1",
            _ => IsPooled ? Invariant($"{Order}+") : Invariant($"{Order}-{Order + 1}"),
        };

    internal bool StartsAt(int parity) => IsPooled ? parity >= Order : parity == Order;

    internal static Transition From(int parity) => new(parity, false);

    internal static Transition PooledFrom(int parity) => new(parity, true);

    /// <summary>From <c>B-M</c> to the pooled transition.</summary>
    internal static Transition[] Standard(int maxParity) =>
        [FirstUnion, UnionToFirstBirth, .. Enumerable.Range(0, maxParity).Select(From), PooledFrom(maxParity)];

    internal static bool TryParse(string text, out Transition transition)
    {
        string plain = text.Replace('–', '-').Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
        var pooled = Enumerable.Range(1, MostParity).Select(PooledFrom);
        foreach (var candidate in Standard(MostParity).Append(From(MostParity)).Concat(pooled))
        {
            transition = candidate;
            if (candidate.ToString() == plain)
                return true;
        }
        transition = default;
        return false;
    }
}
