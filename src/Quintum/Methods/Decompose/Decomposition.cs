using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum;

/// <summary>The options of <see cref="Decomposition"/>.</summary>
public sealed record DecompositionOptions : ComparisonOptions
{
    /// <summary>The group that the others are compared with, by name or code. The default is the first.</summary>
    public string? Reference { get; init; }

    /// <summary>Where the ratios come from.</summary>
    public DecompositionMethod Method { get; init; }

    /// <summary>The one group to compare with the reference, where the others are not wanted.</summary>
    internal string? OnlyGroup { get; init; }

    internal override void Validate()
    {
        base.Validate();
        Require.That(
            Reference is null || !Compares,
            "`Reference` is for comparing groups. With `Against` or `AgainstYears` each group is compared with itself."
        );
        Require.That(
            Method == DecompositionMethod.Period
                || (
                    Against is null
                    && Years is { } years
                    && AgainstYears is { } against
                    && (years.Last < against.First || against.Last < years.First)
                ),
            "`Method` model compares two periods of one survey. Give `Years` and `AgainstYears`, without overlap."
        );
    }
}

/// <summary>The ratios that a decomposition compares.</summary>
public enum DecompositionMethod
{
    /// <summary>The ratios of <see cref="PeriodRatios"/>.</summary>
    Period,

    /// <summary>The ratios of <see cref="TrendMethod.Model"/>, which stay sound for periods long before the survey.</summary>
    Model,
}

/// <summary>How much of a difference in total fertility comes from each parity, by Shapley's rule.</summary>
public static class Decomposition
{
    internal const string Title = "Difference in total fertility by transition";

    /// <summary>
    /// Both populations' <c>tfr</c>, the <c>difference</c>, and each transition's <c>contribution</c> to that difference.
    /// </summary>
    public static Result Estimate(Survey survey, DecompositionOptions options)
    {
        options.Validate();
        Require.That(
            options.Compares || options.By.Count > 0,
            "Say what to compare: groups with `By`, periods with `Years` and `AgainstYears`, or surveys with `Against`."
        );
        if (options is { Method: DecompositionMethod.Model, Years: { } years, AgainstYears: { } before })
        {
            var trend = options.As<TrendOptions>() with { Method = TrendMethod.Model, Step = years.Count, MaxAge = options.MaxAge };
            trend.Validate();
            YearRange[] periods = [.. new[] { years, before }.OrderBy(period => period.First)];
            return new ModelTrend([survey.NarrowedTo(options.Where)], trend, periods).Change(years, before);
        }

        var comparison = new Comparison(survey, options, StoppingChain.Transitions(Chain.Birth, options.MaxParity));
        var reference = options.Compares ? null : ReferenceOf(comparison.Sample, options);
        var shapley = new Shapley(comparison.Plan, new Totals(comparison.Plan));
        var baseline = reference is null ? null : comparison.RatiosOf(reference);
        string againstName = reference?.Name ?? comparison.AgainstName;
        return comparison.Run(Method.Decomposition, $"{Title}, {options.Period.Description}, against {againstName}", domain =>
        {
            if (
                domain == reference
                || (options.OnlyGroup is { } only && domain.Name != only)
                || (reference is not null && domain == comparison.Sample.Whole)
                || (baseline ?? comparison.Against(domain)) is not { } against
            )
                return [];
            var set = comparison.RatiosOf(domain);
            var found = JointJackknife.Run([set.Statistic, against.Statistic], shapley.Count, (ratios, values) =>
                shapley.Compute(ratios, ratios[(ratios.Length / 2)..], values)
            );
            // The reference group's own total is the same in every comparison, and is given with the first.
            bool repeats = reference is not null && domain != comparison.Sample.Groups.First(group => group != reference);
            return shapley.Rows((set.Row, set.Ratios), (against.Row, against.Ratios), againstName, options.Compares, found)
                .Skip(repeats ? 1 : 0);
        });
    }

    private static Domain ReferenceOf(Sample sample, DecompositionOptions options)
    {
        if (sample.Groups.Count < 2)
            throw new BadDataException($"{sample.Survey.Name}: `By` makes only one group, so there is nothing to compare.");
        if (options.Reference is not { } typed)
            return sample.Groups[0];
        var variable = sample.Survey.Variables[options.By[0]];
        string name = typed.StartsWith($"{variable.Name}=", StringComparison.OrdinalIgnoreCase)
            ? typed[(variable.Name.Length + 1)..]
            : typed;
        return (sample.Named(name) is { } named && named != sample.Whole ? named : null)
            ?? sample.Groups.FirstOrDefault(group =>
                options.By.Count == 1 && variable.CodesOf(name).Contains(variable[group.Women[0]])
            )
            ?? throw new BadCallException(
                $"`Reference`: there is no group {Wording.Quote(name)}. The groups are "
                    + $"{Wording.List(sample.Groups.Select(group => Wording.Quote(group.Name)))}."
            );
    }
}
