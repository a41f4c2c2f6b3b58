namespace Quintum.Data.Reading;

/// <summary>One survey or census as read, before it is pooled with any others of its file.</summary>
internal sealed record ReadRound(Respondents Women, SurveyRound Round)
{
    /// <summary>Each woman's row in the whole file; null if every row is a woman.</summary>
    public required int[]? Rows { get; init; }

    public required string? Code { get; init; }

    public required LeftOut[] LeftOut { get; init; }

    public required Belief[] Beliefs { get; init; }

    public required KeyValuePair<string, string>[] Roles { get; init; }

    public required string[] Notes { get; init; }
}
