namespace Quintum;

/// <summary>Some surveys with their checks of quality.</summary>
/// <param name="surveys">One or more surveys.</param>
public sealed class Inspection(IReadOnlyList<Survey> surveys)
{
    /// <summary>The surveys, whose <see cref="Survey.Source"/> says what was read.</summary>
    public IReadOnlyList<Survey> Surveys { get; } = [.. surveys];

    /// <summary>The result of <see cref="DataQuality.Check"/> for all of them.</summary>
    public Result Quality { get; } = Result.Combine(surveys.Select(DataQuality.Check));
}
