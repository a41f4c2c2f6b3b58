using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum;

/// <summary>The options of <see cref="FertilityRates"/>.</summary>
public sealed record RateOptions : AnalysisOptions
{
    /// <summary>The period as a number of months before each interview. The default is 36, as in DHS reports.</summary>
    public int? Window { get; init; }

    /// <summary>The period as calendar years, in place of <see cref="Window"/>.</summary>
    public YearRange? Years { get; init; }

    /// <summary>The years of age in each group: 5, or 1 for single ages.</summary>
    public int AgeStep { get; init; } = 5;

    /// <summary>Gives this many windows, going back from the interview.</summary>
    public int? Periods { get; init; }

    /// <summary>Splits <see cref="Years"/> into periods of this many years.</summary>
    public int? Step { get; init; }

    /// <summary>
    /// Also gives <c>births</c>, <c>woman_years</c> and <c>unweighted_woman_years</c> by age, <c>gfr</c>, <c>mean_age_years</c> and
    /// <c>deft</c>.
    /// </summary>
    public bool Full { get; init; }

    internal Period Period => new(Years is null ? Window ?? 36 : null, Years);

    internal Period[] AllPeriods =>
        Periods is { } count ? [.. Enumerable.Range(0, count).Select(back => Period with { Back = back * Period.Window })]
        : Step is { } step ? [.. Years!.Value.Split(step).Select(years => new Period(null, years))]
        : [Period];

    internal string Description =>
        Periods is not null ? $"in windows of {Wording.Count(Period.Window!.Value, "month")} before the interview" : Period.Description;

    internal override Scope TimeCovered(Survey survey, int[] women) =>
        Periods is { } count
            ? Scope.BeforeInterviews(survey, Description, count * Period.Window!.Value, 1)
            : Scope.OfPeriod(Period, survey, women);

    internal override void Validate()
    {
        base.Validate();
        new Period(Window, Years).Validate();
        Require.That(AgeStep is 1 or 5, "`AgeStep` must be 1 or 5.");
        Require.Between(Periods, 1, 50, "`Periods`");
        Require.Between(Step, 1, 30, "`Step`");
        Require.That(Periods is null || Years is null, "`Periods` counts windows back from the interview. Split `Years` with `Step`.");
        Require.That(Step is null || Years is not null, "`Step` splits `Years`. For windows back from the interview, give `Periods`.");
    }
}

/// <summary>Direct fertility rates, as the DHS Program computes them.</summary>
public static class FertilityRates
{
    /// <summary>
    /// Births per woman-year (<c>asfr</c>) in the age groups from 15 to 49, and their total (<c>tfr</c>). Every child counts.
    /// </summary>
    public static Result Estimate(Survey survey, RateOptions? options = null)
    {
        options ??= new RateOptions();
        var sample = new Sample(survey, options);
        RateTally.RequireAllWomen(sample.Survey);
        foreach (var period in options.AllPeriods)
            RateTally.RequireAllBirths(sample.Survey, period);
        var tallies = options
            .AllPeriods.Select(period => sample.Tallies(domain => new RateTally(domain, period, options.AgeStep)))
            .ToArray();
        var result = sample.Run(Method.Rates, $"Direct fertility rates, {options.Description}", domain =>
            tallies.SelectMany(ofPeriod => new RateRows(ofPeriod(domain), options.Full).All())
        );
        return result.Estimates.Any(row => row.N > 0) ? result : throw options.Period.Empty(sample.Survey);
    }
}
