using Quintum.Data;
using Quintum.Sampling;

namespace Quintum;

/// <summary>One row of the output table.</summary>
public sealed record Estimate
{
    /// <summary>The name of the group that holds every selected woman.</summary>
    public const string WholeSample = Domain.WholeSample;

    internal const int FewestDegrees = 8;

    /// <summary>The parity from which ratios depend much on the women over 40.</summary>
    private const int FirstHighOrder = 3;

    internal Estimate() { }

    /// <summary>The survey or table that it comes from.</summary>
    public string Survey { get; internal init; } = "";

    /// <summary>The group: a name for each of the result's <see cref="Result.GroupColumns"/>.</summary>
    public IReadOnlyList<string> Group { get; internal init; } = [];

    /// <summary>Calendar years such as <c>2005</c> or <c>2005-2007</c>, or null.</summary>
    public string? Period { get; internal init; }

    /// <summary>The transition; null for totals.</summary>
    public Transition? Transition { get; internal init; }

    /// <summary>What is estimated, such as <c>ppr</c> or <c>median</c>.</summary>
    public string Measure { get; internal init; } = "";

    /// <summary>The month, age group, parity, piece or term; or null.</summary>
    public string? At { get; internal init; }

    /// <summary>The estimate, or null where the data give none. From a survey, durations are in months.</summary>
    public double? Value { get; internal init; }

    /// <summary>Its standard error.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>The lower end of its 95% interval.</summary>
    public double? Lower { get; internal init; }

    /// <summary>The upper end of its 95% interval.</summary>
    public double? Upper { get; internal init; }

    /// <summary>The unweighted number of spells behind it; of women, for totals and rates.</summary>
    public int? N { get; internal init; }

    /// <summary>The flags that qualify it.</summary>
    public Caveats Caveats
    {
        get;
        internal init => field = value.HasFlag(Caveats.TooFew) ? value & ~Caveats.Few : value;
    }

    /// <summary>The design's degrees of freedom in its group. With none there is no error.</summary>
    internal int Degrees { get; private init; }

    /// <summary>Null unless covariances are kept.</summary>
    internal Influence? Influence { get; private init; }

    /// <summary>Null if nothing is known beyond its period, as for most typed tables.</summary>
    internal Scope? Scope { get; init; }

    /// <summary>Its period, if that is calendar years.</summary>
    internal YearRange? Years => Period is not null && YearRange.TryParse(Period, out var years) ? years : null;

    /// <summary>In a change over time, the row of the period that it is measured from, which is usually the earlier; else null.</summary>
    internal Estimate? Earlier { get; init; }

    /// <summary>Whether its period has too few of the older ages for the ratios from 3-4 on.</summary>
    internal bool HighOrdersAreTruncated { get; init; }

    /// <summary>Whether its women were chosen by their number of children, so that no ratio means anything.</summary>
    internal bool IsSelectedByParity { get; private init; }

    /// <summary>Whether a group that is <see cref="Caveats.Selected"/> lacks the childless or mothers.</summary>
    internal bool IsSelectedByMotherhood { get; private init; }

    /// <summary>This row, flagged as selected if the choice of its group excluded some kinds of women.</summary>
    internal Estimate Lacking(KindOfWoman kinds)
    {
        bool byMotherhood = (kinds & (KindOfWoman.Childless | KindOfWoman.Mother | KindOfWoman.OtherParity)) != 0;
        return Flagged(Caveats.Selected, kinds != KindOfWoman.None) with
        {
            IsSelectedByMotherhood = IsSelectedByMotherhood || byMotherhood,
            IsSelectedByParity = IsSelectedByParity || kinds.HasFlag(KindOfWoman.OtherParity),
        };
    }

    /// <summary>This row with the degrees of freedom of its error, flagged if those are few.</summary>
    internal Estimate WithDegrees(int degrees) =>
        (this with { Degrees = degrees, Caveats = Caveats & ~Caveats.FewClusters }).Flagged(Caveats.FewClusters, degrees < FewestDegrees);

    /// <summary>This row for a figure that also depends on another: with the flags of both and the fewer degrees of freedom.</summary>
    internal Estimate DependingOn(Estimate other) => (this with { Degrees = Math.Min(Degrees, other.Degrees) }).Flagged(other.Caveats);

    /// <summary>A group's row for one transition. Selection on union or motherhood flags only B-M, 0-1 and (motherhood) M-1.</summary>
    internal Estimate For(Transition transition)
    {
        bool isDistorted = transition.IsByAge || (transition == Quintum.Transition.UnionToFirstBirth && IsSelectedByMotherhood);
        bool isHighOrder = transition.IsPooled || transition.Order >= FirstHighOrder;
        var row = (isDistorted ? this : Without(Caveats.Selected)) with { Transition = transition };
        return row.Flagged(Caveats.AgeTruncated, isHighOrder && HighOrdersAreTruncated);
    }

    internal Estimate Without(Caveats caveats) => this with { Caveats = Caveats & ~caveats };

    /// <summary>This row with its <c>n</c>, flagged if that is small.</summary>
    internal Estimate Counting(double n) => this with { N = (int)Math.Round(n), Caveats = Caveats | SmallSampleFlag(n) };

    internal static Caveats SmallSampleFlag(double n) =>
        n < 25 ? Caveats.TooFew
        : n < 50 ? Caveats.Few
        : Caveats.None;

    internal Estimate Flagged(Caveats caveats, bool when = true) => when ? this with { Caveats = Caveats | caveats } : this;

    internal Estimate Of(string measure, Figure figure, Scale scale, double at) => Of(measure, figure, scale, Wording.Number(at));

    internal Estimate Of(string measure, Figure figure, Scale scale = Scale.Any, string? at = null)
    {
        var row = this with { Measure = measure, At = at ?? At };
        if (!double.IsFinite(figure.Value))
            return row;
        if (!double.IsFinite(figure.Error) || Degrees == 0)
            return row with { Value = figure.Value };
        var (lower, upper) = figure.Interval(scale, Degrees);
        return row with { Value = figure.Value, StandardError = figure.Error, Lower = lower, Upper = upper, Influence = figure.Influence };
    }
}
