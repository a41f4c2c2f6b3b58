namespace Quintum.Data;

/// <summary>How one pregnancy of each woman ended.</summary>
/// <param name="Column">The column that says so.</param>
/// <param name="IsLoss">Whether a given woman's pregnancy ended without a live birth.</param>
internal sealed record PregnancyOutcomes(string Column, Func<int, bool> IsLoss);
