using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum;

/// <summary>The stochastic models that give a ratio from mean intervals.</summary>
public enum MomentMethod
{
    /// <summary>Yadava, Pandey and Saxena (1992): intervals truncated at the horizon.</summary>
    Truncated,

    /// <summary>Srinivasan (1968): untruncated, with the women past 45 showing how long those who stop have waited.</summary>
    Srinivasan,
}

/// <summary>The options of <see cref="IntervalMoments"/>. A table uses only <see cref="Method"/> and the horizon.</summary>
public sealed record MomentOptions : SpellOptions
{
    /// <summary>The model.</summary>
    public MomentMethod Method { get; init; }

    internal override IEnumerable<string> NotesOnUnusedOptions() =>
        Method == MomentMethod.Srinivasan && Horizon != DefaultHorizon
            ? base.NotesOnUnusedOptions().Append("`Horizon` has no effect on Srinivasan's model, which truncates no interval.")
            : base.NotesOnUnusedOptions();
}

/// <summary>
/// Ratios from the moments of closed and open intervals, as in Narayan and Pandey (2021). Both models assume a steady flow into each
/// parity.
/// </summary>
public static class IntervalMoments
{
    private const int Width = 7;
    private static readonly string[] Columns =
    [
        Measure.ClosedMean,
        Measure.ClosedSquare,
        Measure.OpenMean,
        Measure.StoppedMean,
        Measure.StoppedSquare,
        Measure.Ippr,
        Measure.Ppr,
    ];

    /// <summary>Each transition's moments, its instantaneous ratio <c>ippr</c> and, in the truncated model, its <c>ppr</c>.</summary>
    public static Result Estimate(Survey survey, MomentOptions? options = null)
    {
        options ??= new MomentOptions();
        var sample = new Sample(survey, options);
        var plan = new SpellPlan(sample, options, transition => !transition.IsByAge);
        var totals = new Totals(plan);
        return sample.Run(Method.Moments, TitleOf(options), domain => new MomentTally(domain, plan, options), tally =>
        {
            var statistic = new Statistic(tally, (plan.Count * Width) + totals.Count, (cells, values) =>
            {
                for (int slot = 0; slot < plan.Count; slot++)
                    MomentTally.Moments(cells, slot, values[(slot * Width)..]);
                Solve(options, plan.Count, totals, values);
            });
            return new Estimator(statistic, found => RowsOf(tally.Domain, plan, options, found));
        });
    }

    /// <summary>
    /// The same from a table with the columns <c>transition</c>, <c>closed_mean</c>, <c>closed_square</c> and <c>open_mean</c>, in months;
    /// for Srinivasan's model also <c>stopped_mean</c> and <c>stopped_square</c>.
    /// </summary>
    public static Result Estimate(Table table, MomentOptions? options = null)
    {
        options ??= new MomentOptions();
        options.Validate();
        return Layout.Estimate(table, one => OfMoments(one, options));
    }

    internal static TableLayout Layout => new("moments of intervals", ["transition"], Columns);

    private static Result OfMoments(Table table, MomentOptions options)
    {
        var rows = RatioTable.Rows(table);
        var totals = new Totals([.. rows.Select(pair => pair.Transition)], options);
        double[] values = [.. rows.SelectMany(pair => Read(pair.Row, options)), .. new double[totals.Count]];
        Solve(options, rows.Length, totals, values);
        var estimates = Rows(options, table.Row, [.. rows.Select(pair => table.Row with { Transition = pair.Transition })], totals, value =>
            values[value]
        );
        return new Result(Method.Moments, TitleOf(options), [], [.. estimates], [.. options.NotesOnUnusedOptions(), .. table.Notes]);
    }

    private static IEnumerable<Estimate> RowsOf(Domain domain, SpellPlan plan, MomentOptions options, EstimateSet found)
    {
        var group = domain.Row.Flagged(new Period(null, null).CaveatsFor(domain));
        Estimate[] rows =
        [
            .. plan.Transitions.Select((transition, slot) => group.For(transition).Counting(MomentTally.Spells(found.Cells, slot).All)),
        ];
        Caveats FewStopped(Estimate row) =>
            Quintum.Estimate.SmallSampleFlag(
                MomentTally.Spells(found.Cells, Array.IndexOf(plan.Transitions, row.Transition!.Value)).Stopped
            );

        // In Srinivasan's model the few women past 45 decide how far the ratio can be trusted.
        return Rows(options, group with { N = domain.Women.Length }, rows, new Totals(plan), value => found[value])
            .Select(row =>
                options.Method == MomentMethod.Srinivasan && Array.IndexOf(Columns, row.Measure) >= 3 ? row.Flagged(FewStopped(row)) : row
            );
    }

    private static string TitleOf(MomentOptions options) =>
        "Parity progression from the moments of birth intervals, "
        + (options.Method == MomentMethod.Truncated ? $"truncated at {options.Horizon} months" : "by Srinivasan's model");

    private static void Solve(MomentOptions options, int transitions, Totals totals, Span<double> values)
    {
        Span<double> ratios = stackalloc double[transitions];
        double c = options.Horizon;
        for (int slot = 0; slot < transitions; slot++)
        {
            var moments = values[(slot * Width)..];
            var closedMean = moments[0];
            var closedSquare = moments[1];
            var openMean = moments[2];
            // The mean open interval mixes that of women who stop and that of women who go on; ippr is the second group's share.
            double ifAllStop = options.Method == MomentMethod.Truncated ? c / 2 : moments[4] / (2 * moments[3]);
            moments[5] = (ifAllStop - openMean) / (ifAllStop - (closedSquare / (2 * closedMean)));
            moments[6] = c * (c - (2 * openMean)) / ((c * c) - closedSquare - (2 * (c - closedMean) * openMean));
            ratios[slot] = double.IsNaN(moments[6]) ? 0 : moments[6];
        }
        totals.Compute(ratios, values[(transitions * Width)..]);
    }

    private static List<Estimate> Rows(
        MomentOptions options,
        Estimate group,
        Estimate[] transitions,
        Totals totals,
        Func<int, Figure> figureOf
    )
    {
        bool truncated = options.Method == MomentMethod.Truncated;
        List<Estimate> rows =
        [
            .. from slot in Enumerable.Range(0, transitions.Length)
            from measure in Columns.Index()
            where truncated ? measure.Index is not (3 or 4) : measure.Index < 6
            let figure = figureOf((slot * Width) + measure.Index)
            select transitions[slot]
                .Flagged(Caveats.OutOfRange, measure.Index >= 5 && figure.Value is < 0 or > 1)
                .Of(measure.Item, figure, measure.Index >= 5 ? Scale.Proportion : Scale.NonNegative),
        ];
        if (!truncated)
            return rows;
        var ratios = rows.FindAll(row => row.Measure == Measure.Ppr);
        return [.. rows, .. totals.Rows(group, ratios, total => figureOf((transitions.Length * Width) + total))];
    }

    private static double[] Read(TableRow row, MomentOptions options)
    {
        bool truncated = options.Method == MomentMethod.Truncated;
        double longest = truncated ? options.Horizon : 600;
        double[] Pair(string stem)
        {
            double mean = row.Between($"{stem}_mean", 0, longest);
            double square = row.NonNegative($"{stem}_square");
            if (mean == 0)
                throw row.Fault($"{stem}_mean", "a mean interval of 0 is impossible");
            if (square < mean * mean * (1 - 1e-12) || square > mean * longest)
                throw row.Fault(
                    $"{stem}_square",
                    Invariant($"{square} is impossible: with a mean of {mean} and intervals under {longest}, the mean square lies between ")
                        + Invariant($"{mean * mean:0.##} and {mean * longest:0.##}")
                );
            return [mean, square];
        }
        return [.. Pair("closed"), row.Between(Measure.OpenMean, 0, longest), .. truncated ? new double[2] : Pair(Measure.Stopped), 0, 0];
    }
}
