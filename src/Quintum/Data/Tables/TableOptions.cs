namespace Quintum;

/// <summary>What a table does not say about itself. Give it to <see cref="Table.With"/>.</summary>
public sealed record TableOptions
{
    /// <summary>
    /// Columns by role, as in <c>year</c> to <c>TIME_PERIOD</c>. A role is a column name that a method asks for, or <c>survey</c> for the
    /// columns that tell populations apart, which may be joined as <c>a+b</c>. The value <c>none</c> drops a role.
    /// </summary>
    public IReadOnlyDictionary<string, string> Map { get; init; } = new Dictionary<string, string>();

    /// <summary>Gives each population of the table, such as each country, a result of its own. Without it, several are refused.</summary>
    public bool Split { get; init; }

    /// <summary>Which women a table of children ever born stands for. By default it follows from the evidence.</summary>
    public Coverage? Coverage { get; init; }

    /// <summary>What the highest number of children means. By default it follows from its label and its size.</summary>
    public LastClass? LastClass { get; init; }

    /// <summary>What becomes of the women who were not asked for their number of children. By default they are left out.</summary>
    public NotAsked? NotAsked { get; init; }
}

/// <summary>What the highest number of children in a census or a table stands for.</summary>
public enum LastClass
{
    /// <summary>That many or more.</summary>
    Open,

    /// <summary>Exactly that many.</summary>
    Exact,
}

/// <summary>What becomes of the women whom a census did not ask for their number of children.</summary>
public enum NotAsked
{
    /// <summary>They are left out and counted.</summary>
    LeftOut,

    /// <summary>They count as childless, as is usual where only ever-married women were asked and few others have children.</summary>
    Childless,
}
