namespace Quintum;

/// <summary>Whom and which years an estimate describes. Each row carries it, so that any table can say so in its caption.</summary>
internal sealed record Scope
{
    /// <summary>The condition that selected the women, or the rows of a table.</summary>
    public string? Condition { get; init; }

    /// <summary>Such as "the 60 months before the interview". Null where each row's period says all.</summary>
    public string? When { get; init; }

    /// <summary>The calendar years that <see cref="When"/> comes to, if it does not name them and the data are dated.</summary>
    public YearRange? Years { get; init; }

    /// <summary>Whether the variables <c>age</c> and <c>age-group</c> are known to be the age at interview.</summary>
    public bool AgeIsAtInterview { get; init; }
}
