namespace Quintum;

/// <summary>The options of <see cref="FertilityRates"/>.</summary>
public sealed record RateOptions : AnalysisOptions
{
    /// <summary>The period as a number of months before each interview. The default is 36, as in DHS reports.</summary>
    public int? Window { get; init; }

    /// <summary>The period as calendar years, in place of <see cref="Window"/>.</summary>
    public YearRange? Years { get; init; }

    internal Period Period => new(Years is null ? Window ?? 36 : null, Years);

    internal override void Validate()
    {
        base.Validate();
        new Period(Window, Years).Validate();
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
        RateTally.RequireAllBirths(sample.Survey, options.Period);
        return sample.Run(Method.Rates, $"Direct fertility rates, {options.Period.Description}", domain =>
        {
            var tally = new RateTally(domain, options.Period);
            var found = Jackknife.Run(tally, RateTally.Values, RateTally.Rates);
            if (domain == sample.Whole && !found.Cells.AsSpan().ContainsAnyExcept(0))
                throw options.Period.Empty(sample.Survey);
            return tally.Rows(found);
        });
    }
}
