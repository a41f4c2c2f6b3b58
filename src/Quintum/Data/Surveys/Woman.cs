namespace Quintum;

/// <summary>One woman's history, for a survey built in code with <see cref="Survey.From"/>.</summary>
/// <param name="Born">The month of her birth.</param>
/// <param name="Interview">The month of her interview.</param>
/// <param name="Children">Her live births, in any order.</param>
public sealed record Woman(YearMonth Born, YearMonth Interview, IReadOnlyList<Child> Children)
{
    /// <summary>The month of her first union, or null if she has had none.</summary>
    public YearMonth? Married { get; init; }

    /// <summary>Her sampling weight, on any scale.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>Her cluster within her stratum, or null if the sample has no clusters.</summary>
    public int? Cluster { get; init; }

    /// <summary>Her stratum, or null if the sample has no strata.</summary>
    public int? Stratum { get; init; }

    /// <summary>Her values of other variables, by name.</summary>
    public IReadOnlyDictionary<string, double>? Variables { get; init; }
}

/// <summary>A live birth.</summary>
/// <param name="Born">The month of the birth.</param>
/// <param name="Sex">The child's sex.</param>
/// <param name="AgeAtDeath">The age at death in months, or null for a living child.</param>
public readonly record struct Child(YearMonth Born, Sex Sex = Sex.Unknown, int? AgeAtDeath = null);

/// <summary>A child's sex, with the codes of the DHS.</summary>
public enum Sex : byte
{
    /// <summary>Not recorded.</summary>
    Unknown,

    /// <summary>A boy.</summary>
    Male,

    /// <summary>A girl.</summary>
    Female,
}
