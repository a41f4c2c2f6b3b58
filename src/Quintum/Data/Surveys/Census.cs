namespace Quintum.Data;

/// <summary>Women with an age and a number of children, but no dates.</summary>
internal sealed record Census : Respondents
{
    public const sbyte NotStated = -1;

    public required byte[] Age { get; init; }

    /// <summary>Her children ever born, or <see cref="NotStated"/>.</summary>
    public required sbyte[] Children { get; init; }

    /// <summary>Her births in the last year; null if that was not asked.</summary>
    public sbyte[]? Recent { get; init; }

    /// <summary>The number of children that also stands for every higher one, if one does.</summary>
    public int? OpenParity { get; init; }

    /// <summary>Age classes that cross the five-year groups. A woman in one is given its first age, or 15 if that is higher.</summary>
    public ClassLabel[] AgeClasses { get; init; } = [];

    public override int AgeOf(int woman) => Age[woman];

    public Census Keep(int[] women) =>
        this with
        {
            Age = Age.Gather(women),
            Children = Children.Gather(women),
            Recent = Recent?.Gather(women),
            Weight = Weight.Gather(women),
            Cluster = Cluster?.Gather(women),
            Stratum = Stratum?.Gather(women),
        };
}
