using Quintum.Sampling;

namespace Quintum.Results;

/// <summary>One domain's tally and formula, and the rows that their values and errors make.</summary>
internal sealed record Estimator(Statistic Statistic, Func<EstimateSet, IEnumerable<Estimate>> Rows);
