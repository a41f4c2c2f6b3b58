using Quintum.Data;

namespace Quintum;

/// <summary>The options of the methods that look at a period.</summary>
public record PeriodOptions : SpellOptions
{
    /// <summary>The period as a number of months before each interview. For ratios the default is 60.</summary>
    public int? Window { get; init; }

    /// <summary>The period as calendar years, in place of <see cref="Window"/>.</summary>
    public YearRange? Years { get; init; }

    /// <summary>Counts only the months before this birthday.</summary>
    public int? MaxAge { get; init; }

    internal Period Period => new(Years is null ? Window ?? 60 : null, Years, MaxAge);

    internal override int? AgeLimit => MaxAge;

    /// <summary>Options for the matching direct rates: the same women and any given period, with no age limit.</summary>
    internal RateOptions ForRates => WithSameWomen<RateOptions>() with { Window = Window, Years = Years };

    /// <summary>Other options with the same selection, spells and period as these.</summary>
    internal T InPeriod<T>()
        where T : PeriodOptions, new() => As<T>() with { Window = Window, Years = Years, MaxAge = MaxAge };

    internal override Scope TimeCovered(Survey survey, int[] women) => Scope.OfPeriod(Period, survey, women);

    internal override void Validate()
    {
        base.Validate();
        new Period(Window, Years, MaxAge).Validate();
    }
}
