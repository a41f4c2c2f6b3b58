using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;

namespace Quintum;

/// <summary>The ways to follow ratios over calendar years.</summary>
public enum TrendMethod
{
    /// <summary>Each year's own life table by duration, after Feeney and Yu (1987). It drifts upward more than a few years back.</summary>
    Synthetic,

    /// <summary>An age–parity–duration life table from fitted rates, which makes up for the older women that earlier years lack.</summary>
    Model,
}

/// <summary>
/// The options of <see cref="Trend"/>. A table uses only the years, the step, the smoothing, the horizon and one transition as its name.
/// </summary>
public sealed record TrendOptions : SpellOptions
{
    /// <summary>The method.</summary>
    public TrendMethod Method { get; init; }

    /// <summary>The years. The default is the 15 before the first interview's year.</summary>
    public YearRange? Years { get; init; }

    /// <summary>The years in each period. The default is 1, and 3 for the model.</summary>
    public int? Step { get; init; }

    /// <summary>
    /// The odd number of periods in a centred moving average of the synthetic ratios. Periods at the ends, which lack neighbours, are left
    /// out.
    /// </summary>
    public int Smooth { get; init; } = 1;

    /// <summary>Counts only the years, or for the model the months, before this birthday.</summary>
    public int? MaxAge { get; init; }

    /// <summary>Makes one synthetic series from several surveys, each period from the first survey after it.</summary>
    public bool Splice { get; init; }

    /// <summary>Fits one model to several surveys of a country, each counting by its number of women.</summary>
    public bool Pool { get; init; }

    internal int PeriodLength => Step ?? (Method == TrendMethod.Model ? 3 : 1);

    internal override int? AgeLimit => MaxAge;

    private protected override bool FollowsWholeChain => Method == TrendMethod.Model;

    internal YearRange[] PeriodsFor(IEnumerable<Survey> surveys)
    {
        int[] years = [.. surveys.Select(survey => survey.FirstInterview.Year)];
        int periods = Math.Max(1, (years.Max() - years.Min() + 15) / PeriodLength);
        return PeriodsIn(Years ?? new YearRange(years.Max() - (periods * PeriodLength), years.Max() - 1));
    }

    internal YearRange[] PeriodsIn(YearRange years)
    {
        var periods = years.Split(PeriodLength);
        Require.That(periods.Length >= Smooth, $"`Smooth` {Smooth} needs that many periods, and {years} has {periods.Length}.");
        return periods;
    }

    internal override IEnumerable<string> NotesOnUnusedOptions() =>
        Horizon % 12 == 0
            ? base.NotesOnUnusedOptions()
            : base.NotesOnUnusedOptions()
                .Append($"Synthetic ratios count whole years, so `Horizon` {Horizon} acts as {Horizon / 12 * 12}.");

    /// <summary>A note if Splice or Pool has no effect, or a different one than its name suggests; else null.</summary>
    internal string? NoteOnJoining(int surveys) =>
        surveys == 1 && (Splice || Pool) ? $"{(Pool ? "`Pool`" : "`Splice`")} has no effect on one survey."
        : Splice && Method == TrendMethod.Model ? "`Splice` has no effect of its own on the model: the surveys are pooled, as with `Pool`."
        : null;

    internal override Scope TimeCovered(Survey survey, int[] women) => new();

    internal override void Validate()
    {
        base.Validate();
        new Period(null, Years, MaxAge).Validate();
        Require.Between(Step, 1, 30, "`Step`");
        Require.That(Smooth is >= 1 and <= 15 && Smooth % 2 == 1, "`Smooth` must be an odd number up to 15, such as 3.");
        Require.That(
            Method == TrendMethod.Synthetic || Smooth == 1,
            "`Smooth` is for the synthetic method. Use a longer `Step` with the model."
        );
        Require.That(Method == TrendMethod.Model || !Pool, "`Pool` needs `Method` model. Join synthetic series with `Splice`.");
        Require.That(
            Method == TrendMethod.Synthetic || Horizon == DefaultHorizon,
            "`Horizon` does not apply to the model, which follows every woman to age 50."
        );
        Require.That(Method == TrendMethod.Synthetic || MaxAge is not < 20, "`MaxAge` must be 20 or more for the model.");
    }
}

/// <summary>Parity progression ratios and total fertility by calendar year.</summary>
public static class Trend
{
    /// <summary>Each period's <c>ppr</c> for each transition, and the totals; from the model also the <c>median</c> intervals.</summary>
    public static Result Estimate(Survey survey, TrendOptions? options = null) => Estimate([survey], options);

    /// <summary>
    /// A series for each survey, or one for all with <see cref="TrendOptions.Splice"/> or <see cref="TrendOptions.Pool"/>.
    /// </summary>
    public static Result Estimate(IReadOnlyList<Survey> surveys, TrendOptions? options = null)
    {
        options ??= new TrendOptions();
        options.Validate();
        Require.That(surveys.Count > 0, "A trend needs a survey.");
        var series = SurveySeries.Of([.. surveys.Select(survey => survey.NarrowedTo(options.Where))], options.Splice || options.Pool);
        var result = Result.Combine(
            series.Select(joined =>
                options.Method == TrendMethod.Model
                    ? new ModelTrend(joined, options, options.PeriodsFor(joined)).Series()
                    : SyntheticTrend.Estimate(joined, options)
            )
        );
        return options.NoteOnJoining(surveys.Count) is { } note ? result.WithNotes(note) : result;
    }

    /// <summary>
    /// The synthetic ratio of one transition from a matrix with the columns <c>entry_year</c>, <c>women</c>, and one of events for each
    /// year.
    /// </summary>
    public static Result Estimate(Table table, TrendOptions? options = null)
    {
        options ??= new TrendOptions();
        options.Validate();
        Require.That(options.Method == TrendMethod.Synthetic, "`Method` model needs a survey, since a table has no ages.");
        Require.That(options.Transitions.Count <= 1, "`Transitions`: a table holds one transition.");
        return EntryMatrix.LayoutOf(table).Estimate(table, one => new EntryMatrix(one).Estimate(options));
    }
}
