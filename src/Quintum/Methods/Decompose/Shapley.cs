using MathNet.Numerics.Integration;
using Quintum.Data;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>
/// Shapley's (1953) split of a difference in total fertility among the ratios from 0-1 on. Once the pooled last ratio is replaced by the
/// sum of its powers, the total is linear in each ratio. The mean over all orders of swapping the ratios is then an integral along the
/// straight line between the two sets (Owen, 1972).
/// </summary>
internal sealed class Shapley(SpellPlan plan, Totals totals)
{
    private readonly GaussLegendreRule _path = new(0, 1, (plan.Count / 2) + 2);

    /// <summary>The values are the two totals, their difference, and each transition's contribution.</summary>
    public int Count => 3 + plan.Count;

    public void Compute(ReadOnlySpan<double> ratios, ReadOnlySpan<double> against, Span<double> values)
    {
        int count = plan.Count;
        values[..Count].Clear();
        totals.Compute(ratios, values);
        totals.Compute(against, values[1..]);
        values[2] = values[0] - values[1];

        Span<double> start = stackalloc double[count];
        Span<double> change = stackalloc double[count];
        Span<double> point = stackalloc double[count];
        Span<double> furtherBirths = stackalloc double[count + 1];
        for (int i = 0; i < count; i++)
        {
            start[i] = Linear(against, i);
            change[i] = Linear(ratios, i) - Linear(against, i);
        }
        for (int node = 0; node < _path.Order; node++)
        {
            Vectors.AddScaled(start, _path.GetAbscissa(node), change, point);
            for (int i = count - 1; i >= 0; i--)
                furtherBirths[i] = point[i] * (1 + furtherBirths[i + 1]);
            double reach = _path.GetWeight(node);
            for (int i = 0; i < count; reach *= point[i++])
                values[3 + i] += reach * change[i] * (1 + furtherBirths[i + 1]);
        }
    }

    /// <summary>Rows of both totals, the difference and the contributions. The last two have againstName in <c>at</c>.</summary>
    public IEnumerable<Estimate> Rows(
        (Estimate Row, Estimate[] Ratios) compared,
        (Estimate Row, Estimate[] Ratios) against,
        string againstName,
        bool isOverTime,
        EstimateSet found
    )
    {
        Estimate total = totals.Rows(compared.Row, compared.Ratios, _ => found[0]).Single();
        Estimate other = totals.Rows(against.Row, against.Ratios, _ => found[1]).Single();
        var row = compared.Row.DependingOn(total).DependingOn(other) with { Earlier = isOverTime ? against.Row : null };
        Figure At(int value) => total.Value is null || other.Value is null ? Figure.None : found[value];
        return
        [
            other,
            total,
            row.Of(Measure.Difference, At(2), Scale.Any, againstName),
            .. plan.Transitions.Select(
                (transition, i) =>
                    (row with { Transition = transition })
                        .Counting(Math.Min(compared.Ratios[i].N ?? 0, against.Ratios[i].N ?? 0))
                        .Of(Measure.Contribution, At(3 + i), Scale.Any, againstName)
            ),
        ];
    }

    private double Linear(ReadOnlySpan<double> ratios, int i) => i < plan.Count - 1 ? ratios[i] : totals.Tail(ratios[i]);
}
