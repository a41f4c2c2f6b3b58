using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum;

/// <summary>Where a chain of ratios starts.</summary>
public enum Chain
{
    /// <summary>At <c>0-1</c>.</summary>
    Birth,

    /// <summary>At <c>B-M</c> and <c>M-1</c>, which leaves out births to unmarried women.</summary>
    Marriage,
}

/// <summary>The options of <see cref="Stopping"/>.</summary>
public sealed record StoppingOptions : ComparisonOptions
{
    /// <summary>Where the chain of ratios starts.</summary>
    public Chain Chain
    {
        get => GivenChain ?? Chain.Birth;
        init => GivenChain = value;
    }

    /// <summary>The chain that the caller chose; null if none, since a table's default depends on its rows.</summary>
    internal Chain? GivenChain { get; init; }
}

/// <summary>The shares of women who stop at each parity, after Tiwari and Mishra (2023).</summary>
public static class Stopping
{
    private const string Title = "Completed family size implied by parity progression";

    /// <summary>
    /// <c>stopped</c> at each parity, <c>pr1</c> and <c>pr2</c> from the period ratios; with a comparison, the <c>change</c> in each.
    /// </summary>
    public static Result Estimate(Survey survey, StoppingOptions? options = null)
    {
        options ??= new StoppingOptions();
        options.Validate();
        var comparison = new Comparison(survey, options, StoppingChain.Transitions(options.Chain, options.MaxParity));
        var chain = new StoppingChain(comparison.Plan.Transitions, options.Chain, Totals.CaveatsOf(options));
        TransitionChoice.NoteUnmarriedBirths(comparison.Sample, comparison.Plan.Transitions, "the chain through marriage");
        string title =
            $"{Title}, {options.Period.Description}{options.HorizonWords}{(options.Compares ? $", against {comparison.AgainstName}" : "")}";
        return comparison.Run(Method.Stopping, title, domain =>
        {
            PeriodRatioSet[] sets = [.. new[] { comparison.RatiosOf(domain), comparison.Against(domain) }.OfType<PeriodRatioSet>()];
            var found = JointJackknife.Run([.. sets.Select(set => set.Statistic)], 3 * StoppingChain.Count, (ratios, values) =>
                Compare(chain, ratios, sets.Length, values)
            );
            return Rows(chain, [.. sets.Select(set => (set.Row, set.Ratios))], value => found[value]);
        });
    }

    /// <summary>
    /// The same from a table with the columns <c>transition</c> and <c>ppr</c>. By default the chain starts at <c>0-1</c> if the table has
    /// it.
    /// </summary>
    public static Result Estimate(Table table, Chain? chain = null) => RatioTable.Layout.Estimate(table, one => OfRatios(one, chain));

    private static Result OfRatios(Table table, Chain? chain)
    {
        var ratios = RatioTable.Ratios(table);
        Transition[] transitions = [.. ratios.Select(row => row.Transition!.Value)];
        chain ??=
            transitions.Contains(Transition.FirstBirth) || !transitions.Contains(Transition.FirstUnion) ? Chain.Birth : Chain.Marriage;
        if (StoppingChain.Start(chain.Value).Except(transitions).ToArray() is [_, ..] lacking)
        {
            throw new BadDataException(
                $"{table.Name}, column 'transition': there is no row for {string.Join(" or ", lacking)}, so the shares of all women "
                    + "are unknown. Add it; a ratio of 1 gives the shares among those who take that step."
            );
        }

        var stopping = new StoppingChain(transitions, chain.Value, Caveats.None);
        var values = new double[StoppingChain.Count];
        stopping.Compute([.. ratios.Select(row => row.Value!.Value)], values);
        return new Result(Method.Stopping, Title, [], [.. Rows(stopping, [(table.Row, ratios)], value => values[value])], table.Notes);
    }

    private static void Compare(StoppingChain chain, ReadOnlySpan<double> ratios, int sets, Span<double> values)
    {
        const int Count = StoppingChain.Count;
        for (int set = 0; set < sets; set++)
            chain.Compute(ratios[(set * ratios.Length / sets)..], values[(set * Count)..]);
        Vectors.AddScaled(values, -1, values[Count..], values[(2 * Count)..]);
    }

    private static IEnumerable<Estimate> Rows(StoppingChain chain, (Estimate Row, Estimate[] Ratios)[] sets, Func<int, Figure> figureOf)
    {
        var rows = Array.ConvertAll(sets, set => chain.Rows(set.Row, set.Ratios).ToArray());
        foreach (var (index, set) in sets.Index())
        {
            foreach (var (value, row, scale) in rows[index])
                yield return row.Of(
                    row.Measure,
                    chain.IsKnown(set.Ratios) ? figureOf((index * StoppingChain.Count) + value) : Figure.None,
                    scale
                );
        }

        bool known = sets.All(set => chain.IsKnown(set.Ratios));
        foreach (var ((value, row, _), against) in rows is [var now, var before] ? now.Zip(before) : [])
            yield return (row.DependingOn(against.Row) with { Earlier = against.Row })
                .Of(Measure.Change, known ? figureOf((2 * StoppingChain.Count) + value) : Figure.None, at: row.At ?? row.Measure);
    }
}
