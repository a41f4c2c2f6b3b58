using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum;

/// <summary>A life table in which parity takes the place of age, after Biswas and Jain.</summary>
public static class ParityTable
{
    private const string Title = "Life table by parity";
    private const double Radix = 1000;
    private static readonly string[] Columns = [Measure.Ppr, Measure.Lx, Measure.Dx, Measure.L, Measure.T, Measure.Ex];

    /// <summary><c>lx</c>, <c>dx</c>, <c>L</c>, <c>T</c> and <c>ex</c> at each parity, from the period ratios.</summary>
    public static Result Estimate(Survey survey, PeriodOptions? options = null)
    {
        options ??= new PeriodOptions();
        var sample = new Sample(survey, options);
        var plan = new SpellPlan(sample, options, transition => !transition.NeedsUnion);
        Require.That(
            plan.Transitions[^1].Order - plan.Transitions[0].Order == plan.Count - 1,
            "`Transitions`: a parity table needs transitions that follow one another."
        );
        var sets = PeriodRatioSet.OfEach(sample, plan, options.Period);
        return sample.Run(Method.ParityTable, $"{Title}, {options.Period.Description}{options.HorizonWords}", domain =>
        {
            var set = sets[domain];
            var found = set.Statistic.Derive(plan.Count * Columns.Length, Compute);
            return Rows(set.Ratios, Totals.CaveatsOf(options), value => found[value]);
        });
    }

    /// <summary>The same from a table with the columns <c>transition</c> and <c>ppr</c>.</summary>
    public static Result Estimate(Table table) => RatioTable.Layout.Estimate(table, OfRatios);

    private static Result OfRatios(Table table)
    {
        var all = RatioTable.Ratios(table);
        var first = all.Any(row => row.Transition == Transition.FirstBirth) ? Transition.FirstBirth : Transition.UnionToFirstBirth;
        var ratios = Array.FindAll(all, row => row.Transition!.Value.Order >= first.Order);
        if (ratios.Length == 0)
            throw new BadDataException($"{table.Name}, column 'transition': no row is a step from one parity to the next.");

        var values = new double[ratios.Length * Columns.Length];
        Compute([.. ratios.Select(row => row.Value!.Value)], values);
        List<string> notes = [.. table.Notes];
        if (all.Except(ratios).Select(row => $"{row.Transition}").ToArray() is [_, ..] unused)
            notes.Add($"Not used, since the table starts at {ratios[0].Transition}: {Wording.List(unused)}.");
        return new Result(Method.ParityTable, Title, [], [.. Rows(ratios, Caveats.None, value => values[value])], notes);
    }

    private static void Compute(ReadOnlySpan<double> ratios, Span<double> values)
    {
        int count = ratios.Length;
        Span<double> lx = values.Slice(count, count);
        Span<double> dx = values.Slice(2 * count, count);
        Span<double> lived = values.Slice(3 * count, count);
        Span<double> ahead = values.Slice(4 * count, count);
        Span<double> ex = values.Slice(5 * count, count);
        ratios.CopyTo(values);
        for (int parity = 0; parity < count; parity++)
        {
            lx[parity] = parity == 0 ? Radix : lx[parity - 1] * ratios[parity - 1];
            dx[parity] = lx[parity] * (1 - ratios[parity]);
        }

        double sum = 0;
        lived[^1] = ahead[^1] = ex[^1] = double.NaN;
        for (int parity = count - 2; parity >= 0; parity--)
        {
            lived[parity] = (lx[parity] + lx[parity + 1]) / 2;
            ahead[parity] = sum += lived[parity];
            ex[parity] = sum / lx[parity];
        }
    }

    /// <summary>A row's <c>lx</c> rests on the ratios before it, and its <c>T</c> and <c>ex</c> on those after it too.</summary>
    private static IEnumerable<Estimate> Rows(Estimate[] ratios, Caveats ofTotals, Func<int, Figure> figureOf)
    {
        foreach (var (parity, ratio) in ratios.Index())
        {
            var transition = ratio.Transition!.Value;
            var before = Totals.CaveatsAlong(ratios.Take(parity));
            var ahead = Totals.CaveatsAlong(ratios.SkipLast(1).Skip(parity));
            var row = ratio with
            {
                Transition = null,
                Value = null,
                At = transition.IsPooled ? $"{transition}" : Wording.Number(Math.Max(0, transition.Order)),
            };
            foreach (var (index, measure) in Columns.Take(parity < ratios.Length - 1 ? Columns.Length : 3).Index())
            {
                var inherited = measure switch
                {
                    Measure.Ppr => Caveats.None,
                    Measure.T => ofTotals | before | ahead,
                    Measure.Ex => ofTotals | ahead,
                    _ => ofTotals | before,
                };
                bool known = ratios[index == 0 ? parity : 0].Value is not null;
                var figure = known ? figureOf((index * ratios.Length) + parity) : Figure.None;
                yield return row.Flagged(inherited).Of(measure, figure, index == 0 ? Scale.Proportion : Scale.NonNegative);
            }
        }
    }
}
