using Quintum.Methods;

namespace Quintum;

/// <summary>
/// The options of <see cref="HazardModel"/>. Knots and hazards are in months for a survey, and in <see cref="Unit"/> for a table.
/// </summary>
public sealed record HazardOptions : SpellOptions
{
    internal const int LastAge = 45;
    internal static readonly int[] EntryAges = [15, 20, 25, 30, 35, 40];
    private static readonly double[] Percentiles = [0.5, 0.75, 0.9];

    /// <summary>Where the hazard may change. The default is the 50th, 75th and 90th percentiles of closed intervals.</summary>
    public IReadOnlyList<double> Knots { get; init; } = [];

    /// <summary>The hazard of each piece, in place of fitting them.</summary>
    public IReadOnlyList<double> Hazards { get; init; } = [];

    /// <summary>Fits to closed intervals only, as Biswas and Jain do, which overstates progression.</summary>
    public bool ClosedOnly { get; init; }

    /// <summary>A dead time in weeks after each birth. Durations and knots count from its end, and it is added back to the mean.</summary>
    public double Amenorrhoea { get; init; }

    /// <summary>The unit of a table's durations.</summary>
    public TimeUnit Unit { get; init; }

    /// <summary>
    /// For a table's <c>ppr</c>: women by age in years on entering the parity, with the columns <c>from</c>, <c>to</c> and <c>women</c>.
    /// </summary>
    public Table? Ages { get; init; }

    /// <summary>Skips the means and the progression by age, which take most of the time and which a report does not show.</summary>
    internal bool RatiosOnly { get; init; }

    internal double DeadYears => Amenorrhoea * 7 / 365.25;

    /// <summary>The knots given, else the percentiles of closed intervals that lie past the dead time.</summary>
    internal double[] KnotsFor(IReadOnlyList<Bin> closed, double dead) =>
        Knots.Count > 0 ? [.. Knots] : [.. Percentiles.Select(share => closed.Percentile(share) - dead).Where(knot => knot > 0).Distinct()];

    internal override void Validate()
    {
        base.Validate();
        Require.Between(Amenorrhoea, 0, 260, "`Amenorrhoea`");
        Require.That(
            Knots.Count <= 60 && Knots.Prepend(0).Zip(Knots).All(pair => pair.First < pair.Second && pair.Second < 1e6),
            "`Knots` must be positive and rising, such as 18,30,48, and 60 at most."
        );
        Require.That(Hazards.All(hazard => hazard is >= 0 and < 1e6), "`Hazards` must be finite and not negative.");
        int pieces = (Knots.Count > 0 ? Knots.Count : Percentiles.Length) + 1;
        Require.That(
            Hazards.Count == 0 || Hazards.Count == pieces,
            $"`Hazards` needs {pieces} values, one more than there are knots, not {Hazards.Count}."
        );
    }
}

/// <summary>The unit of the durations in a table.</summary>
public enum TimeUnit
{
    /// <summary>Years.</summary>
    Years,

    /// <summary>Months.</summary>
    Months,
}
