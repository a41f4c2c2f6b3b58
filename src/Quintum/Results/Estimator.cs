namespace Quintum;

/// <summary>One domain's tally and formula, and the rows that their values and errors make.</summary>
internal sealed record Estimator(Part Part, Func<Estimated, IEnumerable<Estimate>> Rows);
